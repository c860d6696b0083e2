package org.rheoslab.fem.io;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.mesh.Mesh;

/**
 * A mesh file of Gmsh, VTK (VTU), SU2, Medit or Abaqus, plain or compressed with gzip, of first or second order. The
 * format is told from the content. Immutable.
 *
 * <p>Groups of cells are regions, and groups of faces are boundaries. A group without a name goes by its number. If there
 * are triangles, tetrahedra or prisms, every cell is split into one quadrilateral or hexahedron at each vertex, which
 * keeps its shape. Every fault of a file is an {@link InvalidInputException} that names the file and the place.
 */
public final class MeshFile {
    private final Path path;
    private final MeshFormat format;
    private final MeshContent content;
    private final Map<String, IntArrayList> regions;

    private MeshFile(byte[] bytes, Path path, VtuOptions options) {
        this.path = path;
        byte[] plain = FileBytes.gunzipped(bytes);
        format = MeshFormat.of(plain, path);
        if (format != MeshFormat.VTU
                && (options.faces().isPresent() || options.tags().isPresent())) {
            throw new InvalidInputException("it is in " + format.title + " format, and only a VTU file takes a folder"
                    + " of faces or an array of tags; leave them out");
        }
        content = format.parse(plain, path, options);
        if (content.dimension() < 2) {
            throw new InvalidInputException("it has no 2D or 3D elements; in Gmsh, mesh with -2 or -3, and if there are"
                    + " physical groups add a Physical Surface or Volume, since only the elements of groups are saved");
        }
        regions = content.cells().groups();
    }

    /** Reads a file, in time and memory proportional to its size. */
    public static MeshFile read(Path file) {
        return read(file, VtuOptions.defaults());
    }

    /** Reads a file, and says where the boundaries and regions are if it is a VTU file. */
    public static MeshFile read(Path file, VtuOptions options) {
        OtherFormats.refuseFolder(file);
        return parse(FileBytes.read(file), file, options);
    }

    static MeshFile parse(byte[] bytes, Path path, VtuOptions options) {
        return Faults.naming(path, () -> new MeshFile(bytes, path, options));
    }

    /** Returns the name of the format: Gmsh, VTU, SU2, Medit or Abaqus. */
    public String format() {
        return format.title;
    }

    /** Returns the names of the regions, in the order of their numbers, or else in that of the file. */
    public List<String> regionNames() {
        return List.copyOf(regions.keySet());
    }

    /** Returns the mesh of all the cells, which keeps the {@linkplain Mesh#regionNames regions}. */
    public Mesh mesh() {
        return mesh(null, warning -> {});
    }

    /** Returns the mesh of one region. Its faces towards other regions are boundary faces. */
    public Mesh mesh(String region) {
        return mesh(region, warning -> {});
    }

    /**
     * Returns the mesh of one region, or of all the cells for null.
     *
     * @param warnings is told of named faces that are in no boundary of that name, of outer faces with no name, of thin
     *     cells that were bent to follow a wall, and of what is doubtful in the file
     */
    public Mesh mesh(@Nullable String region, Consumer<String> warnings) {
        content.warnings.forEach(warnings);
        return Faults.naming(path, () -> {
            int[] originals = content.cells().originals();
            int[] chosen =
                    cellsOf(region).map(cell -> originals[cell]).distinct().toArray();
            try {
                return new MeshConverter(content, chosen).convert(regions, originals, warnings);
            } catch (InvalidInputException refusal) {
                return withBentLayers(chosen, originals, warnings).orElseThrow(() -> refusal);
            }
        });
    }

    @Override
    public String toString() {
        return "MeshFile[" + path + ", format=" + format() + ", regions=" + regionNames() + "]";
    }

    private Optional<Mesh> withBentLayers(int[] chosen, int[] originals, Consumer<String> warnings) {
        List<String> notes =
                new ArrayList<>(List.of("cells at a curved wall are thinner than its bulge, and inverted in"
                        + " the file; the faces behind them were bent to follow the wall, which is unchanged"));
        try {
            Optional<Mesh> mesh = LayerBending.apply(content, chosen)
                    .map(bent -> new MeshConverter(bent, chosen).convert(regions, originals, notes::add));
            mesh.ifPresent(unused -> notes.forEach(warnings));
            return mesh;
        } catch (InvalidInputException e) {
            return Optional.empty();
        }
    }

    private IntStream cellsOf(@Nullable String region) {
        if (region == null) {
            return IntStream.range(0, content.cells().size());
        }
        IntArrayList members = regions.get(region);
        if (members == null) {
            throw new InvalidInputException("it has no region \"" + region + "\"; "
                    + (regions.isEmpty()
                            ? "it has none, so name none"
                            : "its regions are " + String.join(", ", regions.keySet())));
        }
        return members.intStream();
    }
}
