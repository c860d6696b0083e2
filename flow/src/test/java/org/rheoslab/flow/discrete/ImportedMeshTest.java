package org.rheoslab.flow.discrete;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.core.Timers;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.discrete.Discretization.Dirichlet;
import org.rheoslab.flow.discrete.Discretization.Pressure;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;

/** Multigrid on a mesh with no parent, against the same cells with their hierarchy; and on stretched cells. */
@Tag("validation")
class ImportedMeshTest {
    enum Domain {
        OPEN,
        CLOSED,
        PERIODIC
    }

    @ParameterizedTest
    @CsvSource({
        "OPEN,     DISCONTINUOUS, STRONG,  false",
        "OPEN,     TAYLOR_HOOD,   STRONG,  true",
        "CLOSED,   DISCONTINUOUS, NITSCHE, true",
        "PERIODIC, DISCONTINUOUS, STRONG,  true"
    })
    void needsAtMostTwiceTheIterations(Domain domain, Pressure pressure, Dirichlet dirichlet, boolean steady) {
        Discretization choices =
                Discretization.defaults().withPressure(pressure).withDirichlet(dirichlet);
        Mesh coarse =
                domain == Domain.PERIODIC ? Meshes.unitBox(2, 6).withPeriodic("left", "right") : Samples.mesh(2, 6);
        Mesh refined = coarse.refine(2);
        int nested = iterations(problem(domain, refined), choices, steady);
        int alone = iterations(problem(domain, refined.jittered(0.05, 1)), choices, steady);
        assertTrue(alone <= 2 * nested, alone + " against " + nested + " iterations");
    }

    /** Every vertex lies on a wall, so the hats of opposite walls are the same function inside. */
    @ParameterizedTest
    @CsvSource({"1, STRONG", "1, NITSCHE", "2, STRONG"})
    void servesChannelsOfOneOrTwoCellsAcross(int across, Dirichlet dirichlet) {
        Mesh mesh = Meshes.box(new double[2], new double[] {40, 0.1 * across}, new int[] {400, across});
        int iterations =
                iterations(problem(Domain.OPEN, mesh), Discretization.defaults().withDirichlet(dirichlet), true);
        assertTrue(iterations <= 25, iterations + " iterations");
    }

    /** The first cells are 50 times as wide as high. */
    @ParameterizedTest
    @CsvSource({
        "CLOSED,   DISCONTINUOUS, STRONG,  true,  true",
        "OPEN,     DISCONTINUOUS, NITSCHE, false, true",
        "OPEN,     DISCONTINUOUS, STRONG,  true,  false",
        "CLOSED,   TAYLOR_HOOD,   STRONG,  false, true"
    })
    void aBoundaryLayerNeedsAtMostTwiceTheIterations(
            Domain domain, Pressure pressure, Dirichlet dirichlet, boolean steady, boolean nested) {
        Discretization choices =
                Discretization.defaults().withPressure(pressure).withDirichlet(dirichlet);
        Mesh even = Meshes.unitBox(2, 32);
        Mesh layered = even.mapped((x, out) -> {
            out[0] = x[0];
            out[1] = Math.expm1(5.7 * x[1]) / Math.expm1(5.7);
        });
        int plain = iterations(problem(domain, nested ? even : even.jittered(0, 1)), choices, steady);
        int stretched = iterations(problem(domain, nested ? layered : layered.jittered(0, 1)), choices, steady);
        assertTrue(stretched <= 2 * plain, stretched + " against " + plain + " iterations");
    }

    /** All cells are thin, so they are solved as one layer, whose pressure floats. */
    @Test
    void aClosedSlotIsSolvedDirectly() {
        Mesh slot = Meshes.box(new double[2], new double[] {1, 0.02}, new int[] {16, 16});
        assertEquals(1, iterations(problem(Domain.CLOSED, slot), Discretization.defaults(), true));
    }

    private static FlowProblem problem(Domain domain, Mesh mesh) {
        FlowProblem.Builder builder = FlowProblem.builder(mesh, Samples.LAW).force(Samples.INFLOW);
        if (domain == Domain.OPEN) {
            builder.boundary("right", BoundaryCondition.outflow());
        }
        return builder.otherBoundaries(BoundaryCondition.noSlip()).build();
    }

    /** Counts the iterations that gain six digits on the first Newton system. */
    private static int iterations(FlowProblem flow, Discretization choices, boolean steady) {
        FlowSystem system = steady
                ? FlowSystem.steady(flow, choices, Samples.EXACT, Workers.serial(), new Timers())
                : Samples.system(flow, choices, Samples.EXACT);
        return Samples.solveAtRest(system, steady, system.settings().multigrid(), 100)
                .iterations();
    }
}
