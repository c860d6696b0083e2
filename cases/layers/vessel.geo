// A vessel of radius 1 that runs along z, bends by 90 degrees at a radius of 4, and leaves along x.
// Tetrahedra of size h, in three layers of prisms.
//   gmsh -3 vessel.geo -setnumber h 0.33 -o vessel-10k.msh;  gmsh -3 vessel.geo -setnumber h 0.131 -o vessel-100k.msh
DefineConstant[ h = 0.33, layers = 3 ];
first = h / 10; growth = 1.5;
total = first * (growth^layers - 1) / (growth - 1); r = 1 - total;
Mesh.MeshSizeMin = h; Mesh.MeshSizeMax = h;
Point(1) = {0, 0, 0};
For i In {0:3}
  Point(2 + i) = {r * Cos(i * Pi / 2), r * Sin(i * Pi / 2), 0};
EndFor
For i In {0:3}
  Circle(1 + i) = {2 + i, 1, 2 + (i + 1) % 4};
EndFor
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
a[] = Extrude {0, 0, 2} { Surface{1}; };
b[] = Extrude {{0, 1, 0}, {4, 0, 2}, Pi / 2} { Surface{a[0]}; };
c[] = Extrude {4, 0, 0} { Surface{b[0]}; };
For i In {0:layers - 1}
  ones[i] = 1; heights[i] = total - first * (growth^(layers - 1 - i) - 1) / (growth - 1);
EndFor
shell[] = Extrude { Surface{a[{2:5}], b[{2:5}], c[{2:5}]}; Layers{ones[], heights[]}; Recombine; };
inlet[] = {1}; outlet[] = {c[0]};
For i In {0:11}
  wall[i] = shell[6 * i];
EndFor
For i In {0:3}
  inlet[] += shell[6 * i + 2]; outlet[] += shell[6 * (8 + i) + 4];
EndFor
Physical Surface("inlet") = inlet[]; Physical Surface("outlet") = outlet[]; Physical Surface("wall") = wall[];
Physical Volume("blood") = Volume{:};
