// Two unit squares: triangles round a hole of radius 0.25, and quadrangles. The fixtures are made by
//   gmsh -2 -order 2 plate.geo -format msh22|msh41 [-bin] [-save_parametric] [-part 2] -o NAME.msh
Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {2, 0, 0};
Point(4) = {2, 1, 0}; Point(5) = {1, 1, 0}; Point(6) = {0, 1, 0};
Point(7) = {0.5, 0.5, 0};
Point(8) = {0.75, 0.5, 0}; Point(9) = {0.5, 0.75, 0}; Point(10) = {0.25, 0.5, 0}; Point(11) = {0.5, 0.25, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5}; Line(5) = {5, 6}; Line(6) = {6, 1};
Line(7) = {2, 5};
Circle(8) = {8, 7, 9}; Circle(9) = {9, 7, 10}; Circle(10) = {10, 7, 11}; Circle(11) = {11, 7, 8};
Curve Loop(1) = {1, 7, 5, 6}; Curve Loop(2) = {8:11}; Plane Surface(1) = {1, 2};
Curve Loop(3) = {7, -4, -3, -2}; Plane Surface(2) = {3};
Transfinite Curve {1:11} = 3; Transfinite Surface {2}; Recombine Surface {2};
Mesh.MeshSizeExtendFromBoundary = 0; Mesh.MeshSizeMin = 1;
Physical Curve("outer wall", 1) = {1:6};
Physical Curve("entrée", 2) = {6};
Physical Curve(3) = {-3};
Physical Curve("hole", 4) = {8:11};
Physical Curve("seam", 5) = {7};
Physical Surface("holed", 1) = {1};
Physical Surface("block", 2) = {2};
Physical Surface("all", 3) = {1, 2};
