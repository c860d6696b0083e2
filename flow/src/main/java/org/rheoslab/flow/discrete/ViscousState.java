package org.rheoslab.flow.discrete;

import static org.rheoslab.fem.matrixfree.Tensors.contract;
import static org.rheoslab.fem.matrixfree.Tensors.symmetric;

import org.rheoslab.core.simd.Lane;
import org.rheoslab.core.simd.Operand;
import org.rheoslab.fem.matrixfree.Point;
import org.rheoslab.fem.matrixfree.Tensors;
import org.rheoslab.nonlinear.tangent.PointBatch;

/**
 * The flow at a point as a kernel reads it: the viscosity {@code eta}, the strain {@code A}, the tangent's correction
 * {@code c} and the velocity {@code v}, stored in this order with tensors as in a {@link PointBatch}.
 */
record ViscousState(Lane eta, Lane[][] strain, Lane[][] correction, Lane[] velocity) {
    static final int ETA = 0;
    static final int STRAIN = 1;

    static int correctionSlot(int dimension) {
        return STRAIN + PointBatch.components(dimension);
    }

    static int velocitySlot(int dimension) {
        return STRAIN + 2 * PointBatch.components(dimension);
    }

    static int slots(int dimension) {
        return velocitySlot(dimension) + dimension;
    }

    static ViscousState read(Operand data, int d) {
        return new ViscousState(
                data.get(ETA),
                symmetric(d, (i, j) -> data.get(STRAIN + component(d, i, j))),
                symmetric(d, (i, j) -> data.get(correctionSlot(d) + component(d, i, j))),
                data.get(velocitySlot(d), d));
    }

    /** Stores the trial function's strain and velocity, and {@code A:A} where the law will put {@code eta}. */
    static void remember(Point point) {
        remember(point, Tensors.symmetricPart(point.gradient()));
    }

    static void remember(Point point, Lane[][] strain) {
        int d = strain.length;
        point.state().set(ETA, contract(strain, strain));
        for (int i = 0; i < d; i++) {
            for (int j = i; j < d; j++) {
                point.state().set(STRAIN + component(d, i, j), strain[i][j]);
            }
        }
        point.state().set(velocitySlot(d), point.value());
    }

    /** Returns {@code T(B) = eta B + (A:B) c + (c:B) A}. */
    Lane[][] tangent(Lane[][] b) {
        Lane alongStrain = contract(strain, b);
        Lane alongCorrection = contract(correction, b);
        return symmetric(
                b.length,
                (i, j) -> eta.times(b[i][j])
                        .plus(alongStrain.times(correction[i][j]))
                        .plus(alongCorrection.times(strain[i][j])));
    }

    /** Returns the change of {@code eta} that the tangent ascribes to the change {@code B} of the strain. */
    Lane viscosityChange(Lane[][] b) {
        return contract(correction, b).times(2);
    }

    private static int component(int d, int i, int j) {
        return i == j ? i : d + i + j - 1;
    }
}
