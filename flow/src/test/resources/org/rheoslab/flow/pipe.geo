// A short pipe of first-order tetrahedra: gmsh -3 -format msh22 pipe.geo
SetFactory("OpenCASCADE");
Cylinder(1) = {0, 0, 0, 0, 0, 0.9, 1};
Physical Surface("wall") = {1};
Physical Surface("outlet") = {2};
Physical Surface("inlet") = {3};
Physical Volume("fluid") = {1};
Mesh.MeshSizeMax = 0.42;
Mesh.MeshSizeMin = 0.42;
