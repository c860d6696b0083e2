package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.internal.TimeModes.Mode;
import org.rheoslab.multigrid.level.KroneckerSum;
import org.rheoslab.multigrid.level.LocalMatrix;
import org.rheoslab.multigrid.level.MatrixSink;

/** Keeps the matrices of the {@link Elements} from a sweep, and adds them to fronts as the system of one time mode. */
final class ElementMatrices<A> implements Entries<A> {
    private static final int LONGEST_BLOCK = 1 << 28;
    private static final double[] NOTHING = {0};

    /** The factor of each spatial unknown's rows and columns. It is 0 for those that are held. */
    final double[] scales;

    private final Elements elements;
    private final Numbers<A> numbers;
    private final Workers workers;
    private final List<A> blocks = new ArrayList<>();
    private final int[] blockOf;
    private final int[] starts;
    private final int largest;
    private double[][][][] factors = {};

    /** Whether the one-sided penalties belong to the last sweep of the other terms. */
    private boolean hasPenalties;

    ElementMatrices(Elements elements, Numbers<A> numbers) {
        this.elements = elements;
        this.numbers = numbers;
        workers = elements.level.vectors().workers();
        scales = new double[elements.held.length];
        blockOf = new int[elements.dofs.length];
        starts = new int[blockOf.length];
        int length = 0;
        for (int element = 0; element < starts.length; element++) {
            if (length > LONGEST_BLOCK) {
                blocks.add(numbers.precision.newArray(length));
                length = 0;
            }
            blockOf[element] = blocks.size();
            starts[element] = length;
            length += elements.dofs[element].length * elements.dofs[element].length;
        }
        blocks.add(numbers.precision.newArray(length));
        largest =
                Arrays.stream(elements.dofs).mapToInt(dofs -> dofs.length).max().orElse(0);
    }

    /** Returns the sink of the one-sided penalties, or that of all else, after which those count as zero. */
    MatrixSink sink(boolean oneSided, String role) {
        return new Sink(oneSided, role);
    }

    @Override
    public double mostGrowth() {
        // The scaling balances each field with itself alone, so their couplings may be large without harm.
        return Double.POSITIVE_INFINITY;
    }

    /** Turns to a mode. Its scales make the diagonal 1, and the rows of pressures as long. Collective. */
    void select(Mode mode) {
        factors = mode.factors();
        Space space = elements.level.space();
        double[] sums = diagonal(mode);
        for (int dof = 0; dof < scales.length; dof++) {
            scales[dof] = space.isPressure(dof) ? 0 : scale(dof, sums[dof]);
        }
        Arrays.fill(sums, 0);
        double[] weights = mode.termSizes();
        for (int element = 0; element < starts.length; element++) {
            addPressureRows(element, weights[elements.terms[element]], sums);
        }
        space.distribution().sumEverywhere(sums);
        for (int dof = 0; dof < scales.length; dof++) {
            scales[dof] = space.isPressure(dof) ? scale(dof, sums[dof]) : scales[dof];
        }
    }

    /** Returns, for each spatial unknown, the sum of the sizes of the elements' diagonal entries. Collective. */
    double[] diagonal(Mode mode) {
        double[] sums = new double[scales.length];
        double[] weights = mode.termSizes();
        for (int element = 0; element < starts.length; element++) {
            if (hasPenalties || !elements.oneSided.get(element)) {
                addDiagonal(element, weights[elements.terms[element]], sums);
            }
        }
        elements.level.space().distribution().sumEverywhere(sums);
        return sums;
    }

    private double scale(int dof, double squaredSize) {
        return elements.held[dof] ? 0 : squaredSize == 0 ? 1 : 1 / Math.sqrt(squaredSize);
    }

    private void addDiagonal(int element, double weight, double[] sums) {
        int[] dofs = elements.dofs[element];
        for (int row = 0; row < dofs.length; row++) {
            double entry = weight
                    * Math.abs(numbers.get(blocks.get(blockOf[element]), starts[element] + row * (dofs.length + 1)));
            for (int c = 0; c < elements.repeats[element]; c++) {
                sums[dofs[row] + c] += entry;
            }
        }
    }

    private void addPressureRows(int element, double weight, double[] sums) {
        int[] dofs = elements.dofs[element];
        A values = blocks.get(blockOf[element]);
        for (int row = 0; row < dofs.length; row++) {
            if (elements.level.space().isPressure(dofs[row])) {
                for (int column = 0; column < dofs.length; column++) {
                    double entry = weight
                            * numbers.get(values, starts[element] + row * dofs.length + column)
                            * scales[dofs[column]];
                    sums[dofs[row]] += entry * entry;
                }
            }
        }
    }

