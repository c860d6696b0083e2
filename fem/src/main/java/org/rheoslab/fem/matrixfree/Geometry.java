package org.rheoslab.fem.matrixfree;

import java.util.Arrays;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Symmetry;
import org.rheoslab.fem.mesh.internal.SmallMatrix;

/**
 * The isoparametric map of a region at its quadrature points, as {@code [batch][point][slot][lane]}.
 *
 * <p>Slot 0 is the quadrature weight times the volume or area element, and zero in spare lanes. From {@link #metric} on
 * stands the inverse Jacobian, {@code [grid axis][coordinate]}; an interior face has instead the factor of each
 * derivative channel in the jump of the normal derivative. Faces also have the normal and a length.
 */
final class Geometry {
    static final int WEIGHT = 0;

    final int metric = 1;
    final int normal;

    /** On a boundary face the inverse of the cell's thickness, on an interior face the square of the face's size. */
    final int scale;

    final int slots;
    final double[] data;

    /** {@code [batch][point][coordinate][lane]}; empty on interior faces, unless asked for. */
    final double[] positions;

    private final Support support;
    private final Layout layout;
    private final int lanes;
    private final int d;
    private final Support.Kind kind;
    private final double[] weights;

    Geometry(Support support, Layout layout, SumFactorization sweeps, boolean withPositions) {
        this.support = support;
        this.layout = layout;
        lanes = layout.lanes;
        d = layout.dimension;
        kind = support.kind();
        normal = metric + (kind == Support.Kind.INTERIOR_FACES ? d + 1 : d * d);
        scale = normal + d;
        slots = kind == Support.Kind.CELLS ? normal : scale + 1;
        long pointCount = (long) BatchIndices.batchCount(support.count(), lanes) * layout.points * lanes;
        data = new double[Require.arrayLength("the geometry", Simd.ORIGIN + pointCount * slots)];
        positions = new double[withPositions ? Simd.ORIGIN + (int) pointCount * d : 0];
        weights = tensorWeights();

        double[] scratch = new double[layout.at(layout.end)];
        for (int first = 0; first < support.count(); first += lanes) {
            int items = Math.min(lanes, support.count() - first);
            for (int lane = 0; lane < items; lane++) {
                placeNodes(first + lane, scratch);
            }
            sweeps.evaluate(scratch);
            for (int lane = 0; lane < items; lane++) {
                measure(first + lane, scratch);
            }
        }
        fillSpareLanes(data, slots, 1);
        if (withPositions) {
            fillSpareLanes(positions, d, 0);
        }
    }

    /** Copies the last item's slots, from the given one on, so that a spare lane computes nothing that an item does not. */
    void fillSpareLanes(double[] values, int slotsPerPoint, int firstSlot) {
        int last = support.count() - 1;
        for (int q = 0; last >= 0 && q < layout.points; q++) {
            for (int slot = firstSlot; slot < slotsPerPoint; slot++) {
                int at = place(last, q, slotsPerPoint) + slot * lanes;
                Arrays.fill(values, at + 1, at + lanes - last % lanes, values[at]);
            }
        }
    }

    /** Returns where slot 0 of a point stands in an array with so many slots per point. */
    int place(int item, int point, int slotsPerPoint) {
        return Simd.ORIGIN + ((item / lanes) * layout.points + point) * slotsPerPoint * lanes + item % lanes;
    }

    private double[] tensorWeights() {
        int n = support.nodesPerAxis();
        double[] line = Quadrature.gauss(n).weights();
        double[] tensor = new double[layout.points];
        Arrays.fill(tensor, 1);
        for (int stride = 1; stride < tensor.length; stride *= n) {
            for (int q = 0; q < tensor.length; q++) {
                tensor[q] *= line[q / stride % n];
            }
        }
        return tensor;
    }

