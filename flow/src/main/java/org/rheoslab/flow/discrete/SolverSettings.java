package org.rheoslab.flow.discrete;

import java.util.Optional;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.multigrid.LinearSolver;
import org.rheoslab.multigrid.MultigridSettings;
import org.rheoslab.nonlinear.newton.EisenstatWalker;
import org.rheoslab.nonlinear.newton.LineSearch;
import org.rheoslab.nonlinear.newton.NewtonSettings;
import org.rheoslab.nonlinear.newton.Watchdog;
import org.rheoslab.nonlinear.tangent.Tangent;

/**
 * The choices that decide how the discrete equations are solved, and not their solution. Immutable; start from {@link
 * #defaults} or {@link #paper}.
 */
public final class SolverSettings {
    /** The norm of residuals, in Newton's method and in FGMRES. */
    public enum ResidualNorm {
        /**
         * {@code r^T diag(M)^-1 r}, with continuity and penalty rows scaled to the size of the others. It means the same
         * on every mesh and in all units. The tolerance is relative to the residual at the previous step's end value.
         */
        SCALED,
        /** {@code r^T M r}, relative to the residual of the first guess. It shrinks as the mesh is refined. */
        MASS
    }

    private Tangent tangent = Tangent.stressVelocity();
    private NewtonSettings newton = NewtonSettings.defaults();
    private MultigridSettings multigrid = MultigridSettings.defaults();
    private Optional<LinearSolver> linear = Optional.empty();
    private boolean ownMultigrid;
    private ResidualNorm norm = ResidualNorm.SCALED;
    private boolean laggedWeights;
    private boolean newtonianStart = true;
    private boolean guessTakesWeakData = true;
    private Simd simd = Simd.best();

    private SolverSettings() {}

    /** Returns the settings that each accessor names as its default. */
    public static SolverSettings defaults() {
        return new SolverSettings();
    }

    /**
     * Returns the solver of arXiv 2603.28706, which clips the stress in the tangent at {@code sigmaMax}. The paper gives
     * no first guess, damping, forcing terms or limits. Those here get through the start from rest of its cylinder,
     * where the viscosity of the plug leaps by many orders of magnitude between single points.
     */
    public static SolverSettings paper(double sigmaMax) {
        SolverSettings paper = defaults()
                .withTangent(Tangent.clipped(sigmaMax))
                .withNewton(NewtonSettings.defaults()
                        .withRelativeTolerance(1e-10)
                        .withAbsoluteTolerance(1e-12)
                        .withForcing(new EisenstatWalker(0.1, 0.5, 1.5, 1e-3, 0.1))
                        .withLineSearch(new ArmijoWithEscape())
                        .withMaxIterations(200)
                        .withRestart(240)
                        .withMaxLinearIterations(240))
                .withMultigrid(MultigridSettings.paper())
                .withNorm(ResidualNorm.MASS)
                .withLaggedWeights(true)
                .withNewtonianStart(false);
        paper.guessTakesWeakData = false;
        return paper;
    }

    /** Returns the tangent of the stress. Default: stress-velocity. */
    public Tangent tangent() {
        return tangent;
    }

    /**
     * Returns a copy with another tangent. {@link Tangent#picard} also lags the advecting velocity and the weights. The
     * default line search goes with the tangent: a {@link Watchdog} for Picard's and for one with a memory, which need
     * full steps, and backtracking for the others. Any other line search stays.
     */
    public SolverSettings withTangent(Tangent value) {
        SolverSettings copy = copy();
        copy.tangent = value;
        if (newton.lineSearch().equals(usualLineSearch())) {
            copy.newton = newton.withLineSearch(copy.usualLineSearch());
        }
        return copy;
    }

    /** Returns whether the tangent's step overshoots where the present strain is too large. */
    boolean tangentOvershoots() {
        return !tangent.hasMemory() && !tangent.equals(Tangent.picard());
    }

    private LineSearch usualLineSearch() {
        return tangentOvershoots() ? new Backtracking() : Watchdog.defaults();
    }

    /** Returns the tolerances, limits, forcing term and line search. */
    public NewtonSettings newton() {
        return newton;
    }

    /** Returns a copy with other settings of Newton's method. */
    public SolverSettings withNewton(NewtonSettings value) {
        SolverSettings copy = copy();
        copy.newton = value;
        return copy;
    }

