package org.rheoslab.flow.discrete;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.rheoslab.fem.matrixfree.BoundaryNodes;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.internal.Vectors;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;

/**
 * The nodes at which the velocity is given, and its values there.
 *
 * <p>Where two conditions meet, the slower one wins. That, and interpolation, change the flux through a face. So the
 * nodes inside each face then move along its normal until it carries the flux of its data.
 */
final class GivenVelocity {
    private final int dimension;
    private final int components;
    private final int timeNodes;
    private final List<Node> nodes = new ArrayList<>();
    private final List<Face> faces = new ArrayList<>();
    private final FaceFlux faceFlux;

    /** The slab vector's entries on these nodes, and the given value of each. */
    final int[] entries;

    /** At each time node, what the data bring in through this process's faces. */
    final double[] inflows;

    private final double[] values;
    private double inflow;

    GivenVelocity(FlowProblem problem, Space space, int timeNodes) {
        this.timeNodes = timeNodes;
        Mesh mesh = space.mesh();
        dimension = mesh.dimension();
        components = mesh.vectorSize();
        faceFlux = new FaceFlux(space);
        inflows = new double[timeNodes];
        Map<Integer, Data> data = dataOf(problem, space);
        Int2IntMap places = new Int2IntOpenHashMap();
        double[] positions = new double[space.nodesPerCell() * dimension];
        BoundaryNodes.visit(space, id -> true, (id, cell, node) -> {
            Data given = data.get(id);
            if (given != null) {
                int dof = space.nodeDof(cell, node);
                if (!places.containsKey(dof)) {
                    space.nodePositions(cell, positions);
                    places.put(dof, nodes.size());
                    nodes.add(new Node(
                            dof,
                            Arrays.copyOfRange(positions, node * dimension, (node + 1) * dimension),
                            new TreeMap<>()));
                }
                nodes.get(places.get(dof)).fields.put(id, given);
            }
        });
        for (int cell = 0; cell < mesh.ownedCellCount(); cell++) {
            for (int face = 0; face < 2 * dimension; face++) {
                int id = mesh.boundaryId(cell, face);
                Data given = data.get(id);
                if (given != null && !(given instanceof OfField field && field.value == VectorField.ZERO)) {
                    faces.add(new Face(space, cell, face, given, places));
                }
            }
        }
        int perNode = components * timeNodes;
        entries = new int[nodes.size() * perNode];
        Arrays.setAll(entries, i -> nodes.get(i / perNode).dof * timeNodes + i % perNode);
        values = new double[entries.length];
    }

    void evaluateAt(double[] times) {
        for (int node = 0; node < timeNodes; node++) {
            double[] now = at(times[node]);
            inflows[node] = inflow;
            for (int i = 0; i < now.length; i++) {
                values[i * timeNodes + node] = now[i];
            }
        }
    }

    /** Returns the largest component among this process's nodes. */
    double largest() {
        return largest(values);
    }

    /** Puts the given values into a slab vector. */
    void impose(double[] u) {
        for (int i = 0; i < entries.length; i++) {
            u[entries[i]] = values[i];
        }
    }

    /**
     * Makes a first guess follow the data that have changed since an earlier solution. The small departure from the
     * data that Nitsche's method leaves is kept, since the penalty would turn its loss into a large residual.
     */
    void follow(double earlierTime, double[] earlier, double[] u) {
        double[] before = at(earlierTime);
        for (int i = 0; i < entries.length; i++) {
            if (values[i] != before[i / timeNodes]) {
                u[entries[i]] = earlier[entries[i] / timeNodes] + values[i] - before[i / timeNodes];
            }
        }
    }

    /** Overwrites the given entries of {@code r} with {@code u - g}. */
    void setResidual(double[] u, double[] r) {
        for (int i = 0; i < entries.length; i++) {
            r[entries[i]] = u[entries[i]] - values[i];
        }
    }

    /** Returns the components of each node in turn. */
    private double[] at(double time) {
        double[] all = new double[nodes.size() * components];
        double[] value = new double[components];
        for (int i = 0; i < nodes.size(); i++) {
            double slowest = Double.POSITIVE_INFINITY;
            for (Data field : nodes.get(i).fields.values()) {
                field.evaluate(nodes.get(i), time, value);
                if (Vectors.dot(value, value) <= slowest) {
                    slowest = Vectors.dot(value, value);
                    System.arraycopy(value, 0, all, i * components, components);
                }
            }
        }
        double speed = largest(all);
        inflow = 0;
        for (Face face : faces) {
            inflow -= face.restoreFlux(time, speed, all);
        }
        return all;
    }

