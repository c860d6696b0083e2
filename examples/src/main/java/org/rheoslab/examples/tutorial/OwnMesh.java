package org.rheoslab.examples.tutorial;

import java.nio.file.Path;
import java.util.Map;
import org.rheoslab.fem.io.MeshFile;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.ScalarField;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.nonlinear.law.Carreau;

/** Blood in a vessel from a 2D Gmsh file, in millimetres, with the groups {@code inlet}, {@code outlet} and {@code wall}. */
public final class OwnMesh {
    private OwnMesh() {}

    /** Returns the flow that a drop of pressure drives, in SI units. */
    public static FlowProblem problem(Path gmshFile, double pressureDrop) {
        // 1. Triangles are split into quadrilaterals on reading. Each refinement gives multigrid a level.
        Mesh mesh = MeshFile.read(gmshFile).mesh().scaled(1e-3).refine(2);

        // 2. Both ends are open boundaries, and the inlet has the higher pressure.
        BoundaryCondition inlet = BoundaryCondition.outflow().withPressure(ScalarField.constant(pressureDrop));
        return FlowProblem.builder(mesh, new Carreau(0.056, 0.00345, 3.313, 0.3568))
                .density(1060)
                .boundary("inlet", inlet)
                .boundary("outlet", BoundaryCondition.outflow())
                .boundary("wall", BoundaryCondition.noSlip())
                .build();
    }

    /** Returns {@code force.x}, {@code force.y}, {@code shear} and {@code rate}, per metre of depth. */
    public static Map<String, Double> run(Path gmshFile, double pressureDrop) {
        // 3. Quantities are checked before the solve, and measured after each step.
        try (Simulation simulation = Simulation.builder(problem(gmshFile, pressureDrop))
                .quantity(Quantity.force("force", "wall"))
                .quantity(Quantity.wallShear("shear", "wall"))
                .quantity(Quantity.flowRate("rate", "outlet"))
                .build()) {
            return simulation.run().quantities();
        }
    }

    /** Takes the name of the Gmsh file, and the drop of pressure in Pa. */
    public static void main(String[] arguments) {
        run(Path.of(arguments[0]), Double.parseDouble(arguments[1]))
                .forEach((column, value) -> System.out.printf("%-8s %10.3e%n", column, value));
    }
}
