package org.rheoslab.fem.form;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.form.Leaf.Channel;
import org.rheoslab.fem.form.Leaf.Kind;
import org.rheoslab.fem.form.Leaf.Source;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.space.Space;

/**
 * A quadrature point, as an {@link Integrand} sees it. It gives the unknown {@link Fields}, the geometry and the data,
 * and sums what the {@code test} methods are given into the integrand. Below, {@code z} is a field's test function.
 *
 * <p>Parameters, given fields and known functions are read whenever a {@link WeakForm} {@linkplain WeakForm#begin
 * begins} a step.
 */
public final class FormPoint extends Fields {
    static final GivenField POSITION = (point, time, value) -> System.arraycopy(point, 0, value, 0, value.length);

    /** What multiplies each channel of the test function. */
    final Map<Channel, Scalar> tests = new LinkedHashMap<>();

    final List<Scalar> calls = new ArrayList<>();

    FormPoint(Space space, Support.Kind place) {
        super(space, place, Source.STATE);
    }

    /**
     * Returns a field's time derivative, with the jump of DG in time; 0 in a steady problem. It is for cells, and must
     * enter linearly, with a factor that does not depend on the unknowns.
     */
    public Scalar rate(Field.OfScalar field) {
        return read(field, Kind.RATE).get(0);
    }

    /** Returns a field's {@linkplain #rate(Field.OfScalar) time derivative}. */
    public Vector rate(Field.OfVector field) {
        return read(field, Kind.RATE);
    }

    /** Returns the position. */
    public Vector position() {
        return inSpace(given(mesh().dimension(), POSITION)::get);
    }

    /** Returns the time. */
    public Scalar time() {
        return Scalar.leaf(Leaf.Fixed.TIME);
    }

    /** Returns the unit normal of a face, which on a boundary points outwards. */
    public Vector normal() {
        require(place != Support.Kind.CELLS, "a normal", "faces");
        return inSpace(axis -> Scalar.leaf(new Leaf.Normal(axis)));
    }

    /** Returns {@code 1 / h} on a face, with {@code h} the cell's thickness across it; for two cells the mean. */
    public Scalar inverseThickness() {
        require(place != Support.Kind.CELLS, "a thickness", "faces");
        return Scalar.leaf(Leaf.Fixed.INVERSE_THICKNESS);
    }

    /** Returns {@code h_F^2} on an interior face: the square of its length, or its area. */
    public Scalar faceSizeSquared() {
        require(place == Support.Kind.INTERIOR_FACES, "a face's size", "interior faces");
        return Scalar.leaf(Leaf.Fixed.FACE_SIZE_SQUARED);
    }

    /** Returns a number that may change from step to step without a new kernel. */
    public Scalar parameter(DoubleSupplier value) {
        return Scalar.leaf(new Leaf.Parameter(value));
    }

    /** Returns a function of place and time, which several threads call at once. */
    public Scalar given(ToDoubleBiFunction<double[], Double> function) {
        return given(1, (point, time, value) -> value[0] = function.applyAsDouble(point, time))
                .get(0);
    }

    /** Returns a function of place and time with so many components. */
    public Vector given(int components, GivenField field) {
        return Vector.of(components, c -> Scalar.leaf(new Leaf.Sample(field, components, c)));
    }

    /** Returns data with so many components that are given cell by cell. They are read once, in the first step. */
    public Vector givenByCell(int components, CellField field) {
        return Vector.of(components, c -> Scalar.leaf(new Leaf.Sample(field, components, c)));
    }

    /** Returns the fields of a known function of the same space, by its spatial vector or its slab vector. */
    public Fields known(double[] coefficients) {
        return new Fields(space, place, coefficients);
    }

    /** Returns the results of a law. They have no derivative, until {@link Scalar#variation} gives them one. */
    public Vector evaluate(PointLaw law, Vector arguments) {
        List<Scalar> inputs = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            inputs.add(arguments.get(i));
        }
        Scalar call = Scalar.call(law, List.copyOf(inputs));
        calls.add(call);
        return Vector.of(law.results(), call::result);
    }

    /** Adds {@code factor z}. */
    public void test(Field.OfScalar field, Scalar factor) {
        add(field, Kind.VALUE, Vector.of(factor));
    }

    /** Adds {@code factor . z}. */
    public void test(Field.OfVector field, Vector factor) {
        add(field, Kind.VALUE, factor);
    }

    /** Adds {@code flux . grad z}. */
    public void testGradient(Field.OfScalar field, Vector flux) {
        add(field, Tensor.of(1, flux.size(), (c, axis) -> flux.get(axis)));
    }

    /** Adds {@code flux : grad z}. */
    public void testGradient(Field.OfVector field, Tensor flux) {
        add(field, flux);
    }

    /** Adds {@code factor [grad z . n]} on an interior face. */
    public void testNormalDerivativeJump(Field.OfScalar field, Scalar factor) {
        add(field, Kind.JUMP, Vector.of(factor));
    }

    /** Adds {@code factor . [(grad z) n]} on an interior face. */
    public void testNormalDerivativeJump(Field.OfVector field, Vector factor) {
        add(field, Kind.JUMP, factor);
    }

    /** Returns the vector with the given entries along the mesh's axes, and none round an axis of symmetry. */
    private Vector inSpace(IntFunction<Scalar> entry) {
        return Vector.of(dimension(), axis -> axis < mesh().dimension() ? entry.apply(axis) : Scalar.ZERO);
    }

    private void add(Field field, Kind kind, Vector factor) {
        factor.requireSize(entries(field));
        for (int c = 0; c < factor.size(); c++) {
            add(field, kind, c, 0, factor.get(c));
        }
    }

    private void add(Field field, Tensor flux) {
        flux.requireShape(entries(field), dimension());
        for (int c = 0; c < flux.rows(); c++) {
            for (int axis = 0; axis < flux.columns(); axis++) {
                add(field, Kind.GRADIENT, c, axis, flux.get(c, axis));
            }
        }
        if (field.isRevolved(mesh())) {
            add(field, Kind.VALUE, RADIAL, 0, flux.get(AZIMUTHAL, AZIMUTHAL).times(inverseRadius()));
            add(
                    field,
                    Kind.VALUE,
                    AZIMUTHAL,
                    0,
                    flux.get(RADIAL, AZIMUTHAL).times(inverseRadius()).negated());
        }
    }

    private void add(Field field, Kind kind, int component, int axis, Scalar factor) {
        if (!vanishes(field, component, axis)) {
            tests.merge(channel(field, kind, component, axis).from(Source.DIRECTION), factor, Scalar::plus);
        }
    }

    private static void require(boolean holds, String what, String where) {
        if (!holds) {
            throw new InvalidInputException("it asks for " + what + "; put it on " + where);
        }
    }
}
