package org.rheoslab.flow.discrete;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rheoslab.flow.discrete.Samples.mesh;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.Timers;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.PointFunction;
import org.rheoslab.flow.discrete.Discretization.Pressure;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.multigrid.MultigridSettings;
import org.rheoslab.multigrid.PatchShape;
import org.rheoslab.multigrid.Vanka;
import org.rheoslab.nonlinear.law.PowerLaw;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/**
 * Multigrid's iterations on the Jacobian at a developed flow: that of a power-law fluid of index 0.4 between two plates, at
 * a Reynolds number of about 60. Its viscosity varies by a factor of 100, and its tangent is anisotropic.
 */
@Tag("validation")
class DevelopedFlowTest {
    private static final double INDEX = 0.4;
    private static final ViscosityLaw LAW = new PowerLaw(0.05, INDEX, 3e-3);
    private static final MultigridSettings DEEP = MultigridSettings.defaults().withCoarsestUnknowns(0);
    private static final PointFunction PROFILE = (x, u) -> u[0] = 1 - Math.pow(Math.abs(2 * x[1] - 1), 1 + 1 / INDEX);

    @TempDir
    Path folder;

    static Stream<Arguments> smootherChoices() {
        Vanka stars = Vanka.additive().withPatches(PatchShape.VERTEX_STAR);
        return Stream.concat(
                Stream.of(Vanka.additive(), Vanka.additive().withEstimatedDamping(), Vanka.colored(), stars)
                        .map(vanka -> Arguments.of(Pressure.DISCONTINUOUS, vanka, false)),
                Stream.of(
                        Arguments.of(Pressure.DISCONTINUOUS, Vanka.additive(), true),
                        Arguments.of(Pressure.TAYLOR_HOOD, Vanka.additive(), false)));
    }

    @ParameterizedTest
    @MethodSource("smootherChoices")
    void iterationsDoNotGrowWithTheMesh(Pressure pressure, Vanka vanka, boolean steady) {
        Discretization choices = Discretization.defaults().withPressure(pressure);
        requireBounded(
                10, Stream.of(2, 4).map(times -> mesh(2, 2).refine(times)), choices, DEEP.withSmoother(vanka), steady);
    }

    @Test
    void iterationsGrowByAtMostHalfFromTheLowestToTheHighestDegrees() {
        Mesh mesh = mesh(2, 2).refine(2);
        int low = iterations(mesh, Discretization.defaults(), DEEP, false);
        int high = iterations(mesh, Discretization.defaults().withSpaceDegree(4).withTimeDegree(3), DEEP, false);
        assertTrue(high <= 1.5 * low, low + " and " + high + " iterations");
    }

    @Test
    void iterationsAreBoundedIn3d() {
        requireBoundedIn3d(10, Stream.of(2, 3).map(mesh(3, 1)::refine));
    }

    @Test
    void theBoundHoldsOnAFinerMeshIn3d() {
        requireBoundedIn3d(10, Stream.of(3, 4).map(mesh(3, 1)::refine));
    }

    /** These meshes have no parent. The cycle ends in levels of hat functions. */
    @Test
    void iterationsAreBoundedOnSplitTetrahedra() {
        requireBoundedIn3d(20, Stream.of(2, 3).map(this::tetrahedra));
    }

    @Test
    void theBoundHoldsOnFinerSplitTetrahedra() {
        requireBoundedIn3d(20, Stream.of(3, 6).map(this::tetrahedra));
    }

    @Test
    void iterationsAreBoundedOnRefinedSplitTetrahedra() {
        requireBoundedIn3d(15, Stream.of(1, 2).map(tetrahedra(1)::refine));
    }

    private static void requireBoundedIn3d(int most, Stream<Mesh> meshes) {
        requireBounded(most, meshes, Discretization.defaults(), MultigridSettings.defaults(), true);
    }

    /** No mesh may need more than {@code most} iterations, nor half as many again as the first. */
    private static void requireBounded(
            int most, Stream<Mesh> meshes, Discretization choices, MultigridSettings cycle, boolean steady) {
        List<Integer> counts =
                meshes.map(mesh -> iterations(mesh, choices, cycle, steady)).toList();
        assertTrue(Collections.max(counts) <= Math.min(most, 1.5 * counts.get(0)), counts + " iterations");
    }

    /** Counts the iterations that gain six digits on the flow's response to a force. */
    private static int iterations(Mesh mesh, Discretization choices, MultigridSettings cycle, boolean steady) {
        FlowProblem.Builder builder = FlowProblem.builder(mesh, LAW).force(Samples.INFLOW);
        if (mesh.boundaryNames().contains("right")) {
            builder.boundary("right", BoundaryCondition.outflow());
        }
        FlowProblem flow = builder.otherBoundaries(BoundaryCondition.velocity((x, t, u) -> PROFILE.evaluate(x, u)))
                .build();
        FlowSystem system = steady
                ? FlowSystem.steady(flow, choices, Samples.EXACT, Workers.serial(), new Timers())
                : Samples.system(flow, choices, Samples.EXACT);
        double[] developed = system.space().interpolate(PROFILE);
        NonlinearProblem problem = steady ? system.steadyProblem() : system.problem(Samples.STEP, developed);
        double[] u = system.vectors().newVector();
        system.basis().spread(developed, u);
        system.impose(u);
        return Samples.solveAt(system, problem, u, cycle, 100).iterations();
    }

    private Mesh tetrahedra(int n) {
        return SplitMeshes.cube(folder, n, n);
    }
}
