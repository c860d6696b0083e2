package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rheoslab.core.solver.SolveFailedException;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.nonlinear.law.Bingham;
import org.rheoslab.nonlinear.law.PowerLaw;
import org.rheoslab.nonlinear.newton.Armijo;
import org.rheoslab.nonlinear.newton.LineSearch;
import org.rheoslab.nonlinear.newton.Watchdog;
import org.rheoslab.nonlinear.tangent.Tangent;

/** The tangents without a memory, inside the default solver. */
@Tag("validation")
class StartFromRestTest {
    static Stream<Tangent> tangents() {
        return Stream.of(Tangent.exact(), Tangent.clipped(1));
    }

    private static SolverSettings plainBacktracking(Tangent tangent) {
        SolverSettings settings = SolverSettings.defaults().withTangent(tangent).withNewtonianStart(false);
        return settings.withNewton(settings.newton().withLineSearch(Armijo.defaults()));
    }

    private static Simulation solve(FlowProblem problem, Schedule schedule, SolverSettings settings) {
        return Flows.solve(Simulation.builder(problem)
                .schedule(schedule.withoutRetries())
                .solver(settings)
                .threads(1));
    }

    @ParameterizedTest
    @MethodSource("tangents")
    void aPlugThatAForceDrivesTakesAboutTheIterationsOfPlainBacktracking(Tangent tangent) {
        FlowProblem channel = Flows.channel(new Bingham(0.5, 1, 1e-5), 1)
                .force((x, time, f) -> f[0] = 1)
                .build();
        for (Schedule schedule : new Schedule[] {Schedule.steady(), Schedule.fixed(1, 1)}) {
            Simulation ours = solve(channel, schedule, SolverSettings.defaults().withTangent(tangent));
            Simulation plain = solve(channel, schedule, plainBacktracking(tangent));
            assertEquals(
                    plain.field().at(0.5, 0).velocity(0),
                    ours.field().at(0.5, 0).velocity(0),
                    1e-8);
            double ratio = ours.summary().nonlinear().mean()
                    / plain.summary().nonlinear().mean();
            assertTrue(ratio < 1.3, "the ratio of iterations is " + ratio);
        }
    }

    @ParameterizedTest
    @MethodSource("tangents")
    void anInletThatPushesAStiffFluidGetsTheNewtonianStart(Tangent tangent) {
        FlowProblem duct = FlowProblem.builder(Flows.shortCylinderChannel(), new PowerLaw(1, 0.4, 1e-16))
                .boundary("inlet", BoundaryCondition.velocity((x, time, u) -> u[0] = x[1] * (0.41 - x[1])))
                .boundary("outlet", BoundaryCondition.outflow())
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        for (Schedule schedule : new Schedule[] {Schedule.steady(), Schedule.fixed(1, 1)}) {
            assertThrows(SolveFailedException.class, () -> solve(duct, schedule, plainBacktracking(tangent)));
            Simulation usual = solve(duct, schedule, SolverSettings.defaults());
            Simulation ours = solve(duct, schedule, SolverSettings.defaults().withTangent(tangent));
            assertEquals(
                    usual.field().at(0.4, 0.1).velocity(0),
                    ours.field().at(0.4, 0.1).velocity(0),
                    1e-7);
        }
    }

    @Test
    void onlyTheDefaultLineSearchFollowsTheTangent() {
        LineSearch usual = SolverSettings.defaults().newton().lineSearch();
        assertInstanceOf(Watchdog.class, usual);
        SolverSettings exact = SolverSettings.defaults().withTangent(Tangent.exact());
        assertNotEquals(usual, exact.newton().lineSearch());
        assertEquals(usual, exact.withTangent(Tangent.stressVelocity()).newton().lineSearch());
        assertEquals(usual, exact.withTangent(Tangent.picard()).newton().lineSearch());
        assertEquals(
                SolverSettings.paper(1).newton().lineSearch(),
                SolverSettings.paper(1)
                        .withTangent(Tangent.stressVelocity())
                        .newton()
                        .lineSearch());
    }
}
