"""Writes bend.geo with Gmsh, VTK and meshio, as WRITER-CELLS[-VARIANT].FORMAT, into the folder that is given.

CELLS is mixed or tets, and the order. The tests keep some of these files; to renew one, copy it here.
"""
import gzip
import os
import sys

import gmsh
import meshio
import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkFiltersCore import vtkThreshold
from vtkmodules.vtkFiltersGeometry import vtkDataSetSurfaceFilter
from vtkmodules.vtkIOLegacy import vtkUnstructuredGridReader
from vtkmodules.vtkIOXML import vtkXMLPolyDataWriter, vtkXMLUnstructuredGridWriter

GEOMETRY = os.path.join(os.path.dirname(os.path.abspath(__file__)), "bend.geo")
NAMES = {1: "inlet", 2: "outlet", 3: "wall", 4: "low", 5: "high"}
ENCODINGS = {
    "ascii": ["SetDataModeToAscii"],
    "inline": ["SetDataModeToBinary", "SetCompressorTypeToNone"],
    "inline-zlib": ["SetDataModeToBinary", "SetHeaderTypeToUInt64"],
    "base64": ["SetCompressorTypeToNone", "SetIdTypeToInt32"],
    "base64-zlib": [],
    "raw": ["EncodeAppendedDataOff", "SetCompressorTypeToNone", "SetHeaderTypeToUInt64"],
    "raw-zlib-big": ["EncodeAppendedDataOff", "SetByteOrderToBigEndian"],
}


def with_gmsh(cells, mixed, order, incomplete):
    gmsh.initialize(["gmsh", "-v", "0", "-setnumber", "mixed", str(mixed)])
    gmsh.open(GEOMETRY)
    gmsh.option.setNumber("Mesh.ElementOrder", order)
    gmsh.option.setNumber("Mesh.SecondOrderIncomplete", incomplete)
    gmsh.option.setNumber("Mesh.SaveElementTagType", 2)
    gmsh.model.mesh.generate(3)
    for extension in ["msh", "su2", "mesh", "inp", "vtk"]:
        gmsh.write(f"gmsh-{cells}.{extension}")
    gmsh.finalize()
    with open(f"gmsh-{cells}.msh", "rb") as plain, gzip.GzipFile(f"gmsh-{cells}.msh.gz", "wb", mtime=0) as packed:
        packed.write(plain.read())


def save(writer, data, name, settings=()):
    writer.SetInputData(data)
    writer.SetFileName(name)
    writer.SetBlockSize(512)
    for setting in settings:
        getattr(writer, setting)()
    writer.Write()


def tagged(grid, least, greatest):
    part = vtkThreshold()
    part.SetInputData(grid)
    part.SetInputArrayToProcess(0, 0, 0, 1, "CellEntityIds")
    part.SetLowerThreshold(least)
    part.SetUpperThreshold(greatest)
    part.Update()
    return part.GetOutput()


def with_vtk(cells):
    reader = vtkUnstructuredGridReader()
    reader.SetFileName(f"gmsh-{cells}.vtk")
    reader.Update()
    grid = reader.GetOutput()
    for name, settings in ENCODINGS.items():
        save(vtkXMLUnstructuredGridWriter(), grid, f"vtk-{cells}-{name}.vtu", settings)
    # SimVascular's layout. The outlet has no identifiers, and is matched by position.
    ids = numpy_to_vtk(np.arange(1, grid.GetNumberOfPoints() + 1, dtype=np.int32), deep=True)
    ids.SetName("GlobalNodeID")
    grid.GetPointData().AddArray(ids)
    os.makedirs(f"vtk-{cells}/mesh-surfaces", exist_ok=True)
    save(vtkXMLUnstructuredGridWriter(), tagged(grid, 4, 5), f"vtk-{cells}/mesh-complete.mesh.vtu")
    for tag in [1, 2, 3]:
        surface = vtkDataSetSurfaceFilter()
        surface.SetInputData(tagged(grid, tag, tag))
        surface.SetNonlinearSubdivisionLevel(0)
        surface.Update()
        if tag == 2:
            surface.GetOutput().GetPointData().RemoveArray("GlobalNodeID")
        save(vtkXMLPolyDataWriter(), surface.GetOutput(), f"vtk-{cells}/mesh-surfaces/{NAMES[tag]}.vtp")


def with_meshio(cells, order):
    read = meshio.read(f"gmsh-{cells}.msh")
    tags = read.cell_data["gmsh:physical"]
    sets = {name: [np.flatnonzero(block == tag) for block in tags] for tag, name in NAMES.items()}
    meshio.Mesh(read.points, read.cells, cell_sets=sets).write(f"meshio-{cells}.inp")
    mesh = meshio.Mesh(read.points, read.cells, cell_data={"gmsh:physical": tags})
    mesh.write(f"meshio-{cells}-zlib.vtu")
    mesh.write(f"meshio-{cells}-inline.vtu", compression=None)
    mesh.write(f"meshio-{cells}-ascii.vtu", binary=False)
    if order == 1:
        mesh.write(f"meshio-{cells}.mesh")
        mesh.write(f"meshio-{cells}.meshb")
        # The SU2 writer of meshio 5.0 unpacks each block as a pair.
        meshio.CellBlock.__iter__ = lambda block: iter((block.type, block.data))
        mesh.write(f"meshio-{cells}.su2")


if __name__ == "__main__":
    os.chdir(sys.argv[1])
    for cells, mixed, order, incomplete in [
        ("tets1", 0, 1, 0), ("tets2", 0, 2, 0), ("mixed1", 1, 1, 0), ("mixed2", 1, 2, 0), ("mixed2s", 1, 2, 1),
    ]:
        with_gmsh(cells, mixed, order, incomplete)
        with_vtk(cells)
        # meshio 5.0 does not convert the order of a second-order prism's nodes.
        if not cells.startswith("mixed2"):
            with_meshio(cells, order)
