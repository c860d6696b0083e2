// A plane vessel, 4 mm wide, that forks into two branches of 3 mm. Lengths are in millimetres.
// gmsh -2 vessel.geo -o vessel.msh
half = 2; branch = 3; apex = 3.5; length = 14;
angles[] = {25 * Pi / 180, 30 * Pi / 180};

Point(1) = {-12, 0, 0}; Point(2) = {-1.5, 0, 0}; Point(3) = {apex, 0, 0};
Line(1) = {1, 2}; Line(2) = {2, 3};

// Each side is three blocks: half of the trunk, half of the fork, and a branch.
For side In {0:1}
  s = 1 - 2 * side; a = angles[side]; n = 10 * (side + 1);
  x = apex - branch * Sin(a); y = branch * Cos(a);
  Point(n + 1) = {-12, s * half, 0};
  Point(n + 2) = {-1.5, s * half, 0};
  Point(n + 3) = {x - (y - half) / Tan(a), s * half, 0};
  Point(n + 4) = {x, s * y, 0};
  Point(n + 5) = {x + length * Cos(a), s * (y + length * Sin(a)), 0};
  Point(n + 6) = {apex + length * Cos(a), s * length * Sin(a), 0};
  Line(n + 1) = {n + 1, n + 2}; Bezier(n + 2) = {n + 2, n + 3, n + 4}; Line(n + 3) = {n + 4, n + 5};
  Line(n + 4) = {3, n + 6};
  Line(n + 5) = {1, n + 1}; Line(n + 6) = {2, n + 2}; Line(n + 7) = {3, n + 4}; Line(n + 8) = {n + 6, n + 5};
  Curve Loop(n + 1) = {1, n + 6, -(n + 1), -(n + 5)};
  Curve Loop(n + 2) = {2, n + 7, -(n + 2), -(n + 6)};
  Curve Loop(n + 3) = {n + 4, n + 8, -(n + 3), -(n + 7)};
  For block In {1:3}
    Plane Surface(n + block) = {n + block};
  EndFor
  Transfinite Curve{1, n + 1} = 5;
  Transfinite Curve{2, n + 2} = 6 Using Progression 0.75;
  Transfinite Curve{n + 3, n + 4} = 9 Using Progression 1.35;
  Transfinite Curve{n + 5, n + 6} = 5;
  Transfinite Curve{n + 7, n + 8} = 5 Using Bump 0.5;
EndFor
Transfinite Surface{:}; Recombine Surface{:};

Physical Curve("inlet") = {15, 25};
Physical Curve("upper") = {18};
Physical Curve("lower") = {28};
Physical Curve("wall") = {11:14, 21:24};
Physical Surface("blood") = {Surface{:}};
Mesh.ElementOrder = 2;
Mesh.MshFileVersion = 2.2;
