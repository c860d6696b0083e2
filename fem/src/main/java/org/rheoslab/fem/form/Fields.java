package org.rheoslab.fem.form;

import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.form.Leaf.Channel;
import org.rheoslab.fem.form.Leaf.Kind;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;

/**
 * A finite element function at a quadrature point. On an interior face it has values and jumps of normal derivatives,
 * but no gradient and no pressure. A pressure has no gradient anywhere.
 */
public sealed class Fields permits FormPoint {
    /** The axis has no weight, so any finite value serves there. */
    private static final GivenField INVERSE_RADIUS = (point, time, value) -> value[0] = point[1] > 0 ? 1 / point[1] : 0;

    static final int RADIAL = 1;
    static final int AZIMUTHAL = 2;

    final Space space;
    final Support.Kind place;
    private final Object source;

    Fields(Space space, Support.Kind place, Object source) {
        this.space = space;
        this.place = place;
        this.source = source;
    }

    /** Returns the element. */
    public final Element element() {
        return space.element();
    }

    /** Returns the mesh, or this process's part of it. */
    public final Mesh mesh() {
        return space.mesh();
    }

    /**
     * Returns the size of a vector in space. It is the mesh's dimension, but 3 on an axisymmetric mesh, where the entries are
     * axial, radial and azimuthal.
     */
    public final int dimension() {
        return mesh().isAxisymmetric() ? 3 : mesh().dimension();
    }

    /** Returns a field's value. */
    public final Scalar value(Field.OfScalar field) {
        return read(field, Kind.VALUE, 0, 0);
    }

    /** Returns a field's value. */
    public final Vector value(Field.OfVector field) {
        return read(field, Kind.VALUE);
    }

    /** Returns a field's gradient. */
    public final Vector gradient(Field.OfScalar field) {
        return Vector.of(dimension(), axis -> read(field, Kind.GRADIENT, 0, axis));
    }

    /** Returns a field's gradient, with a row for each component. */
    public final Tensor gradient(Field.OfVector field) {
        return Tensor.of(entries(field), dimension(), (c, axis) -> {
            if (!field.isRevolved(mesh()) || axis != AZIMUTHAL || c == 0) {
                return read(field, Kind.GRADIENT, c, axis);
            }
            // The radial and the azimuthal direction turn with the angle.
            Scalar turned = c == RADIAL
                    ? value(field).get(AZIMUTHAL).negated()
                    : value(field).get(RADIAL);
            return turned.times(inverseRadius());
        });
    }

    /** Returns a field's divergence. */
    public final Scalar divergence(Field.OfVector field) {
        return gradient(field).trace();
    }

    /** Returns {@code [grad u . n]} on an interior face: on the side that the normal leaves, less on the other. */
    public final Scalar normalDerivativeJump(Field.OfScalar field) {
        return read(field, Kind.JUMP, 0, 0);
    }

    /** Returns {@code [(grad u) n]} on an interior face: on the side that the normal leaves, less on the other. */
    public final Vector normalDerivativeJump(Field.OfVector field) {
        return read(field, Kind.JUMP);
    }

    final Vector read(Field field, Kind kind) {
        return Vector.of(entries(field), c -> read(field, kind, c, 0));
    }

    /** Returns the size of a field as a term sees it. */
    final int entries(Field field) {
        return field.isRevolved(mesh()) ? 3 : field.size(mesh());
    }

    /** Returns whether symmetry makes a channel zero: a derivative by the angle, or swirl where there is none. */
    final boolean vanishes(Field field, int component, int axis) {
        return component >= field.size(mesh()) || axis >= mesh().dimension();
    }

    static Scalar inverseRadius() {
        return Scalar.leaf(new Leaf.Sample(INVERSE_RADIUS, 1, 0));
    }

    private Scalar read(Field field, Kind kind, int component, int axis) {
        return vanishes(field, component, axis) ? Scalar.ZERO : Scalar.leaf(channel(field, kind, component, axis));
    }

    final Channel channel(Field field, Kind kind, int component, int axis) {
        field.requireIn(space);
        boolean interior = place == Support.Kind.INTERIOR_FACES;
        if (field.isPressure() && (kind != Kind.VALUE || interior)) {
            throw new InvalidInputException("\"" + field
                    + "\" is a pressure, which has a value in cells and on boundaries, and nothing else; use that");
        } else if (kind == Kind.GRADIENT && interior) {
            throw new InvalidInputException(
                    "\"" + field + "\" has two gradients on an interior face; use the jump of its normal derivative");
        } else if (kind == Kind.JUMP && !interior) {
            throw new InvalidInputException("\"" + field + "\" has a jump on interior faces only; use its gradient");
        } else if (kind == Kind.RATE && place != Support.Kind.CELLS) {
            throw new InvalidInputException("\"" + field + "\" has a rate in cells only; use Term.inCells");
        }
        return field.isPressure()
                ? new Channel(source, Kind.PRESSURE, 0, 0)
                : new Channel(source, kind, field.first(space) + component, axis);
    }
}
