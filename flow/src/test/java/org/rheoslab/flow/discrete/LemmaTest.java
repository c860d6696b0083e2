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
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.rheoslab.core.Timers;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.multigrid.SlabMatrix;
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

    @Property(seed = "3", tries = 8)
    void surrogatePatchIsWithinOrderTauAndItsSpectrumInTheDisc(@ForAll long seed, @ForAll @IntRange(max = 3) int cell) {
        FlowSystem system = Samples.system(Samples.open(Meshes.distortedBox(2, 2, seed)), NITSCHE, EXACT);
        double longer = patchPerturbation(system, cell, 2e-3, seed);
        double shorter = patchPerturbation(system, cell, 1e-3, seed);
        assertTrue(shorter > 0 && shorter < 0.55 * longer, longer + " and " + shorter);
    }

    /** Returns the norm of the surrogate less the exact patch over the step length, for a state linear in time. */
    private static double patchPerturbation(FlowSystem system, int cell, double tau, long seed) {
        double[] start = random(system.space().size(), seed);
        double[] rate = random(start.length, seed + 1);
        double[] u = system.vectors().newVector();
        Arrays.setAll(u, i -> start[i / 2] + tau * system.basis().nodes()[i % 2] * rate[i / 2]);
        system.problem(new TimeStep(0, tau), start).linearizeAt(u);
        Support cells = Support.cells(system.space());
        int[] dofs = new int[cells.unknowns()];
        cells.dofs(cell, dofs);
        int[] patch = Dense.entries(dofs, 2);
        SlabMatrix matrix = system.slabMatrix();
        RealMatrix exact = Dense.of(matrix.exactTerms(), system.space()).getSubMatrix(patch, patch);
        RealMatrix difference = Dense.of(matrix.frozenTerms(), system.space())
                .getSubMatrix(patch, patch)
                .subtract(exact);

        RealMatrix relative = new LUDecomposition(exact, 0).getSolver().solve(difference);
        double radius = new SingularValueDecomposition(relative).getNorm();
        assertTrue(radius < 1, "the surrogate is invertible");
        RealMatrix preconditioned = new LUDecomposition(exact, 0).getSolver().solve(exact.add(difference));
        for (Complex_F64 eigenvalue : eigenvalues(preconditioned)) {
            assertTrue(Math.hypot(eigenvalue.real - 1, eigenvalue.imaginary) <= radius);
        }
        return new SingularValueDecomposition(difference).getNorm() / tau;
    }

    private static RealMatrix velocityBlock(
            FlowProblem flow, Discretization choices, SolverSettings settings, long seed) {
        FlowSystem system = FlowSystem.steady(flow, choices, settings, Workers.serial(), new Timers());
        double[] u = random(system.space().size(), seed);
        int[] velocities = IntStream.range(0, u.length)
                .filter(dof -> !system.space().isPressure(dof))
                .toArray();
        return Dense.of(system.steadyProblem().linearizeAt(u)).getSubMatrix(velocities, velocities);
    }

    private static double lowestEigenvalue(RealMatrix matrix) {
        RealMatrix symmetric = matrix.add(matrix.transpose()).scalarMultiply(0.5);
        return eigenvalues(symmetric).stream()
                .mapToDouble(Complex_F64::getReal)
                .min()
                .orElseThrow();
    }

    private static List<Complex_F64> eigenvalues(RealMatrix matrix) {
        var eigen = DecompositionFactory_DDRM.eig(matrix.getRowDimension(), false);
        assertTrue(eigen.decompose(new DMatrixRMaj(matrix.getData())));
        return IntStream.range(0, eigen.getNumberOfEigenvalues())
                .mapToObj(eigen::getEigenvalue)
                .toList();
    }
}
