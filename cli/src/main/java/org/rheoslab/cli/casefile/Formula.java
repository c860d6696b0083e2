package org.rheoslab.cli.casefile;

import java.util.Locale;
import org.rheoslab.core.InvalidInputException;

/**
 * A function of place and time that a user wrote. Thread-safe.
 *
 * @param name the formula and where it stands, for messages
 */
record Formula(String name, Term term) {
    static Formula parse(String where, String text) {
        String name = where + ": the formula " + Spelling.quoted(text);
        try {
            return new Formula(name, FormulaParser.parse(text));
        } catch (InvalidInputException e) {
            throw new Located(name + " cannot be read: " + e.getMessage(), e);
        }
    }

    /** Returns the value at a point of two or three coordinates; refuses one that is not finite. */
    double at(double[] point, int dimension, double time) {
        double z = dimension > 2 ? point[2] : 0;
        double value = term.at(point[0], point[1], z, time);
        if (!Double.isFinite(value)) {
            throw new Located(String.format(
                    Locale.ROOT,
                    "%s is not finite (%s) at x = %.6g, y = %.6g%s, t = %.6g; guard it with if, min or max",
                    name,
                    value,
                    point[0],
                    point[1],
                    dimension > 2 ? String.format(Locale.ROOT, ", z = %.6g", z) : "",
                    time));
        }
        return value;
    }
}
