package org.rheoslab.examples.tutorial;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.rheoslab.flow.RunSummary;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.checkpoint.CheckpointStore;

/** A run in instalments, as under a batch system's time limit. */
public final class StopAndResume {
    private StopAndResume() {}

    /** Goes on from the folder's newest checkpoint, if it has one, for at most so many steps. */
    public static RunSummary run(Simulation.Builder plan, Path folder, int steps, Consumer<String> warnings)
            throws IOException {
        CheckpointStore store = new CheckpointStore(folder);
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
}
