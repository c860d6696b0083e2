package org.rheoslab.flow.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.solver.SolveFailedException;
import org.rheoslab.core.solver.StopReason;
import org.rheoslab.multigrid.MultigridSettings;
import org.rheoslab.multigrid.SpaceTimeMultigrid;
import org.rheoslab.nonlinear.law.InhomogeneousLaw;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.nonlinear.newton.Forcing;
import org.rheoslab.nonlinear.newton.Newton;
import org.rheoslab.nonlinear.newton.NewtonReport;
import org.rheoslab.nonlinear.newton.NewtonSettings;
import org.rheoslab.nonlinear.newton.NewtonStep;

/**
 * Finds a steady flow from a poor guess, by Newton's method with continuation where that alone is not enough.
 *
 * <p>Continuation solves a series of easier flows roughly, each from the one before. Their fluids have extra viscosity
 * and a floor under the shear rate, which both shrink to nothing as the <em>softness</em> goes from 1 to 0. A stage that
 * fails is tried again nearer to the last that succeeded. All sizes come from the data, so the path does
 * not depend on the units. One solve at a time.
 */
public final class SteadySolver {
    /** At softness 1, {@code rho U L / mu} is this or less. Newton's method copes with about twice as much. */
    private static final double EASY_REYNOLDS = 160;

    private static final double REYNOLDS_GROWTH_PER_STAGE = 2.5;
    private static final double FLOOR_DECADES = 3;
    private static final double STAGE_TOLERANCE = 3e-2;
    private static final int STAGE_ITERATIONS = 10;
    private static final int QUICK_STAGE_ITERATIONS = 2;
    private static final int MOST_FAILURES = 6;
    private static final int MOST_FAILURES_OF_A_GUESS = 1;
    private static final double CHANGE_PER_STAGE = 0.2;
    private static final int MOST_STAGES = 60;

    /** With no time derivative to damp it, the error of a looser linear solve throws a yield surface far off. */
    private static final double LOOSEST_LINEAR_TOLERANCE = 1e-2;

    private final FlowSystem system;
    private final SpaceTimeMultigrid multigrid;
    private final List<Consumer<NewtonStep>> monitors = new ArrayList<>();
    private final List<NewtonReport> solves = new ArrayList<>();
    private final List<String> retries = new ArrayList<>();
    private ViscosityLaw law;
    private double typicalRate;
    private double reynolds;
    private int mostFailures = MOST_FAILURES;

    /** The softness of the last flow that was found, or NaN. */
    private double reached;

    private boolean mayContinue;

    private double firstChange;

    /** Creates the solver for a {@linkplain FlowSystem#steady steady system}. */
    public SteadySolver(FlowSystem system) {
        this.system = system;
        law = system.law();
        system.steadyProblem();
        MultigridSettings cycle = system.settings().multigrid().forSteadyProblems();
        multigrid = new SpaceTimeMultigrid(
                system.slabMatrix(),
                cycle,
                system.settings().linear(),
                system.vectors(),
                system.settings().simd(),
                system.timers());
    }

    /** Returns the preconditioner, for its reports. */
    public SpaceTimeMultigrid multigrid() {
        return multigrid;
    }

    /** Has the monitor told of every later Newton iteration, in all stages. */
    public void addMonitor(Consumer<NewtonStep> monitor) {
        monitors.add(monitor);
    }

    /**
     * Moves {@code u} from a guess, which may be zero, to the solution for the system's {@linkplain FlowSystem#law present law}.
     * The tolerance is relative to the residual of the
     * fluid at rest with its boundary data, so a good guess does not tighten it.
     *
     * @throws SolveFailedException if continuation fails too
     */
    public Attempts solve(double[] u) {
        return solve(u, true);
    }

    /** Does as {@link #solve}, by Newton's method on the flow itself and nothing else. */
    public Attempts solveWithoutContinuation(double[] u) {
        return solve(u, false);
    }

    /** Returns what the last solve took, also if it failed or was interrupted. */
    public Attempts lastAttempts() {
        return new Attempts(solves, retries);
    }

    @Override
    public String toString() {
        return "SteadySolver[system=" + system + "]";
    }

    /** Goes from rest towards the solution, with little patience. Returns the softness of the last flow that it found. */
    OptionalDouble approach(double[] u) {
        mostFailures = MOST_FAILURES_OF_A_GUESS;
        try {
            solve(u, true);
        } catch (SolveFailedException e) {
            if (e.report().reason() == StopReason.INTERRUPTED) {
                throw e;
            }
        }
        return Double.isNaN(reached) ? OptionalDouble.empty() : OptionalDouble.of(reached);
    }

    private Attempts solve(double[] u, boolean withContinuation) {
        mayContinue = withContinuation;

        solves.clear();
        retries.clear();
        takePresentLaw();
        reached = Double.NaN;
        boolean atRest = system.scales().speed(u) == 0;
        if (!(atRest && mayContinue && startsOnCoarserMesh(u))
                && (!atRest || !mayContinue || reynolds < 2 * EASY_REYNOLDS)) {
            tryStage(0, u);
        }
        if (Double.isNaN(reached)) {
            if (!mayContinue) {
                throw failure("");
            }
            Arrays.fill(u, 0);
            startContinuation(u);
        }
        continueToTarget(u);
        return lastAttempts();
    }

