package org.rheoslab.flow.discrete;

import java.util.OptionalDouble;
import org.rheoslab.core.Require;
import org.rheoslab.fem.space.Element;
import org.rheoslab.flow.problem.FlowProblem;

/** The choices that decide the discrete solution. Immutable; start from {@link #defaults} or {@link #paper}. */
public final class Discretization {
    /** The pressure space that goes with the velocity space {@code Q(r)}. */
    public enum Pressure {
        /** {@code P(r-1)}, discontinuous. Mass is conserved in each cell. */
        DISCONTINUOUS,
        /** {@code Q(r-1)}, continuous. */
        TAYLOR_HOOD
    }

    /** How a given velocity is imposed. */
    public enum Dirichlet {
        /** Weakly, by Nitsche's terms. */
        NITSCHE,
        /** By fixing the values at the boundary nodes. */
        STRONG
    }

    /** How convection is written. The forms differ by {@code rho u div u}, and the discrete divergence is not zero. */
    public enum Convection {
        /** {@code rho div(u u^T)}, which conserves momentum. A fast stream that leaves through long cells is unstable. */
        CONSERVATIVE,
        /** {@code rho (grad u) u}. */
        CONVECTIVE,
        /** The convective form in time in a domain with an outlet, and else the conservative one. */
        AUTO
    }

    /** The length {@code h} in the weight {@code gamma_CIP rho h^2 |u . n|} of the penalty on gradient jumps. */
    public enum CipLength {
        /** The size of the face: its length, or the root of its area. It is far too large along stretched cells. */
        FACE,
        /** The size of the face or the thickness of its cells across it, whichever is shorter. */
        SHORTER
    }

    static final double STEADY_GRAD_DIV = 4;

    private int spaceDegree = 2;
    private int timeDegree = 1;
    private Pressure pressure = Pressure.DISCONTINUOUS;
    private Dirichlet dirichlet = Dirichlet.STRONG;
    private Convection convection = Convection.AUTO;
    private double penalty = 1e3;
    private double normalPenalty = 1e3;
    private boolean penaltiesAsPrinted;
    private OptionalDouble cip = OptionalDouble.empty();
    private CipLength cipLength = CipLength.SHORTER;

    private OptionalDouble gradDiv = OptionalDouble.empty();

    private Discretization() {}

    /** Returns the choices that each accessor names as its default. */
    public static Discretization defaults() {
        return new Discretization();
    }

    /**
     * Returns the discretisation of arXiv 2603.28706: Nitsche's terms as printed, conservative convection, and {@code
     * gamma_CIP = 1} with the size of the face.
     */
    public static Discretization paper() {
        return defaults()
                .withDirichlet(Dirichlet.NITSCHE)
                .withPenaltiesAsPrinted(true)
                .withConvection(Convection.CONSERVATIVE)
                .withCip(1)
                .withGradDiv(0)
                .withCipLength(CipLength.FACE);
    }

    /** Returns the velocity degree {@code r}. Default: 2. */
    public int spaceDegree() {
        return spaceDegree;
    }

    /** Returns a copy with a velocity degree from 2 to 4. */
    public Discretization withSpaceDegree(int degree) {
        Discretization copy = copy();
        copy.spaceDegree = Require.inRange("space degree", degree, 2, 4);
        return copy;
    }

    /** Returns a copy with the next higher velocity degree, which may be 5. */
    Discretization enriched() {
        Discretization copy = copy();
        copy.spaceDegree++;
        return copy;
    }

    /** Returns the degree {@code k} in time. Default: 1. */
    public int timeDegree() {
        return timeDegree;
    }

    /** Returns a copy with a degree in time from 0 to 3. */
    public Discretization withTimeDegree(int degree) {
        Discretization copy = copy();
        copy.timeDegree = Require.inRange("time degree", degree, 0, 3);
        return copy;
    }

    /** Returns the pressure space. Default: discontinuous. */
    public Pressure pressure() {
        return pressure;
    }

    /** Returns a copy with another pressure space. */
    public Discretization withPressure(Pressure kind) {
        Discretization copy = copy();
        copy.pressure = kind;
        return copy;
    }

    /** Returns the element in a given dimension. */
    public Element element(int dimension) {
        return pressure == Pressure.TAYLOR_HOOD
                ? Element.taylorHood(dimension, spaceDegree)
                : Element.discontinuousPressure(dimension, spaceDegree);
    }

    /** Returns the element of a problem. */
    public Element element(FlowProblem problem) {
        return element(problem.mesh().vectorSize()).withScalars(problem.heat() == null ? 0 : 1);
    }

