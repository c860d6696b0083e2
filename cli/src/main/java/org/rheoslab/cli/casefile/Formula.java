package org.rheoslab.cli.casefile;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.rheoslab.core.InvalidInputException;

/**
 * A function that a user wrote. Thread-safe.
 *
 * @param name the formula and where it stands, for messages
 * @param variables the names of its arguments, in order
 */
record Formula(String name, List<String> variables, Term term) {
    /** Parses a formula in {@code x y z t} that has no constants. */
    static Formula parse(String where, String text) {
        return parse(where, text, Vocabulary.PLACE_AND_TIME, new Constants());
    }

    static Formula parse(String where, String text, List<String> variables, Constants constants) {
        String name = where + ": the formula " + Spelling.quoted(text);
        try {
            return new Formula(name, variables, FormulaParser.parse(text, variables, constants));
        } catch (Located inConstant) {
            throw inConstant;
        } catch (InvalidInputException e) {
            throw new Located(name + " cannot be read: " + e.getMessage(), e);
        }
    }

    /** Returns the value of a formula in {@code x y z t} at a point of two or three coordinates, as {@link #of} does. */
    double at(double[] point, int dimension, double time) {
        double[] arguments = {point[0], point[1], dimension > 2 ? point[2] : 0, time};
        return finite(term.at(arguments), arguments, dimension > 2 ? "" : "z");
    }

    /** Returns the value for an argument for each variable; refuses one that is not finite. */
    double of(double... arguments) {
        return finite(term.at(arguments), arguments, "");
    }

    /** Returns the exact derivative by the variable with a given number, which need not be finite. */
    double slope(int by, double... arguments) {
        return term.slope(arguments, by);
    }

    boolean uses(String variable) {
        return term.uses(variables.indexOf(variable));
    }

    private double finite(double value, double[] arguments, String unmentioned) {
        if (Double.isFinite(value)) {
            return value;
        }
        StringJoiner place = new StringJoiner(", ");
        for (int i = 0; i < arguments.length; i++) {
            if (!variables.get(i).equals(unmentioned)) {
                place.add(String.format(Locale.ROOT, "%s = %.6g", variables.get(i), arguments[i]));
            }
        }
        throw new Located(name + " is not finite (" + value + ") at " + place + "; guard it with if, min or max");
    }
}
