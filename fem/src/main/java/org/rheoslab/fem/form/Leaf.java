package org.rheoslab.fem.form;

import java.util.function.DoubleSupplier;

/** An input of a recording. Equal leaves have equal values. */
sealed interface Leaf {
    /** Returns the flags of {@link Scalar} for what this depends on. */
    default int dependence() {
        return 0;
    }

    /** The vectors that kernels run on. */
    enum Source {
        /** The unknowns. */
        STATE,
        /** The argument of a linear map, and the test function. */
        DIRECTION
    }

    /** What can be read of a finite element function, or tested with. */
    enum Kind {
        VALUE,
        GRADIENT,
        JUMP,
        PRESSURE,
        RATE
    }

    /** A number of a finite element function, whose {@code source} is a {@link Source} or an array of coefficients. */
    record Channel(Object source, Kind kind, int component, int axis) implements Leaf {
        Channel from(Object otherSource) {
            return new Channel(otherSource, kind, component, axis);
        }

        Channel as(Kind otherKind) {
            return new Channel(source, otherKind, component, axis);
        }

        Channel of(int otherComponent) {
            return new Channel(source, kind, otherComponent, axis);
        }

        @Override
        public int dependence() {
            int flags =
                    source == Source.STATE ? Scalar.STATE : source == Source.DIRECTION ? Scalar.DIRECTION : Scalar.DATA;
            return kind == Kind.RATE ? flags | Scalar.RATE : flags;
        }
    }

    /** A component of a {@link GivenField} or a {@link CellField}. */
    record Sample(Object field, int components, int component) implements Leaf {
        @Override
        public int dependence() {
            return Scalar.DATA;
        }
    }

    record Parameter(DoubleSupplier value) implements Leaf {}

    record Normal(int axis) implements Leaf {}

    enum Fixed implements Leaf {
        TIME,
        INVERSE_THICKNESS,
        FACE_SIZE_SQUARED
    }
}
