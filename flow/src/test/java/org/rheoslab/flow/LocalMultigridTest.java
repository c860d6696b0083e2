package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Timers;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.form.Field;
import org.rheoslab.fem.form.Term;
import org.rheoslab.fem.mesh.LocalRefinement;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.multigrid.LinearSolver;
import org.rheoslab.multigrid.Surrogate;
import org.rheoslab.multigrid.form.FormSystem;
import org.rheoslab.multigrid.galerkin.GalerkinLevel;
import org.rheoslab.multigrid.level.Resources;
import org.rheoslab.multigrid.level.SlabLevel;
import org.rheoslab.multigrid.policy.MemoryBudget;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.testing.ThreadRanks;
import org.rheoslab.timedg.TimeStep;

/** Multigrid on locally refined meshes. */
class LocalMultigridTest {
    private static final Field.OfScalar U = Field.scalar("u");

    @ParameterizedTest
    @CsvSource({"2, 1", "2, 2", "3, 1"})
    void aCoarseLevelIsTheGalerkinProduct(int d, int generations) {
        Mesh mesh = LocalRefinement.of(Meshes.unitBox(d, 2).withPeriodic("left", "right"))
                .where(x -> x[0] < 0.01 && x[1] > 0.4 && x[1] < 0.5 && x[d - 1] < 0.5, 6 - d)
                .build();
        Space space = new Space(mesh, Element.scalar(2));
        FormSystem system = FormSystem.builder(
                        space,
                        Term.inCells(q -> q.testGradient(
                                U, q.gradient(U).plus(q.position().times(q.value(U))))),
                        Term.onInteriorFaces(q -> q.testNormalDerivativeJump(U, q.normalDerivativeJump(U))))
                .build();
        double[] zero = new double[space.size()];
        system.problem(new TimeStep(0, 1), zero).linearizeAt(zero);
        SlabLevel fine = system.slabMatrix(Surrogate.NONE)
                .toLevel(
                        Surrogate.NONE,
                        system.vectors(),
                        new Resources(Simd.best(), new Timers(), MemoryBudget.ofHeap()));
        Mesh parent = mesh;
        for (int i = 0; i < generations; i++) {
            parent = Objects.requireNonNull(parent.parent());
        }
        GalerkinLevel coarse = GalerkinLevel.inSpace(fine, new Space(parent, space.element()));
        coarse.rebuilt();

        double[] x = new Random(1).doubles(coarse.level().space().size()).toArray();
        double[] stored = new double[x.length];
        coarse.level().operator().apply(x, stored);
        double[] prolonged = new double[zero.length];
        double[] image = new double[zero.length];
        double[] product = new double[x.length];
        coarse.transfer().prolongAndAdd(x, prolonged);
        fine.operator().apply(prolonged, image);
        coarse.transfer().restrict(image, product);
        assertArrayEquals(product, stored, 1e-9);
    }

    @Test
    @Tag("validation")
    void eightLevelsTakeFewMoreCyclesThanNone() throws Exception {
        double uniform = cycles(Meshes.unitBox(2, 40), Communicator.self());
        Mesh lid = LocalRefinement.of(Meshes.unitBox(2, 2)).atBoundary("top", 8).build();
        // An odd number of cells has no parent, so that the refined ones are solved for directly.
        for (Mesh mesh : new Mesh[] {lid, corners(32), corners(17)}) {
            double local = cycles(mesh, Communicator.self());
            assertTrue(local <= 1.5 * uniform, local + " cycles against " + uniform + " on " + mesh);
            assertEquals(local, ThreadRanks.<Double>run(2, world -> cycles(mesh, world)));
        }
    }

    private static Mesh corners(int side) {
        return LocalRefinement.of(Meshes.unitBox(2, side))
                .where(x -> Math.hypot(Math.min(x[0], 1 - x[0]), 1 - x[1]) < 1e-5, 8)
                .build();
    }

    private static double cycles(Mesh mesh, Communicator world) {
        FlowProblem problem = FlowProblem.builder(mesh, new Newtonian(1))
                .inertia(false)
                .boundary("top", BoundaryCondition.velocity((x, t, u) -> u[0] = 1))
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        try (Simulation simulation = Simulation.builder(problem)
                .schedule(Schedule.steady())
                .solver(SolverSettings.defaults()
                        .withLinear(LinearSolver.MULTIGRID)
                        .withRelativeTolerance(1e-10))
                .communicator(world)
                .threads(1)
                .build()) {
            return simulation.run().cyclesPerStep();
        }
    }
}
