package org.rheoslab.flow.discrete;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rheoslab.flow.discrete.Samples.EXACT;
import static org.rheoslab.flow.discrete.Samples.NITSCHE;
import static org.rheoslab.flow.discrete.Samples.mesh;
import static org.rheoslab.flow.discrete.Samples.mismatch;
import static org.rheoslab.flow.discrete.Samples.open;
import static org.rheoslab.flow.discrete.Samples.random;
import static org.rheoslab.flow.discrete.Samples.step;
import static org.rheoslab.flow.discrete.Samples.system;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.Timers;
import org.rheoslab.core.Workers;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.MeshBuilder;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.discrete.Discretization.Dirichlet;
import org.rheoslab.flow.discrete.Discretization.Pressure;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.nonlinear.law.PDelta;
import org.rheoslab.nonlinear.newton.JacobianCheck;
import org.rheoslab.timedg.RadauBasis;

class FlowOperatorTest {
    static Stream<Arguments> discretizations() {
        return Stream.of(
                Arguments.of(mesh(2, 3), NITSCHE),
                Arguments.of(mesh(2, 3), NITSCHE.withPenaltiesAsPrinted(true).withTimeDegree(0)),
                Arguments.of(mesh(2, 3), NITSCHE.withDirichlet(Dirichlet.STRONG).withPressure(Pressure.TAYLOR_HOOD)),
                Arguments.of(mesh(2, 2), NITSCHE.withSpaceDegree(4).withTimeDegree(3)),
                Arguments.of(mesh(3, 2), NITSCHE),
                Arguments.of(mesh(3, 1), NITSCHE.withSpaceDegree(4).withTimeDegree(0)));
    }

    @ParameterizedTest
    @MethodSource("discretizations")
    void exactJacobianMatchesFiniteDifferences(Mesh mesh, Discretization choices) {
        FlowSystem system = system(open(mesh), choices, EXACT);
        assertEquals(
                0, JacobianCheck.mismatch(step(system), random(system.vectors().size(), 2)), 1e-6);
    }

    @ParameterizedTest
    @CsvSource({"2, 3, 2, DISCONTINUOUS", "2, 2, 4, TAYLOR_HOOD", "3, 2, 2, DISCONTINUOUS"})
    void matrixFreeMatchesAssembledOnDistortedAndRotatedCells(int dimension, int cells, int degree, Pressure pressure) {
        FlowProblem walls = FlowProblem.builder(mesh(dimension, cells), Samples.LAW)
                .density(Samples.DENSITY)
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        Discretization choices =
                NITSCHE.withPenaltiesAsPrinted(true).withSpaceDegree(degree).withPressure(pressure);
        FlowSystem system = system(walls, choices, EXACT.withLaggedWeights(true));
        RadauBasis basis = system.basis();
        double[] u = random(system.vectors().size(), 2);
        double[] x = random(u.length, 3);
        double[] expected = new double[u.length];
        double[] state = new double[system.space().size()];
        for (int node = 0; node < basis.size(); node++) {
            basis.getNode(node, u, state);
            AssembledJacobian assembled = new AssembledJacobian(system.space(), state, choices);
            double[] inertia = basis.stiffness()[node];
            double scale = Samples.STEP.length() * basis.weights()[node];
            for (int row = 0; row < state.length; row++) {
                for (int i = 0; i < x.length; i++) {
                    expected[2 * row + node] += x[i]
                            * (Samples.DENSITY * inertia[i % 2] * assembled.mass[row][i / 2]
                                    + (i % 2 == node ? scale * assembled.matrix[row][i / 2] : 0));
                }
            }
        }
        assertEquals(0, mismatch(expected, Dense.apply(step(system).linearizeAt(u), x)), 1e-12);
    }

    @Test
    void theDoNothingTermStaysBoundedInAVortexCore() {
        PDelta law = new PDelta(1.25, 1e-10, 1, 0);
        double[][] residuals = new double[2][];
        for (int i = 0; i < 2; i++) {
            FlowProblem flow = FlowProblem.builder(mesh(2, 2), law)
                    .otherBoundaries(i == 0 ? BoundaryCondition.outflow() : BoundaryCondition.tractionFree())
                    .build();
            FlowSystem system = system(flow, NITSCHE.withTimeDegree(0), EXACT);
            double[] rotation = system.space().interpolate((x, value) -> {
                value[0] = -x[1];
                value[1] = x[0];
            });
            residuals[i] = new double[rotation.length];
            system.problem(Samples.STEP, rotation).residual(rotation, residuals[i]);
        }
        // The viscosity of the rotation itself is 3e7.
        double term = MathArrays.distanceInf(residuals[0], residuals[1]);
        assertTrue(term > 0.01 && term < 1, "the term is " + term);
    }