    private static Map<Integer, Data> dataOf(FlowProblem problem, Space space) {
        Map<Integer, Data> data = new HashMap<>();
        for (int id = 0; id < space.mesh().boundaryNames().size(); id++) {
            if (problem.condition(id) instanceof BoundaryCondition.Velocity given) {
                data.put(id, new OfField(given.value()));
            } else if (problem.condition(id) instanceof BoundaryCondition.FlowRate given) {
                Inlet inlet = new Inlet(problem, space, id, given);
                data.put(id, (node, time, value) -> inlet.velocity(node.dof, time, value));
            }
        }
        return data;
    }

    private static double largest(double[] components) {
        return Arrays.stream(components).map(Math::abs).max().orElse(0);
    }

    /** The fields are in the order of their boundaries, so that all processes break a tie alike. */
    private record Node(int dof, double[] position, SortedMap<Integer, Data> fields) {}

    /** The velocity that one boundary gives its nodes. */
    private interface Data {
        void evaluate(Node node, double time, double[] value);
    }

    /** Data that are also known between the nodes. */
    private record OfField(VectorField value) implements Data {
        @Override
        public void evaluate(Node node, double time, double[] velocity) {
            value.evaluate(node.position, time, velocity);
        }
    }

    private final class Face {
        /** A smaller part of the flux is rounding, and data that need no correction keep their exact values. */
        private static final double ROUNDING = 1e-13;

        private final int cell;
        private final int side;
        private final Data data;

        /** For each free node that the face depends on, where its components start, and their weights in the flux. */
        private final int[] starts;

        private final double[][] weights;
        private final int[] innerStarts;

        /** The flux's derivative by a common shift of the inner nodes. */
        private final double[] lever = new double[dimension];

        Face(Space space, int cell, int side, Data data, Int2IntMap places) {
            this.cell = cell;
            this.side = side;
            this.data = data;
            int n = space.element().degree() + 1;
            int[] aligned = space.mesh().faceAlignedNodes(cell, side, n);
            double[][] fluxes = faceFlux.shapeFluxes(cell, side);
            Map<Integer, double[]> byStart = new LinkedHashMap<>();
            IntArrayList inner = new IntArrayList();
            for (int i = 0; i < aligned.length / n; i++) {
                int dof = space.nodeDof(cell, aligned[i * n]);
                double[] flux = fluxes[aligned[i * n]];
                space.constraints()
                        .forEachMaster(
                                dof,
                                (master, weight) -> Vectors.add(
                                        weight,
                                        flux,
                                        byStart.computeIfAbsent(
                                                places.get(master) * components, start -> new double[dimension])));
                if (i % n % (n - 1) > 0 && (dimension == 2 || i / n % (n - 1) > 0)) {
                    inner.add(places.get(dof) * components);
                    Vectors.add(1, flux, lever);
                }
            }
            starts = byStart.keySet().stream().mapToInt(Integer::intValue).toArray();
            weights = byStart.values().toArray(double[][]::new);
            innerStarts = inner.toIntArray();
        }

        /** Returns the outward flux of the data. */
        double restoreFlux(double time, double speed, double[] all) {
            double flux = data instanceof OfField field
                    ? faceFlux.of(field.value, time, speed, cell, side)
                    : fluxOfNodes(time);
            double missing = flux;
            for (int i = 0; i < starts.length; i++) {
                for (int c = 0; c < dimension; c++) {
                    missing -= weights[i][c] * all[starts[i] + c];
                }
            }
            if (Math.abs(missing) > ROUNDING * speed * Vectors.length(lever)) {
                for (int start : innerStarts) {
                    for (int c = 0; c < dimension; c++) {
                        all[start + c] += missing * lever[c] / Vectors.dot(lever, lever);
                    }
                }
            }
            return flux;
        }

        private double fluxOfNodes(double time) {
            double[] value = new double[components];
            double flux = 0;
            for (int i = 0; i < starts.length; i++) {
                data.evaluate(nodes.get(starts[i] / components), time, value);
                flux += Vectors.dot(weights[i], value);
            }
            return flux;
        }
    }
}