    /** Returns how a given velocity is imposed. Default: strongly. */
    public Dirichlet dirichlet() {
        return dirichlet;
    }

    /** Returns a copy that imposes given velocities in another way. */
    public Discretization withDirichlet(Dirichlet kind) {
        Discretization copy = copy();
        copy.dirichlet = kind;
        return copy;
    }

    /** Returns the form of the convective term. Default: by the problem. */
    public Convection convection() {
        return convection;
    }

    /** Returns a copy with another form of the convective term. */
    public Discretization withConvection(Convection form) {
        Discretization copy = copy();
        copy.convection = form;
        return copy;
    }

    /** Returns Nitsche's {@code gamma_1}, the penalty on the whole velocity. Default: 1000. */
    public double penalty() {
        return penalty;
    }

    /** Returns Nitsche's {@code gamma_2}, the penalty on the normal velocity. Default: 1000. */
    public double normalPenalty() {
        return normalPenalty;
    }

    /** Returns a copy with other penalties. */
    public Discretization withPenalties(double gamma1, double gamma2) {
        Discretization copy = copy();
        copy.penalty = Require.positive("the Nitsche penalty", gamma1);
        copy.normalPenalty = Require.nonNegative("the normal Nitsche penalty", gamma2);
        return copy;
    }

    /**
     * Returns whether the penalties are {@code gamma_1 eta_D / h} and {@code gamma_2 / h}, with the viscosity {@code
     * eta_D} of the boundary data. By default they are {@code gamma_1 m / h} and {@code gamma_2 (m / h + rho |g|)} with
     * {@code m = max(eta_D, eta)}, which holds in any units and for fluids that thicken.
     */
    public boolean penaltiesAsPrinted() {
        return penaltiesAsPrinted;
    }

    /** Returns a copy with the one or the other form of the penalties. */
    public Discretization withPenaltiesAsPrinted(boolean asPrinted) {
        Discretization copy = copy();
        copy.penaltiesAsPrinted = asPrinted;
        return copy;
    }

    /** Returns {@code gamma_CIP}, the weight of the penalty on gradient jumps. Default: {@code r^-3.5}. */
    public double cip() {
        return cip.orElse(Math.pow(spaceDegree, -3.5));
    }

    /** Returns a copy with a given {@code gamma_CIP}; 0 leaves the term out. */
    public Discretization withCip(double gamma) {
        Discretization copy = copy();
        copy.cip = OptionalDouble.of(Require.nonNegative("cip", gamma));
        return copy;
    }

    /** Returns the length in the weight of the penalty on gradient jumps. Default: the shorter one. */
    public CipLength cipLength() {
        return cipLength;
    }

    /** Returns a copy with another length in that weight. */
    public Discretization withCipLength(CipLength length) {
        Discretization copy = copy();
        copy.cipLength = length;
        return copy;
    }

    /**
     * Returns the factor {@code c} of the penalty {@code c max(0, rho |u| h - 20 mu) div u div z}, if one was given. Default: 4
     * in a steady flow, and 0 in time.
     */
    public OptionalDouble gradDiv() {
        return gradDiv;
    }

    /** Returns a copy with a given factor of the penalty on the divergence; 0 leaves the term out. */
    public Discretization withGradDiv(double factor) {
        Discretization copy = copy();
        copy.gradDiv = OptionalDouble.of(Require.nonNegative("grad_div", factor));
        return copy;
    }

    @Override
    public String toString() {
        return "Discretization[spaceDegree=" + spaceDegree + ", timeDegree=" + timeDegree + ", pressure=" + pressure
                + ", dirichlet=" + dirichlet + ", convection=" + convection + ", penalty=" + penalty
                + ", normalPenalty=" + normalPenalty + ", penaltiesAsPrinted=" + penaltiesAsPrinted + ", cip=" + cip()
                + ", cipLength=" + cipLength + (gradDiv.isPresent() ? ", gradDiv=" + gradDiv.getAsDouble() : "") + "]";
    }

    private Discretization copy() {
        Discretization copy = new Discretization();
        copy.spaceDegree = spaceDegree;
        copy.timeDegree = timeDegree;
        copy.pressure = pressure;
        copy.dirichlet = dirichlet;
        copy.convection = convection;
        copy.penalty = penalty;
        copy.normalPenalty = normalPenalty;
        copy.penaltiesAsPrinted = penaltiesAsPrinted;
        copy.cip = cip;
        copy.cipLength = cipLength;
        copy.gradDiv = gradDiv;
        return copy;
    }
}
