package org.rheoslab.cli.casefile;

import java.util.stream.Stream;

/** A part of a formula, whose variables are numbered. Immutable, so any number of threads may evaluate it. */
sealed interface Term {
    double at(double[] variables);

    /** Returns the exact derivative by a variable. A part that does not vary adds 0, even at a singular point. */
    double slope(double[] variables, int by);

    Stream<Term> operands();

    default boolean uses(int variable) {
        return equals(new Variable(variable)) || operands().anyMatch(operand -> operand.uses(variable));
    }

    /** Returns this term, as a {@link Constant} if all its operands are constants. */
    default Term folded() {
        return operands().allMatch(Constant.class::isInstance) ? new Constant(at(new double[0])) : this;
    }

    record Constant(double value) implements Term {
        @Override
        public double at(double[] variables) {
            return value;
        }

        @Override
        public double slope(double[] variables, int by) {
            return 0;
        }

        @Override
        public Stream<Term> operands() {
            return Stream.of();
        }
    }

    record Variable(int number) implements Term {
        @Override
        public double at(double[] variables) {
            return variables[number];
        }

        @Override
        public double slope(double[] variables, int by) {
            return by == number ? 1 : 0;
        }

        @Override
        public Stream<Term> operands() {
            return Stream.of();
        }
    }

    record Call(Vocabulary.OfOne function, Term argument) implements Term {
        @Override
        public double at(double[] variables) {
            return function.value().applyAsDouble(argument.at(variables));
        }

        @Override
        public double slope(double[] variables, int by) {
            double inner = argument.slope(variables, by);
            return inner == 0 ? 0 : inner * function.slope().applyAsDouble(argument.at(variables));
        }

        @Override
        public Stream<Term> operands() {
            return Stream.of(argument);
        }
    }

    /** {@code ((a0 op0 a1) op1 a2) ...} as one loop, so that a long sum needs no deep stack. */
    record Chain(Term[] terms, Vocabulary.OfTwo[] steps) implements Term {
        @Override
        public double at(double[] variables) {
            double value = terms[0].at(variables);
            for (int i = 0; i < steps.length; i++) {
                value = steps[i].value().applyAsDouble(value, terms[i + 1].at(variables));
            }
            return value;
        }

        @Override
        public double slope(double[] variables, int by) {
            double value = terms[0].at(variables);
            double slope = terms[0].slope(variables, by);
            for (int i = 0; i < steps.length; i++) {
                double next = terms[i + 1].at(variables);
                double nextSlope = terms[i + 1].slope(variables, by);
                slope = (slope == 0 ? 0 : slope * steps[i].byFirst().applyAsDouble(value, next))
                        + (nextSlope == 0 ? 0 : nextSlope * steps[i].bySecond().applyAsDouble(value, next));
                value = steps[i].value().applyAsDouble(value, next);
            }
            return slope;
        }

        @Override
        public Stream<Term> operands() {
            return Stream.of(terms);
        }
    }

    /** {@code if(condition, a, b)}, which evaluates only the branch that it takes. */
    record Choice(Term condition, Term a, Term b) implements Term {
        @Override
        public double at(double[] variables) {
            double holds = condition.at(variables);
            return Double.isNaN(holds) ? holds : (holds != 0 ? a : b).at(variables);
        }

        @Override
        public double slope(double[] variables, int by) {
            double holds = condition.at(variables);
            return Double.isNaN(holds) ? holds : (holds != 0 ? a : b).slope(variables, by);
        }

        @Override
        public Stream<Term> operands() {
            return Stream.of(condition, a, b);
        }
    }
}
