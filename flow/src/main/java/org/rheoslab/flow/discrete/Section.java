package org.rheoslab.flow.discrete;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rheoslab.core.math.LagrangeBasis;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.fem.matrixfree.BoundaryNodes;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.fem.space.PointEvaluator;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.form.LocalLaws;
import org.rheoslab.flow.internal.Vectors;

/** The nodes, the quadrature points and the rim of one boundary, whole on every process. */
final class Section {
    final int dimension;
    final List<Point> points = new ArrayList<>();
    final List<RimPoint> rim = new ArrayList<>();

    private final Space space;
    private final int nodesPerAxis;
    private final long[] globalIndices;
    private final Long2IntMap numbers = new Long2IntOpenHashMap();

    /**
     * A quadrature point, with the values and the gradients of the shape functions of its face's free nodes.
     *
     * @param region that of its cell, as {@link LocalLaws} numbers them
     */
    record Point(
            int region,
            double[] position,
            double[] normal,
            double area,
            int[] nodes,
            double[] shapes,
            double[][] gradients) {}

    /**
     * A node that the section shares with a face of another boundary.
     *
     * @param normal that of the other face
     * @param tangent in 3D the node's share of the face's edge, as a vector along it
     */
    record RimPoint(int node, int boundaryId, double[] position, double[] normal, double[] tangent) {}

    /** Collective. */
    Section(Space space, int boundaryId, LocalLaws laws) {
        this.space = space;
        dimension = space.mesh().dimension();
        nodesPerAxis = space.element().degree() + 1;
        globalIndices = space.distribution().globalIndices();
        collectPoints(boundaryId, laws);
        collectRim(boundaryId);
    }

    int nodeCount() {
        return numbers.size();
    }

    /** Returns the section's number for a node, which is named by its first unknown on this process. */
    int nodeOf(int dof) {
        return numbers.get(globalIndices[dof]);
    }

    private void collectPoints(int boundaryId, LocalLaws laws) {

        DoubleArrayList own = new DoubleArrayList();
        MeshRule.gauss(space, 0).overFaces(boundaryId, (at, face, normal, area) -> {
            own.add(laws.regionOf(at.cell()));
            append(own, at.position());
            append(own, normal);
            own.add(area);
            Map<Integer, double[]> shapes = freeShapes(at, face);
            own.add(shapes.size());
            shapes.forEach((dof, shape) -> {
                own.add((double) globalIndices[dof]);
                append(own, shape);
            });
        });
        for (DoubleBuffer all = shared(own); all.hasRemaining(); ) {
            int region = (int) all.get();
            double[] position = vector(all);
            double[] normal = vector(all);
            double area = all.get();
            int perFace = (int) all.get();
            Point point = new Point(
                    region, position, normal, area, new int[perFace], new double[perFace], new double[perFace][]);
            for (int i = 0; i < perFace; i++) {
                long index = (long) all.get();
                numbers.putIfAbsent(index, numbers.size());
                point.nodes[i] = numbers.get(index);
                point.shapes[i] = all.get();
                point.gradients[i] = vector(all);
            }
            points.add(point);
        }
    }

    /** Returns the value and then the gradient of each free node's shape function on a face. */
    private Map<Integer, double[]> freeShapes(PointEvaluator at, int face) {
        Map<Integer, double[]> shapes = new LinkedHashMap<>();
        for (int node : nodesOf(at.cell(), face)) {
            double[] own = new double[1 + dimension];
            Arrays.setAll(own, i -> i == 0 ? at.shape(node) : at.shapeGradient(node, i - 1));
            space.constraints()
                    .forEachMaster(
                            space.nodeDof(at.cell(), node),
                            (dof, weight) -> Vectors.add(
                                    weight, own, shapes.computeIfAbsent(dof, first -> new double[own.length])));
        }
        return shapes;
    }

