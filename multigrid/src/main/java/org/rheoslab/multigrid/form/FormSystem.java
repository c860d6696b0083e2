package org.rheoslab.multigrid.form;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.Timers;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.Workers;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.core.solver.SolveReport;
import org.rheoslab.fem.form.GivenField;
import org.rheoslab.fem.form.Term;
import org.rheoslab.fem.form.TimeNodes;
import org.rheoslab.fem.form.WeakForm;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.MultigridSettings;
import org.rheoslab.multigrid.SlabMatrix;
import org.rheoslab.multigrid.SpaceTimeMultigrid;
import org.rheoslab.multigrid.Surrogate;
import org.rheoslab.timedg.RadauBasis;
import org.rheoslab.timedg.Slab;
import org.rheoslab.timedg.SlabSolver;
import org.rheoslab.timedg.SlabSystem;
import org.rheoslab.timedg.TimeStep;

/**
 * An equation of your own: terms on a space, with values given on some boundaries, in time or steady. A boundary that has
 * neither values nor terms has the natural condition of the form.
 *
 * <p>Not for concurrent use. On several processes each has a part of every vector, and all must make the same calls.
 */
public final class FormSystem implements SlabSystem {
    private final WeakForm form;
    private final RadauBasis basis;
    private final Simd simd;
    private final SlabForm slabs;
    private final Map<Integer, GivenField> boundaries;
    private final FixedValues fixed;
    private final LinearOperator jacobian;
    private final NonlinearProblem equations = new Equations();
    private final List<SpaceTimeMultigrid> multigrids = new ArrayList<>();

    private FormSystem(Builder builder) {
        basis = builder.basis;
        simd = builder.simd;
        boundaries = Map.copyOf(builder.boundaries);
        form = new WeakForm(builder.space, builder.terms, basis.size(), builder.workers, simd);
        slabs = new SlabForm(form, basis);
        fixed = new FixedValues(builder.space, builder.boundaries, basis.size());
        jacobian = SlabForm.withFixedRows(form.jacobian(), fixed.entries);
    }

    /** Starts a system of DG(0), which also serves for steady problems, on one thread. */
    public static Builder builder(Space space, Term... terms) {
        return new Builder(space, List.of(terms));
    }

    /** Returns the space of slab vectors. */
    public VectorSpace vectors() {
        return form.space();
    }

    /** Returns the terms without the boundary values, for their transposed Jacobian and their laws' memory. */
    public WeakForm form() {
        return form;
    }

    @Override
    public RadauBasis basis() {
        return basis;
    }

    @Override
    public Workers workers() {
        return vectors().workers();
    }

    /** Returns the Jacobian as multigrid needs it. It follows each new linearisation. */
    public SlabMatrix slabMatrix(Surrogate surrogate) {
        return slabs.matrix(
                form.jacobian(),
                SlabForm.withFixedRows(form.jacobian().local(), fixed.entries),
                surrogate,
                boundaries::containsKey,
                boundaries::containsKey,
                false);
    }

    /** Returns a V-cycle for the Jacobian, which is told of each new step. */
    public SpaceTimeMultigrid multigrid(MultigridSettings settings) {
        SpaceTimeMultigrid multigrid =
                new SpaceTimeMultigrid(slabMatrix(settings.surrogate()), settings, vectors(), simd, new Timers());
        multigrids.add(multigrid);
        return multigrid;
    }

    /** Returns the solver of a step, which puts the boundary values into the guess and calls a method such as Newton's. */
    public <R extends SolveReport> SlabSolver<R> solver(BiFunction<NonlinearProblem, double[], R> method) {
        return (problem, u, held) -> solve(method, problem, u);
    }

    /** Moves {@code u} from a guess to the steady solution, with the data at time 0, by a method such as Newton's. */
    public <R extends SolveReport> R solveSteady(double[] u, BiFunction<NonlinearProblem, double[], R> method) {
        if (basis.size() > 1) {
            throw new InvalidInputException(
                    "the time degree is " + basis.degree() + "; for a steady solve leave it at 0");
        }
        begin(TimeNodes.steady(), u);
        return solve(method, equations, u);
    }

    @Override
    public NonlinearProblem problem(TimeStep step, double[] previous) {
        begin(slabs.nodesOf(step), previous);
        return equations;
    }

    @Override
    public void slabAccepted(Slab slab) {
        form.accept(slab.values());
    }

    @Override
    public void slabRejected() {
        form.memory().restore();
        multigrids.forEach(SpaceTimeMultigrid::invalidate);
    }

    @Override
    public String toString() {
        return "FormSystem[timeDegree=" + basis.degree() + ", form=" + form + "]";
    }

    private void begin(TimeNodes time, double[] previous) {
        slabs.begin(time, previous);
        fixed.evaluateAt(time.times());
        multigrids.forEach(multigrid -> multigrid.timeStepBegan(time.inverseLength()));
    }

    private <R> R solve(BiFunction<NonlinearProblem, double[], R> method, NonlinearProblem problem, double[] u) {
        for (int i = 0; i < fixed.entries.length; i++) {
            u[fixed.entries[i]] = fixed.values[i];
        }
        R report = method.apply(problem, u);
        if (form.unknowns().mesh().isLocallyRefined()) {
            form.unknowns().distribute(u);
        }
        return report;
    }

    private final class Equations implements NonlinearProblem {
        @Override
        public VectorSpace space() {
            return vectors();
        }

        @Override
        public void residual(double[] u, double[] r) {
            form.residual(u, r);
            for (int i = 0; i < fixed.entries.length; i++) {
                r[fixed.entries[i]] = u[fixed.entries[i]] - fixed.values[i];
            }
        }

        @Override
        public LinearOperator linearizeAt(double[] u) {
            form.linearizeAt(u);
            return jacobian;
        }

        @Override
        public void stepAccepted(double[] u, double length) {
            form.stepAccepted(u, length);
        }
    }

    /** Collects the parts of a system. */
    public static final class Builder {
        private final Space space;
        private final List<Term> terms;
        private final Map<Integer, GivenField> boundaries = new LinkedHashMap<>();
        private RadauBasis basis = new RadauBasis(0);
        private Workers workers = Workers.serial();
        private Simd simd = Simd.best();

        private Builder(Space space, List<Term> terms) {
            this.space = space;
            this.terms = terms;
        }

        /** Fixes all components at the nodes of a boundary. Where two such boundaries meet, the one fixed first holds. */
        public Builder fix(String boundary, GivenField values) {
            int id = space.mesh().boundaryId(boundary);
            if (space.mesh().isPeriodic(id)) {
                throw new InvalidInputException("the boundary \"" + boundary
                        + "\" is periodic and also has values; give it only one of the two");
            }
            boundaries.put(id, values);
            return this;
        }

        /** Sets the degree {@code k} of DG(k) in time. */
        public Builder timeDegree(int degree) {
            basis = new RadauBasis(degree);
            return this;
        }

        /** Sets the threads. */
        public Builder workers(Workers team) {
            workers = team;
            return this;
        }

        /** Sets the form of the kernels. */
        public Builder simd(Simd kernels) {
            simd = kernels;
            return this;
        }

        /** Records the terms, and returns the system. */
        public FormSystem build() {
            return new FormSystem(this);
        }
    }
}
