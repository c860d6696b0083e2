package org.rheoslab.flow.discrete;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.Preconditioner;
import org.rheoslab.core.Require;
import org.rheoslab.core.Timers;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.Workers;
import org.rheoslab.core.solver.Norm;
import org.rheoslab.core.solver.SolveReport;
import org.rheoslab.fem.form.LawMemory;
import org.rheoslab.fem.form.TimeNodes;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.multigrid.SlabMatrix;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.nonlinear.tangent.Tangent;
import org.rheoslab.timedg.MarchState;
import org.rheoslab.timedg.RadauBasis;
import org.rheoslab.timedg.Slab;
import org.rheoslab.timedg.SlabSolver;
import org.rheoslab.timedg.SlabSystem;
import org.rheoslab.timedg.TimeStep;

/**
 * The discrete equations of a flow, one step at a time. {@link FlowSolver} and {@link SteadySolver} solve them. Another
 * method takes their place through {@link #solver} or {@link #solveSteady}, which do all that must come before and after.
 *
 * <p>A steady system has one time node, so its slab vectors are spatial vectors. Not for concurrent use. On several
 * processes each has a part of every vector, and all must make the same calls.
 */
public final class FlowSystem implements SlabSystem {
    private final FlowProblem flow;
    private final Discretization choices;
    private final SolverSettings settings;
    private final boolean strong;
    private final RadauBasis basis;
    private final Space space;
    private final VectorSpace vectors;
    private final Timers timers;
    private final FlowOperator operator;
    private final RowWeights rowWeights;
    private final LawMemory memory;
    private final Reactions reactions;
    private final OutletCorrection outletCorrection;
    private final boolean steady;
    private TimeNodes time;
    private @Nullable TimeStep step;
    private double[] previous;

    private FlowSystem(
            FlowProblem flow,
            Discretization choices,
            SolverSettings settings,
            boolean steady,
            Communicator communicator,
            Workers workers,
            Timers timers) {
        this.flow = flow;
        this.choices = choices;
        this.settings = settings;
        this.steady = steady;
        this.timers = timers;
        strong = choices.dirichlet() == Discretization.Dirichlet.STRONG;
        basis = new RadauBasis(steady ? 0 : choices.timeDegree());
        space = new Space(flow.mesh().part(communicator), choices.element(flow));
        vectors = new VectorSpace(space.distribution(), workers).interleaved(basis.size());
        operator = new FlowOperator(flow, choices, settings, space, basis, vectors, steady);
        rowWeights = new RowWeights(operator, space, choices, flow.inertia());
        memory = operator.form.memory();
        reactions = new Reactions(operator, space);
        outletCorrection = new OutletCorrection(flow, operator, space);
        previous = new double[space.size()];
        time = operator.slabs.nodesOf(new TimeStep(0, 1));
    }

    /** Sets up the equations of a flow in time, shared among the {@linkplain Communicator#world world}'s processes. */
    public static FlowSystem unsteady(
            FlowProblem flow, Discretization choices, SolverSettings settings, Workers workers, Timers timers) {
        return unsteady(flow, choices, settings, Communicator.world(), workers, timers);
    }

    /** Sets up the equations of a flow in time, shared among the given processes. */
    public static FlowSystem unsteady(
            FlowProblem flow,
            Discretization choices,
            SolverSettings settings,
            Communicator communicator,
            Workers workers,
            Timers timers) {
        return new FlowSystem(flow, choices, settings, false, communicator, workers, timers);
    }

    /** Sets up the equations of a steady flow with the data at time 0, shared among the world's processes. */
    public static FlowSystem steady(
            FlowProblem flow, Discretization choices, SolverSettings settings, Workers workers, Timers timers) {
        return steady(flow, choices, settings, Communicator.world(), workers, timers);
    }

    /** Sets up the equations of a steady flow with the data at time 0, shared among the given processes. */
    public static FlowSystem steady(
            FlowProblem flow,
            Discretization choices,
            SolverSettings settings,
            Communicator communicator,
            Workers workers,
            Timers timers) {
        return new FlowSystem(flow, choices, settings, true, communicator, workers, timers);
    }

    /** Returns the spatial unknowns. */
    public Space space() {
        return space;
    }

    /** Returns the space of slab vectors. */
    public VectorSpace vectors() {
        return vectors;
    }

    /** Returns the settings. */
    public SolverSettings settings() {
        return settings;
    }

    /** Returns the timers. */
    public Timers timers() {
        return timers;
    }

