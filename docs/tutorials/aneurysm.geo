// A plane vessel, 20 mm long and 4 mm wide, with a bulge on one side. Lengths are in millimetres.
// gmsh -2 aneurysm.geo
size = 3;
Point(1) = {0, 0, 0, size}; Point(2) = {20, 0, 0, size}; Point(3) = {20, 4, 0, size}; Point(4) = {0, 4, 0, size};
Point(5) = {13, 4, 0, size / 2}; Point(6) = {10, 7, 0, size}; Point(7) = {7, 4, 0, size / 2};
Point(8) = {10, 4, 0, size};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 5}; Circle(4) = {5, 8, 6}; Circle(5) = {6, 8, 7};
Line(6) = {7, 4}; Line(7) = {4, 1};
Curve Loop(1) = {1:7};
Plane Surface(1) = {1};
Physical Curve("inlet") = {7};
Physical Curve("outlet") = {2};
Physical Curve("wall") = {1, 3:6};
Physical Surface("blood") = {1};
Mesh.ElementOrder = 2;
