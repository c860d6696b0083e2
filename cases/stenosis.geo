// Half the section of a pipe of diameter 1 and length 6 that narrows to half between x = 1 and 3, as 3 s^2 - 2 s^3.
// gmsh -2 stenosis.geo
x[] = {0, 1, 2, 3, 6};
r[] = {0.5, 0.5, 0.25, 0.5, 0.5};
cells[] = {8, 14, 14, 10};
growth[] = {1.4, 1, 1, 1.15};
For i In {0:4}
  Point(1 + i) = {x[i], 0, 0};
  Point(11 + i) = {x[i], r[i], 0};
  Line(1 + i) = {1 + i, 11 + i};
EndFor
Point(21) = {4/3, 0.5, 0}; Point(22) = {5/3, 0.25, 0}; Point(23) = {7/3, 0.25, 0}; Point(24) = {8/3, 0.5, 0};
Line(21) = {11, 12}; Bezier(22) = {12, 21, 22, 13}; Bezier(23) = {13, 23, 24, 14}; Line(24) = {14, 15};
For i In {0:3}
  Line(11 + i) = {1 + i, 2 + i};
  Curve Loop(1 + i) = {11 + i, 2 + i, -(21 + i), -(1 + i)};
  Plane Surface(1 + i) = {1 + i};
  Transfinite Curve{11 + i, 21 + i} = cells[i] + 1 Using Progression growth[i];
EndFor
Transfinite Curve{1:5} = 6 Using Progression 0.85;
Transfinite Surface{1:4};
Recombine Surface{1:4};
Physical Curve("inlet", 1) = {1}; Physical Curve("outlet", 2) = {5};
Physical Curve("wall", 3) = {21:24}; Physical Curve("axis", 4) = {11:14};
Physical Surface("fluid", 5) = {1:4};
Mesh.ElementOrder = 2;
