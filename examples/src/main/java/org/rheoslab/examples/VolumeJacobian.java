package org.rheoslab.examples;

import java.util.Random;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.Require;
import org.rheoslab.core.Timers;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.MemoryEstimate;
import org.rheoslab.flow.Schedule;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.nonlinear.law.PDelta;
import org.rheoslab.timedg.TimeStep;

/**
 * The cells' part of the Q2/P1disc DG(1) Jacobian, ready to be timed on one thread. It is the solver's own operator, on
 * a unit box whose vertices are moved at random by a fifth of a cell.
 */
public final class VolumeJacobian {
    private static final double STEP = 0.01;

    private final LinearOperator operator;
    private final double[] argument;
    private final double[] result;
    private final String kernel;

    /** Sets the operator up and linearises it about a random state. */
    public VolumeJacobian(int dimension, int cellsPerSide) {
        Discretization choices = Discretization.defaults().withCip(0);
        double cells = Math.pow(Require.atLeast("cells", cellsPerSide, 1), Require.inRange("dim", dimension, 2, 3));
        MemoryEstimate.require(dimension, cells, choices, Schedule.fixed(STEP, STEP));
        FlowProblem flow = FlowProblem.builder(
                        Meshes.unitBox(dimension, cellsPerSide).jittered(0.2, 1), new PDelta(1.5, 1e-5, 1e-2, 0))
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        FlowSystem system = FlowSystem.unsteady(
                flow, choices, SolverSettings.defaults(), Communicator.self(), Workers.serial(), new Timers());
        argument = new Random(1).doubles(system.vectors().size(), -1, 1).toArray();
        result = system.vectors().newVector();
        system.problem(new TimeStep(0, STEP), new double[system.space().size()]).linearizeAt(argument);
        operator = system.volumeJacobian();
        kernel = system.settings().simd().name();
    }

    /** Returns the number of space-time unknowns. */
    public int size() {
        return operator.size();
    }

    /** Returns {@code simd} or {@code scalar}. */
    public String kernel() {
        return kernel;
    }

    /** Applies the operator once, zeroing the result first, and returns the result. */
    public double[] apply() {
        operator.apply(argument, result);
        return result;
    }

    @Override
    public String toString() {
        return "VolumeJacobian[size=" + size() + ", kernel=" + kernel + "]";
    }
}
