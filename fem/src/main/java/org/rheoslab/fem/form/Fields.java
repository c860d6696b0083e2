package org.rheoslab.fem.form;

import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.form.Leaf.Channel;
import org.rheoslab.fem.form.Leaf.Kind;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.space.Space;

/**
 * A finite element function at a quadrature point. On an interior face it has values and jumps of normal derivatives,
 * but no gradient and no pressure. A pressure has no gradient anywhere.
 */
public sealed class Fields permits FormPoint {
    final Space space;
    final Support.Kind place;
    private final Object source;

    Fields(Space space, Support.Kind place, Object source) {
        this.space = space;
        this.place = place;
        this.source = source;
    }

    /** Returns the dimension of the mesh. */
    public final int dimension() {
        return space.mesh().dimension();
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
        return Tensor.of(field.size(dimension()), dimension(), (c, axis) -> read(field, Kind.GRADIENT, c, axis));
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
        return Vector.of(field.size(dimension()), c -> read(field, kind, c, 0));
    }

    private Scalar read(Field field, Kind kind, int component, int axis) {
        return Scalar.leaf(channel(field, kind, component, axis));
    }

    final Channel channel(Field field, Kind kind, int component, int axis) {
        field.requireIn(space.element(), dimension());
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
                : new Channel(source, kind, field.first + component, axis);
    }
}