    @Override
    public Workers workers() {
        return vectors.workers();
    }

    @Override
    public RadauBasis basis() {
        return basis;
    }

    @Override
    public NonlinearProblem problem(TimeStep next, double[] previousValue) {
        begin(operator.slabs.nodesOf(next), previousValue);
        step = next;
        return operator;
    }

    /** Returns the equations {@code A(u) = f} of a steady system. */
    public NonlinearProblem steadyProblem() {
        return beginSteady();
    }

    FlowOperator beginSteady() {
        if (!steady) {
            throw new IllegalStateException("this system is unsteady; make one with FlowSystem.steady");
        }
        begin(TimeNodes.steady(), previous);
        step = null;
        return operator;
    }

    private void begin(TimeNodes nodes, double[] previousValue) {
        Timers.Section section = timers.section("forces and boundary data");
        section.start();
        try {
            time = nodes;
            previous = Require.length("the previous value", previousValue, space.size());
            operator.beginStep(time, previous, scales());
            operator.fitTerms(scales(), previous);
        } finally {
            section.stop();
        }
    }

    /** Returns {@code rho / tau} of the present equations, which is 0 for steady ones and for creeping flow. */
    public double inertiaRate() {
        return flow.inertia() * time.inverseLength();
    }

    /**
     * Returns the solver of a time step that runs a method, such as Newton's, in the right surroundings. Before it, the
     * boundary data go into the guess and into the held slab, and the {@link #norm} is fitted. During it, pressures
     * count from the outlets', so that their level costs no digits. After a success, a closed domain's pressure gets the
     * mean zero.
     */
    public <R extends SolveReport> SlabSolver<R> solver(SlabSolver<R> method) {
        return (equations, u, held) -> solve(method, equations, u, held, strong || settings.guessTakesWeakData());
    }

    /**
     * Moves {@code u} from a guess towards the steady flow, by a method in the surroundings of {@link #solver}. The held
     * slab is the fluid at rest. The tangent's memory is kept after a success, and restored after a failure.
     */
    public <R extends SolveReport> R solveSteady(double[] u, SlabSolver<R> method) {
        Slab rest = MarchState.initial(basis, 0, new double[space.size()]).slab();
        R report = solve(method, beginSteady(), Require.length("the guess", u, space.size()), rest, true);
        if (report.converged()) {
            memory.keep();
        } else {
            memory.restore();
        }
        return report;
    }

    private <R extends SolveReport> R solve(
            SlabSolver<R> method, NonlinearProblem equations, double[] u, Slab held, boolean guessTakesData) {
        Supplier<R> solve = () -> {
            if (guessTakesData) {
                impose(u);
            } else {
                operator.fixedComponents.impose(u);
            }
            impose(held.values());
            fitNorm(u);
            R report = method.solve(equations, u, held);
            if (space.mesh().isLocallyRefined()) {
                space.distribute(u);
            }
            if (report.converged()) {
                level(u);
            }
            return report;
        };
        return operator.outlets == null ? solve.get() : operator.outlets.datum.counting(solve, u, held.values());
    }

    /** Gives the tangent's memory the stress of a steady flow, until a solve fails. */
    void rememberStressOf(double[] u) {
        beginSteady().linearizeAt(u);
        operator.stepAccepted(u, 1);
    }

    /** Does some work with another viscosity law, as continuation does, and then goes back to the present one. */
    public <T> T withLaw(ViscosityLaw law, Supplier<T> work) {
        ViscosityLaw present = operator.law;
        operator.law = law;
        try {
            return work.get();
        } finally {
            operator.law = present;
        }
    }

    /**
     * Returns the norm of a slab's residual over that of the fluid at rest with its boundary data. For a steady system the
     * slab's step and previous value do not matter. Do not call it during a solve.
     */
    public double relativeResidual(Slab slab) {
        if (steady) {
            beginSteady();
        } else {
            space.distribution().updateGhosts(slab.previous());
            problem(slab.step(), slab.previous());
        }
        double[] u = slab.values().clone();
        if (strong) {
            impose(u);
        }
        fitNorm(u);
        double[] residual = vectors.newVector();
        operator.residual(u, residual);
        double size = norm().of(residual);
        operator.residual(atRest(), residual);
        return size == 0 ? 0 : size / norm().of(residual);
    }

