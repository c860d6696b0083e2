package org.rheoslab.multigrid.smoothing;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import org.rheoslab.core.simd.Precision;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.multigrid.internal.TimeModes;
import org.rheoslab.multigrid.internal.TimeModes.Mode;
import org.rheoslab.multigrid.level.SlabLevel;
import org.rheoslab.multigrid.smoothing.PatchChains.Link;

/**
 * The block LU of {@link PatchChains} in one time mode. Each link eliminates what it does not share with the next, and keeps
 * two blocks of its {@link RowElimination}: the columns that are eliminated, and those that are passed on. Of either it keeps
 * only the rows that are solved for or passed on. For one thread.
 */
final class ChainSolver {
    private static final int ORIGIN = Precision.FLOAT.origin();

    private final Patches patches;
    private final int components;
    private final int nodes;
    private final int parts;
    private final int blocks;
    private final RowElimination matrix;
    private final FloatBlocks ofCells;
    private final FloatBlocks ofColumns;
    private double[][][][] factors = {};

    // The mode's rows of the transform in time, and its columns of the transform back, each as [row][time node].
    private final double[] into;
    private final double[] outOf;

    private double[] argument = {};
    private double[][] results = {};

    /** With {@code packed}, the inverses of single patches get 16 bits for each real number. */
    ChainSolver(SlabLevel level, Patches patches, Mode shape, boolean packed) {
        this.patches = patches;
        components = level.space().element().components();
        nodes = level.timeNodes();
        parts = shape.parts();
        blocks = shape.blocks();
        Simd simd = level.resources().simd();
        matrix = new RowElimination(simd);
        ofCells = new FloatBlocks(simd, parts, packed);
        ofColumns = new FloatBlocks(simd, parts, false);
        into = new double[parts * blocks * nodes];
        outOf = new double[into.length];
    }

    /** Takes the mode as it is now. */
    void select(TimeModes time, Mode mode, double damping) {
        factors = mode.factors();
        Arrays.setAll(into, i -> time.in().getEntry(mode.firstRow() + i / nodes, i % nodes));
        Arrays.setAll(outOf, i -> damping * time.out().getEntry(i % nodes, mode.firstRow() + i / nodes));
    }

    /** Returns room for a chain's factors. */
    float[] newFactors(Link[] chain) {
        int length = ORIGIN;
        for (Link link : chain) {
            length += forwardLength(chain, link) + backwardLength(chain, link);
        }
        return new float[length];
    }

    void factorize(Link[] chain, FloatSums sums, float[] target) {
        double[] schur = {};
        for (int i = 0, at = ORIGIN; i < chain.length; i++) {
            Link link = chain[i];
            form(link, sums);
            int inherited = link.inherited() * blocks;
            for (int row = 0; row < inherited * parts; row++) {
                System.arraycopy(schur, row * inherited, matrix.entries, matrix.start(0, row), inherited);
            }
            int eliminated = link.eliminated() * blocks;
            int passed = link.passedOn() * blocks;
            int solved = link.rows().length * blocks;
            matrix.eliminate(eliminated, solved == 0 ? eliminated : link.rows()[0] * blocks);
            int[] rows = new int[solved + passed];
            for (int k = 0; k < rows.length; k++) {
                rows[k] = k < solved ? link.rows()[k / blocks] * blocks + k % blocks : eliminated + k - solved;
            }
            blocksOf(chain).store(matrix, rows, rows.length, 0, eliminated, target, at);
            at += forwardLength(chain, link);
            blocksOf(chain).store(matrix, rows, solved, eliminated, passed, target, at);
            at += backwardLength(chain, link);
            schur = new double[passed * passed * parts];
            for (int row = 0; row < passed * parts; row++) {
                System.arraycopy(
                        matrix.entries, matrix.start(eliminated, row) + eliminated, schur, row * passed, passed);
            }
        }
    }

