package org.rheoslab.examples.tutorial;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.mesh.PointFunction;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.RunSummary;
import org.rheoslab.flow.Schedule;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.flow.result.FlowField;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.multigrid.LinearSolver;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.nonlinear.law.ViscosityLaw;

class TutorialsTest {
    @TempDir
    Path folder;

    private static FlowProblem.Builder channel(ViscosityLaw law) {
        Mesh mesh = Meshes.box(new double[] {0, -1}, new double[] {1, 1}, new int[] {8, 16})
                .withPeriodic("left", "right");
        return FlowProblem.builder(mesh, law).otherBoundaries(BoundaryCondition.noSlip());
    }

    /** The Eyring fluid's shear rate is {@code rate sinh(y / stress)}, whose integral is the speed in the middle. */
    private static RunSummary solveEyringChannel(SolverSettings settings) {
        FlowProblem problem = channel(new EyringLaw(0.5, 0.2))
                .force(VectorField.constant(1, 0))
                .build();
        try (Simulation simulation =
                Simulation.builder(problem).solver(settings).threads(1).build()) {
            RunSummary summary = simulation.run();
            assertEquals(
                    0.5 * 0.2 * (Math.cosh(2) - 1),
                    simulation.field().at(0.5, 0).velocity(0),
                    2e-5);
            return summary;
        }
    }

    /** The slowest mode of a Newtonian channel, which decays as {@code exp(-mu (pi / 2)^2 t)}. */
    private static FlowProblem decayingMode() {
        return channel(new Newtonian(0.4))
                .initialVelocity((x, time, u) -> u[0] = Math.cos(Math.PI * x[1] / 2))
                .build();
    }

    @Test
    void firstFlow() throws IOException {
        Path file = folder.resolve("channel.vtu");
        assertEquals(1 / 3.0, FirstFlow.run(file), 1e-4);
        String text = Files.readString(file, StandardCharsets.ISO_8859_1);
        for (String field : List.of("velocity", "pressure", "viscosity", "shear_rate")) {
            assertTrue(text.contains("Name=\"" + field + "\""), field);
        }
    }

    @Test
    void solverByHand() {
        FlowField end = SolverByHand.run(decayingMode(), 1, 0.1);
        assertEquals(Math.exp(-0.1 * Math.PI * Math.PI), end.at(0.3, 0).velocity(0), 2e-5);
    }

    @Test
    void ownLawAndOwnTangent() {
        int byDefault =
                solveEyringChannel(SolverSettings.defaults()).nonlinear().max();
        int blended = solveEyringChannel(new BlendedTangent(0.8).settings())
                .nonlinear()
                .max();
        assertTrue(blended > byDefault, "an inexact tangent converges linearly: " + blended + " and " + byDefault);
    }

    @Test
    void ownSolverParts() {
        double twoSweeps = solveEyringChannel(OwnSolverParts.settings()).cyclesPerStep();
        double oneSweep = solveEyringChannel(SolverSettings.defaults().withLinear(LinearSolver.MULTIGRID))
                .cyclesPerStep();
        assertTrue(twoSweeps < oneSweep, twoSweeps + " and " + oneSweep);
    }

    @Test
    void heatEquation() {
        Space space = new Space(Meshes.unitBox(2, 4), Element.scalar(3));
        PointFunction mode = (x, u) -> u[0] = Math.cos(Math.PI * x[0]) * Math.cos(Math.PI * x[1]);
        double decay = Math.exp(-2 * Math.PI * Math.PI * 0.05);
        double[] exact = Arrays.stream(space.interpolate(mode))
                .map(value -> decay * value)
                .toArray();
        assertArrayEquals(exact, HeatEquation.run(space, mode, 0.05, 0.01), 1e-5);
    }

    @Test
    void ownMesh() throws IOException {
        Path file = Files.writeString(folder.resolve("vessel.msh"), """
                $MeshFormat
                2.2 0 8
                $EndMeshFormat
                $PhysicalNames
                3
                1 1 "inlet"
                1 2 "outlet"
                1 3 "wall"
                $EndPhysicalNames
                $Nodes
                6
                1 0 0 0
                2 2 0 0
                3 4 0 0
                4 0 2 0
                5 2 2 0
                6 4 2 0
                $EndNodes
                $Elements
                10
                1 1 2 1 1 1 4
                2 1 2 2 2 3 6
                3 1 2 3 3 1 2
                4 1 2 3 3 2 3
                5 1 2 3 3 4 5
                6 1 2 3 3 5 6
                7 2 2 4 1 1 2 5
                8 2 2 4 1 1 5 4
                9 2 2 4 1 2 3 6
                10 2 2 4 1 2 6 5
                $EndElements
                """);
        Map<String, Double> values = OwnMesh.run(file, 0.5);
        // The walls bear the whole push of the pressure, 0.5 Pa on 2 mm, spread over 8 mm.
        assertEquals(1e-3, values.get("force.x"), 1e-6);
        assertEquals(0.125, values.get("shear"), 2e-4);
        assertTrue(values.get("rate") > 0);
    }

    @Test
    void stopAndResume() throws IOException {
        Simulation.Builder plan = Simulation.builder(decayingMode())
                .schedule(Schedule.fixed(1, 0.05))
                .threads(1)
                .quantity(Quantity.probe("middle", 0.5, 0));
        List<String> warnings = new ArrayList<>();
        assertEquals(
                RunSummary.Status.STOPPED,
                StopAndResume.run(plan, folder, 13, warnings::add).status());
        RunSummary second = StopAndResume.run(plan, folder, 13, warnings::add);
        assertEquals(RunSummary.Status.CONVERGED, second.status());
        assertEquals(20, second.steps());
        assertEquals(Math.exp(-0.1 * Math.PI * Math.PI), second.quantities().get("middle.u"), 1e-5);
        assertEquals(List.of(), warnings);
    }
}
