package org.rheoslab.fem.io;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.rheoslab.fem.io.VtkXml.Tag;

/**
 * Parses a VTK unstructured grid, in one file or in the pieces of a PVTU file. Its groups are the values of an array of cell
 * tags, or a folder of face files.
 */
final class VtuParser {
    static final String NODE_IDS = "GlobalNodeID";

    private static final String SIMVASCULAR_FACES = "mesh-surfaces";
    private static final String PARALLEL = "PUnstructuredGrid";
    private static final double SAME_POINT = 1e-12;
    private static final double NEW_VERSION = 2.1;
    private static final int EMPTY_CELL = 0;
    private static final int POLY_VERTEX = 2;

    private final MeshContent content = new MeshContent();
    private final List<VtuPiece> pieces = new ArrayList<>();

    static MeshContent parse(byte[] bytes, Path path, VtuOptions options) {
        VtuParser parser = new VtuParser();
        MeshContent content = parser.content;
        VtkXml file = VtkXml.parse(bytes);
        if (file.root().attribute("type", "").equals(PARALLEL)) {
            parser.readSources(file, path);
        } else {
            parser.readGrid(file);
        }
        if (content.dimension() < 2) {
            return content;
        }
        int[] merged = parser.mergeNodes();
        new VtuTags(content, parser.pieces).assign(options.tags());
        options.faces()
                .or(() -> Optional.of(path.resolveSibling(SIMVASCULAR_FACES)).filter(Files::isDirectory))
                .ifPresent(folder -> new FaceFolder(content, parser.nodesById(merged)).read(folder));
        return content;
    }

    private void readSources(VtkXml file, Path path) {
        Set<Path> seen = new HashSet<>();
        long size = 0;
        for (Tag piece : file.pieces(PARALLEL)) {
            Path source = FileBytes.namedIn(path, piece.attribute("Source", ""));
            if (seen.add(source)) {
                byte[] bytes = Faults.naming(source, () -> FileBytes.gunzipped(FileBytes.read(source)));
                size += bytes.length;
                FileBytes.requireUnpackable(size, size);
                Faults.naming(source, () -> readGrid(VtkXml.parse(bytes)));
            }
        }
    }

    private MeshContent readGrid(VtkXml file) {
        VtkArrays arrays = new VtkArrays(file);
        file.pieces("UnstructuredGrid").forEach(piece -> readPiece(arrays, piece));
        return content;
    }

    private void readPiece(VtkArrays arrays, Tag piece) {
        int firstNode = content.nodeCount();
        content.coordinates.addElements(3 * firstNode, arrays.points(piece));
        int[][] cells = arrays.cells(piece, "Cells");
        if (cells.length == 0) {
            return;
        }
        Tag typeArray = VtkArrays.required(piece, "Cells", "types");
        int[] types = arrays.wholes(typeArray, cells.length);
        boolean oldFile = !(TextLines.parseDecimal(arrays.root().attribute("version", "")) >= NEW_VERSION);
        for (int cell = 0; cell < cells.length; cell++) {
            int[] points = cells[cell];
            NodeOrder order = VtkCells.of(types[cell], points.length, oldFile);
            if (order != null) {
                content.like(order.type()).add(order.type(), cell, order.arrange(place -> firstNode + points[place]));
            } else if (types[cell] != EMPTY_CELL && types[cell] != POLY_VERTEX) {
                throw typeArray.refusal("at cell " + cell + ", " + VtkCells.refusal(types[cell]));
            }
        }
        pieces.add(new VtuPiece(
                arrays,
                piece,
                firstNode,
                content.byDimension.stream().mapToInt(Elements::size).toArray()));
    }

    /**
     * Joins the points that coincide, if the file has several pieces or gives each cell points of its own, as results often
     * do. Otherwise they are the two sides of a thin wall. Returns what each point has become.
     */
    private int[] mergeNodes() {
        BitSet used = new BitSet();
        content.cells().allNodes().forEach(used::set);
        int[] all = IntStream.range(0, content.nodeCount()).toArray();
        boolean merge = pieces.size() > 1
                || used.cardinality() == content.cells().allNodes().count();
        NodeFinder finder = new NodeFinder(content, merge ? all : used.stream().toArray());
        int[] merged = finder.representatives(all.length, SAME_POINT * finder.magnitude());
        if (merge) {
            content.byDimension.forEach(elements -> elements.renumberNodes(0, node -> merged[node]));
            return merged;
        }
        long doubled = used.stream().filter(node -> merged[node] != node).count();
        if (doubled > 0) {
            content.warnings.add(
                    doubled + " points coincide with others, so the mesh has a slit there; unless that is a"
                            + " thin wall, merge them (in ParaView, Clean to Grid)");
        }
        return all;
    }

    /** Without an array of them, the points have the identifiers 1, 2, 3 and so on. */
    private Int2IntMap nodesById(int[] merged) {
        Int2IntMap nodes = new Int2IntOpenHashMap();
        nodes.defaultReturnValue(-1);
        for (VtuPiece piece : pieces) {
            int count = piece.tag().count("NumberOfPoints");
            int first = piece.firstNode();
            int[] ids = piece.tag()
                    .array("PointData", NODE_IDS)
                    .map(array -> piece.arrays().wholes(array, count))
                    .orElseGet(() ->
                            IntStream.rangeClosed(first + 1, first + count).toArray());
            for (int point = 0; point < count; point++) {
                nodes.put(ids[point], merged[first + point]);
            }
        }
        return nodes;
    }
}
