// Half the section of a cup and bob, in millimetres, with the axis along x. The bob has the radius 10, the height 30 and a
// rounded edge, and stands 8 above the floor of a cup of radius 18. gmsh -2 rheometer.geo
Point(1) = {8, 0, 0}; Point(2) = {8, 7, 0}; Point(3) = {11, 10, 0}; Point(4) = {38, 10, 0};
Point(5) = {0, 0, 0}; Point(6) = {0, 7, 0}; Point(7) = {11, 18, 0}; Point(8) = {38, 18, 0};
Point(9) = {11, 7, 0}; Point(10) = {0, 18, 0}; Point(11) = {11 - 3 / Sqrt(2), 7 + 3 / Sqrt(2), 0};
Line(1) = {1, 2}; Circle(2) = {2, 9, 11}; Circle(3) = {11, 9, 3}; Line(4) = {3, 4};
Line(5) = {5, 6}; Line(6) = {6, 10}; Line(7) = {10, 7}; Line(8) = {7, 8};
Line(11) = {1, 5}; Line(12) = {2, 6}; Line(13) = {11, 10}; Line(14) = {3, 7}; Line(15) = {4, 8};
cells[] = {6, 5, 5, 10};
For i In {0:3}
  Curve Loop(1 + i) = {1 + i, 12 + i, -(5 + i), -(11 + i)};
  Plane Surface(1 + i) = {1 + i};
  Transfinite Curve{1 + i, 5 + i} = cells[i] + 1 Using Progression (i == 3 ? 1.2 : 1);
EndFor
Transfinite Curve{11:15} = 17 Using Progression 1.1;
Transfinite Surface{1:4};
Recombine Surface{1:4};
Physical Curve("bob", 1) = {1:4}; Physical Curve("cup", 2) = {5:8};
Physical Curve("axis", 3) = {11}; Physical Curve("surface", 4) = {15};
Physical Surface("paste", 5) = {1:4};
Mesh.ElementOrder = 2;
