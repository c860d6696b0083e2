package org.rheoslab.benchmarks.jmh;

import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.Timers;
import org.rheoslab.core.Workers;
import org.rheoslab.examples.ManufacturedFlow;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.multigrid.SpaceTimeMultigrid;
import org.rheoslab.timedg.TimeStep;

/** The pieces of a step with the default settings, on one thread, about a random state. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up
public class StepParts extends Timed {
    @Param("2")
    int dimension;

    @Param("64")
    int cells;

    private NonlinearProblem problem;
    private LinearOperator jacobian;
    private SpaceTimeMultigrid multigrid;
    private LinearOperator cycle;
    private double[] argument;
    private double[] result;

    /** Builds the equations and the preconditioner. */
    @Setup
    public void setUp() {
        SolverSettings settings = SolverSettings.defaults();
        FlowSystem system = FlowSystem.unsteady(
                new ManufacturedFlow(dimension, 1.5, 1e-5, 1e-2, 0).problem(cells),
                Discretization.defaults(),
                settings,
                Workers.serial(),
                new Timers());
        argument = new Random(1).doubles(system.vectors().size(), -1, 1).toArray();
        result = system.vectors().newVector();
        problem = system.problem(
                new TimeStep(0, 0.5 / cells), new double[system.space().size()]);
        jacobian = problem.linearizeAt(argument);
        multigrid = new SpaceTimeMultigrid(
                system.slabMatrix(), settings.multigrid(), system.vectors(), settings.simd(), system.timers());
        cycle = multigrid.prepare(jacobian);
    }

    /** Evaluates the residual. */
    @Benchmark
    public double[] residual() {
        problem.residual(argument, result);
        return result;
    }

    /** Applies the whole Jacobian, with its face terms. */
    @Benchmark
    public double[] jacobian() {
        jacobian.apply(argument, result);
        return result;
    }

    /** Applies one V-cycle. */
    @Benchmark
    public double[] vCycle() {
        cycle.apply(argument, result);
        return result;
    }

    /** Rebuilds the patches and the coarse levels. */
    @Benchmark
    public LinearOperator multigridSetUp() {
        multigrid.invalidate();
        return multigrid.prepare(jacobian);
    }
}
