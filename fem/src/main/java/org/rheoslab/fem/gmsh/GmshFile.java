package org.rheoslab.fem.gmsh;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.text.TextFiles;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.internal.Heap;

/**
 * A Gmsh mesh file of format 2.2 or 4.1, text or binary, of first or second order. Immutable.
 *
 * <p>Physical groups of the cells' dimension are regions, and those of one dimension less are boundaries. A group without
 * a name goes by its number. If there are triangles or tetrahedra, every cell is split into one quadrilateral or
 * hexahedron at each vertex, which keeps its shape. Every fault of a file is an {@link InvalidInputException} that names
 * the file and the place.
 */
public final class GmshFile {
    /** The size of the largest file that is read. */
    public static final int MAX_BYTES = 1 << 30;

    private static final int HEAP_BYTES_PER_FILE_BYTE = 12;
    private static final int HEAP_BYTES_PER_MEMBERSHIP = 16;

    private final String source;
    private final MshContent content;
    private final MshContent.Elements cells;
    private final Map<String, IntArrayList> regions;

    private GmshFile(String source, MshContent content) {
        if (content.dimension() < 2) {
            throw new InvalidInputException("it has no 2D or 3D elements; mesh with -2 or -3, and if there are physical"
                    + " groups add a Physical Surface or Volume, since Gmsh saves only the elements of groups");
        }
        this.source = source;
        this.content = content;
        cells = content.byDimension.get(content.dimension());
        Heap.require("listing its regions", (double) cells.membershipCount() * HEAP_BYTES_PER_MEMBERSHIP);
        regions = cells.groups();
    }

    /** Reads a file, in time and memory proportional to its size. */
    public static GmshFile read(Path file) {
        long size = file.toFile().length();
        Heap.require("reading " + file, size > MAX_BYTES ? 0 : (double) size * HEAP_BYTES_PER_FILE_BYTE);
        return parse(TextFiles.readBytes(file, MAX_BYTES), file.toString());
    }

    static GmshFile parse(byte[] bytes, String source) {
        return naming(source, () -> new GmshFile(source, MshParser.parse(bytes)));
    }

    /** Returns the names of the regions, in the order of their numbers. */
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
     * @param warnings is told of named faces that are in no boundary of that name, of outer faces with no name, and
     *     if the file is only one partition of a mesh
     */
    public Mesh mesh(@Nullable String region, Consumer<String> warnings) {
        content.partitions.warning().ifPresent(warnings);
        return naming(source, () -> {
            int[] originals = originals();
            int[] chosen =
                    cellsOf(region).map(cell -> originals[cell]).distinct().toArray();
            return new MshConverter(content, chosen).convert(regions, originals, warnings);
        });
    }

    @Override
    public String toString() {
        return "GmshFile[" + source + ", regions=" + regionNames() + "]";
    }

    private IntStream cellsOf(@Nullable String region) {
        if (region == null) {
            return IntStream.range(0, cells.size());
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

    /** Returns the first listing of each cell. Format 2.2 lists a cell once for each group that it is in. */
    private int[] originals() {
        Long2IntOpenHashMap cellOfHash = new Long2IntOpenHashMap();
        cellOfHash.defaultReturnValue(-1);
        return IntStream.range(0, cells.size())
                .map(cell -> {
                    int[] vertices = sortedVertices(cell);
                    long hash = Arrays.stream(vertices)
                            .asLongStream()
                            .reduce(0, (sum, vertex) -> HashCommon.mix(sum + vertex + 1));
                    int earlier = cellOfHash.putIfAbsent(hash, cell);
                    return earlier < 0 || !Arrays.equals(vertices, sortedVertices(earlier)) ? cell : earlier;
                })
                .toArray();
    }

    private int[] sortedVertices(int cell) {
        int[] vertices = cells.vertices(cell);
        Arrays.sort(vertices);
        return vertices;
    }

    private static <T> T naming(String source, Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(source + ": " + e.getMessage(), e);
        }
    }
}