    /** Adds the chain's share of the correction for a defect to {@code x}. */
    void addCorrection(Link[] chain, float[] factorized, double[] defect, double[] x) {
        if (results.length < chain.length) {
            results = new double[chain.length][0];
        }
        FloatBlocks stored = blocksOf(chain);
        int width = parts * blocks;
        int at = ORIGIN;
        for (int i = 0; i < chain.length; i++) {
            Link link = chain[i];
            gather(link, defect);
            for (int k = 0; k < link.inherited() * width; k++) {
                argument[k] += results[i - 1][chain[i - 1].rows().length * width + k];
            }
            int rows = (link.rows().length + link.passedOn()) * blocks;
            results[i] = DoubleArrays.grow(results[i], rows * parts, 0);
            Arrays.fill(results[i], 0, rows * parts, 0);
            stored.addProduct(1, factorized, at, rows, link.eliminated() * blocks, argument, results[i]);
            at += forwardLength(chain, link) + backwardLength(chain, link);
        }
        scatter(chain[chain.length - 1], results[chain.length - 1], x);
        for (int i = chain.length - 2; i >= 0; i--) {
            Link link = chain[i];
            at -= forwardLength(chain, chain[i + 1]) + backwardLength(chain, chain[i + 1]);
            stored.addProduct(
                    -1,
                    factorized,
                    at - backwardLength(chain, link),
                    link.rows().length * blocks,
                    link.passedOn() * blocks,
                    results[i + 1],
                    results[i]);
            scatter(link, results[i], x);
        }
    }

    private FloatBlocks blocksOf(Link[] chain) {
        return chain.length == 1 ? ofCells : ofColumns;
    }

    private int forwardLength(Link[] chain, Link link) {
        return blocksOf(chain).length((link.rows().length + link.passedOn()) * blocks, link.eliminated() * blocks);
    }

    private int backwardLength(Link[] chain, Link link) {
        return blocksOf(chain).length(link.rows().length * blocks, link.passedOn() * blocks);
    }

    private void gather(Link link, double[] defect) {
        int width = parts * blocks;
        argument = DoubleArrays.grow(argument, link.eliminated() * width, 0);
        short[] places = link.places();
        for (int row = 0; row < width; row++) {
            for (int node = 0; node < nodes; node++) {
                double weight = into[row * nodes + node];
                for (int k = 0, end = link.eliminated(); k < end; k++) {
                    double term = weight * defect[patches.dof(link.patch(), places[k]) * nodes + node];
                    argument[k * width + row] = node == 0 ? term : argument[k * width + row] + term;
                }
            }
        }
    }

    private void scatter(Link link, double[] solution, double[] x) {
        int width = parts * blocks;
        short[] rows = link.rows();
        short[] skipped = link.skipped();
        for (int i = 0; i < outOf.length; i++) {
            int row = i / nodes;
            int node = i % nodes;
            for (int k = 0, next = 0; k < rows.length; k++) {
                if (next < skipped.length && skipped[next] == k) {
                    next++;
                } else {
                    x[patches.dof(link.patch(), link.places()[rows[k]]) * nodes + node] +=
                            outOf[i] * solution[k * width + row];
                }
            }
        }
    }

    private void form(Link link, FloatSums sums) {
        int order = link.places().length * blocks;
        matrix.begin(order, parts);
        // A fixed component of a free node has no row, and its column goes into the spare one.
        int[] firstRows = new int[patches.size(link.patch())];
        Arrays.fill(firstRows, order);
        for (int k = 0; k < link.places().length; k++) {
            firstRows[link.places()[k]] = k * blocks;
        }
        for (int sum = 0; sum < 2 * factors[0].length; sum++) {
            float[] entries = sums.matrix(link.patch(), sum / 2, sum % 2 == 1);
            for (int k = 0; entries.length > 0 && k < parts * blocks * blocks; k++) {
                int part = k / (blocks * blocks);
                double factor = factors[part][sum / 2][k / blocks % blocks][k % blocks];
                if (factor != 0) {
                    add(
                            factor,
                            entries,
                            sum % 2 == 1 ? components : 1,
                            firstRows,
                            part,
                            k / blocks % blocks,
                            k % blocks,
                            order);
                }
            }
        }
        for (int row = 0; row < order; row++) {
            matrix.entries[matrix.start(row, 0) + row] *= ModeInverter.DIAGONAL_GROWTH;
        }
    }

    private void add(
            double factor,
            float[] sum,
            int width,
            int[] firstRows,
            int part,
            int rowShift,
            int columnShift,
            int order) {
        int size = firstRows.length / width;
        int[] columns = new int[size];
        double[] entries = matrix.entries;
        for (int component = 0; component < width; component++) {
            for (int j = 0; j < size; j++) {
                columns[j] = Math.min(order, firstRows[j * width + component] + columnShift);
            }
            for (int i = 0; i < size; i++) {
                int row = firstRows[i * width + component];
                int start = matrix.start(row + rowShift, part);
                for (int j = 0, end = row < order ? size : 0; j < end; j++) {
                    entries[start + columns[j]] += factor * sum[i * size + j];
                }
            }
        }
    }
}
