// A quarter of a ring. Between the radii 1 and 2 lie hexahedra, between 2 and 3 prisms, and on top of those tetrahedra.
// With mixed = 0 all are tetrahedra. write-meshes.py makes the fixtures from it.
DefineConstant[ mixed = 1 ];
Point(1) = {0, 0, 0};
For r In {1:3}
  Point(10 + r) = {r, 0, 0}; Point(20 + r) = {0, r, 0}; Circle(r) = {10 + r, 1, 20 + r};
EndFor
For r In {1:2}
  Line(10 + r) = {10 + r, 11 + r}; Line(20 + r) = {20 + r, 21 + r};
  Curve Loop(r) = {10 + r, r + 1, -(20 + r), -r}; Plane Surface(r) = {r};
EndFor
Transfinite Curve {1:3} = 4; Transfinite Curve {11, 12, 21, 22} = 2; Transfinite Surface {1, 2};
If (mixed)
  Recombine Surface {1};
  low[] = Extrude {0, 0, 1} { Surface{1, 2}; Layers{1}; Recombine; };
Else
  low[] = Extrude {0, 0, 1} { Surface{1, 2}; Layers{1}; };
EndIf
high[] = Extrude {0, 0, 1} { Surface{low[6]}; Layers{1}; };
Physical Surface("inlet", 1) = {low[2], low[8], high[2]};
Physical Surface("outlet", 2) = {low[4], low[10], high[4]};
Physical Surface("wall", 3) = {1, 2, low[0], low[5], low[9], high[0], high[3], high[5]};
Physical Volume("low", 4) = {low[1], low[7]};
Physical Volume("high", 5) = {high[1]};
