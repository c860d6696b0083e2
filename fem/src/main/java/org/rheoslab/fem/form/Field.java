package org.rheoslab.fem.form;

import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.fem.space.Element;

/** A named part of the unknowns of an {@link Element}: some of its continuous components, or its pressure. Immutable. */
public abstract sealed class Field {
    private static final int PRESSURE = -1;

    private final String name;

    /** The first component. */
    final int first;

    private Field(String name, int first) {
        this.name = name;
        this.first = first;
    }

    /** Returns the field of component 0. */
    public static OfScalar scalar(String name) {
        return scalar(name, 0);
    }

    /** Returns the field of one component. */
    public static OfScalar scalar(String name, int component) {
        return new OfScalar(name, Require.atLeast("component", component, 0));
    }

    /** Returns the field of the element's pressure. */
    public static OfScalar pressure(String name) {
        return new OfScalar(name, PRESSURE);
    }

    /** Returns the field of the first components, one for each axis of the mesh. */
    public static OfVector vector(String name) {
        return new OfVector(name, 0, 0);
    }

    /** Returns the field of so many consecutive components. */
    public static OfVector vector(String name, int firstComponent, int size) {
        return new OfVector(
                name, Require.atLeast("first component", firstComponent, 0), Require.atLeast("size", size, 1));
    }

    /** Returns the name. */
    @Override
    public final String toString() {
        return name;
    }

    final boolean isPressure() {
        return first == PRESSURE;
    }

    abstract int size(int dimension);

    final void requireIn(Element element, int dimension) {
        if (isPressure() && element.pressure() == Element.Pressure.NONE) {
            throw new InvalidInputException(
                    "the field \"" + name + "\" is a pressure, and the element has none; use an element with one");
        } else if (first + size(dimension) > element.components()) {
            throw new InvalidInputException("the field \"" + name + "\" needs " + (first + size(dimension))
                    + " components, and the element has " + element.components() + "; use an element with more");
        }
    }

    /** A field with one number at each point. */
    public static final class OfScalar extends Field {
        private OfScalar(String name, int component) {
            super(name, component);
        }

        @Override
        int size(int dimension) {
            return 1;
        }
    }

    /** A field with a vector at each point. */
    public static final class OfVector extends Field {
        /** 0 stands for the mesh's dimension. */
        private final int size;

        private OfVector(String name, int first, int size) {
            super(name, first);
            this.size = size;
        }

        @Override
        int size(int dimension) {
            return size == 0 ? dimension : size;
        }
    }
}
