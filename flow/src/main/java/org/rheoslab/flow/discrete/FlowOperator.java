package org.rheoslab.flow.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.matrixfree.BatchLoop;
import org.rheoslab.fem.matrixfree.BatchTerm;
import org.rheoslab.fem.matrixfree.Form;
import org.rheoslab.fem.matrixfree.Region;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.internal.SmoothWalls;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.nonlinear.tangent.Tangent;

/** The residual and the Jacobian of one step, over all its time nodes at once. */
final class FlowOperator implements NonlinearProblem {
    final Rheology rheology;
    final Mass mass;
    final GivenVelocity givenVelocity;
    final @Nullable PressureLevel pressureLevel;
    final @Nullable Outlets outlets;
    final List<SlipWall> slipWalls = new ArrayList<>();

    /** The volume term, the CIP term if there is one, and the boundaries' terms. */
    final List<Term> terms = new ArrayList<>();

    /** By boundary id. Strong and periodic boundaries have no term. */
    final Map<Integer, Term> boundaryTerms = new LinkedHashMap<>();

    /** The largest force per volume, and the largest difference between outlet pressures, of the present step. */
    double largestForce;

    double largestPressure;

    private final FlowProblem problem;
    private final Space space;
    private final VectorSpace vectors;
    private final Simd simd;
    private final boolean strong;
    private final int timeNodes;
    private final BatchLoop loop;
    private final double[] residualParameters;
    private final double[] jacobianParameters;
    private final double[] load;
    private final double[] lifting;
    private final LinearOperator jacobian;
    private final LinearOperator localJacobian;
    private double[] timeScales;

    FlowOperator(
            FlowProblem problem, Discretization choices, SolverSettings settings, Space space, VectorSpace vectors) {
        this.problem = problem;
        this.space = space;
        this.vectors = vectors;
        simd = settings.simd();
        strong = choices.dirichlet() == Discretization.Dirichlet.STRONG;
        timeNodes = vectors.size() / space.size();
        loop = new BatchLoop(vectors);
        load = vectors.newVector();
        lifting = strong ? new double[0] : vectors.newVector();
        residualParameters = Parameter.spatial(problem.density());
        Parameter.DATA_SWITCH.set(residualParameters, 1);
        jacobianParameters = Parameter.spatial(problem.density());
        boolean picard = settings.tangent().equals(Tangent.picard());
        Parameter.CONVECTION_SWITCH.set(jacobianParameters, picard ? 0 : 1);
        Parameter.WEIGHT_SWITCH.set(jacobianParameters, picard || settings.laggedWeights() ? 0 : 1);

        int d = space.mesh().dimension();
        rheology = new Rheology(
                problem.law(),
                d,
                space.nodesPerCell() * timeNodes * simd.lanes(),
                vectors.workers().count());
        boolean convective = choices.convection() == Discretization.Convection.AUTO
                ? !problem.isClosed()
                : choices.convection() == Discretization.Convection.CONVECTIVE;
        terms.add(newTerm(Support.cells(space), new VolumeIntegrand(d, timeNodes, convective), settings.tangent()));
        if (choices.cip() > 0) {
            terms.add(newTerm(
                    Support.interiorFaces(space),
                    new CipIntegrand(d, choices.cip(), choices.cipLength()),
                    settings.tangent()));
        }
        for (int id = 0; id < space.mesh().boundaryNames().size(); id++) {
            Integrand integrand = integrandOf(problem.condition(id), choices);
            if (integrand != null) {
                boundaryTerms.put(id, newTerm(Support.boundary(space, id), integrand, settings.tangent()));
            }
        }
        terms.addAll(boundaryTerms.values());
        mass = new Mass(terms.get(0).region, vectors);
        givenVelocity = new GivenVelocity(problem, space, timeNodes);
        pressureLevel = problem.isClosed() ? new PressureLevel(space, vectors, mass) : null;
        outlets = problem.isClosed() ? null : new Outlets(problem, space, vectors, boundaryTerms);
        timeScales = new double[timeNodes];
        addSlipWalls();
        int[] fixedEntries = strong ? givenVelocity.entries : new int[0];
        LinearOperator whole = operatorOf(terms, slipWalls, fixedEntries);
        jacobian = strong && pressureLevel != null ? pressureLevel.withoutNetFlux(whole) : whole;
        localJacobian = operatorOf(terms, List.of(), fixedEntries);
    }

    private void addSlipWalls() {
        IntPredicate slips = id -> problem.condition(id) instanceof BoundaryCondition.Slip;
        if (boundaryTerms.keySet().stream().anyMatch(slips::test)) {
            SmoothWalls smooth = new SmoothWalls(space.mesh(), slips, problem.cornerAngle());
            boundaryTerms.forEach((id, term) -> {
                if (slips.test(id)) {
                    slipWalls.add(new SlipWall(space, id, smooth, term));
                }
            });
        }
    }

