package org.rheoslab.fem.form;

import java.util.List;
import org.rheoslab.core.Require;

/**
 * A number at a quadrature point, as a formula. It exists only while a {@link Term} is recorded, and costs nothing when
 * the term runs. Immutable.
 *
 * <p>A {@code double} in a formula is compiled into the kernels. Pass one that changes as a {@link FormPoint#parameter}.
 */
public final class Scalar {
    // What a formula depends on.
    static final int STATE = 1;
    static final int DIRECTION = 2;
    static final int DATA = 4;
    static final int RATE = 8;

    static final Scalar ZERO = constant(0);
    static final Scalar ONE = constant(1);

    final Op op;

    /** A constant's value, a {@link Leaf}, the law of a call or the number of a result; else the operation again. */
    final Object detail;

    final List<Scalar> inputs;
    private final int dependence;

    private Scalar(Op op, Object detail, List<Scalar> inputs, int ownDependence) {
        this.op = op;
        this.detail = detail;
        this.inputs = inputs;
        dependence = inputs.stream().mapToInt(input -> input.dependence).reduce(ownDependence, (a, b) -> a | b);
    }

    /** Returns a constant. */
    public static Scalar of(double value) {
        return constant(Require.finite("a constant of a term", value));
    }

    /** Returns {@code this + other}. */
    public Scalar plus(Scalar other) {
        return apply(Op.ADD, this, other);
    }

    /** Returns {@code this + other}. */
    public Scalar plus(double other) {
        return plus(of(other));
    }

    /** Returns {@code this - other}. */
    public Scalar minus(Scalar other) {
        return plus(other.negated());
    }

    /** Returns {@code this - other}. */
    public Scalar minus(double other) {
        return minus(of(other));
    }

    /** Returns {@code this * other}. */
    public Scalar times(Scalar other) {
        return apply(Op.MULTIPLY, this, other);
    }

    /** Returns {@code this * other}. */
    public Scalar times(double other) {
        return times(of(other));
    }

    /** Returns {@code this / other}. */
    public Scalar over(Scalar other) {
        return apply(Op.DIVIDE, this, other);
    }

    /** Returns {@code this / other}. */
    public Scalar over(double other) {
        return over(of(other));
    }

    /** Returns {@code this^other}. */
    public Scalar pow(Scalar other) {
        return apply(Op.POW, this, other);
    }

    /** Returns {@code this^other}. */
    public Scalar pow(double other) {
        return pow(of(other));
    }

    /** Returns {@code max(this, other)}. */
    public Scalar max(Scalar other) {
        return apply(Op.MAX, this, other);
    }

    /** Returns {@code max(this, other)}. */
    public Scalar max(double other) {
        return max(of(other));
    }

    /** Returns {@code min(this, other)}. */
    public Scalar min(Scalar other) {
        return apply(Op.MIN, this, other);
    }

    /** Returns {@code min(this, other)}. */
    public Scalar min(double other) {
        return min(of(other));
    }

    /** Returns {@code -this}. */
    public Scalar negated() {
        return times(-1);
    }

    /** Returns the absolute value, whose derivative at 0 is taken as 0. */
    public Scalar abs() {
        return apply(Op.ABS, this);
    }

    /** Returns the square root. Its derivative at 0 is large but finite, so that a norm has the derivative 0 there. */
    public Scalar sqrt() {
        return apply(Op.SQRT, this);
    }

    /** Returns {@code e^this}. */
    public Scalar exp() {
        return apply(Op.EXP, this);
    }

    /** Returns {@code e^this - 1}, accurately near 0. */
    public Scalar expm1() {
        return apply(Op.EXPM1, this);
    }

    /** Returns the natural logarithm. */
    public Scalar log() {
        return apply(Op.LOG, this);
    }

    /** Returns {@code log(1 + this)}, accurately near 0. */
    public Scalar log1p() {
        return apply(Op.LOG1P, this);
    }

    /** Returns the sine. */
    public Scalar sin() {
        return apply(Op.SIN, this);
    }

    /** Returns the cosine. */
    public Scalar cos() {
        return apply(Op.COS, this);
    }

