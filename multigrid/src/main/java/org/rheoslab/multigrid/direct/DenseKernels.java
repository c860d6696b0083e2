package org.rheoslab.multigrid.direct;

import java.util.Arrays;
import org.rheoslab.core.simd.Index;
import org.rheoslab.core.simd.Kernel;
import org.rheoslab.core.simd.Lane;
import org.rheoslab.core.simd.Operand;
import org.rheoslab.core.simd.Program;
import org.rheoslab.core.simd.Simd;

/**
 * Dense products, real or complex, for one thread.
 *
 * <p>A number has one or two parts. A matrix is stored by columns, each as one plane for each part, a stride apart. A
 * packed matrix is cut into strips as high as there are lanes, stored one after another, so that a product reads it
 * from end to end. Kernels work on whole tiles: they read and spoil the padding up to the end of the last one.
 */
final class DenseKernels<A> {
    /** The most pivots in a panel, and the stride of the right factor of {@link #subtractProduct}. */
    static final int PANEL = 64;

    private static final int TILE_STRIPS = 2;

    /** Rows of the left factor that stay in the cache while the columns pass. */
    private static final int BLOCK_TILES = 32;

    final Simd simd;
    final Numbers<A> numbers;
    final int parts;
    final int lanes;
    final int tileColumns;
    private final Kernel<A> copy;
    private final Kernel<A> subtractProduct;
    private final Kernel<A> multiply;
    private final Kernel<A> clear;

    private final int[] sizes = new int[6];

    DenseKernels(Simd simd, Numbers<A> numbers, int parts) {
        this.simd = simd;
        this.numbers = numbers;
        this.parts = parts;
        lanes = simd.lanes(numbers.precision);
        // Processors with eight double lanes have 32 vector registers, the others 16.
        tileColumns = (simd.lanes() >= 8 ? 8 : 4) / parts;
        copy = simd.compile("FlushingCopy", numbers.precision, this::recordCopy);
        subtractProduct = simd.compile("SubtractProduct", numbers.precision, this::recordSubtractProduct);
        multiply = simd.compile("MultiplyStrips", numbers.precision, this::recordMultiply);
        clear = simd.compile("Clear", numbers.precision, program -> {
            Operand values = program.operand();
            program.repeat(program.size(), slot -> values.set(slot, program.constant(0)));
        });
    }

    /** Returns the stride of a matrix with so many rows. */
    int stride(int rows) {
        return pieces(rows, TILE_STRIPS * lanes) * TILE_STRIPS * lanes;
    }

    /** Returns the length of a matrix, with the padding for a tile that begins at any column. */
    long length(int rows, int columns) {
        return numbers.precision.origin() + (long) stride(rows) * (columns + tileColumns) * parts;
    }

    int packedLength(int rows, int columns) {
        return pieces(rows, lanes) * lanes * columns * parts;
    }

    /** Sets a range to zero, which is a whole number of slots. */
    void clear(A values, int from, int to) {
        clear.run(values, from, values, from, values, from, sizes((to - from) / lanes, 0, 0, 0, 0, 0));
    }

    /** Packs a matrix. */
    void pack(int rows, int columns, A from, int fromAt, int stride, A to, int toAt) {
        int planes = columns * parts;
        copy.run(
                from,
                fromAt,
                to,
                toAt,
                to,
                toAt,
                sizes(pieces(rows, lanes), lanes, planes * lanes, planes, stride, lanes));
    }

    /** Copies a matrix to another stride. */
    void copy(int rows, int columns, A from, int fromAt, int stride, A to, int toAt, int toStride) {
        copy.run(
                from,
                fromAt,
                to,
                toAt,
                to,
                toAt,
                sizes(columns * parts, stride, toStride, pieces(rows, lanes), lanes, lanes));
    }

    /** Sets {@code C -= A B} for a packed {@code A}. */
    void subtractProduct(int rows, int depth, int columns, A a, int aAt, A b, int bAt, A c, int cAt, int stride) {
        int tiles = pieces(rows, TILE_STRIPS * lanes);
        for (int tile = 0; tile < tiles; tile += BLOCK_TILES) {
            int row = tile * TILE_STRIPS * lanes;
            sizes(Math.min(BLOCK_TILES, tiles - tile), pieces(columns, tileColumns), depth, stride, 0, 0);
            subtractProduct.run(a, aAt + row * depth * parts, b, bAt, c, cAt + row, sizes);
        }
    }

    /** Sets {@code y = A x} for a packed {@code A}. The parts of {@code x} alternate; those of {@code y} are planes. */
    void multiplyPacked(int rows, int columns, A a, int at, A x, A y, int stride) {
        multiply.run(a, at, x, 0, y, 0, sizes(pieces(rows, lanes), columns * parts * lanes, columns, lanes, stride, 0));
    }

