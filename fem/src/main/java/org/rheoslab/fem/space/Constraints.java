package org.rheoslab.fem.space;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;

/**
 * Linear conditions {@code x_i = sum_j w_ij x_j} that tie some unknowns of a space to free ones, as at hanging nodes.
 * Immutable. A {@link Space} ties its hanging nodes itself, and {@link Space#withConstraints} puts more conditions to use.
 *
 * <p>With {@code C} the matrix that computes all unknowns from the free ones, an operator {@code A} on the space becomes
 * {@code C^T A C}. A constrained unknown keeps its entry in a vector, which operators neither read nor add to.
 */
public final class Constraints {
    private static final Constraints NONE = ofHangingNodes(null, new Int2ObjectOpenHashMap<>());

    /** The numbering that the conditions refer to; null if there are none. */
    final @Nullable DofMap numbering;

    private final Int2ObjectMap<Row> rows;
    private final BitSet constrained = new BitSet();
    private final BitSet hanging;

    record Row(int[] masters, double[] weights) {
        /** Ties each component of a node to that component of the masters. */
        void putInto(Int2ObjectMap<Row> rows, int dof, int components) {
            for (int c = 0; c < components; c++) {
                int[] shifted = new int[masters.length];
                for (int j = 0; j < shifted.length; j++) {
                    shifted[j] = masters[j] + c;
                }
                rows.put(dof + c, new Row(shifted, weights));
            }
        }
    }

    /** {@code hanging} is null if all rows are those of hanging nodes. */
    private Constraints(@Nullable DofMap numbering, Int2ObjectMap<Row> rows, @Nullable BitSet hanging) {
        this.numbering = numbering;
        this.rows = rows;
        rows.keySet().forEach(constrained::set);
        this.hanging = hanging == null ? constrained : hanging;
    }

    static Constraints ofHangingNodes(@Nullable DofMap numbering, Int2ObjectMap<Row> rows) {
        return new Constraints(numbering, rows, null);
    }

    /** Returns no conditions at all. */
    public static Constraints none() {
        return NONE;
    }

    /** Begins the conditions on a space, with those of its hanging nodes. */
    public static Builder builder(Space space) {
        return new Builder(space);
    }

    /** Returns whether no unknown is constrained. */
    public boolean isEmpty() {
        return rows.isEmpty();
    }

    /** Returns whether an unknown is tied to others. */
    public boolean isConstrained(int dof) {
        return constrained.get(dof);
    }

    /** Returns whether an unknown is tied because its node hangs on a coarser cell. */
    public boolean isHanging(int dof) {
        return hanging.get(dof);
    }

    /** Returns whether no unknown is tied for another reason than that. */
    public boolean tieOnlyHangingNodes() {
        return hanging.cardinality() == rows.size();
    }

    /** Passes on each of an unknown's {@link #masters} with its weight. */
    public void forEachMaster(int dof, MasterVisitor visitor) {
        if (!constrained.get(dof)) {
            visitor.visit(dof, 1);
            return;
        }
        Row row = rows.get(dof);
        for (int j = 0; j < row.masters.length; j++) {
            visitor.visit(row.masters[j], row.weights[j]);
        }
    }

    /** Returns the free unknowns that an unknown is made of; a free one is made of itself. */
    public int[] masters(int dof) {
        Row row = rows.get(dof);
        return row == null ? new int[] {dof} : row.masters.clone();
    }

    /** Returns the weights of an unknown's {@link #masters}. */
    public double[] weights(int dof) {
        Row row = rows.get(dof);
        return row == null ? new double[] {1} : row.weights.clone();
    }

