package org.rheoslab.examples.tutorial;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.RunSummary;
import org.rheoslab.flow.Schedule;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.checkpoint.CheckpointStore;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.nonlinear.law.Newtonian;

/** A run in instalments, as under a batch system's time limit. */
public final class StopAndResume {
    private StopAndResume() {}

    /** Goes on from the folder's newest checkpoint, if it has one, for at most so many steps. */
    public static RunSummary run(Simulation.Builder plan, Path folder, int steps, Consumer<String> warnings)
            throws IOException {
        CheckpointStore store = new CheckpointStore(Files.createDirectories(folder));
        try (Simulation simulation = plan.build()) {
            // 1. A damaged checkpoint gives way to the one before it, with a warning.
            store.loadNewest(warnings).ifPresent(simulation::restore);

            // 2. Saving now and then limits what a kill can cost.
            simulation.observe(step -> {
                if (step.number() % 10 == 0) {
                    store.save(simulation.checkpoint());
                }
            });

            // 3. The status is STOPPED until the end time is reached, and then CONVERGED.
            RunSummary summary = simulation.run(steps);
            store.save(simulation.checkpoint());
            return summary;
        }
    }

    /** Returns 20 steps of a cavity whose lid starts to move. */
    public static Simulation.Builder cavity() {
        VectorField lid = (x, t, u) -> u[0] = 4 * x[0] * (1 - x[0]) * Math.tanh(4 * t);
        FlowProblem problem = FlowProblem.builder(Meshes.unitBox(2, 8), new Newtonian(0.05))
                .boundary("top", BoundaryCondition.velocity(lid))
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        return Simulation.builder(problem).schedule(Schedule.fixed(2, 0.1)).quantity(Quantity.kineticEnergy("energy"));
    }

    /** Takes the folder, and runs the next 8 steps. */
    public static void main(String[] arguments) throws IOException {
        RunSummary summary = run(cavity(), Path.of(arguments[0]), 8, System.err::println);
        System.out.printf(
                "%s at time %.1f with the energy %.5f%n",
                summary.status(), summary.time(), summary.quantities().get("energy"));
    }
}