    /** Returns the hyperbolic tangent. */
    public Scalar tanh() {
        return apply(Op.TANH, this);
    }

    /** Returns the arc tangent. */
    public Scalar atan() {
        return apply(Op.ATAN, this);
    }

    /**
     * Returns the same value, which the Jacobian treats as fixed. The solution stays the same, and Newton's method
     * becomes a fixed-point iteration in this part.
     */
    public Scalar lag() {
        return op == Op.CONSTANT ? this : apply(Op.LAG, this);
    }

    /** Does as {@link #lag} in the local matrices, from which preconditioners are built, and leaves the Jacobian exact. */
    public Scalar lagInPreconditioner() {
        return apply(Op.LAG_IN_PRECONDITIONER, this);
    }

    /**
     * Returns {@code this - lag()}: zero in the residual, with this number's derivative. So {@code
     * f.lag().plus(slope.times(x.variation()))} is {@code f} with a derivative of your choice.
     */
    public Scalar variation() {
        return apply(Op.VARIATION, this);
    }

    /**
     * Returns zero, with this number's derivative in the local matrices and none in the Jacobian. It adds a term to the
     * preconditioner alone.
     */
    public Scalar variationInPreconditioner() {
        return apply(Op.VARIATION_IN_PRECONDITIONER, this);
    }

    @Override
    public String toString() {
        return ScalarText.of(this);
    }

    static Scalar leaf(Leaf leaf) {
        return new Scalar(Op.LEAF, leaf, List.of(), leaf.dependence());
    }

    static Scalar call(PointLaw law, List<Scalar> arguments) {
        return new Scalar(Op.CALL, law, arguments, DATA);
    }

    Scalar result(int number) {
        return new Scalar(Op.RESULT, number, List.of(this), 0);
    }

    boolean dependsOn(int flags) {
        return (dependence & flags) != 0;
    }

    boolean is(double value) {
        return op == Op.CONSTANT && number() == value;
    }

    double number() {
        return (Double) detail;
    }

    Scalar first() {
        return inputs.get(0);
    }

    Scalar last() {
        return inputs.get(inputs.size() - 1);
    }

    /** Returns the same operation on other inputs. */
    Scalar on(List<Scalar> others) {
        return switch (op) {
            case CONSTANT, LEAF -> this;
            case CALL -> call((PointLaw) detail, others);
            case RESULT -> others.get(0).result((Integer) detail);
            default -> apply(op, others.toArray(Scalar[]::new));
        };
    }

    private static Scalar constant(double value) {
        // Adding 0 turns -0 into 0, which Double.equals tells apart.
        return new Scalar(Op.CONSTANT, value + 0.0, List.of(), 0);
    }

    private static Scalar apply(Op op, Scalar... inputs) {
        Scalar x = inputs[0];
        Scalar y = inputs[inputs.length - 1];
        if (op.onNumbers != null && x.op == Op.CONSTANT && y.op == Op.CONSTANT) {
            return of(op.onNumbers.applyAsDouble(x.number(), y.number()));
        } else if (op == Op.ADD && (x.is(0) || y.is(0) || x.equals(y))) {
            return x.is(0) ? y : y.is(0) ? x : x.times(2);
        } else if (op == Op.MULTIPLY && y.op == Op.CONSTANT) {
            return y.times(x);
        } else if (op == Op.MULTIPLY && (x.is(0) || x.is(1))) {
            return x.is(0) ? x : y;
        } else if (op == Op.MULTIPLY && x.op == Op.CONSTANT && y.op == op && y.first().op == Op.CONSTANT) {
            return x.times(y.first()).times(y.last());
        } else if (op == Op.DIVIDE && (x.is(0) || y.op == Op.CONSTANT)) {
            return x.is(0) ? x : x.times(1 / y.number());
        } else if (op == Op.POW && (y.is(0) || y.is(1) || y.is(2) || y.is(0.5))) {
            return y.is(0) ? ONE : y.is(1) ? x : y.is(2) ? x.times(x) : x.sqrt();
        }
        return new Scalar(op, op, List.of(inputs), 0);
    }
}
