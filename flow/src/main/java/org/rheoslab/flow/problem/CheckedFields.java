package org.rheoslab.flow.problem;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;

/** Wraps a user's fields, so that a fault in one names the field and the point wherever the solver meets it. */
final class CheckedFields {
    private CheckedFields() {}

    static BoundaryCondition condition(String boundary, BoundaryCondition condition, int dimension) {
        String place = " on boundary \"" + boundary + "\"";
        if (condition instanceof BoundaryCondition.Velocity given) {
            return BoundaryCondition.velocity(vector("the velocity" + place, given.value(), dimension));
        } else if (condition instanceof BoundaryCondition.Outflow outlet) {
            return outlet.withPressure(scalar("the pressure" + place, outlet.pressure()));
        } else if (condition instanceof BoundaryCondition.Windkessel model) {
            return model.withOutlet(model.outlet()
                    .withPressure(scalar("the pressure" + place, model.outlet().pressure())));
        } else if (condition instanceof BoundaryCondition.WallSlip wall) {
            return wall.withValue(vector("the wall's velocity" + place, wall.value(), dimension));
        } else if (condition instanceof BoundaryCondition.FlowRate inlet) {
            return new BoundaryCondition.FlowRate(ofTime("the flow rate" + place, inlet.value()), inlet.profile());
        }
        return condition;
    }

    static VectorField vector(String role, VectorField field, int dimension) {
        if (field == VectorField.ZERO) {
            return field;
        }
        if (field instanceof ConstantField constant) {
            for (double component : Require.length(role, constant.components(), dimension)) {
                Require.finite("a component of " + role, component);
            }
            return field;
        }
        return new CheckedVector(role, field, dimension);
    }

    static DoubleUnaryOperator ofTime(String role, DoubleUnaryOperator function) {
        return new CheckedFunction(role, function);
    }

    static HeatCondition condition(String boundary, HeatCondition condition) {
        String place = " on boundary \"" + boundary + "\"";
        if (condition instanceof HeatCondition.Temperature given) {
            return new HeatCondition.Temperature(scalar("the temperature" + place, given.value()));
        } else if (condition instanceof HeatCondition.Transfer transfer) {
            String role = "the heat transfer coefficient" + place;
            ScalarField coefficient = scalar(role, transfer.coefficient());
            return new HeatCondition.Transfer(
                    (point, time) -> Require.nonNegative(role, coefficient.evaluate(point, time)),
                    scalar("the ambient temperature" + place, transfer.ambient()));
        }
        return new HeatCondition.Flux(scalar("the heat flux" + place, ((HeatCondition.Flux) condition).value()));
    }

    static ScalarField scalar(String role, ScalarField field) {
        if (field == ScalarField.ZERO) {
            return field;
        }
        return new CheckedScalar(role, field);
    }

    private static InvalidInputException notFinite(String role, Object field, double[] point, double time) {
        return new InvalidInputException(describe(role, field) + " is not finite" + at(point, time)
                + "; give one that is defined wherever it applies");
    }

    private static InvalidInputException failed(
            String role, Object field, double[] point, double time, RuntimeException cause) {
        if (cause instanceof InvalidInputException alreadyClear) {
            return alreadyClear;
        }
        return new InvalidInputException(describe(role, field) + " threw " + cause + at(point, time), cause);
    }

    /** A formula can say what it is; the text of a lambda or of {@code Object.toString} tells a user nothing. */
    private static String describe(String role, Object field) {
        String text = FieldText.of(field);
        return text.equals(FieldText.UNNAMED) ? role : role + ", " + text + ",";
    }

    private static String at(double[] point, double time) {
        return " at the point " + Arrays.toString(point) + " and time " + time;
    }

    private record CheckedVector(String role, VectorField field, int dimension) implements VectorField {
        @Override
        public void evaluate(double[] point, double time, double[] value) {
            for (int i = 0; i < dimension; i++) {
                value[i] = 0;
            }
            try {
                field.evaluate(point, time, value);
            } catch (RuntimeException e) {
                throw failed(role, field, point, time, e);
            }
            for (int i = 0; i < dimension; i++) {
                if (!Double.isFinite(value[i])) {
                    throw notFinite(role, field, point, time);
                }
            }
        }

        @Override
        public String toString() {
            return FieldText.of(field);
        }
    }

    private record CheckedFunction(String role, DoubleUnaryOperator function) implements DoubleUnaryOperator {
        @Override
        public double applyAsDouble(double time) {
            double value;
            try {
                value = function.applyAsDouble(time);
            } catch (InvalidInputException alreadyClear) {
                throw alreadyClear;
            } catch (RuntimeException e) {
                throw new InvalidInputException(describe(role, function) + " threw " + e + " at time " + time, e);
            }
            if (!Double.isFinite(value)) {
                throw new InvalidInputException(describe(role, function) + " is not finite at time " + time
                        + "; give one that is defined throughout the run");
            }
            return value;
        }

        @Override
        public String toString() {
            return FieldText.of(function);
        }
    }

    private record CheckedScalar(String role, ScalarField field) implements ScalarField {
        @Override
        public double evaluate(double[] point, double time) {
            double value;
            try {
                value = field.evaluate(point, time);
            } catch (RuntimeException e) {
                throw failed(role, field, point, time, e);
            }
            if (!Double.isFinite(value)) {
                throw notFinite(role, field, point, time);
            }
            return value;
        }

        @Override
        public String toString() {
            return FieldText.of(field);
        }
    }
}