    @Override
    public void addTo(FrontalMatrix<A> front, IntArrayList chosen) {
        int[] places = new int[largest];
        A columnScales = numbers.precision.newArray(largest);
        int nodes = factors[0][0].length;
        for (int i = 0; i < chosen.size(); i++) {
            int element = chosen.getInt(i);
            boolean absent = elements.oneSided.get(element) && !hasPenalties;
            for (int shift = 0; !absent && shift < elements.repeats[element] * nodes; shift++) {
                findColumns(element, shift / nodes, shift % nodes, front, places, columnScales);
                for (int row = 0; row < factors.length * nodes; row++) {
                    double factor = factors[row / nodes][elements.terms[element]][row % nodes][shift % nodes];
                    if (factor != 0) {
                        addRows(element, shift / nodes, row % nodes, factor, places, columnScales, front, row / nodes);
                    }
                }
            }
        }
    }

    /** A column that is held adds zeros to the front's first. */
    private void findColumns(
            int element, int component, int node, FrontalMatrix<A> front, int[] places, A columnScales) {
        int[] dofs = elements.dofs[element];
        int nodes = factors[0][0].length;
        for (int column = 0; column < dofs.length; column++) {
            int dof = dofs[column] + component;
            places[column] = elements.held[dof] ? front.start(0) : front.columnPlace[dof * nodes + node];
            numbers.precision.store(1, scales, dof, 1, columnScales, column, 1, 1);
        }
    }

    private void addRows(
            int element,
            int component,
            int node,
            double factor,
            int[] places,
            A columnScales,
            FrontalMatrix<A> front,
            int part) {
        int[] dofs = elements.dofs[element];
        A values = blocks.get(blockOf[element]);
        int nodes = factors[0][0].length;
        for (int row = 0; row < dofs.length; row++) {
            int dof = dofs[row] + component;
            if (!elements.held[dof]) {
                int at = front.rowPlace[dof * nodes + node] + part * front.stride;
                numbers.addScaledRun(
                        factor * scales[dof],
                        columnScales,
                        values,
                        starts[element] + row * dofs.length,
                        dofs.length,
                        places,
                        front.values,
                        at);
            }
        }
    }

    private final class Sink implements MatrixSink {
        private final boolean oneSided;
        private final String role;

        Sink(boolean oneSided, String role) {
            this.role = role;
            this.oneSided = oneSided;
        }

        @Override
        public KroneckerSum source() {
            return elements.level.matrix();
        }

        @Override
        public String stage() {
            return role + " assembly";
        }

        @Override
        public boolean needs(int part, LocalMatrices set, int item) {
            if (elements.isOneSided(set) != oneSided) {
                return false;
            } else if (oneSided) {
                return takes(part, set, OneSidedPenalty.cell(set.support(), item, 0))
                        || takes(part, set, OneSidedPenalty.cell(set.support(), item, 1));
            }
            return takes(part, set, item) && elements.dofs[elements.firstOf(set) + item].length > 0;
        }

        @Override
        public boolean takesCondensed() {
            return !oneSided;
        }

        private boolean takes(int part, LocalMatrices set, int number) {
            int count = elements.countOf(set);
            return number >= workers.start(part, count) && number < workers.start(part + 1, count);
        }

        @Override
        public void begin() {
            hasPenalties = oneSided;
            for (int element = 0; oneSided && element < starts.length; element++) {
                int size = elements.oneSided.get(element) ? elements.dofs[element].length : 0;
                numbers.precision.store(
                        0, NOTHING, 0, 0, blocks.get(blockOf[element]), starts[element], 1, size * size);
            }
        }

        @Override
        public void add(int part, LocalMatrix matrix) {
            int first = elements.firstOf(matrix.set());
            if (!oneSided) {
                int element = first + matrix.item();
                int size = matrix.unknowns().length;
                numbers.precision.store(
                        1, matrix.entries().data, 0, 1, blocks.get(blockOf[element]), starts[element], 1, size * size);
                return;
            }
            for (int side = 0; side < 2; side++) {
                int cell = OneSidedPenalty.cell(matrix.set().support(), matrix.item(), side);
                if (takes(part, matrix.set(), cell)) {
                    OneSidedPenalty.add(
                            matrix,
                            side,
                            elements.dofs[first + cell],
                            numbers,
                            blocks.get(blockOf[first + cell]),
                            starts[first + cell]);
                }
            }
        }
    }
}