    private @Nullable Integrand integrandOf(@Nullable BoundaryCondition condition, Discretization choices) {
        int d = space.mesh().dimension();
        if (condition instanceof BoundaryCondition.Outflow outflow) {
            return new OutflowIntegrand(d, choices.spaceDegree(), outflow);
        } else if (condition instanceof BoundaryCondition.Slip) {
            return new SlipIntegrand(d, choices.spaceDegree());
        }
        return condition == null || strong ? null : new NitscheIntegrand(d, choices);
    }

    Term newTerm(Support support, Integrand integrand, Tangent tangent) {
        Region region = new Region(support, timeNodes, simd);
        return new Term(
                region,
                integrand,
                tangent,
                rheology,
                residualParameters,
                vectors.workers().count());
    }

    boolean isGiven(int boundaryId) {
        return problem.condition(boundaryId) instanceof BoundaryCondition.Velocity;
    }

    /** Returns whether the velocity on a boundary is fixed at its nodes. */
    boolean isFixed(int boundaryId) {
        return strong && isGiven(boundaryId);
    }

    /** Returns the parameters of the spatial Jacobian at a single time node. */
    double[] spatialParameters() {
        double[] parameters = jacobianParameters.clone();
        double[] ones = new double[timeNodes];
        Arrays.fill(ones, 1);
        Parameter.setTime(parameters, ones, new double[timeNodes][timeNodes]);
        return parameters;
    }

    /** Takes the data of a step; {@code held} is the previous end value at all time nodes. */
    void beginStep(TimeFactors time, double[] held) {
        Parameter.setTime(residualParameters, time.scales(), time.inertia());
        Parameter.setTime(jacobianParameters, time.scales(), time.inertia());
        largestForce = mass.assembleLoad(problem.force(), time.times(), residualParameters, held, load);
        givenVelocity.evaluateAt(time.times());
        if (!strong) {
            givenVelocity.impose(lifting);
            vectors.distribution().updateGhosts(lifting);
        }
        boundaryTerms.forEach((id, term) -> {
            if (isGiven(id)) {
                term.linearizeGivenAt(lifting, loop);
            }
        });
        timeScales = time.scales();
        largestPressure = outlets == null ? 0 : outlets.evaluateAt(time.times());
    }

    /** Tells the slip walls the sizes of the present step's viscosity {@code eta} and of {@code rho |u|}. */
    void fitSlipWalls(double eta, double momentum) {
        slipWalls.forEach(wall -> wall.fitTo(timeScales, eta, momentum));
    }

    @Override
    public VectorSpace space() {
        return vectors;
    }

    @Override
    public void residual(double[] u, double[] r) {
        sumLessLoad(terms, u, r);
        slipWalls.forEach(wall -> wall.tighten(timeScales, u, r));
        if (strong) {
            givenVelocity.setResidual(u, r);
        }
        if (pressureLevel != null) {
            pressureLevel.removeNetFlux(r);
        }
    }

    void sumLessLoad(List<? extends BatchTerm> summands, double[] u, double[] r) {
        vectors.combine(-1, load, 0, load, r);
        loop.add(summands, outlets == null ? u : outlets.datum.relative(u), r);
    }

    @Override
    public LinearOperator linearizeAt(double[] u) {
        vectors.distribution().updateGhosts(u);
        terms.forEach(term -> term.linearizeAt(u, loop));
        return jacobian;
    }

    @Override
    public void stepAccepted(double[] u, double length) {
        vectors.distribution().updateGhosts(u);
        terms.forEach(term -> term.stepAccepted(u, length, loop));
    }

    /** Returns the Jacobian without its terms of low rank, which patches cannot see. It follows each linearisation. */
    LinearOperator localJacobian() {
        return localJacobian;
    }

    /** Returns the sum of some terms' Jacobians, with the rows of the identity at the given entries. */
    LinearOperator operatorOf(List<Term> summands, List<SlipWall> walls, int[] fixedEntries) {
        List<Form> forms = summands.stream()
                .map(term -> term.linearized(jacobianParameters))
                .toList();
        return new LinearOperator() {
            @Override
            public int size() {
                return vectors.size();
            }

            @Override
            public void apply(double[] x, double[] y) {
                loop.set(forms, x, y);
                walls.forEach(wall -> wall.tighten(timeScales, x, y));
                for (int entry : fixedEntries) {
                    y[entry] = x[entry];
                }
            }
        };
    }
}
