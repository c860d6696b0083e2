// Half a section through the pipe of stenosis.geo, for the axisymmetric form of its flow.
DefineConstant[h = 0.3];
x[] = {0, 0, 1, 4/3, 5/3, 2, 7/3, 8/3, 3, 6, 6};
r[] = {0, 0.5, 0.5, 0.5, 0.25, 0.25, 0.25, 0.5, 0.5, 0.5, 0};
For i In {0:10}
  Point(i + 1) = {x[i], r[i], 0, h * (r[i] == 0.25 ? 0.5 : 1)};
EndFor
Line(1) = {1, 2}; Line(2) = {2, 3}; Bezier(3) = {3:6}; Bezier(4) = {6:9};
Line(5) = {9, 10}; Line(6) = {10, 11}; Line(7) = {11, 1};
// The wall keeps the shape that this mesh gives it, however far it is refined.
Transfinite Curve{3, 4} = 9;
Curve Loop(1) = {1:7}; Plane Surface(1) = {1};
Physical Curve("inlet") = {1}; Physical Curve("outlet") = {6};
Physical Curve("wall") = {2:5}; Physical Curve("axis") = {7};
Physical Surface("fluid") = {1};
Mesh.ElementOrder = 2;
