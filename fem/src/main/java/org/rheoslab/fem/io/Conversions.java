package org.rheoslab.fem.io;

/** The commands that refusals give, each of which makes a file that is read. */
final class Conversions {
    /** Stands for the file's name, until {@link Faults#naming} puts it in. */
    static final String FILE = "<file>";

    /** meshio cannot write all that it reads, so only the cells and their data are kept. */
    private static final String MESHIO = "import meshio; m = meshio.read('" + FILE + "');"
            + " meshio.Mesh(m.points, m.cells, cell_data=m.cell_data).write";

    private static final String VTK_WRITES = " w = vtk.vtkXMLUnstructuredGridWriter();"
            + " w.SetInputConnection(a.GetOutputPort()); w.SetFileName('converted.vtu'); w.Write()";

    static final String WITH_GMSH = "gmsh '" + FILE + "' -save -format msh41 -o converted.msh";

    /** Gmsh's own subdivision of pyramids gives inverted cells on all but the simplest shapes. */
    static final String TO_TETRAHEDRA = python(MESHIO + "('converted.vtu'); import vtk;"
            + " r = vtk.vtkXMLUnstructuredGridReader(); r.SetFileName('converted.vtu'); r.Update();"
            + " a = vtk.vtkDataSetTriangleFilter(); a.SetInputData(r.GetOutput()); a.Update();" + VTK_WRITES);

    private Conversions() {}

    static String withMeshio(String extension) {
        return python(MESHIO + "('converted." + extension + "')");
    }

    /** Returns the command that joins the blocks of one of VTK's readers. */
    static String withVtk(String reader, String file) {
        return python("import vtk, vtkmodules.numpy_interface.dataset_adapter as d; r = vtk.vtk" + reader + "();"
                + " r.SetFileName('" + file + "'); r.Update(); b = vtk.vtkMultiBlockDataSet();"
                + " b.SetBlock(0, r.GetOutputDataObject(0)); a = vtk.vtkAppendFilter(); a.MergePointsOn();"
                + " [a.AddInputData(p.VTKObject) for p in d.WrapDataObject(b)];" + VTK_WRITES);
    }

    private static String python(String program) {
        return "python3 -c \"" + program + "\"";
    }
}
