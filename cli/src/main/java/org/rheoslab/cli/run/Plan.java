package org.rheoslab.cli.run;

import java.nio.file.Path;
import java.util.Map;
import org.rheoslab.cli.results.Outputs;

/**
 * What a run records, where, and from when to when.
 *
 * @param title the heading of the report
 * @param folder the output folder
 * @param start what to do about earlier results in it
 * @param mostSteps the most steps to take in this process
 * @param fieldsEvery the steps from one VTU file to the next, or 0 for the first and the last alone
 * @param checkpointEvery the steps from one checkpoint to the next, or 0 for one a minute
 * @param settings what the summary lists beside the two cadences
 * @param outputs the profiles and the wall fields
 */
public record Plan(
        String title,
        Path folder,
        Start start,
        int mostSteps,
        int fieldsEvery,
        int checkpointEvery,
        Map<String, Object> settings,
        Outputs outputs) {
    /** Makes a plan without profiles and wall fields. */
    public Plan(
            String title,
            Path folder,
            Start start,
            int mostSteps,
            int fieldsEvery,
            int checkpointEvery,
            Map<String, Object> settings) {
        this(title, folder, start, mostSteps, fieldsEvery, checkpointEvery, settings, Outputs.NONE);
    }

    /** What to do about earlier results. */
    public enum Start {
        /** Refuse them. */
        NEW,
        /** Delete them. */
        OVERWRITE,
        /** Go on from their newest checkpoint. */
        RESUME
    }
}
