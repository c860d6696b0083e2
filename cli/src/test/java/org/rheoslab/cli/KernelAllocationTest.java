package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.Timers;
import org.rheoslab.core.Workers;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.multigrid.LinearSolver;
import org.rheoslab.multigrid.MultigridSettings;
import org.rheoslab.multigrid.SpaceTimeMultigrid;
import org.rheoslab.nonlinear.law.PowerLaw;
import org.rheoslab.timedg.TimeStep;

/**
 * A kernel that the JIT compiler cannot turn into vector instructions makes an object of every vector, and is ten times
 * slower. This runs the solver's kernels with the launcher's flags, and counts the bytes.
 */
class KernelAllocationTest {
    private static final int ROUNDS = 400;

    /** The loops round the kernels make a few small objects. The least of the kernels would make ten times as much. */
    private static final long MOST_BYTES = 8_000;

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    @Tag("validation")
    void compiledKernelsAllocateNothing(int dimension) throws Exception {
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "@" + Inputs.inCheckout("cli/src/dist/jvm.options"),
                        "-cp",
                        System.getProperty("java.class.path"),
                        KernelAllocationTest.class.getName(),
                        String.valueOf(dimension))
                .redirectErrorStream(true)
                .start();
        String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertEquals(0, child.waitFor(), output);
    }

    /** Exits with 0 once the residual, the Jacobian, a V-cycle and a direct solve together allocate next to nothing. */
    public static void main(String[] arguments) {
        int dimension = Integer.parseInt(arguments[0]);
        FlowProblem problem = FlowProblem.builder(
                        Meshes.unitBox(dimension, dimension == 2 ? 8 : 4), new PowerLaw(1, 0.5, 1))
                .otherBoundaries(BoundaryCondition.noSlip())
                .boundary("right", BoundaryCondition.outflow())
                .build();
        FlowSystem system = FlowSystem.unsteady(
                problem,
                Discretization.defaults(),
                SolverSettings.defaults(),
                Communicator.self(),
                Workers.serial(),
                new Timers());
        NonlinearProblem equations =
                system.problem(new TimeStep(0, 0.1), new double[system.space().size()]);
        double[] u = new Random(1).doubles(system.vectors().size()).toArray();
        double[] result = u.clone();
        LinearOperator jacobian = equations.linearizeAt(u);
        List<LinearOperator> operators = new ArrayList<>(List.of(jacobian));
        for (LinearSolver choice : List.of(LinearSolver.MULTIGRID, LinearSolver.DIRECT)) {
            operators.add(new SpaceTimeMultigrid(
                            system.slabMatrix(),
                            MultigridSettings.defaults(),
                            choice,
                            system.vectors(),
                            Simd.best(),
                            new Timers())
                    .prepare(jacobian));
        }
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        long bytes = Long.MAX_VALUE;
        for (int round = 0; round < ROUNDS && bytes > MOST_BYTES; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            equations.residual(u, result);
            operators.forEach(operator -> operator.apply(u, result));
            bytes = threads.getCurrentThreadAllocatedBytes() - before;
        }
        System.out.println(bytes + " bytes a round with " + Simd.best());
        System.exit(bytes <= MOST_BYTES && Simd.best().isVectorized() ? 0 : 1);
    }
}
