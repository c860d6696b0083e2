package org.rheoslab.core;

/**
 * Argument checks. Each returns its value or throws an {@link InvalidInputException} that names it.
 *
 * @deprecated The library's own checks. In yours, throw an {@link InvalidInputException}.
 */
@Deprecated
public final class Require {
    private Require() {}

    /** Requires a number that is neither infinite nor NaN. */
    public static double finite(String name, double value) {
        return check(true, name, value, "a finite number");
    }

    /** Requires a finite number above zero. */
    public static double positive(String name, double value) {
        return check(value > 0, name, value, "a finite number above 0");
    }

    /** Requires a finite number that is zero or more. */
    public static double nonNegative(String name, double value) {
        return check(value >= 0, name, value, "a finite number, 0 or more");
    }

    /** Requires a finite number above a bound. */
    public static double above(String name, double value, double bound) {
        return check(value > bound, name, value, "a finite number above " + bound);
    }

    /** Requires a number strictly between two bounds. */
    public static double between(String name, double value, double low, double high) {
        return check(value > low && value < high, name, value, "a number above " + low + " and below " + high);
    }

    /** Requires a whole number that is {@code least} or more. */
    public static int atLeast(String name, int value, int least) {
        if (value < least) {
            throw new InvalidInputException(name + " is " + value + "; give a whole number, " + least + " or more");
        }
        return value;
    }

    /** Requires a whole number from {@code least} to {@code most}. */
    public static int inRange(String name, int value, int least, int most) {
        if (value < least || value > most) {
            throw new InvalidInputException(
                    name + " is " + value + "; give a whole number from " + least + " to " + most);
        }
        return value;
    }

    /** Requires an array of the given length. */
    public static double[] length(String name, double[] values, int length) {
        if (values.length != length) {
            throw new InvalidInputException(name + " has " + values.length + " entries; give " + length);
        }
        return values;
    }

    /** Requires a count that can be the length of one Java array. */
    public static int arrayLength(String name, long count) {
        if (count < 0 || count > Integer.MAX_VALUE - 8) {
            throw new InvalidInputException(
                    name + " would need " + count + " entries, more than one array holds; use a coarser mesh");
        }
        return (int) count;
    }

    private static double check(boolean holds, String name, double value, String wanted) {
        if (!holds || !Double.isFinite(value)) {
            throw new InvalidInputException(name + " is " + value + "; give " + wanted);
        }
        return value;
    }
}