    @Test
    void finiteDifferencesNoticeLaggedWeights() {
        FlowSystem system = system(open(mesh(2, 3)), NITSCHE, EXACT.withLaggedWeights(true));
        assertTrue(JacobianCheck.mismatch(step(system), random(system.vectors().size(), 2)) > 1e-4);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 8, 9, 37})
    void simdMatchesPlainWithPartFilledBatches(int cells) {
        assertTrue(Simd.best().isVectorized(), "the tests must run with --add-modules jdk.incubator.vector");
        FlowProblem flow = open(Meshes.box(new double[2], new double[] {cells, 1}, new int[] {cells, 1}));
        assertSameOperator(system(flow, NITSCHE, EXACT.withSimd(Simd.plain())), system(flow, NITSCHE, EXACT));
    }

    @Test
    void simdMatchesPlainInThreeDimensions() {
        FlowProblem flow = open(mesh(3, 3));
        assertSameOperator(system(flow, NITSCHE, EXACT.withSimd(Simd.plain())), system(flow, NITSCHE, EXACT));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5})
    void severalThreadsMatchOne(int threads) {
        FlowProblem flow = open(mesh(2, 7));
        try (Workers workers = Workers.start(threads)) {
            assertSameOperator(
                    system(flow, NITSCHE, EXACT), FlowSystem.unsteady(flow, NITSCHE, EXACT, workers, new Timers()));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void localMatricesSumToTheOperator(int dimension) {
        SolverSettings settings = EXACT.withLaggedWeights(true);
        FlowSystem system = system(open(mesh(dimension, 2)), NITSCHE, settings);
        step(system).linearizeAt(random(system.vectors().size(), 2));
        LinearOperator jacobian = system.slabMatrix().operator();
        double[] x = random(jacobian.size(), 3);
        double[] assembled =
                Dense.of(system.slabMatrix().exactTerms(), system.space()).operate(x);
        assertEquals(0, mismatch(assembled, Dense.apply(jacobian, x)), 1e-12);
    }

    /** The cells keep {@code eta}, the strain, the correction and the velocity, and CIP its weight and one vector. */
    @ParameterizedTest
    @CsvSource({"2, 9, 3, 18", "3, 16, 4, 32"})
    void theDerivedJacobianStoresLittleAtEachPoint(int dimension, int cells, int faces, int nitsche) {
        FlowProblem walls = FlowProblem.builder(mesh(dimension, 1), Samples.LAW)
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        FlowOperator operator = (FlowOperator) step(system(walls, NITSCHE, SolverSettings.defaults()));
        assertArrayEquals(new int[] {cells, faces, nitsche}, Arrays.copyOf(operator.form.storedPerPoint(), 3));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theTransposeIsTheAdjointOnTheFreeUnknowns(boolean strong) {
        // The facets of a bent top give the slip wall both of its terms of rank one.
        MeshBuilder bent = new MeshBuilder(2);
        for (int i = 0; i <= 3; i++) {
            bent.addPoint(i, 0);
            bent.addPoint(i, 1 + 0.1 * i * i);
        }
        for (int i = 0; i < 6; i += 2) {
            bent.addCell(i, i + 2, i + 1, i + 3).addBoundaryFace("top", i + 1, i + 3);
        }
        Mesh mesh = bent.addBoundaryFace("left", 0, 1)
                .addBoundaryFace("right", 6, 7)
                .build();
        FlowSystem system = system(open(mesh), strong ? NITSCHE.withDirichlet(Dirichlet.STRONG) : NITSCHE, EXACT);
        FlowOperator operator = (FlowOperator) step(system);
        double[] x = random(system.vectors().size(), 3);
        double[] y = random(x.length, 4);
        operator.restrictToFree(x);
        operator.restrictToFree(y);
        double expected = system.vectors().dot(y, Dense.apply(operator.linearizeAt(random(x.length, 2)), x));
        assertEquals(1, system.vectors().dot(x, Dense.apply(operator.transposedJacobian(), y)) / expected, 1e-11);
    }

    private static void assertSameOperator(FlowSystem expected, FlowSystem actual) {
        double[] u = random(expected.vectors().size(), 2);
        double[] x = random(u.length, 3);
        double[][] residuals = new double[2][u.length];
        double[][] products = new double[2][];
        for (int i = 0; i < 2; i++) {
            NonlinearProblem problem = step(i == 0 ? expected : actual);
            problem.residual(u, residuals[i]);
            products[i] = Dense.apply(problem.linearizeAt(u), x);
        }
        assertEquals(0, mismatch(residuals[0], residuals[1]), 1e-12);
        assertEquals(0, mismatch(products[0], products[1]), 1e-12);
    }
}