    /**
     * Puts the boundary data of the present equations into a first guess.
     *
     * @deprecated {@link #solver} and {@link #solveSteady} do this at the right moment
     */
    @Deprecated
    public void imposeBoundaryData(double[] u) {
        impose(u);
    }

    /**
     * On a closed domain, shifts the pressure of a slab vector to mean zero.
     *
     * @deprecated {@link #solver} and {@link #solveSteady} do this at the right moment
     */
    @Deprecated
    public void levelPressure(double[] u) {
        level(u);
    }

    /** Returns the slab vector of the fluid at rest, with the boundary data of the present equations. */
    double[] atRest() {
        double[] rest = vectors.newVector();
        impose(rest);
        return rest;
    }

    void impose(double[] u) {
        if (operator.heat != null) {
            operator.heat.completeGuess(u);
        }
        if (strong || step == null || step.start() == 0) {
            operator.givenVelocity.impose(u);
        } else {
            operator.givenVelocity.follow(step.start(), previous, u);
        }
        operator.fixedComponents.impose(u);
        if (operator.outlets != null) {
            operator.outlets.level(u);
        }
    }

    void level(double[] u) {
        if (operator.pressureLevel != null) {
            operator.pressureLevel.removeMean(u);
        }
    }

    /** Returns the norm of residuals that the settings ask for. {@link #solver} and {@link #solveSteady} fit it to each solve. */
    public Norm norm() {
        if (settings.norm() == SolverSettings.ResidualNorm.SCALED) {
            return Norm.weighted(vectors, rowWeights.asOperator());
        }
        return Norm.weighted(vectors, new LinearOperator() {
            @Override
            public int size() {
                return vectors.size();
            }

            @Override
            public void apply(double[] x, double[] y) {
                operator.mass.apply(time.scales(), x, y);
            }
        });
    }

    /**
     * Fits the {@link #norm} to the present equations and to the speed of a first guess.
     *
     * @deprecated {@link #solver} and {@link #solveSteady} do this at the right moment
     */
    @Deprecated
    public void scaleNorm(double[] u) {
        fitNorm(u);
    }

    void fitNorm(double[] u) {
        rowWeights.update(time, u);
    }

    /** Returns the Jacobian as multigrid needs it. It follows each new linearisation. */
    public SlabMatrix slabMatrix() {
        return operator.slabMatrix(false);
    }

    /**
     * Returns a preconditioner for the Jacobian, given one for the {@link #slabMatrix}. They differ if there are Windkessels,
     * which that matrix leaves out.
     */
    public Preconditioner withOutlets(Preconditioner ofSlabMatrix) {
        return outletCorrection.around(ofSlabMatrix, norm());
    }

    /** Returns the cells' part of the Jacobian, without face terms. It follows each new linearisation. */
    public LinearOperator volumeJacobian() {
        return operator.volumeJacobian();
    }

    FlowScales scales() {
        return rowWeights.scales();
    }

    double density() {
        return flow.inertia();
    }

    FlowProblem flow() {
        return flow;
    }

    boolean isSteady() {
        return steady;
    }

    FlowOperator operator() {
        return operator;
    }

    Reactions reactions() {
        return reactions;
    }

    /** Returns the steady system of a problem with this one's choices and threads, whose Jacobian lags nothing. */
    FlowSystem exactTwin(FlowProblem problem) {
        return twin(problem, settings.withTangent(Tangent.exact()).withLaggedWeights(false));
    }

    /** Returns the steady system of the present problem and law on the same part of the mesh, one degree higher. */
    FlowSystem enrichedTwin(SolverSettings solver) {
        return steady(
                flow.withLaw(law()).withMesh(space.mesh()),
                choices.enriched(),
                solver,
                vectors.communicator(),
                workers(),
                new Timers());
    }

    /** Returns the steady system of a problem with this one's choices and threads. */
    FlowSystem twin(FlowProblem problem, SolverSettings solver) {
        return steady(problem, choices, solver, vectors.communicator(), workers(), new Timers());
    }

    /** Returns the temperature's part of the equations, if there is one. */
    public Optional<HeatSystem> heat() {
        return Optional.ofNullable(operator.heat);
    }

    /** Does as {@link #withLaw} for a stage of continuation, in which a fluid also heats itself less. */
    <T> T withSoftening(double softness, ViscosityLaw law, Supplier<T> work) {
        heat().ifPresent(heat -> heat.terms.soften(softness));
        try {
            return withLaw(law, work);
        } finally {
            heat().ifPresent(heat -> heat.terms.soften(0));
        }
    }

