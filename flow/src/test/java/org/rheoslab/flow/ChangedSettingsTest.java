package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rheoslab.flow.Flows.assertRefused;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Timers;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.checkpoint.Checkpoint;
import org.rheoslab.flow.checkpoint.CheckpointFile;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.discrete.SteadySolver;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.flow.result.FlowSolution;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.nonlinear.law.PowerLaw;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.testing.ThreadRanks;

/** A state that was solved with some settings is never passed off as the result of others. */
class ChangedSettingsTest {
    private static final ViscosityLaw LAW = new PowerLaw(1, 0.5, 1e-2);
    private static final ViscosityLaw THICKER = new PowerLaw(2, 0.5, 1e-2);
    private static final Schedule TWO_STEPS = Schedule.fixed(0.2, 0.1);

    private static Simulation.Builder cavity(ViscosityLaw law, UnaryOperator<FlowProblem.Builder> change) {
        VectorField lid = (x, time, u) -> u[0] = 4 * x[0] * (1 - x[0]);
        return Simulation.builder(change.apply(Flows.cavity(law, 4, lid)).build())
                .quantity(Quantity.force("floor", "bottom"))
                .threads(1);
    }

    private static Simulation.Builder cavity(ViscosityLaw law) {
        return cavity(law, problem -> problem);
    }

    /** The simulation has one thread, so it need not be closed. */
    private static Simulation restored(Simulation.Builder plan, Checkpoint checkpoint) {
        Simulation simulation = plan.build();
        simulation.restore(checkpoint);
        return simulation;
    }

    private static Checkpoint withoutNotes(Checkpoint checkpoint) {
        Checkpoint bare = checkpoint;
        for (String group : List.of("equations", "faces", "method", "columns", "values")) {
            bare = bare.withNotes(group, Map.of());
        }
        return bare;
    }

    private static void assertWarns(Simulation simulation, String part) {
        List<String> messages = changeWarnings(simulation);
        assertEquals(1, messages.size(), messages.toString());
        assertTrue(messages.get(0).contains(part), messages.get(0));
    }

