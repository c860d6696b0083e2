package org.rheoslab.fem.matrixfree;

import org.rheoslab.core.Require;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.space.Element;

/** Takes the pressure of a region to its points and back, through a table of the shape functions there. */
final class PressureShapes {
    private final Layout layout;
    private final double[] table;
    private final int batchStride;
    final BatchIndices<double[]> indices;
    private final LaneProduct product;
    private final LaneProduct transposed;

    PressureShapes(Support support, Layout layout, Geometry geometry, Simd simd) {
        this.layout = layout;
        int lanes = simd.lanes();
        int count = layout.pressures;
        indices =
                BatchIndices.of(support, support.unknowns() - count, count, lanes, layout.timeNodes, layout.timeNodes);
        product = LaneProduct.of(simd, layout.points, count, layout.timeNodes);
        transposed = LaneProduct.transposed(simd, layout.points, count, layout.timeNodes);

        // A continuous pressure is mapped, so all cells have one table.
        boolean shared = support.kind() == Support.Kind.CELLS
                && support.space().element().pressure() == Element.Pressure.CONTINUOUS;
        int items = shared ? Math.min(lanes, support.count()) : support.count();
        int batchLength = layout.points * count * lanes;
        batchStride = shared ? 0 : batchLength;
        table = new double
                [Require.arrayLength(
                        "the pressure shapes",
                        Simd.ORIGIN + (long) BatchIndices.batchCount(items, lanes) * batchLength)];
        double[] gauss = Quadrature.gauss(support.nodesPerAxis()).points();
        double[] reference = new double[layout.dimension];
        double[] position = new double[layout.dimension];
        double[] shapes = new double[count];
        for (int item = 0; item < items; item++) {
            for (int q = 0; q < layout.points; q++) {
                referencePoint(support, item, q, gauss, reference);
                for (int axis = 0; axis < position.length; axis++) {
                    position[axis] = geometry.positions[geometry.place(item, q, position.length) + axis * lanes];
                }
                support.space().pressureShapes(support.cell(item), reference, position, shapes);
                for (int j = 0; j < count; j++) {
                    table[geometry.place(item, q, count) + j * lanes] = shapes[j];
                }
            }
        }
        if (items == support.count()) {
            geometry.fillSpareLanes(table, count, 0);
        }
    }

    void gather(int batch, double[] x, double[] scratch) {
        indices.gather(batch, x, scratch, layout.at(layout.nodalPressure));
    }

    void evaluate(int batch, double[] scratch) {
        product.multiply(
                table,
                Simd.ORIGIN + batch * batchStride,
                scratch,
                layout.at(layout.nodalPressure),
                layout.at(layout.trialPressure));
    }

    void integrate(int batch, double[] scratch) {
        transposed.multiply(
                table,
                Simd.ORIGIN + batch * batchStride,
                scratch,
                layout.at(layout.testPressure),
                layout.at(layout.nodalPressure));
    }

    void scatterAdd(int batch, double[] scratch, Workspace workspace) {
        indices.scatterAdd(batch, scratch, layout.at(layout.nodalPressure), workspace);
    }

    private static void referencePoint(Support support, int item, int point, double[] gauss, double[] out) {
        int n = gauss.length;
        if (support.kind() == Support.Kind.CELLS) {
            for (int axis = 0, rest = point; axis < out.length; axis++, rest /= n) {
                out[axis] = gauss[rest % n];
            }
            return;
        }
        int[] corners = support.space().mesh().faceAlignedNodes(support.cell(item), support.face(item), 2);
        for (int axis = 0; axis < out.length; axis++) {
            int origin = (corners[0] >> axis) & 1;
            out[axis] = origin;
            for (int along = 1, rest = point; along < out.length; along++, rest /= n) {
                out[axis] += gauss[rest % n] * (((corners[1 << along] >> axis) & 1) - origin);
            }
        }
    }
}
