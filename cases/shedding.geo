// A channel with a cylinder, in 87 quadrilaterals: gmsh -2 -format msh22 shedding.geo
x[] = {0, 0.11, 0.29, 1.5};
y[] = {0, 0.11, 0.29, 0.41};
columns[] = {1, 3, 8};
rows[] = {1, 3, 1};

For i In {0:3}
  For j In {0:3}
    Point(10 * i + j + 1) = {x[i], y[j], 0};
  EndFor
EndFor
For i In {0:2}
  For j In {0:3}
    Line(100 + 10 * i + j) = {10 * i + j + 1, 10 * i + j + 11};
    Transfinite Curve{100 + 10 * i + j} = columns[i] + 1 Using Progression (i == 2 ? 1.22 : 1);
    Line(200 + 10 * j + i) = {10 * j + i + 1, 10 * j + i + 2};
    Transfinite Curve{200 + 10 * j + i} = rows[i] + 1;
  EndFor
EndFor
For i In {0:2}
  For j In {0:2}
    If (i != 1 || j != 1)
      k = 10 * i + j;
      Curve Loop(k + 1) = {100 + k, 210 + k, -(101 + k), -(200 + k)};
      Plane Surface(k + 1) = {k + 1};
    EndIf
  EndFor
EndFor

// Three rings of cells between the cylinder and the middle block's sides.
corners[] = {12, 22, 23, 13};
sides[] = {111, 221, -112, -211};
Point(50) = {0.2, 0.2, 0};
For k In {0:3}
  Point(51 + k) = {0.2 + 0.05 * Cos((2 * k - 3) * Pi / 4), 0.2 + 0.05 * Sin((2 * k - 3) * Pi / 4), 0};
  Line(310 + k) = {51 + k, corners[k]};
  Transfinite Curve{310 + k} = 4 Using Progression 1.5;
EndFor
For k In {0:3}
  Circle(300 + k) = {51 + k, 50, 51 + (k + 1) % 4};
  Transfinite Curve{300 + k} = 4;
  Curve Loop(40 + k) = {310 + k, sides[k], -(310 + (k + 1) % 4), -(300 + k)};
  Plane Surface(40 + k) = {40 + k};
EndFor
Transfinite Surface{:};
Recombine Surface{:};

Physical Curve("inlet") = {200:202};
Physical Curve("outlet") = {230:232};
Physical Curve("wall") = {100, 110, 120, 103, 113, 123};
Physical Curve("cylinder") = {300:303};
Physical Surface("fluid") = Surface{:};