    /** Does the same for an {@code A} whose stride is its number of rows. */
    void multiply(int rows, int columns, A a, int at, A x, A y, int stride) {
        multiply.run(a, at, x, 0, y, 0, sizes(pieces(rows, lanes), lanes, columns, rows, stride, 0));
    }

    static int pieces(int count, int pieceSize) {
        return (count + pieceSize - 1) / pieceSize;
    }

    private int[] sizes(int first, int second, int third, int fourth, int fifth, int sixth) {
        sizes[0] = first;
        sizes[1] = second;
        sizes[2] = third;
        sizes[3] = fourth;
        sizes[4] = fifth;
        sizes[5] = sixth;
        return sizes;
    }

    /** Two loops, each with a count and a step in either array. */
    private void recordCopy(Program program) {
        Operand from = program.operand();
        Operand to = program.operand();
        Index[] outer = {program.size(), program.size(), program.size()};
        Index[] inner = {program.size(), program.size(), program.size()};
        Lane flush = program.constant(numbers.flush);
        program.repeat(
                outer[0],
                i -> program.repeat(inner[0], j -> {
                    Lane value = from.fromElement(i.times(outer[1]).plus(j.times(inner[1])))
                            .get(0);
                    to.fromElement(i.times(outer[2]).plus(j.times(inner[2])))
                            .set(0, value.plus(flush).minus(flush));
                }));
    }

    private void recordSubtractProduct(Program program) {
        Operand a = program.operand();
        Operand b = program.operand();
        Operand c = program.operand();
        Index rowTiles = program.size();
        Index columnTiles = program.size();
        Index depth = program.size();
        Index stride = program.size();
        int planes = tileColumns * parts;
        program.repeat(
                columnTiles,
                columnTile -> program.repeat(rowTiles, rowTile -> {
                    Index firstStrip = rowTile.times(TILE_STRIPS);
                    Index firstPlane = columnTile.times(planes);
                    Lane[] sums = program.accumulate(depth, program.zeros(TILE_STRIPS * planes), (k, sum) -> {
                        Lane[][] left = new Lane[TILE_STRIPS][];
                        Arrays.setAll(
                                left,
                                s -> leftFactor(
                                        a.from(firstStrip
                                                .plus(s)
                                                .times(depth)
                                                .plus(k)
                                                .times(parts)),
                                        Index.of(lanes)));
                        for (int plane = 0; plane < planes; plane++) {
                            Lane right = b.fromElement(firstPlane.times(PANEL).plus(k))
                                    .broadcast(plane * PANEL);
                            for (int s = 0; s < TILE_STRIPS; s++) {
                                addProduct(left[s], right, plane % parts, sum, s * planes + plane - plane % parts);
                            }
                        }
                        return sum;
                    });
                    for (int plane = 0; plane < planes; plane++) {
                        Operand target = c.fromElement(firstPlane.plus(plane).times(stride))
                                .from(firstStrip);
                        for (int s = 0; s < TILE_STRIPS; s++) {
                            target.set(s, target.get(s).minus(sums[s * planes + plane]));
                        }
                    }
                }));
    }

    private void recordMultiply(Program program) {
        Operand a = program.operand();
        Operand x = program.operand();
        Operand y = program.operand();
        Index strips = program.size();
        Index stripStep = program.size();
        Index columns = program.size();
        Index planeStep = program.size();
        Index stride = program.size();
        program.repeat(strips, strip -> {
            // Each part of x has sums of its own, so that no sum waits for another.
            Lane[] sums = program.accumulate(columns, program.zeros(parts * parts), (k, sum) -> {
                Lane[] left = leftFactor(
                        a.fromElement(
                                strip.times(stripStep).plus(k.times(planeStep).times(parts))),
                        planeStep);
                for (int part = 0; part < parts; part++) {
                    addProduct(left, x.broadcast(k.times(parts).plus(part)), part, sum, part * parts);
                }
                return sum;
            });
            for (int part = 0; part < parts; part++) {
                Lane total = parts == 1 ? sums[part] : sums[part].plus(sums[parts + part]);
                y.fromElement(stride.times(part)).set(strip, total);
            }
        });
    }

    /** Loads {@code a}, or for a complex number {@code (-Im a, Re a, Im a)}: the parts of {@code i a} and {@code a}. */
    private Lane[] leftFactor(Operand entry, Index planeStep) {
        if (parts == 1) {
            return entry.get(0, 1);
        }
        Lane imaginary = entry.fromElement(planeStep).get(0);
        return new Lane[] {imaginary.negated(), entry.get(0), imaginary};
    }

    /** Adds the product with one part of the right factor to the number that begins at {@code sum[at]}. */
    private void addProduct(Lane[] left, Lane right, int rightPart, Lane[] sum, int at) {
        for (int part = 0; part < parts; part++) {
            sum[at + part] = sum[at + part].plus(left[parts - 1 - rightPart + part].times(right));
        }
    }
}
