// The unit square in "side" by "side" rectangles, each row "growth" times as high as the one above it.
SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 1, 1};
Transfinite Curve{1, 3} = side + 1;
Transfinite Curve{-2, 4} = side + 1 Using Progression growth;
Transfinite Surface{1};
Recombine Surface{1};
Physical Surface("fluid") = {1};
Physical Curve("top") = {3};
Physical Curve("wall") = {1, 2, 4};
