// Half the section of a dispensing nozzle, in millimetres: x runs along the axis, and y is the radius.
barrel = 4; tip = 1; size = 1.6;
Point(1) = {0, 0, 0, size};
Point(2) = {28, 0, 0, size / 2};
Point(3) = {28, tip, 0, size / 2};
Point(4) = {22, tip, 0, size / 2};
Point(5) = {21, barrel, 0, size};
Point(6) = {0, barrel, 0, size};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5}; Line(5) = {5, 6}; Line(6) = {6, 1};
Curve Loop(1) = {1:6};
Plane Surface(1) = {1};

Physical Curve("axis") = {1};
Physical Curve("outlet") = {2};
Physical Curve("wall") = {3, 4, 5};
Physical Curve("inlet") = {6};
Physical Surface("gel") = {1};
