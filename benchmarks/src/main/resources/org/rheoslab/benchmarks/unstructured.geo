// The unit square or cube in triangles or tetrahedra. Give "dimension" and "size" with -setnumber.
SetFactory("OpenCASCADE");
Mesh.MeshSizeMin = size;
Mesh.MeshSizeMax = size;
If (dimension == 2)
  Rectangle(1) = {0, 0, 0, 1, 1};
  Physical Surface("fluid") = {1};
  Physical Curve("top") = {3};
  Physical Curve("wall") = {1, 2, 4};
Else
  Box(1) = {0, 0, 0, 1, 1, 1};
  Physical Volume("fluid") = {1};
  Physical Surface("top") = {4};
  Physical Surface("wall") = {1, 2, 3, 5, 6};
EndIf
