package org.rheoslab.fem.form;

import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;

/** A named part of the unknowns of an {@link Element}: some of its continuous components, or its pressure. Immutable. */
public abstract sealed class Field {
    private static final int PRESSURE = -1;
    private static final int AFTER_VELOCITY = -2;

    private final String name;

    private final int first;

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

    /** Returns the field of the first of the element's {@linkplain Element#scalars further scalars}. */
    public static OfScalar afterVelocity(String name) {
        return new OfScalar(name, AFTER_VELOCITY);
    }

    /** Returns the field of the element's pressure. */
    public static OfScalar pressure(String name) {
        return new OfScalar(name, PRESSURE);
    }

    /**
     * Returns the field of a vector in space: the first {@link Mesh#vectorSize} components. On an axisymmetric mesh a term sees
     * it with three entries and the gradient of cylindrical coordinates.
     */
    public static OfVector vector(String name) {
        return new OfVector(name, 0, 0);
    }

    /** Returns the field of so many consecutive components, each of which is differentiated as a scalar. */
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

    /** Returns the first component. */
    final int first(Space space) {
        return first == AFTER_VELOCITY ? space.element().velocities() : first;
    }

    /** Returns the number of components that are unknowns. */
    abstract int size(Mesh mesh);

    /** Returns whether this is a vector in space on an axisymmetric mesh. */
    boolean isRevolved(Mesh mesh) {
        return false;
    }

    final void requireIn(Space space) {
        Element element = space.element();
        int end = first(space) + size(space.mesh());
        if (isPressure() && element.pressure() == Element.Pressure.NONE) {
            throw new InvalidInputException(
                    "the field \"" + name + "\" is a pressure, and the element has none; use an element with one");
        } else if (end > element.components()) {
            throw new InvalidInputException("the field \"" + name + "\" needs " + end
                    + " components, and the element has " + element.components() + "; use an element with more");
        }
    }

    /** A field with one number at each point. */
    public static final class OfScalar extends Field {
        private OfScalar(String name, int component) {
            super(name, component);
        }

        @Override
        int size(Mesh mesh) {
            return 1;
        }
    }

    /** A field with a vector at each point. */
    public static final class OfVector extends Field {
        /** 0 stands for a vector in space. */
        private final int size;

        private OfVector(String name, int first, int size) {
            super(name, first);
            this.size = size;
        }

        @Override
        int size(Mesh mesh) {
            return size == 0 ? mesh.vectorSize() : size;
        }

        @Override
        boolean isRevolved(Mesh mesh) {
            return size == 0 && mesh.isAxisymmetric();
        }
    }
}
