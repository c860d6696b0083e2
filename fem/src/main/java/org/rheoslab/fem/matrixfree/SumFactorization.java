package org.rheoslab.fem.matrixfree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rheoslab.core.math.LagrangeBasis;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.core.simd.Index;
import org.rheoslab.core.simd.Kernel;
import org.rheoslab.core.simd.Lane;
import org.rheoslab.core.simd.Operand;
import org.rheoslab.core.simd.Program;
import org.rheoslab.core.simd.Simd;

/**
 * Takes fields from nodes to Gauss points, one axis at a time, and back by the transpose.
 *
 * <p>There are as many points per axis as nodes, so derivatives can be taken from the values at the points.
 */
final class SumFactorization {
    private static final int OPERATIONS_PER_KERNEL = 280;
    /** Up to this many nodes, a whole field fits into the registers. */
    private static final int SMALL = 27;

    private static final double ROUND_OFF = 1e-14;

    /** The factors of each channel of the shape functions, as {@code [channel][axis][point][node]}. Equal ones are one array. */
    final double[][][][] shapes;

    private final Layout layout;
    private final int n;
    private final List<Sweep> sweeps = new ArrayList<>();
    private final List<Kernel<double[]>> evaluation;
    private final List<Kernel<double[]>> integration;

    SumFactorization(Support support, Layout layout, Simd simd) {
        this.layout = layout;
        n = support.nodesPerAxis();
        double[] gauss = Quadrature.gauss(n).points();
        LagrangeBasis nodal = new LagrangeBasis(Quadrature.lobatto(n).points());
        LagrangeBasis collocated = new LagrangeBasis(gauss);
        double[][] interpolation = new double[n][];
        double[][] derivative = new double[n][];
        double[][] slopes = new double[n][];
        Arrays.setAll(interpolation, q -> row(n, i -> nodal.value(i, gauss[q])));
        Arrays.setAll(slopes, q -> row(n, i -> nodal.derivative(i, gauss[q])));
        shapes = new double[layout.channels][layout.dimension][][];
        Arrays.setAll(derivative, q -> row(n, i -> collocated.derivative(i, gauss[q])));

        boolean onFace = support.kind() != Support.Kind.CELLS;
        int layers = support.layers();
        if (onFace) {
            planChannel(0, interpolation, row(layers, i -> i == 0 ? 1 : 0));
            planChannel(1, interpolation, row(layers, i -> i < n ? nodal.derivative(i, 0) : 0));
        } else {
            planChannel(0, interpolation, interpolation);
        }
        if (support.kind() == Support.Kind.INTERIOR_FACES) {
            planChannel(
                    1 + layout.dimension,
                    interpolation,
                    row(layers, i -> i == 0 || i >= n ? nodal.derivative(Math.max(0, i - n + 1), 0) : 0));
        }
        for (int axis = onFace ? 1 : 0, inner = 1; axis < layout.dimension; axis++, inner *= n) {
            sweeps.add(new Sweep(derivative, channel(0), channel(1 + axis), inner, layout.points / inner / n, false));
            shapes[1 + axis] = shapes[0].clone();
            shapes[1 + axis][axis] = slopes;
        }
        evaluation = compile(simd, "Evaluate", sweeps, 0);
        integration = compile(simd, "Integrate", transposed(), layout.channels);
    }

    void evaluate(double[] scratch) {
        run(evaluation, scratch);
    }

    void integrate(double[] scratch) {
        run(integration, scratch);
    }

    private static void run(List<Kernel<double[]>> kernels, double[] scratch) {
        for (int i = 0; i < kernels.size(); i++) {
            kernels.get(i).run(scratch, Simd.ORIGIN, scratch, Simd.ORIGIN);
        }
    }

    private void planChannel(int channel, double[][] interpolation, double[]... alongAxisZero) {
        Buffer source = new Buffer(Area.NODAL, 0);
        int inner = 1;
        int outer = layout.nodes / alongAxisZero[0].length;
        for (int axis = 0; axis < layout.dimension; axis++) {
            double[][] matrix = axis == 0 ? alongAxisZero : interpolation;
            shapes[channel][axis] = matrix;
            Buffer target = axis == layout.dimension - 1 ? channel(channel) : new Buffer(Area.TEMPORARY, axis);
            sweeps.add(new Sweep(matrix, source, target, inner, outer, false));
            source = target;
            inner *= matrix.length;
            outer /= n;
        }
    }

    private List<Sweep> transposed() {
        List<Sweep> reversed = new ArrayList<>(sweeps);
        Collections.reverse(reversed);
        Set<Buffer> written = new HashSet<>(Set.of(channel(0)));
        List<Sweep> result = new ArrayList<>();
        for (Sweep sweep : reversed) {
            double[][] matrix = new double[sweep.matrix[0].length][];
            Arrays.setAll(matrix, j -> row(sweep.matrix.length, i -> sweep.matrix[i][j]));
            boolean adds = sweep.source.area != Area.TEMPORARY && !written.add(sweep.source);
            result.add(new Sweep(matrix, sweep.target, sweep.source, sweep.inner, sweep.outer, adds));
        }
        return result;
    }