    /** Returns a copy whose nonlinear solves end at this {@linkplain NewtonSettings#withRelativeTolerance reduction of the residual}. */
    public SolverSettings withRelativeTolerance(double rtol) {
        return withNewton(newton.withRelativeTolerance(rtol));
    }

    /** Returns a copy with another limit on the iterations of each nonlinear solve. */
    public SolverSettings withMaxIterations(int iterations) {
        return withNewton(newton.withMaxIterations(iterations));
    }

    /** Returns the settings of the preconditioner. */
    public MultigridSettings multigrid() {
        return multigrid;
    }

    /** Returns a copy with other settings of the preconditioner. */
    public SolverSettings withMultigrid(MultigridSettings value) {
        SolverSettings copy = copy();
        copy.multigrid = value;
        copy.ownMultigrid = true;
        return copy;
    }

    /** Returns what preconditions the linear systems. Default: {@code AUTO}, and multigrid after {@link #withMultigrid}. */
    public LinearSolver linear() {
        return linear.orElse(ownMultigrid ? LinearSolver.MULTIGRID : LinearSolver.AUTO);
    }

    /** Returns a copy with another preconditioner. A direct solve takes multigrid's memory budget, surrogate and rule for rebuilding. */
    public SolverSettings withLinear(LinearSolver value) {
        SolverSettings copy = copy();
        copy.linear = Optional.of(value);
        return copy;
    }

    /** Returns the norm of residuals. Default: scaled. */
    public ResidualNorm norm() {
        return norm;
    }

    /** Returns a copy with another norm. */
    public SolverSettings withNorm(ResidualNorm value) {
        SolverSettings copy = copy();
        copy.norm = value;
        return copy;
    }

    /** Returns whether the Jacobian leaves out the derivatives of the CIP and inflow weights. Default: no. */
    public boolean laggedWeights() {
        return laggedWeights;
    }

    /** Returns a copy that lags or differentiates the CIP and inflow weights. */
    public SolverSettings withLaggedWeights(boolean lagged) {
        SolverSettings copy = copy();
        copy.laggedWeights = lagged;
        return copy;
    }

    /**
     * Returns whether a solve from rest or from the initial data begins with one step for a Newtonian fluid of a
     * typical viscosity. That step counts as a nonlinear iteration. With the exact, the clipped or another tangent that
     * backtracks, it is taken only after a solve without it has failed. Default: yes.
     */
    public boolean newtonianStart() {
        return newtonianStart;
    }

    /** Returns a copy with or without the Newtonian start. */
    public SolverSettings withNewtonianStart(boolean use) {
        SolverSettings copy = copy();
        copy.newtonianStart = use;
        return copy;
    }

    /**
     * Returns whether a step's first guess is given the boundary data even if they are imposed weakly. From rest that
     * leaves only a residual which the first step must raise, so a monotone search with no Newtonian start cannot move.
     */
    boolean guessTakesWeakData() {
        return guessTakesWeakData;
    }

    /** Returns the form of the kernels. Default: {@link Simd#best}. */
    public Simd simd() {
        return simd;
    }

    /** Returns a copy with another form of the kernels. */
    public SolverSettings withSimd(Simd value) {
        SolverSettings copy = copy();
        copy.simd = value;
        return copy;
    }

    @Override
    public String toString() {
        return "SolverSettings[tangent=" + tangent + ", norm=" + norm + ", laggedWeights=" + laggedWeights
                + ", newtonianStart=" + newtonianStart + ", guessTakesWeakData=" + guessTakesWeakData + ", simd=" + simd
                + ", newton=" + newton + ", linear=" + linear() + ", multigrid=" + multigrid + "]";
    }

    private SolverSettings copy() {
        SolverSettings copy = new SolverSettings();
        copy.tangent = tangent;
        copy.newton = newton;
        copy.multigrid = multigrid;
        copy.linear = linear;
        copy.ownMultigrid = ownMultigrid;
        copy.norm = norm;
        copy.laggedWeights = laggedWeights;
        copy.newtonianStart = newtonianStart;
        copy.guessTakesWeakData = guessTakesWeakData;
        copy.simd = simd;
        return copy;
    }
}
