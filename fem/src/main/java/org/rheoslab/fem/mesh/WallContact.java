package org.rheoslab.fem.mesh;

import java.util.ArrayList;
import java.util.List;
import org.rheoslab.fem.mesh.internal.Points;

/** The curved and flat walls that one vertex, edge or face lies on. */
final class WallContact {
    private static final int MAX_SWEEPS = 200;

    /** Zero on the wall itself, and the distance from it in a boundary layer. */
    final double height;

    private final List<Curve> curves = new ArrayList<>(1);
    private final List<Plane> planes = new ArrayList<>(0);

    WallContact(double height) {
        this.height = height;
    }

    boolean isLayerOf(Curve curve) {
        return height > 0 && curves.contains(curve);
    }

    void add(Curve curve) {
        if (!curves.contains(curve)) {
            curves.add(curve);
        }
    }

    /** Adds a flat wall, unless it meets a curve at under 30 degrees near {@code x}, where their crossing is vague. */
    void addIfTransverse(double[] x, double[] unitNormal) {
        for (Curve curve : curves) {
            double[] onCurve = x.clone();
            curve.project(onCurve, height);
            double step = 1e-4 * curve.radius();
            double[] stepped = onCurve.clone();
            for (int axis = 0; axis < x.length; axis++) {
                stepped[axis] += step * unitNormal[axis];
            }
            curve.project(stepped, height);
            if (Points.distance(x.length, stepped, 0, onCurve, 0) < step / 2) {
                return;
            }
        }
        planes.add(new Plane(x, unitNormal));
    }

    /** Moves a point onto all the walls, by projecting onto each in turn until it rests. */
    void project(double[] x, double aboveCurve) {
        if (planes.isEmpty() && curves.size() == 1) {
            curves.get(0).project(x, aboveCurve);
            return;
        }
        double[] before = new double[x.length];
        for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
            System.arraycopy(x, 0, before, 0, x.length);
            curves.forEach(curve -> curve.project(x, aboveCurve));
            planes.forEach(plane -> plane.project(x));
            if (Points.distance(x.length, x, 0, before, 0)
                    <= 1e-15 * curves.get(0).radius()) {
                return;
            }
        }
    }

    private static final class Plane {
        private final double[] point;
        private final double[] unitNormal;

        Plane(double[] point, double[] unitNormal) {
            this.point = point;
            this.unitNormal = unitNormal;
        }

        void project(double[] x) {
            double offset = 0;
            for (int axis = 0; axis < x.length; axis++) {
                offset += (x[axis] - point[axis]) * unitNormal[axis];
            }
            for (int axis = 0; axis < x.length; axis++) {
                x[axis] -= offset * unitNormal[axis];
            }
        }
    }
}
