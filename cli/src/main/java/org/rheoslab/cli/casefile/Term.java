package org.rheoslab.cli.casefile;

/** A part of a formula. Immutable, so any number of threads may evaluate it. */
@FunctionalInterface
interface Term {
    double at(double x, double y, double z, double t);

    /** Returns the term, as a {@link Constant} if all that it is made from are constants. */
    static Term folded(Term term, Term... operands) {
        for (Term operand : operands) {
            if (!(operand instanceof Constant)) {
                return term;
            }
        }
        return new Constant(term.at(0, 0, 0, 0));
    }

    record Constant(double value) implements Term {
        @Override
        public double at(double x, double y, double z, double t) {
            return value;
        }
    }
}
