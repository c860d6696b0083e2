package org.rheoslab.flow.discrete;

import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.fem.form.Linearization;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.internal.Vectors;
import org.rheoslab.multigrid.MultigridSettings;
import org.rheoslab.nonlinear.law.InhomogeneousLaw;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.nonlinear.newton.NewtonSettings;

/**
 * The dual weighted residual method for a steady flow, on vectors. {@code FlowSolution.estimate} applies it to quantities.
 *
 * <p>The solution is put into the <em>enriched</em> equations {@code R}: those of the next higher degree on the same cells, with
 * that degree's geometry, quadrature and boundary data. A few Newton steps take it to a flow {@code u} near their solution. For a
 * functional {@code Q} the adjoint {@code z} solves {@code R'(u)^T z = Q'(u)}, and {@code Q(u) - z . R(u)} is the functional of
 * the enriched solution, to second order in the distance. The residual of the given solution, weighted with {@code z}, shows
 * where its error comes from.
 *
 * <p>It uses the threads of the system that it came from. On several processes all methods are collective.
 */
public final class DualWeightedResidual {
    /** The shares need the adjoint's departure from its interpolant, which is far smaller than the adjoint. */
    private static final double REDUCTION = 1e-4;

    /** The relative step of the difference quotient by the regularisation. */
    private static final double STEP = 0.05;

    private final FlowSystem system;
    private final FlowOperator operator;
    private final VectorSpace vectors;
    private final double[] flow;
    private final double[] residual;
    private final ErrorShares shares;

    private final ViscosityLaw moreRegularized;
    private final double[] byRegularization;
    private final AdjointSolver solver;

    /**
     * What one adjoint solve finds.
     *
     * @param value the functional of the enriched solution
     * @param regularization {@code e dQ/de} for the law's regularisation {@code e}: to first order, what that adds to the functional
     * @param cells each owned cell's share in the error
     */
    public record Result(double value, double regularization, double[] cells) {
        @Override
        public String toString() {
            return "Result[value=" + value + ", regularization=" + regularization + ", cells=" + cells.length + "]";
        }
    }

    /** Sets up the enriched equations at the solution of a steady system. */
    public DualWeightedResidual(FlowSystem solved, double[] solution) {
        if (!solved.isSteady()) {
            throw new InvalidInputException(
                    "the flow is in time, and an estimate of the error needs a steady one; solve for that");
        }
        Space plain = solved.space();
        system = solved.enrichedTwin(settings(solved.settings()));
        vectors = system.vectors();
        operator = system.beginSteady();
        Enrichment enrichment = new Enrichment(plain, system.space());
        double[] given = Require.length("the solution", solution, plain.size()).clone();
        double[] embedded = enrichment.embed(given);
        operator.imposeFixedValues(embedded);
        system.level(embedded);
        system.space().distribute(embedded);
        double[] defect = freeResidual(embedded);
        flow = EnrichedNewton.from(system, embedded);
        residual = freeResidual(flow);
        solved.beginSteady();
        shares = new ErrorShares(solved, given, system, embedded, defect, flow, enrichment);
        moreRegularized = moreRegularized(system.law());
        byRegularization = system.withLaw(moreRegularized, () -> freeResidual(flow));
        vectors.combine(1, byRegularization, -1, residual, byRegularization);
        solver = new AdjointSolver(system, flow, system.settings().multigrid(), system.timers());
    }

    /** Returns the enriched equations. */
    public FlowSystem system() {
        return system;
    }

    /** Returns the coefficients of {@code u} in their space. */
    public double[] coefficients() {
        return flow.clone();
    }

    /** Returns a derivative {@code Q'(u)} of zero, to add to. */
    public Derivative newDerivative() {
        return new Derivative();
    }