    /** Does some work on the present equations with the temperature left to conduction alone. */
    <T> T withConductionAlone(HeatSystem heat, Supplier<T> work) {
        heat.terms.coupling = 0;
        try {
            operator.slabs.begin(time, previous);
            return work.get();
        } finally {
            heat.terms.coupling = 1;
            operator.slabs.begin(time, previous);
        }
    }

    /** Returns the viscosity law in use. */
    public ViscosityLaw law() {
        return operator.law;
    }

    /**
     * Uses another viscosity law from the next equations on.
     *
     * @deprecated use {@link #withLaw}, which cannot leave the wrong law behind
     */
    @Deprecated
    public void setLaw(ViscosityLaw law) {
        operator.law = law;
    }

    @Override
    public void slabAccepted(Slab slab) {
        operator.form.accept(operator.relative(slab.values()));
    }

    @Override
    public void slabRejected() {
        memory.restore();
    }

    /**
     * Makes the tangent's present memory the one that {@link #tangentMemory} gives and {@link #slabRejected} restores.
     *
     * @deprecated {@link #slabAccepted} and {@link #solveSteady} do this at the right moment
     */
    @Deprecated
    public void keepTangentMemory() {
        memory.keep();
    }

    /** Returns the tangent's memory after the last accepted step, cell by cell, whatever the threads and lanes. */
    public double[] tangentMemory() {
        return memory.values();
    }

    /** Restores a {@link #tangentMemory}. One of another length, as from another tangent, clears the memory. */
    public void setTangentMemory(double[] values) {
        memory.set(values);
    }

    /** Returns the {@linkplain org.rheoslab.fem.form.WeakForm#states states} of lumped terms, such as a Windkessel's. */
    public Map<String, double[]> states() {
        return operator.form.states();
    }

    /** Restores the {@link #states}. */
    public void setStates(Map<String, double[]> states) {
        operator.form.setStates(states);
    }

    /** Returns the {@code L2} norm of the velocity of a spatial vector. */
    public double velocityNorm(double[] value) {
        double[] velocity = new double[value.length];
        Arrays.setAll(velocity, dof -> space.isPressure(dof) || space.isScalar(dof) ? 0 : value[dof]);
        double[] slab = vectors.newVector();
        double[] weighted = vectors.newVector();
        basis.setNode(0, velocity, slab);
        operator.mass.apply(DoubleStream.generate(() -> 1).limit(basis.size()).toArray(), slab, weighted);
        return Math.sqrt(vectors.dot(slab, weighted));
    }

    /**
     * Returns, as a slab vector, the force that a boundary exerts on the fluid at each node and time node: the momentum
     * residual without that boundary's traction. Only entries on the boundary have a meaning. For a steady system the
     * slab's step and previous value do not matter. Do not call it during a solve.
     */
    public double[] reaction(int boundaryId, Slab slab) {
        returnTo(slab);
        return reactions.of(boundaryId, slab.values());
    }

    /**
     * Returns, at each time node of a slab, the force per volume that drives the {@linkplain FlowProblem#periodicFlow periodic
     * flow}, or zeros if there is none. Do not call it during a solve.
     */
    public double[] drivingForce(Slab slab) {
        if (operator.drive == null) {
            return new double[basis.size()];
        }
        returnTo(slab);
        return DoubleStream.of(operator.form.amounts(operator.drive.term, operator.relative(slab.values())))
                .map(drag -> -drag)
                .toArray();
    }

    /**
     * Returns, as a slab vector, the residual without any fixed value. At a node with a given temperature that is the heat
     * which is conducted in. Do not call it during a solve.
     */
    public double[] freeResidual(Slab slab) {
        returnTo(slab);
        double[] residual = vectors.newVector();
        operator.form.residual(operator.relative(slab.values()), residual);
        Arrays.setAll(residual, i -> residual[i] / time.scales()[i % basis.size()]);
        return residual;
    }

    private void returnTo(Slab slab) {
        if (steady) {
            steadyProblem();
        } else if (vectors.communicator().any(!slab.step().equals(step) || !isPrevious(slab.previous()))) {
            problem(slab.step(), slab.previous());
        }
    }

    @Override
    public String toString() {
        return "FlowSystem[law=" + law() + ", timeDegree=" + basis.degree() + ", space=" + space + "]";
    }

    private boolean isPrevious(double[] value) {
        return Arrays.equals(value, 0, space.ownedSize(), previous, 0, space.ownedSize());
    }
}
