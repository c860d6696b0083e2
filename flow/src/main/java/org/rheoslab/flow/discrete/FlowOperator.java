package org.rheoslab.flow.discrete;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.fem.form.GivenField;
import org.rheoslab.fem.form.Linearization;
import org.rheoslab.fem.form.Term;
import org.rheoslab.fem.form.TimeNodes;
import org.rheoslab.fem.form.WeakForm;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.form.Fluid;
import org.rheoslab.flow.internal.SmoothWalls;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.Heat;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.multigrid.SlabMatrix;
import org.rheoslab.multigrid.Surrogate;
import org.rheoslab.multigrid.form.SlabForm;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.nonlinear.tangent.Tangent;
import org.rheoslab.timedg.RadauBasis;

/**
 * The residual and the Jacobian of one step, over all its time nodes at once: a weak form, and what is no integral. That is
 * the fixed velocities and the level of the pressure.
 */
final class FlowOperator implements NonlinearProblem {
    final WeakForm form;
    final SlabForm slabs;
    final BoundaryTerms boundaryTerms;
    final Mass mass;
    final GivenVelocity givenVelocity;
    final FixedComponents fixedComponents;
    final @Nullable PressureLevel pressureLevel;
    final @Nullable Outlets outlets;
    final @Nullable PeriodicDrive drive;
    final @Nullable HeatSystem heat;

    /** The factor that stands for the problem's shift. */
    final double typicalShift;

    /** The law in use. */
    ViscosityLaw law;

    /** The largest force per volume, and the largest difference between outlet pressures, of the present step. */
    double largestForce;

    double largestPressure;

    /** The largest speed of a slipping wall here, or mean speed of a periodic flow, in the present step. */
    double drivingSpeed;

    private final List<SlipWall> slipWalls = new ArrayList<>();
    private final List<WallFriction> frictions = new ArrayList<>();
    private final FlowProblem problem;
    private final VectorSpace vectors;
    private final boolean strong;
    private final Surrogate surrogate;
    private final Term volume;
    private final @Nullable GivenField force;
    private final double[] lifting;
    private final ChangeNorm changeNorm;
    private double[] previous = {};
    private DoubleUnaryOperator stressAt = speed -> 0;
    private final int[] fixedEntries;
    private final LinearOperator jacobian;

    FlowOperator(
            FlowProblem problem,
            Discretization choices,
            SolverSettings settings,
            Space space,
            RadauBasis basis,
            VectorSpace vectors,
            boolean steady) {
        this.problem = problem;
        this.vectors = vectors;
        law = problem.law();
        changeNorm = new ChangeNorm(space);
        strong = choices.dirichlet() == Discretization.Dirichlet.STRONG;
        surrogate = settings.multigrid().surrogate();
        lifting = strong ? new double[0] : vectors.newVector();
        givenVelocity = new GivenVelocity(problem, space, basis.size());
        fixedComponents = new FixedComponents(problem, space, basis.size());
        fixedEntries = IntStream.concat(
                        IntStream.of(strong ? givenVelocity.entries : new int[0]),
                        IntStream.of(fixedComponents.entries))
                .toArray();
        Outlets open = problem.isClosed() ? null : new Outlets(problem, space, vectors);
        outlets = open;
        Fluid massive = new Fluid(
                () -> law,
                problem.density(),
                settings.tangent(),
                settings.laggedWeights(),
                time -> open == null ? 0 : open.datumAt(time));
        Fluid fluid = (problem.inertia() > 0 ? massive : massive.creeping()).shifted(problem.shift());
        List<Term> own = problem.terms(fluid);
        Heat equation = problem.heat();
        heat = equation == null
                ? null
                : new HeatSystem(
                        this,
                        problem,
                        equation,
                        new HeatTerms(problem, equation, fluid, choices, settings.tangent(), space),
                        !own.isEmpty(),
                        space,
                        steady);
        HeatTerms heatTerms = heat == null ? null : heat.terms;
        typicalShift = TypicalShift.of(problem, space, heat);
        boundaryTerms = new BoundaryTerms(fluid, choices);
        boolean convective = choices.convection() == Discretization.Convection.AUTO
                ? !problem.isClosed() && !steady
                : choices.convection() == Discretization.Convection.CONVECTIVE;
        double gradDiv =
                problem.inertia() > 0 ? choices.gradDiv().orElse(steady ? Discretization.STEADY_GRAD_DIV : 0) : 0;
        volume = InteriorTerms.navierStokes(
                fluid, convective, gradDiv > 0 ? new GradDiv(fluid, gradDiv, space.mesh()) : null, heatTerms);
        VectorField given = problem.force();
        force = given == null ? null : given::evaluate;

        // Checkpoints hold the tangent's memory in the order of the terms.
        List<Term> terms = new ArrayList<>(List.of(volume));
        if (force != null) {
            terms.add(InteriorTerms.force(force));
        }
        if (choices.cip() > 0 && (problem.inertia() > 0 || heat != null)) {
            terms.add(InteriorTerms.cip(fluid, choices, heatTerms));
        }
        addBoundaryConditions(space, settings.tangent(), terms);
        FlowProblem.PeriodicFlow periodic = problem.periodicFlow();
        drive = periodic == null ? null : new PeriodicDrive(periodic, space);
        if (drive != null) {
            terms.add(drive.term);
        }
        if (heatTerms != null) {
            terms.addAll(heatTerms.onBoundaries());
        }

        terms.addAll(own);
        form = new WeakForm(space, terms, basis.size(), vectors.workers(), settings.simd());
        own.forEach(this::requirePressureLevel);
        slabs = steady ? SlabForm.steady(form) : new SlabForm(form, basis);
        mass = new Mass(form);
        pressureLevel = problem.isClosed() ? new PressureLevel(space, vectors, mass) : null;
        LinearOperator whole = SlabForm.withFixedRows(form.jacobian(), fixedEntries);
        jacobian = strong && pressureLevel != null ? pressureLevel.withoutNetFlux(whole) : whole;
    }

