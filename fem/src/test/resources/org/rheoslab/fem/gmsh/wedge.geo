// A quarter of a pipe wall, radii 1 and 2, length 1. The fixtures are made by
//   gmsh -3 -order 1|2 wedge.geo -setnumber cells 0|1|2 -format msh22|msh41 [-bin] -o NAME.msh
// where cells is 0 for tetrahedra, 1 for hexahedra and 2 for prisms.
Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {2, 0, 0}; Point(4) = {0, 2, 0}; Point(5) = {0, 1, 0};
Line(1) = {2, 3}; Circle(2) = {3, 1, 4}; Line(3) = {4, 5}; Circle(4) = {5, 1, 2};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
Transfinite Curve {1, 3} = 2; Transfinite Curve {2, 4} = 4; Transfinite Surface {1};
If (cells == 1)
  Recombine Surface {1};
EndIf
If (cells == 0)
  made[] = Extrude {0, 0, 1} { Surface{1}; Layers{1}; };
Else
  made[] = Extrude {0, 0, 1} { Surface{1}; Layers{1}; Recombine; };
EndIf
Physical Surface("bottom") = {1};
Physical Surface("top") = {made[0]};
Physical Surface("cuts") = {made[2], made[4]};
Physical Surface("outer") = {made[3]};
Physical Surface("inner") = {made[5]};
Physical Volume("fluid") = {made[1]};
