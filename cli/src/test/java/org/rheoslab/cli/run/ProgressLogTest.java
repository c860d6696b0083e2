package org.rheoslab.cli.run;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rheoslab.nonlinear.newton.NewtonStep;

class ProgressLogTest {
    private static final NewtonStep ITERATION = new NewtonStep(1, 1, 0.25, 1, 0.1, 0.1, 7);

    private final StringWriter err = new StringWriter();

    private List<String> lines() {
        return err.toString().lines().toList();
    }

    @Test
    void aShortRunPrintsNothing() {
        try (ProgressLog log = new ProgressLog(new PrintWriter(err), true, 0, 0)) {
            log.iterationEnded(ITERATION);
            log.printDue(1);
        }
        assertEquals(List.of(), lines());
    }

    @Test
    void aLongSteadySolvePrintsEveryIterationAndBreaksALongSilence() {
        try (ProgressLog log = new ProgressLog(new PrintWriter(err), true, 0, 0)) {
            log.iterationEnded(ITERATION);
            for (int seconds = 0; seconds < 40; seconds++) {
                log.printDue(seconds);
            }
            log.iterationEnded(ITERATION);
        }
        assertEquals(
                List.of(
                        "rheoslab: iteration 1, residual 2.50e-01, 7 linear iterations",
                        "rheoslab: iteration 2 is under way",
                        "rheoslab: iteration 2, residual 2.50e-01, 7 linear iterations"),
                lines());
    }

    @Test
    void aRunInTimeComesDownToTwoLinesAMinute() {
        try (ProgressLog log = new ProgressLog(new PrintWriter(err), false, 4, 0.5)) {
            for (int seconds = 600; seconds <= 660; seconds++) {
                log.iterationEnded(ITERATION);
                log.printDue(seconds);
            }
        }
        assertEquals(3, lines().size());
        assertEquals(
                "rheoslab: step 5 from t = 0.500000, iteration 31, residual 2.50e-01, 7 linear iterations",
                lines().get(1));
    }
}
