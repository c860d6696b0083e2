package org.rheoslab.fem.form;

import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.rheoslab.fem.form.Leaf.Channel;
import org.rheoslab.fem.form.Leaf.Source;

/** Forward differentiation by the unknowns. A derivative is a formula that is linear in {@link Source#DIRECTION}. */
final class Derivative implements UnaryOperator<Scalar> {
    /** Turns the {@code 0 / 0} of a kink into 0. Its reciprocal's square is finite. */
    private static final double TINY = 1e-100;

    private final UnaryOperator<Scalar> value;
    private final int by;
    private final boolean forPreconditioner;
    private final Map<Scalar, Scalar> changes = new HashMap<>();

    /** {@code by} is {@link Scalar#STATE} for all unknowns, or {@link Scalar#RATE} for their rates alone. */
    Derivative(Graph graph, int by, boolean forPreconditioner) {
        value = values(graph);
        this.by = by;
        this.forPreconditioner = forPreconditioner;
    }

    /** Returns the function that strips a formula of what only guides its derivative. */
    static UnaryOperator<Scalar> values(Graph graph) {
        return graph.rewriter(x -> switch (x.op) {
            case LAG, LAG_IN_PRECONDITIONER -> x.first();
            case VARIATION, VARIATION_IN_PRECONDITIONER -> Scalar.ZERO;
            default -> x;
        });
    }

    @Override
    public Scalar apply(Scalar f) {
        Scalar change = changes.get(f);
        if (change == null) {
            change = f.dependsOn(by) ? differentiate(f) : Scalar.ZERO;
            changes.put(f, change);
        }
        return change;
    }

    private Scalar differentiate(Scalar f) {
        return switch (f.op) {
            case LEAF -> Scalar.leaf(((Channel) f.detail).from(Source.DIRECTION));
            case LAG, RESULT -> Scalar.ZERO;
            case LAG_IN_PRECONDITIONER -> forPreconditioner ? Scalar.ZERO : apply(f.first());
            case VARIATION -> apply(f.first());
            case VARIATION_IN_PRECONDITIONER -> forPreconditioner ? apply(f.first()) : Scalar.ZERO;
            default -> {
                Scalar sum = Scalar.ZERO;
                for (int input = 0; input < f.inputs.size(); input++) {
                    Scalar change = apply(f.inputs.get(input));
                    sum = change.is(0) ? sum : sum.plus(partial(f, input).times(change));
                }
                yield sum;
            }
        };
    }

    /** Returns the derivative of an arithmetic operation by one of its inputs. */
    private Scalar partial(Scalar operation, int input) {
        Scalar f = value.apply(operation);
        Scalar x = value.apply(operation.inputs.get(input));
        Scalar other = value.apply(input == 0 ? operation.last() : operation.first());
        return switch (operation.op) {
            case ADD -> Scalar.ONE;
            case MULTIPLY -> other;
            case DIVIDE -> input == 0 ? Scalar.ONE.over(other) : f.negated().times(Scalar.ONE.over(x));
            case ABS -> x.over(f.plus(TINY));
            case MAX, MIN -> {
                // Where the two are equal, the second counts.
                Scalar lead =
                        operation.op == Op.MAX ? f.minus(input == 0 ? other : x) : (input == 0 ? other : x).minus(f);
                Scalar firstCounts = lead.over(lead.plus(TINY));
                yield input == 0 ? firstCounts : Scalar.ONE.minus(firstCounts);
            }
            case SQRT -> Scalar.of(0.5).over(f.plus(TINY));
            case POW ->
                input == 0
                        ? other.times(lowerPower(x, other))
                        : f.times(other.plus(TINY).log());
            case EXP -> f;
            case EXPM1 -> f.plus(1);
            case LOG -> Scalar.ONE.over(x);
            case LOG1P -> Scalar.ONE.over(x.plus(1));
            case SIN -> x.cos();
            case COS -> x.sin().negated();
            case TANH -> Scalar.ONE.minus(f.times(f));
            case ATAN -> Scalar.ONE.over(x.times(x).plus(1));
            default -> throw new IllegalStateException(operation.op + " is not arithmetic");
        };
    }

    private static Scalar lowerPower(Scalar base, Scalar exponent) {
        boolean smooth = exponent.op == Op.CONSTANT && exponent.number() >= 1;
        return (smooth ? base : base.plus(TINY)).pow(exponent.minus(1));
    }
}