    private void addBoundaryConditions(Space space, Tangent tangent, List<Term> terms) {
        List<String> names = space.mesh().boundaryNames();

        SmoothWalls smooth = IntStream.range(0, names.size()).anyMatch(problem::slips)
                ? new SmoothWalls(space.mesh(), problem::slips, problem.cornerAngle())
                : null;
        for (int id = 0; id < names.size(); id++) {
            BoundaryCondition.Outflow outlet = problem.outlet(id);
            if (outlets != null && outlet != null) {
                terms.add(boundaryTerms.outflow(names.get(id), outlet, outlets.pressureOf(outlet)));
                if (problem.condition(id) instanceof BoundaryCondition.Windkessel model) {
                    terms.add(new WindkesselLaw(model).term(names.get(id)));
                }
            } else if (smooth != null && problem.slips(id)) {
                terms.add(boundaryTerms.slip(names.get(id), smooth));
                SlipWall tight = new SlipWall(space, id);
                slipWalls.add(tight);
                terms.addAll(tight.terms(smooth));
                if (problem.condition(id) instanceof BoundaryCondition.WallSlip wall && wall.friction() > 0) {
                    WallFriction friction = new WallFriction(wall, space, id);
                    frictions.add(friction);
                    terms.add(friction.term(names.get(id), smooth, tangent, heat == null ? null : heat.terms));
                }
            } else if (isGiven(id) && !strong) {
                terms.add(boundaryTerms.nitsche(names.get(id), lifting));
            }
        }
    }

    private void requirePressureLevel(Term term) {
        if (problem.isClosed() && form.reads(term, Fluid.PRESSURE)) {
            throw new InvalidInputException(term + " reads the pressure, whose level a closed domain does not fix;"
                    + " give the domain an outflow boundary with a pressure");
        }
    }

    boolean isGiven(int boundaryId) {
        return problem.givesVelocity(boundaryId);
    }

    /** Returns whether the velocity on a boundary is fixed at its nodes. */
    boolean isFixed(int boundaryId) {
        return strong && isGiven(boundaryId);
    }

    /** Takes the data of a step. */
    void beginStep(TimeNodes time, double[] previous, FlowScales scales) {
        givenVelocity.evaluateAt(time.times());
        fixedComponents.evaluateAt(time.times());
        drivingSpeed = frictions.stream()
                .mapToDouble(wall -> wall.speed(time.times()))
                .reduce(drive == null ? 0 : drive.speed(time.times()), Math::max);
        if (heat != null) {
            heat.beginStep(time, previous, scales, knownSpeed(scales, previous));
        }
        if (!strong) {
            givenVelocity.impose(lifting);
        }
        largestPressure = outlets == null ? 0 : outlets.evaluateAt(time, previous, givenVelocity.inflows);
        slabs.begin(time, previous);
        largestForce = (force == null ? 0 : form.largest(force)) + (heat == null ? 0 : heat.data.buoyancy);
    }

