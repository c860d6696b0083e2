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

    /** Returns {@code force.x}, {@code force.y}, {@code shear} and {@code rate}, in SI units per metre of depth. */
    public static Map<String, Double> run(Path gmshFile, double pressureDrop) {
        // 1. Triangles are split into quadrilaterals. Each refinement gives multigrid a level.
        Mesh mesh = MeshFile.read(gmshFile).mesh().scaled(1e-3).refine(2);

        // 2. A difference of pressure drives the flow.
        BoundaryCondition inlet = BoundaryCondition.outflow().withPressure(ScalarField.constant(pressureDrop));
        FlowProblem problem = FlowProblem.builder(mesh, new Carreau(0.056, 0.00345, 3.313, 0.3568))
                .density(1060)
                .boundary("inlet", inlet)
                .boundary("outlet", BoundaryCondition.outflow())
                .boundary("wall", BoundaryCondition.noSlip())
                .build();

        // 3. Quantities are checked before the solve, and measured after each step.
        try (Simulation simulation = Simulation.builder(problem)
                .quantity(Quantity.force("force", "wall"))
                .quantity(Quantity.wallShear("shear", "wall"))
                .quantity(Quantity.flowRate("rate", "outlet"))
                .build()) {
            return simulation.run().quantities();
        }
    }
}
