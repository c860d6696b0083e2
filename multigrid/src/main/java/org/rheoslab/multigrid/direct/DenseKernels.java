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
final class DenseKernels {
    /** The most pivots in a panel, and the stride of the right factor of {@link #subtractProduct}. */
    static final int PANEL = 32;

    private static final int TILE_STRIPS = 2;

    /** Rows of the left factor that stay in the cache while the columns pass. */
    private static final int BLOCK_TILES = 32;

    final int parts;
    final int lanes;
    final int tileColumns;
    private final Kernel<double[]> pack;
    private final Kernel<double[]> subtractProduct;
    private final Kernel<double[]> multiply;
    private final int[] sizes = new int[4];

    DenseKernels(Simd simd, int parts) {
        this.parts = parts;
        lanes = simd.lanes();
        // Processors with eight lanes have 32 vector registers, the others 16.
        tileColumns = (simd.lanes() >= 8 ? 8 : 4) / parts;
        pack = simd.compile("Pack", DenseKernels::recordPack);
        subtractProduct = simd.compile("SubtractProduct", this::recordSubtractProduct);
        multiply = simd.compile("MultiplyPacked", this::recordMultiply);
    }

    /** Returns the stride of a matrix with so many rows. */
    int stride(int rows) {
        return pieces(rows, TILE_STRIPS * lanes) * TILE_STRIPS * lanes;
    }

    /** Returns the length of a matrix, padding included. */
    long length(int rows, int columns) {
        return (long) stride(rows) * pieces(columns, tileColumns) * tileColumns * parts;
    }

    int packedLength(int rows, int columns) {
        return pieces(rows, lanes) * lanes * columns * parts;
    }

    /** Packs a matrix and returns the end of the packed form. */
    int pack(int rows, int columns, double[] from, int fromAt, int stride, double[] to, int toAt) {
        pack.run(from, fromAt, to, toAt, to, toAt, sizes(pieces(rows, lanes), columns * parts, stride, 0));
        return toAt + packedLength(rows, columns);
    }

    /** Sets {@code C -= A B} in a range of columns that begins with a tile. {@code A} is packed. */
    void subtractProduct(int rows, int depth, int from, int to, double[] a, double[] b, double[] c, int stride) {
        int tiles = pieces(rows, TILE_STRIPS * lanes);
        for (int tile = 0; tile < tiles; tile += BLOCK_TILES) {
            int row = tile * TILE_STRIPS * lanes;
            sizes(Math.min(BLOCK_TILES, tiles - tile), pieces(to - from, tileColumns), depth, stride);
            subtractProduct.run(a, row * depth * parts, b, from * parts * PANEL, c, from * parts * stride + row, sizes);
        }
    }

    /** Sets {@code y = A x} for a packed {@code A}. The parts of {@code x} alternate; those of {@code y} are planes. */
    void multiply(int rows, int columns, double[] a, int at, double[] x, double[] y, int stride) {
        multiply.run(a, at, x, 0, y, 0, sizes(pieces(rows, lanes), columns, stride, 0));
    }

    static int pieces(int count, int pieceSize) {
        return (count + pieceSize - 1) / pieceSize;
    }

    private int[] sizes(int first, int second, int third, int fourth) {
        sizes[0] = first;
        sizes[1] = second;
        sizes[2] = third;
        sizes[3] = fourth;
        return sizes;
    }

    private static void recordPack(Program program) {
        Operand from = program.operand();
        Operand to = program.operand();
        Index strips = program.size();
        Index planes = program.size();
        Index stride = program.size();
        program.repeat(
                strips,
                strip -> program.repeat(
                        planes,
                        plane -> to.set(
                                strip.times(planes).plus(plane),
                                from.fromElement(plane.times(stride)).get(strip))));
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
                                        a, firstStrip.plus(s).times(depth).plus(k)));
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
        Index columns = program.size();
        Index stride = program.size();
        program.repeat(strips, strip -> {
            // Each part of x has sums of its own, so that no sum waits for another.
            Lane[] sums = program.accumulate(columns, program.zeros(parts * parts), (k, sum) -> {
                Lane[] left = leftFactor(a, strip.times(columns).plus(k));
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
    private Lane[] leftFactor(Operand packed, Index entry) {
        Lane[] a = packed.from(entry.times(parts)).get(0, parts);
        return parts == 1 ? a : new Lane[] {a[1].negated(), a[0], a[1]};
    }

    /** Adds the product with one part of the right factor to the number that begins at {@code sum[at]}. */
    private void addProduct(Lane[] left, Lane right, int rightPart, Lane[] sum, int at) {
        for (int part = 0; part < parts; part++) {
            sum[at + part] = sum[at + part].plus(left[parts - 1 - rightPart + part].times(right));
        }
    }
}
