package org.rheoslab.flow.discrete;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.multigrid.SpaceTimeMultigrid;
import org.rheoslab.nonlinear.law.PDelta;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.nonlinear.newton.Forcing;
import org.rheoslab.nonlinear.newton.LineSearch;
import org.rheoslab.nonlinear.newton.NewtonSettings;
import org.rheoslab.nonlinear.newton.Newton;
import org.rheoslab.nonlinear.newton.NewtonReport;
import org.rheoslab.timedg.Slab;
import org.rheoslab.timedg.SlabSolver;

/** Newton's method with FGMRES and space-time multigrid, for the equations of a {@link FlowSystem}. */
public final class FlowSolver implements SlabSolver<NewtonReport> {
    /** A set-up made for a step this many times longer or shorter is not kept. */
    private static final double STEP_RATIO = 1.25;

    private static final double START_TOLERANCE = 1e-3;

    private final FlowSystem system;
    private final SpaceTimeMultigrid multigrid;
    private final Newton newton;
    private double inertiaRateOfSetUp;

    /** Puts the solver together from the system's settings. */
    public FlowSolver(FlowSystem system) {
        this.system = system;
        SolverSettings settings = system.settings();
        multigrid = new SpaceTimeMultigrid(
                system.slabMatrix(), settings.multigrid(), system.vectors(), settings.simd(), system.timers());
        newton = new Newton(system.norm(), multigrid, settings.newton(), system.timers());
    }

    /** Returns the Newton solver, for adding monitors. */
    public Newton newton() {
        return newton;
    }

    @Override
    public NewtonReport solve(NonlinearProblem problem, double[] u, Slab held) {
        begin(u);
        double reference = 0;
        if (system.settings().norm() == SolverSettings.ResidualNorm.SCALED) {
            system.imposeBoundaryData(held.values());
            reference = newton.residualNorm(problem, held.values());
        }
        return finish(problem, u, reference, held.step().start() == 0 || system.speed(held.previous()) == 0);
    }

    /**
     * Moves {@code u} to the solution of a {@link FlowSystem#pseudoStep} from it, or with an infinite length to the steady
     * solution. The tolerance is relative to the residual of the fluid at rest with its boundary data, so a good guess
     * does not tighten it. A failure is reported, not thrown.
     */
    public NewtonReport solveSteady(double[] u, double pseudoTimeStep) {
        boolean atRest = system.speed(u) == 0;
        double[] rest = system.vectors().newVector();
        NonlinearProblem problem = system.pseudoStep(u, pseudoTimeStep);
        multigrid.invalidate();
        begin(u);
        system.imposeBoundaryData(rest);
        return finish(problem, u, newton.residualNorm(problem, rest), atRest);
    }

    private void begin(double[] u) {
        system.imposeBoundaryData(u);
        system.scaleNorm(u);
        multigrid.timeStepBegan();
        double rate = system.inertiaRate();
        if (Math.max(rate, inertiaRateOfSetUp) > STEP_RATIO * Math.min(rate, inertiaRateOfSetUp)) {
            inertiaRateOfSetUp = rate;
            multigrid.invalidate();
        }
    }

    private NewtonReport finish(NonlinearProblem problem, double[] u, double reference, boolean fromScratch) {
        NewtonReport start = fromScratch ? startAsNewtonian(problem, u) : null;
        NewtonReport report = newton.trySolve(problem, u, reference);
        if (report.converged()) {
            system.levelPressure(u);
        } else {
            multigrid.invalidate();
        }
        return start == null
                ? report
                : new NewtonReport(
                        report.reason(),
                        start.initialNorm(),
                        report.targetNorm(),
                        Stream.concat(start.steps().stream(), report.steps().stream()).toList(),
                        Stream.concat(start.linearSolves().stream(), report.linearSolves().stream()).toList());
    }

    /**
     * At rest the viscosity can be many orders of magnitude off, and the first Newton step with it. A step with a
     * typical viscosity gives a velocity of the right size, and the tangent's memory a stress that is in balance.
     */
    private @Nullable NewtonReport startAsNewtonian(NonlinearProblem problem, double[] u) {
        ViscosityLaw law = system.law();
        double viscosity = system.typicalViscosity(system.speed(u));
        if (!system.settings().newtonianStart() || viscosity == law.viscosity(0)) {
            return null;
        }
        NewtonSettings oneStep = system.settings()
                .newton()
                .withMaxIterations(1)
                .withForcing(Forcing.constant(START_TOLERANCE))
                .withLineSearch(LineSearch.fullStep());
        // Unlike the Newtonian law, this one has no limit viscosity, so the memory gets the whole stress.
        system.setLaw(new PDelta(2, 1, 2 * viscosity, 0));
        try {
            multigrid.invalidate();
            return new Newton(system.norm(), multigrid, oneStep, system.timers()).trySolve(problem, u);
        } finally {
            system.setLaw(law);
            multigrid.invalidate();
        }
    }
}