    /** Returns whether there is a coarser mesh's flow to start from, even if Newton's method then fails. */
    private boolean startsOnCoarserMesh(double[] u) {
        Optional<CoarseGuess> guess = CoarseGuess.of(system);
        if (guess.isPresent()) {
            double[] values = guess.get().values();
            system.rememberStressOf(values);
            if (tryStage(guess.get().softness(), values)) {
                system.vectors().copy(values, u);
            }
        }
        return guess.isPresent();
    }

    private void takePresentLaw() {
        law = system.law();
        system.steadyProblem();
        FlowScales scales = system.scales();
        double speed = scales.speed(system.atRest());
        typicalRate = scales.lawRate(speed);
        reynolds = system.density()
                * scales.shearRate(speed)
                * scales.length()
                * scales.length()
                / scales.viscosity(speed);
    }

    private void startContinuation(double[] u) {
        for (double softness = 1; !tryStage(softness, u); softness += 2 * firstStride()) {
            requireHope();
        }
    }

    private double firstStride() {
        return Math.min(0.5, Math.log(REYNOLDS_GROWTH_PER_STAGE) / Math.log(viscosityRatio()));
    }

    private void continueToTarget(double[] u) {
        double stride = firstStride();
        while (reached > 0) {
            double next = reached < 1.25 * stride ? 0 : reached - stride;
            if (tryStage(next, u)) {
                stride *= firstChange > 0
                        ? Math.max(0.5, Math.min(1.5, CHANGE_PER_STAGE / firstChange))
                        : last().iterations() <= QUICK_STAGE_ITERATIONS ? 1.5 : 1;
            } else {
                stride = (reached - next) / 2;
            }
            if (reached > 0) {
                requireHope();
            }
        }
    }

    /** Returns whether the flow of this softness was found. If not, {@code u} and the tangent's memory are as before. */
    private boolean tryStage(double softness, double[] u) {
        double[] trial = u.clone();
        boolean fromRest = system.scales().speed(u) == 0;
        system.withSoftening(
                softness,
                softness == 0 ? law : softened(softness),
                () -> system.solveSteady(trial, (equations, guess, rest) -> {
                    Supplier<NewtonReport> iteration = () -> run(equations, softness, guess, rest.values(), !fromRest);
                    solves.addAll(
                            fromRest
                                    ? NewtonianStart.solve(system, multigrid, equations, guess, iteration)
                                    : List.of(iteration.get()));
                    return last();
                }));
        if (last().reason() == StopReason.INTERRUPTED) {
            throw failure("");
        } else if (last().converged()) {
            system.vectors().copy(trial, u);
            reached = softness;
            return true;
        }
        String stage =
                softness == 0 ? "the flow itself" : String.format(Locale.ROOT, "a softened flow (%.3g)", softness);
        retries.add("Newton's method on " + stage + " was given up: " + last().describe());
        return false;
    }

    private NewtonReport run(NonlinearProblem equations, double softness, double[] u, double[] rest, boolean fromFlow) {
        NewtonSettings settings = system.settings().newton();
        settings = settings.withForcing(new Capped(settings.forcing()));
        SpeedLimit limit = new SpeedLimit(settings.lineSearch(), system.scales(), system.density(), u);
        if (fromFlow && mayContinue) {
            settings = settings.withLineSearch(limit);
        }
        if (softness > 0) {
            settings = settings.withRelativeTolerance(STAGE_TOLERANCE)
                    .withMaxIterations(Math.min(STAGE_ITERATIONS, settings.maxIterations()));
        }
        system.fitNorm(u);
        Newton newton = new Newton(system.norm(), system.withOutlets(multigrid), settings, system.timers());
        monitors.forEach(newton::addMonitor);
        NewtonReport report = newton.trySolve(equations, u, softness == 0 ? newton.residualNorm(equations, rest) : 0);
        firstChange = limit.firstChange();

        return report;
    }

    private record Capped(Forcing rule) implements Forcing {
        @Override
        public double tolerance(List<NewtonStep> steps) {
            return Math.min(LOOSEST_LINEAR_TOLERANCE, rule.tolerance(steps));
        }

        @Override
        public double loosest() {
            return Math.min(LOOSEST_LINEAR_TOLERANCE, rule.loosest());
        }
    }

    private ViscosityLaw softened(double softness) {
        double floor = typicalRate * softness * Math.pow(10, FLOOR_DECADES * Math.min(0, softness - 1));
        double added = law.viscosity(typicalRate) * (Math.pow(viscosityRatio(), softness) - 1);
        UnaryOperator<ViscosityLaw> soften = local -> new SoftenedLaw(local, floor, added);
        return law instanceof InhomogeneousLaw varying ? varying.map(soften) : soften.apply(law);
    }

    /** Returns the typical viscosity at softness 1 over that at softness 0. */
    private double viscosityRatio() {
        return Math.max(2, reynolds / EASY_REYNOLDS);
    }

    private void requireHope() {
        if (retries.size() > mostFailures || solves.size() > MOST_STAGES) {
            throw failure("; continuation did not get there either, so the flow may have no steady state on this mesh:"
                    + " refine the mesh, or run it in time");
        }
    }

    private NewtonReport last() {
        return solves.get(solves.size() - 1);
    }

    private SolveFailedException failure(String advice) {
        NewtonReport failed = solves.stream()
                .filter(report -> !report.converged())
                .reduce((first, second) -> second)
                .orElse(last());
        String cause = multigrid.failure().map("; "::concat).orElse("");
        String ending = new LawCheck(system).advice(failed, system.atRest()).orElse(cause + advice);
        return new SolveFailedException("the steady solve failed: " + failed.describe() + ending, failed);
    }
}
