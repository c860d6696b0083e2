package org.rheoslab.flow.problem;

/** What holds for the temperature on a boundary. Below, {@code q = k grad T . n} is the heat that is conducted inward, per area. */
public sealed interface HeatCondition {
    /** Returns the condition {@code q = 0}. The fluid still carries its heat through such a boundary. */
    static Flux insulated() {
        return new Flux(ScalarField.ZERO);
    }

    /** Returns the condition of a constant temperature. */
    static Temperature temperature(double value) {
        return new Temperature(ScalarField.constant(value));
    }

    /** Returns the condition of a constant flux, inward positive. */
    static Flux flux(double value) {
        return new Flux(ScalarField.constant(value));
    }

    /** Returns the condition of constant transfer to the surroundings. */
    static Transfer transfer(double coefficient, double ambient) {
        return new Transfer(ScalarField.constant(coefficient), ScalarField.constant(ambient));
    }

    /**
     * A given temperature.
     *
     * @param value the temperature on the boundary
     */
    record Temperature(ScalarField value) implements HeatCondition {
        @Override
        public String toString() {
            return "Temperature[value=" + FieldText.of(value) + "]";
        }
    }

    /**
     * A given flux.
     *
     * @param value {@code q}
     */
    record Flux(ScalarField value) implements HeatCondition {
        @Override
        public String toString() {
            return "Flux[value=" + FieldText.of(value) + "]";
        }
    }

    /**
     * Newton's law of cooling, {@code q = h (ambient - T)}.
     *
     * @param coefficient {@code h}, which must not be negative
     * @param ambient the temperature outside
     */
    record Transfer(ScalarField coefficient, ScalarField ambient) implements HeatCondition {
        @Override
        public String toString() {
            return "Transfer[coefficient=" + FieldText.of(coefficient) + ", ambient=" + FieldText.of(ambient) + "]";
        }
    }
}
