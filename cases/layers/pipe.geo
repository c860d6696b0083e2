// A pipe of radius 1 and length 2 along z: tetrahedra, in five layers of prisms unless layers = 0.
// The first layer is `aspect` times thinner than its triangles' short sides are long, and each is 1.8 times the last.
//   gmsh -3 pipe.geo -o pipe-layers.msh;  gmsh -3 pipe.geo -setnumber layers 0 -o pipe-plain.msh;  gzip *.msh
DefineConstant[ layers = 5, n = 4, aspect = 100, length = 2 ];
h = Pi / 2 / n; first = h / aspect; growth = 1.8;
total = first * (growth^layers - 1) / (growth - 1); r = 1 - total;
Point(1) = {0, 0, 0, h};
For i In {0:3}
  Point(2 + i) = {r * Cos(i * Pi / 2), r * Sin(i * Pi / 2), 0, h};
EndFor
For i In {0:3}
  Circle(1 + i) = {2 + i, 1, 2 + (i + 1) % 4};
EndFor
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
core[] = Extrude {0, 0, length} { Surface{1}; };
side[] = {core[2], core[3], core[4], core[5]};
// Regular triangles on the side have normals square to the axis, which keeps the ends of the layers flat.
Transfinite Curve {:} = Round(length / h) + 1;
Transfinite Curve {1:4, Boundary{ Surface{core[0]}; }} = n + 1;
Transfinite Surface {side[]};
inlet[] = {1}; outlet[] = {core[0]}; wall[] = side[];
If (layers > 0)
  For i In {0:layers - 1}
    ones[i] = 1; heights[i] = total - first * (growth^(layers - 1 - i) - 1) / (growth - 1);
  EndFor
  shell[] = Extrude { Surface{side[]}; Layers{ones[], heights[]}; Recombine; };
  For i In {0:3}
    wall[i] = shell[6 * i]; inlet[] += shell[6 * i + 2]; outlet[] += shell[6 * i + 4];
  EndFor
EndIf
Physical Surface("inlet") = inlet[]; Physical Surface("outlet") = outlet[]; Physical Surface("wall") = wall[];
Physical Volume("fluid") = Volume{:};
