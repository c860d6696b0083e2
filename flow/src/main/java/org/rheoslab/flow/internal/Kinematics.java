package org.rheoslab.flow.internal;

import java.util.Arrays;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Symmetry;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.PointEvaluator;

/**
 * The velocity and its gradient at a point. On an axisymmetric mesh they have three components, axial, radial and azimuthal,
 * and the gradient is that of cylindrical coordinates. For one thread.
 */
public final class Kinematics {
    /** Nearer to the axis than this part of the cell's size, {@code v / y} is taken by its limit. */
    private static final double ON_AXIS = 1e-7;

    /** The number of components. */
    public final int size;

    /** The velocity. */
    public final double[] velocity;

    /** The gradient, with a row for each component. */
    public final double[] gradient;

    private final Mesh mesh;
    private final double[] unknowns;
    private final double[] derivatives;

    /** Creates a fluid at rest. */
    public Kinematics(Mesh mesh) {
        this.mesh = mesh;
        size = mesh.isAxisymmetric() ? 3 : mesh.dimension();
        velocity = new double[size];
        gradient = new double[size * size];
        unknowns = new double[mesh.vectorSize()];
        derivatives = new double[unknowns.length * mesh.dimension()];
    }

    /** Returns the side of a square or cube that is as large as a mesh of the given volume, or as its section. */
    public static double length(Mesh mesh, double volume) {
        return mesh.isAxisymmetric()
                ? Math.sqrt(mesh.unrefined().withSymmetry(Symmetry.NONE).volume())
                : Math.pow(volume, 1.0 / mesh.dimension());
    }

    /** Returns whether an evaluator stands on the axis of an axisymmetric mesh. */
    public static boolean isOnAxis(PointEvaluator at) {
        return at.space().mesh().isAxisymmetric() && at.position()[1] <= ON_AXIS * Math.sqrt(at.determinant());
    }

    /** Returns the temperature where an evaluator stands, or NaN if the flow has none. */
    public static double temperature(PointEvaluator at, double[] coefficients) {
        Element element = at.space().element();
        if (element.scalars() == 0) {
            return Double.NaN;
        }
        double[] values = new double[element.components()];
        at.values(coefficients, values);
        return values[element.velocities()];
    }

    /** Returns the temperature's derivatives along the mesh's axes. */
    public static double[] temperatureGradient(PointEvaluator at, double[] coefficients) {
        int axes = at.space().mesh().dimension();
        int first = at.space().element().velocities() * axes;
        double[] all = new double[first + axes];
        at.gradients(coefficients, all);
        return Arrays.copyOfRange(all, first, all.length);
    }

    /** Takes the flow with the given coefficients at the point where an evaluator stands. */
    public void read(PointEvaluator at, double[] coefficients) {
        at.values(coefficients, unknowns);
        at.gradients(coefficients, derivatives);
        set(at, unknowns, derivatives);
    }

    /** Takes the components that are unknowns, and their derivatives along the mesh's axes. */
    public void set(PointEvaluator at, double[] components, double[] alongAxes) {
        int axes = mesh.dimension();
        for (int c = 0; c < unknowns.length; c++) {
            velocity[c] = components[c];
            System.arraycopy(alongAxes, c * axes, gradient, c * size, axes);
        }
        if (mesh.isAxisymmetric()) {
            double radius = at.position()[1];
            boolean onAxis = isOnAxis(at);
            gradient[5] = onAxis ? -gradient[7] : -velocity[2] / radius;
            gradient[8] = onAxis ? gradient[4] : velocity[1] / radius;
        }
    }
}
