package org.rheoslab.flow.problem;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.mesh.Mesh;

/** Holds the condition {@code axis} to the faces on {@code y = 0} of an axisymmetric mesh, and those faces to it. */
final class AxisCheck {
    private AxisCheck() {}

    static void require(Mesh refined, @Nullable BoundaryCondition[] conditions) {
        if (!refined.isAxisymmetric()
                && Arrays.stream(conditions).noneMatch(BoundaryCondition.Axis.class::isInstance)) {
            return;
        }
        Mesh mesh = refined.unrefined();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int face = 0; face < 2 * mesh.dimension(); face++) {
                int id = mesh.boundaryId(cell, face);
                if (id >= 0 && mesh.isOnAxis(cell, face) != (conditions[id] instanceof BoundaryCondition.Axis)) {
                    throw new InvalidInputException(
                            "the boundary \"" + mesh.boundaryNames().get(id) + "\" " + fault(mesh, cell, face));
                }
            }
        }
    }

    private static String fault(Mesh mesh, int cell, int face) {
        if (!mesh.isAxisymmetric()) {
            return "is an axis, but the mesh is not axisymmetric; make it so, or use a slip wall for a plane of symmetry";
        }
        double[] middle = {0.5, 0.5};
        middle[face / 2] = face % 2;
        double[] point = new double[2];
        mesh.position(cell, middle, point);
        return mesh.isOnAxis(cell, face)
                ? String.format(Locale.ROOT, "lies on the axis y = 0 at x = %.6g, where it has no area;", point[0])
                        + " give its faces there a boundary of the type axis"
                : String.format(Locale.ROOT, "is an axis, but lies off y = 0, at (%.6g, %.6g);", point[0], point[1])
                        + " x is the axis and y the radius, so move the mesh or give that boundary another type";
    }
}
