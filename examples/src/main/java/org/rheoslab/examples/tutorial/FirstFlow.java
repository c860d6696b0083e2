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

    /** Returns the channel between walls at y = -1 and y = 1. */
    public static FlowProblem problem() {
        // 1. The mesh is a piece of an endless channel: what leaves on the right comes in on the left.
        Mesh mesh = Meshes.box(new double[] {0, -1}, new double[] {1, 1}, new int[] {8, 16})
                .withPeriodic("left", "right");

        // 2. The fluid is a power law with the consistency 1, the index 0.5 and the regularisation 1e-6.
        return FlowProblem.builder(mesh, new PowerLaw(1, 0.5, 1e-6))
                .otherBoundaries(BoundaryCondition.noSlip())
                .force(VectorField.constant(1, 0))
                .build();
    }

    /** Writes the flow to a VTU file and returns the speed in the middle, which is exactly 1/3. */
    public static double run(Path vtuFile) throws IOException {
        // 3. A simulation owns threads, so it is closed after use.
        try (Simulation simulation = Simulation.builder(problem()).build()) {
            simulation.run();
            simulation.field().writeVtu(vtuFile);
            return simulation.field().at(0.5, 0).velocity(0);
        }
    }

    /** Takes the name of the VTU file. */
    public static void main(String[] arguments) throws IOException {
        System.out.printf("speed in the middle: %.5f%n", run(Path.of(arguments[0])));
    }
}