    private void collectRim(int boundaryId) {
        Mesh mesh = space.mesh();
        boolean[] inSection = BoundaryNodes.mask(space, id -> id == boundaryId);
        DoubleArrayList own = new DoubleArrayList();
        for (int cell = 0; cell < mesh.ownedCellCount(); cell++) {
            for (int face = 0; face < 2 * dimension; face++) {
                int id = mesh.boundaryId(cell, face);
                if (id >= 0 && id != boundaryId && !mesh.isPeriodic(id)) {
                    int ofCell = cell;
                    for (int[] edge : edgesOf(nodesOf(cell, face))) {
                        if (IntStream.of(edge)
                                .flatMap(
                                        node -> IntStream.of(space.constraints().masters(space.nodeDof(ofCell, node))))
                                .allMatch(dof -> inSection[dof])) {
                            appendEdge(own, cell, face, edge);
                        }
                    }
                }
            }
        }
        for (DoubleBuffer all = shared(own); all.hasRemaining(); ) {
            rim.add(new RimPoint(
                    numbers.get((long) all.get()), (int) all.get(), vector(all), vector(all), vector(all)));
        }
    }

    /** The first half of an edge that hangs stands for the whole, and is extended to the coarser cell's nodes. */
    private void appendEdge(DoubleArrayList own, int cell, int face, int[] edge) {
        int[] dofs = IntStream.of(edge).map(node -> space.nodeDof(cell, node)).toArray();
        if (space.constraints().isHanging(dofs[0])) {
            return;
        }
        boolean hangs = space.constraints().isHanging(dofs[dofs.length - 1]);
        Quadrature lobatto = Quadrature.lobatto(nodesPerAxis);
        LagrangeBasis basis = new LagrangeBasis(lobatto.points());
        PointEvaluator at = new PointEvaluator(space);
        double[][] positions = new double[edge.length][];
        double[][] normals = new double[edge.length][dimension];
        for (int i = 0; i < edge.length; i++) {
            double[] reference = new double[dimension];
            for (int axis = 0, stride = 1; axis < dimension; axis++, stride *= nodesPerAxis) {
                boolean extended = hangs && edge[1] - edge[0] == stride;
                reference[axis] = (extended ? 2 : 1) * lobatto.points()[edge[i] / stride % nodesPerAxis];
            }
            at.reinit(cell, reference);
            at.faceNormal(face, normals[i]);
            positions[i] = at.position().clone();
        }
        for (int i = 0; i < edge.length; i++) {
            double[] tangent = new double[dimension];
            for (int j = 0; dimension == 3 && j < edge.length; j++) {
                Vectors.add(lobatto.weights()[i] * basis.derivative(j, lobatto.points()[i]), positions[j], tangent);
            }
            own.add((double) globalIndices[hangs ? masterAt(dofs, basis, 2 * lobatto.points()[i]) : dofs[i]]);
            own.add(space.mesh().boundaryId(cell, face));
            append(own, positions[i]);
            append(own, normals[i]);
            append(own, tangent);
        }
    }

    /** Returns the master whose value the polynomial through some hanging nodes takes at a coordinate. */
    private int masterAt(int[] dofs, LagrangeBasis basis, double coordinate) {
        Map<Integer, Double> weights = new HashMap<>();
        for (int j = 0; j < dofs.length; j++) {
            double shape = basis.value(j, coordinate);
            space.constraints()
                    .forEachMaster(dofs[j], (dof, weight) -> weights.merge(dof, shape * weight, Double::sum));
        }
        return Collections.max(weights.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    private int[] nodesOf(int cell, int face) {
        int[] aligned = space.mesh().faceAlignedNodes(cell, face, nodesPerAxis);
        return IntStream.range(0, aligned.length / nodesPerAxis)
                .map(i -> aligned[i * nodesPerAxis])
                .toArray();
    }

    /** In 2D an edge of a face is one node. */
    private List<int[]> edgesOf(int[] face) {
        int n = nodesPerAxis;
        return dimension == 2
                ? List.of(new int[] {face[0]}, new int[] {face[n - 1]})
                : List.of(line(face, 0, 1), line(face, n * (n - 1), 1), line(face, 0, n), line(face, n - 1, n));
    }

    private int[] line(int[] face, int first, int stride) {
        return IntStream.range(0, nodesPerAxis)
                .map(i -> face[first + i * stride])
                .toArray();
    }

    private DoubleBuffer shared(DoubleArrayList own) {
        return DoubleBuffer.wrap(space.distribution().communicator().concatenate(own.toDoubleArray()));
    }

    private static void append(DoubleArrayList list, double[] vector) {
        Arrays.stream(vector).forEach(list::add);
    }

    private double[] vector(DoubleBuffer all) {
        double[] vector = new double[dimension];
        all.get(vector);
        return vector;
    }
}