    /**
     * Sets {@code x = C x}, as is needed before a vector is evaluated at points or written. The vector has {@code
     * timeNodes} entries for each unknown, and its ghosts must be up to date.
     */
    public void distribute(double[] x, int timeNodes) {
        for (Int2ObjectMap.Entry<Row> entry : rows.int2ObjectEntrySet()) {
            Row row = entry.getValue();
            for (int node = 0; node < timeNodes; node++) {
                double sum = 0;
                for (int j = 0; j < row.masters.length; j++) {
                    sum += row.weights[j] * x[row.masters[j] * timeNodes + node];
                }
                x[entry.getIntKey() * timeNodes + node] = sum;
            }
        }
    }

    /**
     * Sets {@code r = C^T r} for a sum over this process's cells, before its ghosts are collected. The entries of constrained
     * unknowns go to their masters, and become zero.
     */
    public void condense(double[] r, int timeNodes) {
        constrained.stream().forEach(dof -> {
            for (int node = 0; node < timeNodes; node++) {
                int at = node;
                forEachMaster(dof, (master, weight) -> r[master * timeNodes + at] += weight * r[dof * timeNodes + at]);
                r[dof * timeNodes + node] = 0;
            }
        });
    }

    @Override
    public String toString() {
        return "constraints on " + rows.size() + " unknowns";
    }

    int countBelow(int dof) {
        return constrained.get(0, dof).cardinality();
    }

    /** Receives the free unknowns that another is made of. */
    @FunctionalInterface
    public interface MasterVisitor {
        /** Receives a free unknown and its weight. */
        void visit(int master, double weight);
    }

    /** Collects conditions. On several processes, each that has a constrained unknown must have its masters too. */
    public static final class Builder {
        private final Space space;
        private final BitSet leading = new BitSet();
        private final Int2ObjectMap<Row> rows = new Int2ObjectOpenHashMap<>();

        private Builder(Space space) {
            this.space = space;
            rows.putAll(space.hangingNodes.rows);
            space.forEachPlace((dof, cell, place) -> leading.set(dof));
        }

        /**
         * Ties a pressure to other pressures, or a node to other nodes. A node is named by the unknown of its component 0,
         * and all its components are tied alike. Without masters the unknown is zero.
         *
         * @param dof the unknown to constrain
         * @param weights the weight of each master, by its unknown
         */
        public Builder tie(int dof, Map<Integer, Double> weights) {
            requireLeading(dof);
            if (rows.containsKey(dof)) {
                throw new InvalidInputException("unknown " + dof + " is constrained twice; give one condition for it");
            }
            int[] masters = weights.keySet().stream()
                    .mapToInt(Integer::intValue)
                    .sorted()
                    .toArray();
            for (int master : masters) {
                requireLeading(master);
                if (space.isPressure(master) != space.isPressure(dof)) {
                    throw new InvalidInputException("unknown " + dof + " is tied to " + master
                            + " of another field; tie nodes to nodes and pressures to pressures");
                }
            }
            double[] values = Arrays.stream(masters)
                    .mapToDouble(master -> Require.finite("a weight", Objects.requireNonNull(weights.get(master))))
                    .toArray();
            new Row(masters, values)
                    .putInto(
                            rows,
                            dof,
                            space.isPressure(dof) ? 1 : space.element().components());
            return this;
        }

        /** Returns the conditions given so far. */
        public Constraints build() {
            for (Int2ObjectMap.Entry<Row> entry : rows.int2ObjectEntrySet()) {
                for (int master : entry.getValue().masters) {
                    if (rows.containsKey(master)) {
                        throw new InvalidInputException("unknown " + entry.getIntKey() + " is tied to " + master
                                + ", which is constrained itself; tie it to the masters of that one");
                    }
                }
            }
            return new Constraints(space.dofs, new Int2ObjectOpenHashMap<>(rows), space.hangingNodes.hanging);
        }

        private void requireLeading(int dof) {
            if (!leading.get(Require.inRange("an unknown", dof, 0, space.size() - 1))) {
                throw new InvalidInputException("unknown " + dof
                        + " is a later component of a node; give that of component 0, as Space.nodeDof does");
            }
        }
    }
}
