package org.rheoslab.examples.tutorial;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.DoubleRange;
import org.rheoslab.core.Timers;
import org.rheoslab.core.Workers;
import org.rheoslab.core.math.Spectrum;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.discrete.SteadySolver;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.multigrid.SlabMatrix;
import org.rheoslab.multigrid.SpaceTimeMultigrid;
import org.rheoslab.nonlinear.law.Carreau;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.nonlinear.tangent.Tangent;
import org.rheoslab.nonlinear.tangent.TangentMatrix;

/** Two properties of spectra, found through EJML. */
class SpectraTest {
    /** The exact tangent has {@code 2 d(mu g)/dg} along the strain, and {@code 2 mu} across it. */
    @Property(seed = "1", tries = 200)
    void aThinningTangentIsSoftestAlongTheStrain(
            @ForAll @DoubleRange(min = 0.2, max = 1) double index,
            @ForAll @DoubleRange(min = -9, max = 9) double stretch,
            @ForAll @DoubleRange(min = 0.01, max = 9) double shear) {
        ViscosityLaw law = new Carreau(1, 0.01, 5, index);
        double[] strain = {stretch, -stretch, shear};
        Spectrum spectrum =
                Spectrum.of(TangentMatrix.of(Tangent.exact(), law, strain).toMatrix());

        double rate = 2 * Math.hypot(stretch, shear);
        assertEquals(2 * (law.viscosity(rate) + rate * law.derivative(rate)), spectrum.smallestRealPart(), 1e-12);
        assertEquals(2 * law.viscosity(rate), spectrum.largestRealPart(), 1e-12);
    }

    /** The Jacobian is indefinite. One V-cycle gathers its eigenvalues round 1, however much the fluid thins. */
    @Property(seed = "2", tries = 3, shrinking = ShrinkingMode.OFF)
    void multigridClustersTheSpectrumOfTheJacobian(
            @ForAll @DoubleRange(min = 0.3, max = 1) double index, @ForAll long distortion) {
        // 1. A developed flow, and the Jacobian there.
        Mesh mesh = Meshes.distortedBox(2, 2, distortion).refine();
        FlowProblem flow = FlowProblem.builder(mesh, new Carreau(1, 0.01, 5, index))
                .boundary("left", BoundaryCondition.velocity((x, time, u) -> u[0] = 4 * x[1] * (1 - x[1])))
                .boundary("right", BoundaryCondition.outflow())
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        SolverSettings settings = SolverSettings.defaults();
        FlowSystem system =
                FlowSystem.steady(flow, Discretization.defaults(), settings, Workers.serial(), new Timers());
        double[] u = system.vectors().newVector();
        new SteadySolver(system).solve(u);
        system.steadyProblem().linearizeAt(u);

        // 2. It and its product with the V-cycle, as EJML matrices.
        SlabMatrix jacobian = system.slabMatrix();
        SpaceTimeMultigrid multigrid = new SpaceTimeMultigrid(
                jacobian, settings.multigrid(), system.vectors(), settings.simd(), system.timers());
        assertTrue(Spectrum.of(jacobian.toMatrix()).smallestRealPart() < 0);
        Spectrum preconditioned = Spectrum.of(multigrid.preconditionedMatrix());
        assertTrue(preconditioned.radiusAbout(1) < 0.2, preconditioned.toString());
    }
}
