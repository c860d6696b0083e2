package org.rheoslab.fem.io;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.io.VtkXml.Tag;
import org.rheoslab.fem.mesh.internal.Points;

/** Gives a mesh its boundaries from a folder of VTP files, one for each boundary and named after it. */
final class FaceFolder {
    /** Allows for coordinates that were written with six digits. */
    private static final double ROUNDING = 1e-5;

    private static final String REMEDY = "; export the faces together with this mesh, or give the right folder";

    private final MeshContent content;
    private final Int2IntMap nodeOfId;
    private final CellFaces cellFaces;
    private final NodeFinder finder;
    private final BitSet vertices = new BitSet();

    FaceFolder(MeshContent content, Int2IntMap nodeOfId) {
        this.content = content;
        this.nodeOfId = nodeOfId;
        Elements cells = content.cells();
        cellFaces = new CellFaces(cells, IntStream.range(0, cells.size()));
        BitSet used = new BitSet();
        cells.allNodes().forEach(used::set);
        finder = new NodeFinder(content, used.stream().toArray());
        IntStream.range(0, cells.size())
                .flatMap(cell -> IntStream.of(cells.vertices(cell)))
                .forEach(vertices::set);
    }

    /** Replaces the boundaries that the mesh had. */
    void read(Path folder) {
        content.faces().clearGroups();
        for (Path path : files(folder)) {
            String name = FileBytes.plainName(path).replaceFirst("(?i)\\.vtp$", "");
            byte[] bytes = FileBytes.read(path);
            Faults.naming(path, () -> faces(VtkXml.parse(FileBytes.gunzipped(bytes))))
                    .forEach(face -> content.faces().addFace(MeshContent.name(name), face));
        }
    }

    private static List<Path> files(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new InvalidInputException("the folder of faces " + folder + " does not exist; check the path");
        }
        try (Stream<Path> listing = Files.list(folder)) {
            // macOS leaves a hidden "._" file beside each one that it copies.
            List<Path> files = listing.filter(path -> FileBytes.plainName(path).matches("(?i)[^.].*\\.vtp"))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new InvalidInputException("the folder of faces " + folder + " has no .vtp file; put one there for"
                        + " each boundary, or remove the folder");
            }
            return files;
        } catch (IOException | UncheckedIOException e) {
            throw new InvalidInputException("the folder " + folder + " cannot be listed; check its permissions", e);
        }
    }

    private List<int[]> faces(VtkXml file) {
        VtkArrays arrays = new VtkArrays(file);
        List<int[]> faces = new ArrayList<>();
        for (Tag piece : file.pieces("PolyData")) {
            double[] points = arrays.points(piece);
            List<int[]> polygons = polygons(arrays, piece);
            Optional<int[]> byId = piece.array("PointData", VtuParser.NODE_IDS)
                    .map(ids -> Arrays.stream(arrays.wholes(ids, points.length / 3))
                            .map(nodeOfId)
                            .toArray());
            // Identifiers tell coincident nodes apart, and survive a moved mesh. They may also be stale, or start at 0.
            int[] nodes = byId.filter(given -> agree(given, points)).orElseGet(() -> {
                int[] byPosition = byPosition(points);
                return byId.filter(given -> !allMatch(polygons, byPosition) && allMatch(polygons, given))
                        .orElse(byPosition);
            });
            for (int[] polygon : polygons) {
                if (!matches(polygon, nodes)) {
                    int first = polygon.length == 0 ? 0 : 3 * polygon[0];
                    throw new InvalidInputException(
                            "its face at " + Points.text(Arrays.copyOfRange(points, first, first + 3))
                                    + " is no face of the mesh, by " + VtuParser.NODE_IDS + " or by position" + REMEDY);
                }
                faces.add(face(polygon, nodes));
            }
        }
        if (faces.isEmpty()) {
            throw new InvalidInputException("it has no " + (content.dimension() == 2 ? "lines" : "polygons") + REMEDY);
        }
        return faces;
    }

    private List<int[]> polygons(VtkArrays arrays, Tag piece) {
        int dimension = content.dimension();
        List<int[]> polygons = new ArrayList<>(List.of(arrays.cells(piece, "Polys")));
        // A polyline is a run of edges, and a strip one of triangles.
        for (int[] run : arrays.cells(piece, dimension == 2 ? "Lines" : "Strips")) {
            for (int first = 0; first + dimension <= run.length; first++) {
                polygons.add(Arrays.copyOfRange(run, first, first + dimension));
            }
        }
        return polygons;
    }

    private boolean agree(int[] nodes, double[] points) {
        return IntStream.range(0, nodes.length)
                .allMatch(point -> nodes[point] >= 0
                        && Points.distance(3, content.coordinates.elements(), nodes[point], points, point)
                                <= ROUNDING * finder.magnitude());
    }

    private int[] byPosition(double[] points) {
        return IntStream.range(0, points.length / 3)
                .map(point -> finder.nearest(points, point, ROUNDING * finder.magnitude()))
                .toArray();
    }

    private boolean allMatch(List<int[]> polygons, int[] nodes) {
        return polygons.stream().allMatch(polygon -> matches(polygon, nodes));
    }

    private boolean matches(int[] polygon, int[] nodes) {
        if (Arrays.stream(polygon).anyMatch(point -> nodes[point] < 0)) {
            return false;
        }
        int[] face = face(polygon, nodes);
        return face.length >= content.dimension() && face.length <= 2 * content.dimension() - 2 && cellFaces.has(face);
    }

    /** Leaves out the nodes in the middle of a second-order face's edges. */
    private int[] face(int[] polygon, int[] nodes) {
        return Arrays.stream(polygon)
                .map(point -> nodes[point])
                .filter(vertices::get)
                .toArray();
    }
}
