package org.rheoslab.fem.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.rheoslab.core.InvalidInputException;

/** Files that users have and that are not read: what each is, and how to get a mesh that is read from it. */
final class OtherFormats {
    private static final String FILE = "'" + Conversions.FILE + "'";
    private static final String CONVERT = "convert it with: ";
    private static final String GMSH = CONVERT + Conversions.WITH_GMSH;
    private static final String MESHIO = CONVERT + Conversions.withMeshio("vtu");
    private static final String EXPORT =
            "export the mesh from the program that made it, in Gmsh, VTU, SU2, Medit or Abaqus format";
    private static final String FOAM = "make an empty file case.foam in the case's folder, and there " + CONVERT
            + Conversions.withVtk("OpenFOAMReader", "case.foam");
    private static final String NONE = "(?!)";

    /** @param start matches the start of such a file, from which zero bytes have been taken */
    private record Format(String title, String start, String extensions, String remedy) {
        InvalidInputException refusal() {
            return new InvalidInputException("it is " + title + ", which is not read; " + remedy);
        }
    }

    private static final List<Format> ALL = List.of(
            new Format("a pointer of Git LFS", "version https://git-lfs", "", "fetch the file with: git lfs pull"),
            new Format("a ZIP archive", "PK\\x03\\x04", "zip", "unpack it with: unzip " + FILE),
            new Format("an XZ archive", "\\xfd7zXZ", "xz", "unpack it with: xz -d " + FILE),
            new Format("a bzip2 archive", "BZh\\d1AY", "bz2", "unpack it with: bzip2 -d " + FILE),
            new Format("a tar archive", "(?s).{0,257}ustar(00|  )", "tar tgz", "unpack it with: tar -xf " + FILE),
            new Format("a legacy VTK file", "# vtk DataFile", "vtk", MESHIO),
            new Format(
                    "a VTK surface (VTP)",
                    vtkType("P?PolyData"),
                    "vtp",
                    "give the VTU file of the volume, and this file's folder as its faces"),
            new Format(
                    "a structured VTK grid",
                    vtkType("P?(StructuredGrid|RectilinearGrid|ImageData)"),
                    "vts vtr vti",
                    withVtk("XMLGenericDataObjectReader")),
            new Format(
                    "a VTK collection",
                    vtkType("(Collection|vtkMultiBlockDataSet)"),
                    "pvd vtm",
                    "give one of the VTU files that it lists"),
            new Format("a Gmsh mesh of format 1", "\\$NOD\\s", "", GMSH),
            new Format("an I-DEAS universal file (UNV)", "\\s*+-1\\s++(151|164|2411|2420)\\s", "unv", GMSH),
            new Format("a Nastran file", NONE, "bdf nas fem", GMSH),
            new Format("a Fluent mesh", "\\s*+\\((0|1|2)\\s", "cas", withVtk("FLUENTReader")),
            new Format("a Gambit neutral file", "\\s*+CONTROL INFO", "neu", withVtk("GAMBITReader")),
            new Format("an OpenFOAM file", "(?s).{0,2000}\\bFoamFile\\s*+\\{", "foam", FOAM),
            new Format("an Exodus file", "CDF[\\x01\\x02\\x05]", "e exo ex2 g", MESHIO),
            new Format("an XDMF file", "(?s).{0,500}<Xdmf", "xdmf xmf", MESHIO),
            new Format("a DOLFIN XML mesh", "(?s).{0,500}<dolfin", "", MESHIO),
            new Format("a MED file", NONE, "med", MESHIO),
            new Format("a CGNS file", NONE, "cgns", withVtk("CGNSReader")),
            new Format("a Netgen mesh", NONE, "vol", MESHIO),
            new Format("a TetGen mesh", NONE, "node ele", MESHIO),
            new Format("a UGRID mesh", NONE, "ugrid", MESHIO),
            new Format("a Tecplot file", "(TITLE.*+\\s++)?VARIABLES\\s*+=", "tec", MESHIO),
            new Format("an AVS UCD file", "(#.*+\\s++){0,20}+\\s*+\\d++( ++\\d++){4}\\h*+\\R", "avs ucd", MESHIO),
            new Format("an MFEM mesh", "MFEM ", "", EXPORT),
            new Format("a FreeFEM mesh", "\\s*+\\d++( ++\\d++){2}\\h*+\\R", "", EXPORT),
            new Format("a COMSOL mesh", NONE, "mphtxt mphbin", EXPORT),
            new Format("an LS-DYNA file", "(?s).{0,2000}\\*KEYWORD", "k key", EXPORT),
            new Format("an HDF5 file", NONE, "h5 hdf5 hdf vtkhdf", EXPORT),
            new Format("an STL surface", "solid\\s", "stl", fill(Conversions.FILE)),
            new Format(
                    "a PLY, OBJ or OFF surface",
                    "ply\\R|OFF\\R",
                    "ply obj off",
                    CONVERT + Conversions.withMeshio("stl") + "; then " + fill("converted.stl")),
            new Format(
                    "a geometry without a mesh",
                    "ISO-10303-21",
                    "geo step stp iges igs brep",
                    "mesh it with: gmsh -3 " + FILE + " -o converted.msh"));

    private OtherFormats() {}

    /** Refuses a folder that is a mesh. */
    static void refuseFolder(Path path) {
        if (Files.isDirectory(path)
                && (path.endsWith("polyMesh") || Files.isDirectory(path.resolve("constant/polyMesh")))) {
            throw new InvalidInputException(path + ": it is an OpenFOAM mesh, which is not read; " + FOAM);
        }
    }

    static void refuseByContent(String head) {
        for (Format format : ALL) {
            if (Pattern.compile(format.start).matcher(head).lookingAt()) {
                throw format.refusal();
            }
        }
    }

    static Optional<InvalidInputException> refusalByName(Path path) {
        String extension = FileBytes.extension(path);
        return ALL.stream()
                .filter(format -> TextLines.words(format.extensions).contains(extension))
                .findFirst()
                .map(Format::refusal);
    }

    private static String withVtk(String reader) {
        return CONVERT + Conversions.withVtk(reader, Conversions.FILE);
    }

    private static String fill(String surface) {
        return "fill it with cells: put Merge \"" + surface + "\"; Surface Loop(1) = Surface{:}; Volume(1) = {1}; into"
                + " fill.geo, and run: gmsh -3 fill.geo";
    }

    private static String vtkType(String types) {
        return "(?s).{0,2000}<VTKFile[^>]{0,300}?\\stype\\s*+=\\s*+[\"']" + types + "[\"']";
    }
}