    private static List<String> changeWarnings(Simulation simulation) {
        return simulation.summary().warnings().stream()
                .filter(warning -> warning.code().equals(Warning.SETTINGS_CHANGED))
                .map(Warning::message)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSteadyFlowIsSolvedAgainAfterAnyChange(boolean noted) {
        Checkpoint whole = Flows.solve(cavity(LAW)).checkpoint();
        Checkpoint saved = noted ? whole : withoutNotes(whole);
        Map<String, Simulation.Builder> plans = Map.of(
                "consistency=2.0", cavity(THICKER),
                "fluid.density from 1.0 to 5.0", cavity(LAW, problem -> problem.density(5)),
                "force changed", cavity(LAW, problem -> problem.force((x, time, f) -> f[0] = x[1] - 0.5)),
                "boundary.top.value changed",
                        cavity(
                                LAW,
                                problem -> problem.boundary(
                                        "top",
                                        BoundaryCondition.velocity((x, time, u) -> u[0] = 5 * x[0] * (1 - x[0])))),
                "boundary.left.type from velocity to slip",
                        cavity(LAW, problem -> problem.boundary("left", BoundaryCondition.slip())),
                "solver.cip",
                        cavity(LAW).discretization(Discretization.defaults().withCip(3)));
        plans.forEach((change, plan) -> {
            Simulation simulation = restored(plan, saved);
            assertEquals(RunSummary.Status.STOPPED, simulation.summary().status(), change);
            assertEquals(Map.of(), simulation.summary().quantities());
            assertEquals(RunSummary.Status.CONVERGED, simulation.run().status());
            assertWarns(simulation, noted ? change : "does not say which");
            assertArrayEquals(
                    Flows.solve(plan).field().coefficients(), simulation.field().coefficients(), 1e-6, change);
        });
        Simulation same = restored(cavity(LAW), saved);
        assertEquals(RunSummary.Status.CONVERGED, same.summary().status());
        assertEquals(List.of(), changeWarnings(same));
    }

    @Test
    void aSteadyFlowIsSolvedAgainFromTheOldFieldAndToATighterTolerance() {
        Simulation rough =
                Flows.solve(cavity(LAW).solver(SolverSettings.defaults().withRelativeTolerance(1e-3)));
        Simulation fine = Flows.solve(cavity(LAW));
        Simulation refined = restored(cavity(LAW), rough.checkpoint());
        assertTrue(refined.run().nonlinear().max() < fine.summary().nonlinear().max());
        assertArrayEquals(fine.field().coefficients(), refined.field().coefficients(), 1e-7);
        assertEquals(List.of(), changeWarnings(restored(cavity(LAW), refined.checkpoint())));
    }

    @Test
    void aFinishedRunInTimeKeepsItsValuesUntilItTakesAnotherStep() {
        Simulation finished = Flows.solve(cavity(LAW).schedule(TWO_STEPS));
        Simulation.Builder thicker = cavity(THICKER).schedule(TWO_STEPS);
        // A checkpoint of a state that was only restored still belongs to the law that made it.
        Simulation again =
                restored(thicker, restored(thicker, finished.checkpoint()).checkpoint());
        assertEquals(finished.summary().quantities(), again.run().quantities());
        assertThrows(IllegalStateException.class, again::solution);
        assertWarns(again, "give a later end");

        Simulation longer = restored(thicker.schedule(Schedule.fixed(0.3, 0.1)), again.checkpoint());
        assertEquals(3, longer.run().steps());
        assertEquals(
                longer.solution().force("bottom")[0],
                longer.summary().quantities().get("floor.x"));
        assertWarns(restored(thicker, longer.checkpoint()), "after step 2");
    }

    @Test
    void aCheckpointWithoutNotesIsJudgedByItsResidual() {
        Checkpoint bare =
                withoutNotes(Flows.solve(cavity(LAW).schedule(TWO_STEPS)).checkpoint());
        Simulation same = restored(cavity(LAW).schedule(TWO_STEPS), bare);
        assertTrue(same.hasSolution());
        assertEquals(List.of(), changeWarnings(same));

        Simulation other = restored(cavity(new PowerLaw(1.01, 0.5, 1e-2)).schedule(TWO_STEPS), bare);
        assertEquals(Map.of(), other.run().quantities());
        assertWarns(other, "does not say which");
    }

    @Test
    void otherStepsAndQuantitiesAreListedAndALaterEndIsNoWarning() {
        Checkpoint saved = Flows.solve(cavity(LAW).schedule(TWO_STEPS)).checkpoint();
        Simulation later = restored(cavity(LAW).schedule(Schedule.fixed(1, 0.1)), saved);
        assertEquals(List.of("time.end from 0.2 to 1.0"), later.changes());
        assertEquals(List.of(), changeWarnings(later));

        Simulation other =
                restored(cavity(LAW).schedule(Schedule.fixed(0.2, 0.05)).quantity(Quantity.kineticEnergy("E")), saved);
        assertEquals(List.of("time.step from 0.1 to 0.05", "the column E added"), other.changes());
        assertEquals(other.field().kineticEnergy(), other.summary().quantities().get("E"));
    }

    @Test
    void aColumnKeepsItsMeaning() {
        Quantity probe = Quantity.probe("a", 0.5, 0.5);
        Quantity rate = Quantity.flowRate("b", "top");
        Checkpoint saved =
                Flows.solve(cavity(LAW).quantity(probe).quantity(rate)).checkpoint();
        for (Quantity other : List.of(
                Quantity.probe("a", 0.5, 0.6),
                probe.scaled(2),
                probe.withColumns("a.v", "a.u", "a.p"),
                Quantity.flowRate("b", "left"),
                Quantity.wallShear("b", "top"))) {
            Simulation simulation = cavity(LAW).quantity(other).build();
            assertRefused(() -> simulation.restore(saved), "would change its meaning", other.toString());
            assertEquals(0, simulation.summary().steps());
        }
        assertTrue(restored(cavity(LAW).quantity(rate.scaled(1)).quantity(probe), saved)
                .hasSolution());
    }

    @Test
    void aMeshThatIsPeriodicInAnotherDirectionIsRefused() {
        FlowProblem.Builder along = FlowProblem.builder(Meshes.unitBox(2, 4).withPeriodic("left", "right"), LAW);
        FlowProblem.Builder across = FlowProblem.builder(Meshes.unitBox(2, 4).withPeriodic("bottom", "top"), LAW);
        Checkpoint saved = Flows.solveSteady(along.otherBoundaries(BoundaryCondition.noSlip()))
                .checkpoint();
        FlowProblem other = across.otherBoundaries(BoundaryCondition.noSlip()).build();
        assertRefused(() -> restored(Simulation.builder(other).threads(1), saved), "another run");
    }

    @Test
    void otherRanksAreNoChangeAndSeeAChangeAlike(@TempDir Path folder) throws Exception {
        UnaryOperator<FlowProblem.Builder> stirred = problem -> problem.force((x, time, f) -> f[0] = x[1]);
        Path file = folder.resolve("checkpoint");
        CheckpointFile.write(Flows.solve(cavity(LAW, stirred)).checkpoint(), file);
        double expected = Flows.solve(cavity(THICKER, stirred)).field().kineticEnergy();
        double found = ThreadRanks.run(3, world -> {
            Checkpoint saved = CheckpointFile.read(file, world);
            Simulation same = restored(cavity(LAW, stirred).communicator(world), saved);
            assertTrue(same.hasSolution() && same.changes().isEmpty());
            Simulation other = restored(cavity(THICKER, stirred).communicator(world), saved);
            assertFalse(other.hasSolution());
            other.run();
            return other.field().kineticEnergy();
        });
        assertEquals(expected, found, 1e-9);
    }

    @Test
    void notesOfAnyLengthAndLettersSurviveTheFile(@TempDir Path folder) throws IOException {
        Map<String, String> notes = new LinkedHashMap<>();
        for (int i = 3000; i > 0; i--) {
            notes.put("a\tname %09 " + i, "\u20ac\n%".repeat(i % 20));
        }
        Path file = folder.resolve("checkpoint");
        CheckpointFile.write(
                new Checkpoint(Communicator.self(), 0, 0, Map.of(), Map.of()).withNotes("mine", notes), file);
        assertEquals(
                List.copyOf(notes.entrySet()),
                List.copyOf(CheckpointFile.read(file).notes("mine").entrySet()));
    }

    @Test
    @SuppressWarnings("deprecation") // the released way to change the law
    void aSteadySolverAndItsSolutionsFollowTheSystemsLaw() {
        // Between a wall at rest and one at speed 1, under a force 1: u(0) = 1/2 + 1 / (2 mu), and F = 1 + mu / 2.
        FlowProblem problem = Flows.channel(new Newtonian(1), 0)
                .boundary("top", BoundaryCondition.velocity(VectorField.constant(1, 0)))
                .force(VectorField.constant(1, 0))
                .build();
        FlowSystem system = FlowSystem.steady(
                problem, Discretization.defaults(), SolverSettings.defaults(), Workers.serial(), new Timers());
        SteadySolver solver = new SteadySolver(system);
        Map<Double, FlowSolution> solutions = new LinkedHashMap<>();
        double[] u = system.vectors().newVector();
        for (double viscosity : new double[] {1, 4, 0.5}) {
            system.setLaw(new Newtonian(viscosity));
            solver.solve(u);
            assertEquals(new Newtonian(viscosity), system.law());
            solutions.put(viscosity, FlowSolution.steady(problem, system, u.clone()));
        }
        solutions.forEach((viscosity, solution) -> {
            assertEquals(0.5 + 0.5 / viscosity, solution.atEnd().at(0.5, 0).velocity(0), 1e-8);
            assertEquals(viscosity, solution.atEnd().at(0.5, 0).viscosity());
            assertEquals(1 + viscosity / 2, solution.force("bottom")[0], 1e-8);
        });
    }
}
