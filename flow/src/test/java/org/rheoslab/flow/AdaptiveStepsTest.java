package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.ExactFlow;
import org.rheoslab.nonlinear.law.Newtonian;

class AdaptiveStepsTest {
    private static final double END = 2;
    private static final double VISCOSITY = 0.1;

    /** Two short beats. */
    private static double pulse(double time) {
        return Math.pow(Math.sin(Math.PI * time), 40);
    }

    private static double pulseRate(double time) {
        return 40 * Math.PI * Math.pow(Math.sin(Math.PI * time), 39) * Math.cos(Math.PI * time);
    }

    /** The velocity is a parabola that the space holds, so the true error is that of the steps alone. */
    private static RunSummary run(Schedule schedule) {
        FlowProblem problem = Flows.channel(new Newtonian(VISCOSITY), 0)
                .force((x, t, f) -> f[0] = pulseRate(t) * (1 - x[1] * x[1]) + 2 * VISCOSITY * (1 + pulse(t)))
                .initialVelocity((x, t, u) -> u[0] = 1 - x[1] * x[1])
                .build();
        ExactFlow exact = (x, time, velocity, gradient) -> {
            Arrays.fill(gradient, 0);
            velocity[0] = (1 + pulse(time)) * (1 - x[1] * x[1]);
            velocity[1] = 0;
            gradient[1] = -2 * (1 + pulse(time)) * x[1];
            return 0;
        };
        return Flows.solve(Simulation.builder(problem)
                        .schedule(schedule)
                        .exactSolution(exact)
                        .threads(1))
                .summary();
    }

    private static double error(RunSummary summary) {
        return summary.errors().orElseThrow().velocity();
    }

    @Test
    void aTighterToleranceLowersTheErrorInFewerStepsThanEqualOnes() {
        RunSummary loose = run(Schedule.adaptive(END, 0.01, 1e-2));
        RunSummary tight = run(Schedule.adaptive(END, 0.01, 1e-3));
        assertTrue(error(tight) < error(loose) / 3, error(loose) + " and " + error(tight));
        RunSummary equal = run(Schedule.fixed(END, END / (tight.steps() + tight.retries())));
        assertTrue(error(equal) > error(tight), error(equal) + " and " + error(tight));
    }

    @Test
    void aStartFromRestTakesNoTinySteps() {
        try (Simulation simulation =
                Flows.swingingLid(4, Schedule.adaptive(0.5, 0.01, 1e-2)).build()) {
            assertTrue(simulation.run().steps() < 40, simulation.summary().toString());
        }
    }

    @Test
    void aFixedStepThatFailsIsDoneAgainInShorterOnes() {
        SolverSettings impatient = SolverSettings.defaults().withMaxIterations(5);
        List<FlowStep> steps = new ArrayList<>();
        try (Simulation simulation =
                Flows.swingingLid(4, Schedule.fixed(1, 0.5)).solver(impatient).build()) {
            simulation.observe(steps::add);
            RunSummary summary = simulation.run();
            assertEquals(1, summary.time());
            assertTrue(summary.retries() > 0);
            assertEquals(
                    summary.retries(),
                    steps.stream().mapToInt(step -> step.retries().size()).sum());
            assertTrue(steps.stream().anyMatch(step -> step.time() == 0.5));
            assertTrue(steps.stream()
                    .flatMap(step -> step.retries().stream())
                    .allMatch(why -> why.contains("iteration limit")));
        }
    }
}