    /** Tells the terms that need them the sizes of the step that has just begun. */
    void fitTerms(FlowScales scales, double[] previous) {
        this.previous = previous;
        stressAt = speed -> scales.viscosity(speed) * speed / scales.length();

        if (slipWalls.isEmpty() && drive == null) {
            return;
        }
        double speed = knownSpeed(scales, previous);
        double viscosity = scales.viscosity(speed);
        double inertiaRate = problem.inertia() * form.time().inverseLength();
        slipWalls.forEach(wall -> wall.fitTo(2 * viscosity, problem.inertia() * speed));
        for (WallFriction wall : frictions) {
            wall.fitTo(
                    speed > 0 ? speed : scales.drivenSpeed(problem.inertia(), inertiaRate),
                    viscosity * scales.shearRate(speed));
        }
        if (drive != null) {
            drive.fitTo(viscosity, inertiaRate);
        }
    }

    /** Returns the largest speed of the step's data and of the flow before it. */
    private double knownSpeed(FlowScales scales, double[] previous) {
        return Math.max(
                scales.speed(previous), vectors.communicator().max(Math.max(givenVelocity.largest(), drivingSpeed)));
    }

    /** Returns a slab vector as the terms see it, with its pressures counted from the outlets'. */
    double[] relative(double[] u) {
        return outlets == null ? u : outlets.datum.relative(u);
    }

    @Override
    public VectorSpace space() {
        return vectors;
    }

    @Override
    public void residual(double[] u, double[] r) {
        form.residual(relative(u), r);

        if (strong) {
            givenVelocity.setResidual(u, r);
        }
        fixedComponents.setResidual(u, r);
        if (pressureLevel != null) {
            pressureLevel.removeNetFlux(r);
        }
    }

    @Override
    public LinearOperator linearizeAt(double[] u) {
        form.linearizeAt(relative(u));
        return jacobian;
    }

    @Override
    public void stepAccepted(double[] u, double length) {
        form.stepAccepted(relative(u), length);
    }

    @Override
    public double relativeChange(double[] update, double[] u) {
        return changeNorm.of(update, relative(u), previous, stressAt);
    }

    /** Returns the Jacobian of the Navier-Stokes equations in the cells. */
    LinearOperator volumeJacobian() {
        return form.jacobian().of(volume::equals);
    }

    /** Returns the Jacobian without the terms of low rank. */
    LinearOperator localJacobian() {
        return SlabForm.withFixedRows(form.jacobian().local(), fixedEntries);
    }

    /** Returns the Jacobian or its transpose for multigrid, without the terms of low rank, which patches cannot see. */
    SlabMatrix slabMatrix(boolean transposed) {
        Linearization local = (transposed ? form.jacobian().transposed() : form.jacobian()).local();
        return slabs.matrix(
                        local,
                        SlabForm.withFixedRows(local, fixedEntries),
                        surrogate,
                        this::isGiven,
                        this::isFixed,
                        pressureLevel != null)
                .withAlsoFixed(fixedComponents::holds);
    }

    /** Returns the transpose of the Jacobian's block of free unknowns, with the rows of the identity at fixed ones. */
    LinearOperator transposedJacobian() {
        double[] weights = vectors.newVector();

        return withFixedRows((x, y) -> {
            vectors.copy(x, weights);
            if (pressureLevel != null) {
                pressureLevel.removeMean(weights);
            }
            clearFixed(weights);

            form.jacobian().transposed().apply(weights, y);

            restrictToFree(y);
        });
    }

    /** Takes from a gradient its parts along what the equations do not vary: fixed velocities and a floating pressure. */
    void restrictToFree(double[] gradient) {
        clearFixed(gradient);
        if (pressureLevel != null) {
            pressureLevel.removeNetFlux(gradient);
        }
    }

    /** Puts the velocities that are fixed at their nodes into a slab vector. */
    void imposeFixedValues(double[] u) {
        if (strong) {
            givenVelocity.impose(u);
        }
        fixedComponents.impose(u);
    }

    void clearFixed(double[] x) {
        for (int entry : fixedEntries) {
            x[entry] = 0;
        }
    }

    private LinearOperator withFixedRows(BiConsumer<double[], double[]> product) {
        LinearOperator operator = new LinearOperator() {
            @Override
            public int size() {
                return vectors.size();
            }

            @Override
            public void apply(double[] x, double[] y) {
                product.accept(x, y);
            }
        };
        return SlabForm.withFixedRows(operator, fixedEntries);
    }
}