    /** Packs sweeps into kernels, cutting only where no temporary is live, since all fields share the temporaries. */
    private List<Kernel<double[]>> compile(Simd simd, String name, List<Sweep> plan, int valueChannel) {
        boolean unrolled = layout.nodes <= SMALL;
        List<List<Sweep>> groups = new ArrayList<>();
        for (int first = 0, next = 0, operations = OPERATIONS_PER_KERNEL; next < plan.size(); ) {
            if (plan.get(next++).target.area != Area.TEMPORARY) {
                List<Sweep> chain = plan.subList(first, next);
                int cost = chain.stream()
                        .mapToInt(sweep -> sweep.operations(unrolled))
                        .sum();
                if (operations + cost > OPERATIONS_PER_KERNEL) {
                    groups.add(new ArrayList<>());
                    operations = 0;
                }
                groups.get(groups.size() - 1).addAll(chain);
                operations += cost;
                first = next;
            }
        }
        return groups.stream()
                .map(group -> simd.compile(name, program -> {
                    Operand scratch = program.operand();
                    program.repeat(layout.fields, field -> {
                        Function<Buffer, Operand> memory = buffer -> locate(scratch, buffer, field, valueChannel);
                        if (unrolled) {
                            inRegisters(program, group, memory);
                        } else {
                            group.forEach(sweep ->
                                    sweep.emit(program, memory.apply(sweep.source), memory.apply(sweep.target)));
                        }
                    });
                }))
                .toList();
    }

    /** Records all sweeps on one field, storing only their final results. */
    private static void inRegisters(Program program, List<Sweep> plan, Function<Buffer, Operand> memory) {
        boolean nodalResult = plan.get(plan.size() - 1).target.area == Area.NODAL;
        Map<Buffer, Lane[]> values = new HashMap<>();
        for (int i = 0; i < plan.size(); i++) {
            Sweep sweep = plan.get(i);
            int lines = sweep.inner * sweep.outer;
            int length = lines * sweep.matrix.length;
            Lane[] from = values.computeIfAbsent(
                    sweep.source, buffer -> memory.apply(buffer).get(0, lines * sweep.matrix[0].length));
            Lane[] to = sweep.adds
                    ? values.computeIfAbsent(
                            sweep.target, buffer -> memory.apply(buffer).get(0, length))
                    : program.zeros(length);
            Lane[] result = sweep.unrolled(from, to);
            values.put(sweep.target, result);
            if (sweep.target.area != Area.TEMPORARY
                    && plan.stream()
                            .skip(i + 1)
                            .noneMatch(later -> later.target.equals(sweep.target)
                                    || (nodalResult && later.source.equals(sweep.target)))) {
                memory.apply(sweep.target).set(0, result);
            }
        }
    }

    private Operand locate(Operand scratch, Buffer buffer, Index field, int valueChannel) {
        int offset = buffer.number * layout.points;
        return switch (buffer.area) {
            case NODAL -> scratch.from(field.times(layout.nodes).plus(layout.nodal));
            case POINTS ->
                scratch.from(field.times(layout.fieldLength))
                        .from(layout.trial + (buffer.number == 0 ? valueChannel * layout.points : offset));
            case TEMPORARY -> scratch.from(layout.temporary + offset);
        };
    }

    private static Buffer channel(int number) {
        return new Buffer(Area.POINTS, number);
    }

    /** Snaps entries to 0 and 1, whose products the kernel then leaves out. */
    private static double[] row(int length, IntToDoubleFunction entry) {
        return IntStream.range(0, length)
                .mapToDouble(entry)
                .map(value -> Math.abs(value - Math.rint(value)) < ROUND_OFF ? Math.rint(value) : value)
                .toArray();
    }

    private enum Area {
        NODAL,
        POINTS,
        TEMPORARY
    }

    private record Buffer(Area area, int number) {}

    /** Applies a matrix along the middle index of {@code [outer][.][inner]}. */
    private record Sweep(double[][] matrix, Buffer source, Buffer target, int inner, int outer, boolean adds) {
        /** Estimates the length of the code. Loops cost the JIT compiler more than their operations. */
        int operations(boolean unrolled) {
            int perLine = matrix.length * (matrix[0].length + 1);
            return unrolled ? inner * outer * perLine : 2 * (perLine + matrix[0].length);
        }

        /** Records loops over the lines, which are read from memory and written to it. */
        void emit(Program program, Operand from, Operand to) {
            int columns = matrix[0].length;
            program.repeat(
                    outer,
                    o -> program.repeat(inner, i -> {
                        Operand in = from.from(o.times(inner * columns).plus(i));
                        Operand out = to.from(o.times(inner * matrix.length).plus(i));
                        Lane[] line = Tensors.vector(columns, j -> in.get(j * inner));
                        for (int row = 0; row < matrix.length; row++) {
                            if (!adds || Arrays.stream(matrix[row]).anyMatch(entry -> entry != 0)) {
                                out.set(
                                        row * inner,
                                        addRow(adds ? out.get(row * inner) : program.constant(0), row, line));
                            }
                        }
                    }));
        }

        /** Returns the target's new values, recorded without loops. */
        Lane[] unrolled(Lane[] from, Lane[] to) {
            int columns = matrix[0].length;
            return Tensors.vector(to.length, k -> {
                int first = k / inner / matrix.length * inner * columns + k % inner;
                return addRow(to[k], k / inner % matrix.length, Tensors.vector(columns, j -> from[first + j * inner]));
            });
        }

        private Lane addRow(Lane start, int row, Lane[] line) {
            Lane sum = start;
            for (int j = 0; j < line.length; j++) {
                sum = sum.plus(line[j].times(matrix[row][j]));
            }
            return sum;
        }
    }
}
