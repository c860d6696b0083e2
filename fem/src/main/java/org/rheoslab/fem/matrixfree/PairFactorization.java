package org.rheoslab.fem.matrixfree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rheoslab.core.simd.Index;
import org.rheoslab.core.simd.Kernel;
import org.rheoslab.core.simd.Lane;
import org.rheoslab.core.simd.Operand;
import org.rheoslab.core.simd.Program;
import org.rheoslab.core.simd.Simd;

/**
 * Sums {@code M_ij = sum_q sum_ab B_a(q, i) C_ab(q) B_b(q, j)} for one pair of components, where {@code B_a} is channel
 * {@code a} of the shape functions. Each {@code B_a} is a tensor product, so the points are summed over one axis at a time,
 * and pairs of channels that agree on the remaining axes go on together.
 */
final class PairFactorization {
    /** The slots that {@link #add} works in. */
    final int workSlots;

    private final Layout layout;
    private final double[][][][] shapes;
    private final List<Kernel<double[]>> kernels = new ArrayList<>();
    private final int[][] sizes;
    /** Where the sum over the axes up to each one stands among the work slots, and last their number. */
    private final int[] starts;

    private final Branch[] branches;

    /**
     * The pairs of channels that agree on an axis and on all later ones.
     *
     * @param products those of their shape functions on that axis, as {@code [i][j][point]}
     * @param below the same for the axis before, if there is one
     * @param pair {@code a * channels + b} of the first of them
     */
    private record Branch(double[] products, Branch[] below, int pair) {}

    /** Takes the {@link SumFactorization#shapes}, and the number of columns of the matrix that the block lies in. */
    PairFactorization(Layout layout, double[][][][] shapes, int columns, Simd simd) {
        this.layout = layout;
        this.shapes = shapes;
        sizes = new int[layout.dimension][];
        starts = new int[layout.dimension];
        for (int axis = 0, summed = 1, rest = layout.points; axis < layout.dimension; axis++) {
            int points = shapes[0][axis].length;
            int nodes = shapes[0][axis][0].length;
            boolean last = axis == layout.dimension - 1;
            rest /= points;
            sizes[axis] = new int[] {rest, summed, last ? columns : summed * nodes};
            summed *= nodes;
            if (!last) {
                starts[axis + 1] = starts[axis] + rest * summed * summed;
            }
            kernels.add(simd.compile("PairSum", program -> recordSum(program, points, nodes)));
        }
        workSlots = starts[layout.dimension - 1];
        branches = branches(
                layout.dimension - 1,
                IntStream.range(0, layout.channels * layout.channels).boxed().toList());
    }

    /**
     * Adds the block to a batch of matrices.
     *
     * @param coefficients the slot of the scratch array at which {@code C} begins, as {@code [a][b][point]}
     * @param work the first of its {@link #workSlots}
     */
    void add(double[] scratch, int coefficients, int work, double[] matrices, int at) {
        add(layout.dimension - 1, branches, scratch, coefficients, work, matrices, at);
    }

    /** Returns whether anything was added. */
    private boolean add(
            int axis, Branch[] alike, double[] scratch, int coefficients, int work, double[] target, int at) {
        boolean any = false;
        for (Branch branch : alike) {
            int from = layout.at(axis == 0 ? coefficients + branch.pair * layout.points : work + starts[axis - 1]);
            if (axis > 0) {
                Arrays.fill(scratch, from, layout.at(work + starts[axis]), 0);
            }
            if (axis == 0
                    ? !vanishes(scratch, from)
                    : add(axis - 1, branch.below, scratch, coefficients, work, scratch, from)) {
                kernels.get(axis).run(scratch, from, branch.products, 0, target, at, sizes[axis]);
                any = true;
            }
        }
        return any;
    }

    private boolean vanishes(double[] scratch, int from) {
        for (int i = from, end = from + layout.points * layout.lanes; i < end; i++) {
            if (scratch[i] != 0) {
                return false;
            }
        }
        return true;
    }

    private Branch[] branches(int axis, List<Integer> pairs) {
        if (axis < 0) {
            return new Branch[0];
        }
        Map<List<double[][]>, List<Integer>> byShapes = new LinkedHashMap<>();
        for (int pair : pairs) {
            List<double[][]> both = List.of(shapes[pair / layout.channels][axis], shapes[pair % layout.channels][axis]);
            byShapes.computeIfAbsent(both, unused -> new ArrayList<>()).add(pair);
        }
        List<Branch> found = new ArrayList<>();
        byShapes.forEach((both, alike) ->
                found.add(new Branch(products(both.get(0), both.get(1)), branches(axis - 1, alike), alike.get(0))));
        return found.toArray(Branch[]::new);
    }

    private static double[] products(double[][] test, double[][] trial) {
        int points = test.length;
        int nodes = test[0].length;
        double[] products = new double[nodes * nodes * points];
        Arrays.setAll(products, k -> test[k % points][k / points / nodes] * trial[k % points][k / points % nodes]);
        return products;
    }

    /** Takes {@code [other points][point][row][column]} to {@code [other points][i][row][j][column]}. */
    private static void recordSum(Program program, int points, int nodes) {
        Operand source = program.operand();
        Operand products = program.operand();
        Operand target = program.operand();
        Index rest = program.size();
        Index order = program.size();
        Index rowLength = program.size();
        program.repeat(
                rest,
                other -> program.repeat(nodes, i -> {
                    Operand ofRow = products.fromElement(i.times(nodes * points));
                    Lane[][] weights = Tensors.matrix(nodes, points, (j, point) -> ofRow.broadcast(j * points + point));
                    program.repeat(
                            order,
                            row -> program.repeat(order, column -> {
                                Operand from = source.from(other.times(points)
                                        .times(order)
                                        .plus(row)
                                        .times(order)
                                        .plus(column));
                                Operand to = target.from(other.times(nodes)
                                        .plus(i)
                                        .times(order)
                                        .plus(row)
                                        .times(rowLength)
                                        .plus(column));
                                Lane[] values = Tensors.vector(
                                        points,
                                        point -> from.get(order.times(order).times(point)));
                                for (int j = 0; j < nodes; j++) {
                                    Lane sum = to.get(order.times(j));
                                    for (int point = 0; point < points; point++) {
                                        sum = sum.plus(weights[j][point].times(values[point]));
                                    }
                                    to.set(order.times(j), sum);
                                }
                            }));
                }));
    }
}
