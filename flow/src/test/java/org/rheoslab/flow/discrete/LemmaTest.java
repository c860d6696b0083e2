package org.rheoslab.flow.discrete;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rheoslab.flow.discrete.Samples.EXACT;
import static org.rheoslab.flow.discrete.Samples.NITSCHE;
import static org.rheoslab.flow.discrete.Samples.random;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.RealMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.rheoslab.core.Timers;
import org.rheoslab.core.Workers;
import org.rheoslab.core.math.Spectrum;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.multigrid.Surrogate;
import org.rheoslab.multigrid.level.Resources;
import org.rheoslab.multigrid.policy.MemoryBudget;
import org.rheoslab.multigrid.smoothing.PatchMatrices;
import org.rheoslab.multigrid.smoothing.PatchRule;
import org.rheoslab.nonlinear.law.PDelta;
import org.rheoslab.nonlinear.tangent.Tangent;
import org.rheoslab.timedg.TimeStep;

/** The lemmas of arXiv 2603.28706 on the real operators. */
class LemmaTest {
    private static final List<Tangent> TANGENTS = List.of(Tangent.picard(), Tangent.exact(), Tangent.clipped(0.3));

    @Property(seed = "1", tries = 12)
    void viscousNitscheTermIsCoerciveOnlyWithEnoughPenalty(
            @ForAll long seed,
            @ForAll @DoubleRange(min = 1.05, max = 2) double p,
            @ForAll @IntRange(max = 2) int tangent) {
        // A negligible density leaves the viscous and Nitsche terms alone in the velocity block.
        FlowProblem flow = FlowProblem.builder(Meshes.distortedBox(2, 2, seed), new PDelta(p, 0.1, 1, 0.2))
                .density(1e-30)
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        SolverSettings settings = EXACT.withTangent(TANGENTS.get(tangent));
        Discretization printed = Discretization.paper();
        assertTrue(lowestEigenvalue(velocityBlock(flow, printed, settings, seed)) > 0);
        assertTrue(lowestEigenvalue(velocityBlock(flow, printed.withPenalties(0.01, 0), settings, seed)) < 0);
    }

    @Property(seed = "2", tries = 8)
    void laggedCipIsSymmetricAndSemidefinite(@ForAll long seed) {
        FlowProblem flow = Samples.open(Meshes.distortedBox(2, 2, seed));
        SolverSettings lagged = EXACT.withLaggedWeights(true);
        RealMatrix cip = velocityBlock(flow, NITSCHE, lagged, seed)
                .subtract(velocityBlock(flow, NITSCHE.withCip(0), lagged, seed));
        assertTrue(cip.getNorm() > 1);
        assertEquals(0, cip.subtract(cip.transpose()).getNorm() / cip.getNorm(), 1e-12);
        assertTrue(lowestEigenvalue(cip) > -1e-12 * cip.getNorm());
    }

    /** For a state linear in time, {@code |A~ - A| / tau} is of order tau, and so is the disc round 1 that holds the spectrum. */
    @Property(seed = "3", tries = 8)
    void surrogatePatchIsWithinOrderTauAndItsSpectrumInTheDisc(@ForAll long seed, @ForAll @IntRange(max = 3) int cell) {
        FlowSystem system = Samples.system(Samples.open(Meshes.distortedBox(2, 2, seed)), NITSCHE, EXACT);
        Perturbation longer = patchPerturbation(system, cell, 2e-3, seed);
        Perturbation shorter = patchPerturbation(system, cell, 1e-3, seed);
        String both = longer + " and " + shorter;
        assertTrue(shorter.norm > 0 && shorter.norm < 0.55 * longer.norm, both);
        assertTrue(shorter.radius > 0 && shorter.radius < 0.55 * longer.radius && longer.radius < 1, both);
    }

    /** The norm of the surrogate less the exact patch over the step length, and the radius of {@code A^-1 A~} about 1. */
    private record Perturbation(double norm, double radius) {}

    private static Perturbation patchPerturbation(FlowSystem system, int cell, double tau, long seed) {
        double[] start = random(system.space().size(), seed);
        double[] rate = random(start.length, seed + 1);
        double[] u = system.vectors().newVector();
        Arrays.setAll(u, i -> start[i / 2] + tau * system.basis().nodes()[i % 2] * rate[i / 2]);
        system.problem(new TimeStep(0, tau), start).linearizeAt(u);
        DMatrixRMaj exact = patch(system, Surrogate.NONE, cell);
        DMatrixRMaj surrogate = patch(system, Surrogate.ALL_LEVELS, cell);
        DMatrixRMaj preconditioned = exact.createLike();
        assertTrue(CommonOps_DDRM.solve(exact, surrogate, preconditioned));
        return new Perturbation(
                NormOps_DDRM.normP2(CommonOps_DDRM.subtract(surrogate, exact, null)) / tau,
                Spectrum.of(preconditioned).radiusAbout(1));
    }

    private static DMatrixRMaj patch(FlowSystem system, Surrogate surrogate, int cell) {
        Resources resources = new Resources(system.settings().simd(), new Timers(), MemoryBudget.ofHeap());
        return PatchMatrices.of(system.slabMatrix().toLevel(surrogate, system.vectors(), resources), PatchRule.cells())
                .matrix(cell);
    }

    private static RealMatrix velocityBlock(
            FlowProblem flow, Discretization choices, SolverSettings settings, long seed) {
        FlowSystem system = FlowSystem.steady(flow, choices, settings, Workers.serial(), new Timers());
        double[] u = random(system.space().size(), seed);
        int[] velocities = IntStream.range(0, u.length)
                .filter(dof -> !system.space().isPressure(dof))
                .toArray();
        system.steadyProblem().linearizeAt(u);
        return Dense.of(system.slabMatrix().operator()).getSubMatrix(velocities, velocities);
    }

    private static double lowestEigenvalue(RealMatrix matrix) {
        RealMatrix symmetric = matrix.add(matrix.transpose()).scalarMultiply(0.5);
        return Spectrum.of(new DMatrixRMaj(symmetric.getData())).smallestRealPart();
    }
}
