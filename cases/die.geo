// Half the section of a capillary rheometer, in millimetres: a barrel of radius 3 narrows smoothly to a die of radius 0.5
// and length 10. The cells are thin at the wall, where the melt heats itself. gmsh -2 die.geo
x[] = {-7, -4, 0, 10};
r[] = {3, 3, 0.5, 0.5};
cells[] = {4, 16, 20};
growth[] = {0.85, 0.88, 1.17};
For i In {0:3}
  Point(1 + i) = {x[i], 0, 0};
  Point(11 + i) = {x[i], r[i], 0};
  Line(1 + i) = {1 + i, 11 + i};
EndFor
Point(21) = {-2, 3, 0}; Point(22) = {-2, 0.5, 0};
Line(21) = {11, 12}; Bezier(22) = {12, 21, 22, 13}; Line(23) = {13, 14};
For i In {0:2}
  Line(11 + i) = {1 + i, 2 + i};
  Curve Loop(1 + i) = {11 + i, 2 + i, -(21 + i), -(1 + i)};
  Plane Surface(1 + i) = {1 + i};
  Transfinite Curve{11 + i, 21 + i} = cells[i] + 1 Using Progression growth[i];
EndFor
Transfinite Curve{1:4} = 15 Using Progression 0.78;
Transfinite Surface{1:3};
Recombine Surface{1:3};
Physical Curve("inlet", 1) = {1}; Physical Curve("outlet", 2) = {4};
Physical Curve("wall", 3) = {21:23}; Physical Curve("axis", 4) = {11:13};
Physical Surface("melt", 5) = {1:3};
Mesh.ElementOrder = 2;
