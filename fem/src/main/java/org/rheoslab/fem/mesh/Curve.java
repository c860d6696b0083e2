package org.rheoslab.fem.mesh;

import java.util.Arrays;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.fem.mesh.internal.Points;

/** The true shape of a round wall, for {@link Mesh#withCurve}: the points at one distance from a point or a line. */
public final class Curve {
    private final double[] center;
    private final double[] axis;
    private final double radius;

    private Curve(int dimension, double[] center, double[] unitAxisOrZero, double radius) {
        this.center = Require.length("center", center, dimension).clone();
        this.axis = unitAxisOrZero;
        this.radius = Require.positive("radius", radius);
        Arrays.stream(center).forEach(x -> Require.finite("a coordinate of center", x));
    }

    /** Returns a circle, for a 2D mesh. */
    public static Curve circle(double[] center, double radius) {
        return new Curve(2, center, new double[2], radius);
    }

    /** Returns a sphere, for a 3D mesh. */
    public static Curve sphere(double[] center, double radius) {
        return new Curve(3, center, new double[3], radius);
    }

    /** Returns the cylinder round the line through {@code center} in the direction {@code axis}, for a 3D mesh. */
    public static Curve cylinder(double[] center, double[] axis, double radius) {
        double length = Points.distance(3, Require.length("axis", axis, 3), 0, new double[3], 0);
        if (!(length > 0 && Double.isFinite(length))) {
            throw new InvalidInputException("axis is " + Points.text(axis) + "; give a finite direction, not zero");
        }
        return new Curve(3, center, Arrays.stream(axis).map(x -> x / length).toArray(), radius);
    }

    int dimension() {
        return center.length;
    }

    double radius() {
        return radius;
    }

    /** Returns a point's distance from the centre or the axis, less the radius. */
    double height(double[] x) {
        return distance(x, along(x)) - radius;
    }

    /** Moves a point straight towards or away from the centre or the axis, to the given {@link #height}. */
    void project(double[] x, double height) {
        double along = along(x);
        double scale = (radius + height) / distance(x, along);
        for (int i = 0; i < center.length; i++) {
            double foot = center[i] + along * axis[i];
            x[i] = foot + scale * (x[i] - foot);
        }
    }

    private double along(double[] x) {
        double along = 0;
        for (int i = 0; i < center.length; i++) {
            along += (x[i] - center[i]) * axis[i];
        }
        return along;
    }

    private double distance(double[] x, double along) {
        double squared = 0;
        for (int i = 0; i < center.length; i++) {
            double offset = x[i] - center[i] - along * axis[i];
            squared += offset * offset;
        }
        return Math.sqrt(squared);
    }

    @Override
    public String toString() {
        String kind = dimension() == 2 ? "circle" : Arrays.equals(axis, new double[3]) ? "sphere" : "cylinder";
        return kind + " of radius " + Points.number(radius) + " round " + Points.text(center);
    }
}
