package org.rheoslab.examples.tutorial;

import java.io.IOException;
import java.nio.file.Path;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.nonlinear.law.PowerLaw;

/** A shear-thinning fluid, pushed along a channel by a constant force. */
public final class FirstFlow {
    private FirstFlow() {}

    /** Writes the flow to a VTU file and returns the speed in the middle, which is exactly 1/3. */
    public static double run(Path vtuFile) throws IOException {
        // 1. The mesh: a piece of an endless channel.
        Mesh mesh = Meshes.box(new double[] {0, -1}, new double[] {1, 1}, new int[] {8, 16})
                .withPeriodic("left", "right");

        // 2. The problem: a power law of consistency 1 and index 0.5.
        FlowProblem problem = FlowProblem.builder(mesh, new PowerLaw(1, 0.5, 1e-6))
                .otherBoundaries(BoundaryCondition.noSlip())
                .force(VectorField.constant(1, 0))
                .build();

        // 3. The solve. Add .schedule(Schedule.fixed(end, step)) to follow the flow in time.
        try (Simulation simulation = Simulation.builder(problem).build()) {
            simulation.run();
            simulation.field().writeVtu(vtuFile);
            return simulation.field().at(0.5, 0).velocity(0);
        }
    }
}