    /**
     * Solves for the adjoint of a functional, and weighs the residual with it.
     *
     * @param functional gives {@code Q(u)} with the law that the enriched {@link #system} has at the time of the call
     * @throws org.rheoslab.core.solver.SolveFailedException if the linear solve fails
     */
    public Result weigh(DoubleSupplier functional, Derivative derivative) {
        double[] right = derivative.gradient.clone();
        operator.restrictToFree(right);
        double[] adjoint = vectors.newVector();
        solver.solve(right, adjoint, NewtonSettings.defaults().withRelativeTolerance(REDUCTION));
        double value = functional.getAsDouble();
        double change = system.withLaw(moreRegularized, functional::getAsDouble)
                - value
                - vectors.dot(adjoint, byRegularization);

        // Neither a reaction's weights nor its adjoint is smooth at the boundary, but their difference is.
        double[] weight = vectors.newVector();
        vectors.combine(1, derivative.weights, -1, operator.form.jacobian().weightsOfIntegrals(adjoint), weight);
        return new Result(value - vectors.dot(adjoint, residual), change / STEP, shares.of(weight));
    }

    @Override
    public String toString() {
        return "DualWeightedResidual[system=" + system + "]";
    }

    /** Parts of the solver that the caller made are for the caller's element. */
    private static SolverSettings settings(SolverSettings given) {
        return SolverSettings.defaults()
                .withSimd(given.simd())
                .withLinear(given.linear())
                .withMultigrid(MultigridSettings.defaults()
                        .withMemoryBudget(given.multigrid().memoryBudget()));
    }

    private double[] freeResidual(double[] u) {
        double[] free = vectors.newVector();
        operator.residual(u, free);
        operator.clearFixed(free);
        return free;
    }

    /** Returns the law with {@link #STEP} more of a regularisation that is there only so that it can be solved. */
    private static ViscosityLaw moreRegularized(ViscosityLaw law) {
        UnaryOperator<ViscosityLaw> raise =
                local -> local.withoutRegularization().equals(local)
                        ? local
                        : new SoftenedLaw(local, local.regularization() * Math.sqrt(STEP * (2 + STEP)), 0);
        return law instanceof InhomogeneousLaw varying ? varying.map(raise) : raise.apply(law);
    }

    /** The derivative of a functional by the enriched unknowns, as a sum of parts. */
    public final class Derivative {
        private final double[] gradient = vectors.newVector();

        /** The test function with which the functional weighs the residual. */
        private final double[] weights = vectors.newVector();

        private Derivative() {}

        /** Adds the sum of what each process's own cells give to their unknowns, be those ghosts, hanging or free. */
        public void addCellSums(double[] sums) {
            double[] free = Require.length("the sums", sums, gradient.length).clone();
            Enrichment.condense(system.space(), free);
            Vectors.add(1, free, gradient);
        }

        /** Adds the derivative of {@code w . } {@link FlowSystem#reaction}. */
        public void addReaction(int boundaryId, double[] w) {
            add(system.reactions().gradient(boundaryId, flow, w), w);
        }

        /** Adds the derivative of {@code w . } {@link FlowSystem#freeResidual}. */
        public void addFreeResidual(double[] w) {
            add(transposedProduct(operator.form.jacobian(), w), w);
        }

        /** Adds the derivative of {@link FlowSystem#drivingForce} times a factor. */
        public void addDrivingForce(double factor) {
            PeriodicDrive drive = Objects.requireNonNull(operator.drive, "the flow has no driving force");
            // The force is what the residual, tested with a function on which it does unit work, lacks without it.
            double[] test = drive.unitWork(system.space());
            Linearization whole = operator.form.jacobian();
            double[] difference = transposedProduct(whole.of(term -> !term.equals(drive.term)), test);
            Vectors.add(-1, transposedProduct(whole, test), difference);
            Vectors.add(factor, difference, gradient);
            Vectors.add(-factor, whole.weightsOfIntegrals(test), weights);
            Vectors.add(factor, test, weights);
        }

        @Override
        public String toString() {
            return "Derivative[size=" + gradient.length + "]";
        }

        private void add(double[] part, double[] w) {
            Vectors.add(1, part, gradient);
            Vectors.add(1, w, weights);
        }

        private double[] transposedProduct(Linearization jacobian, double[] w) {
            double[] product = vectors.newVector();
            jacobian.transposed().apply(w, product);
            return product;
        }
    }
}