    private void placeNodes(int item, double[] scratch) {
        Mesh mesh = support.space().mesh();
        int n = support.nodesPerAxis();
        int cell = support.cell(item);
        double[] own = new double[support.space().nodesPerCell() * d];
        double[] other = new double[own.length];
        support.space().nodePositions(cell, own);
        Subface subface = support.subface(item);
        if (kind == Support.Kind.INTERIOR_FACES) {
            int face = support.face(item);
            support.space().nodePositions(support.neighbor(item), other);
            // A periodic neighbour lies elsewhere: move it up to the face.
            int shared = subface == null ? 0 : subface.sharedLine * n;
            int here = mesh.faceAlignedNodes(cell, face, n)[shared];
            int there = mesh.neighborAlignedNodes(cell, face, n)[shared];
            for (int axis = 0; axis < d; axis++) {
                double shift = own[here * d + axis] - other[there * d + axis];
                for (int i = axis; i < other.length; i += d) {
                    other[i] += shift;
                }
            }
        }
        double[][] grid = new double[d][layout.nodes];
        support.visitNodes(item, (place, owner, node, inNeighbor) -> {
            for (int axis = 0; axis < d; axis++) {
                grid[axis][place] = (inNeighbor ? other : own)[node * d + axis];
            }
        });
        for (int axis = 0; axis < d; axis++) {
            double[] coordinates = subface == null ? grid[axis] : subface.interpolate(grid[axis]);
            for (int place = 0; place < layout.nodes; place++) {
                scratch[layout.at(layout.nodal + axis * layout.nodes + place) + item % lanes] = coordinates[place];
            }
        }
    }

    private void measure(int item, double[] scratch) {
        double[] jacobian = {1, 0, 0, 0, 1, 0, 0, 0, 1};
        double[] inverse = new double[9];
        double size = 0;
        Symmetry symmetry = support.space().mesh().symmetry();
        for (int q = 0; q < layout.points; q++) {
            for (int i = 0; i < d; i++) {
                for (int axis = 0; axis < d; axis++) {
                    jacobian[3 * i + axis] = evaluated(scratch, item, q, i, 1 + axis);
                }
                if (positions.length > 0) {
                    positions[place(item, q, d) + i * lanes] = evaluated(scratch, item, q, i, 0);
                }
            }
            double determinant = SmallMatrix.invert(3, jacobian, inverse);
            // The grid of a face may be a mirror image of its cell's.
            if (!((kind == Support.Kind.CELLS ? determinant : Math.abs(determinant)) > 0)) {
                throw new InvalidInputException(
                        "cell " + support.cell(item) + " is inverted or flat when mapped with degree "
                                + (support.nodesPerAxis() - 1) + "; refine or mend the mesh there");
            }
            int at = place(item, q, slots);
            data[at] = weights[q] * Math.abs(determinant);
            if (kind != Support.Kind.CELLS) {
                measureFace(at, inverse);
            }
            size += data[at];
            data[at] *= symmetry.weight(evaluated(scratch, item, q, 1, 0));
            if (kind == Support.Kind.INTERIOR_FACES) {
                addNormalDerivative(at, inverse, 1, 0);
                for (int i = 0; i < d; i++) {
                    jacobian[3 * i] = evaluated(scratch, item, q, i, 1 + d);
                }
                SmallMatrix.invert(3, jacobian, inverse);
                addNormalDerivative(at, inverse, -1, d);
            } else {
                for (int i = 0; i < d * d; i++) {
                    data[at + (metric + i) * lanes] = inverse[3 * (i / d) + i % d];
                }
            }
        }
        for (int q = 0; kind == Support.Kind.INTERIOR_FACES && q < layout.points; q++) {
            data[place(item, q, slots) + scale * lanes] = d == 2 ? size * size : size;
        }
    }

    private void measureFace(int at, double[] inverse) {
        double steepness = Math.sqrt(inverse[0] * inverse[0] + inverse[1] * inverse[1] + inverse[2] * inverse[2]);
        data[at] *= steepness;
        data[at + scale * lanes] = steepness;
        for (int i = 0; i < d; i++) {
            data[at + (normal + i) * lanes] = -inverse[i] / steepness;
        }
    }

    private void addNormalDerivative(int at, double[] inverse, double sign, int slotOfAxisZero) {
        for (int axis = 0; axis < d; axis++) {
            for (int i = 0; i < d; i++) {
                data[at + (metric + (axis == 0 ? slotOfAxisZero : axis)) * lanes] +=
                        sign * inverse[3 * axis + i] * data[at + (normal + i) * lanes];
            }
        }
    }

    private double evaluated(double[] scratch, int item, int point, int field, int channel) {
        return scratch[
                layout.at(layout.trial + field * layout.fieldLength + channel * layout.points + point) + item % lanes];
    }
}
