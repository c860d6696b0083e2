package org.rheoslab.flow.form;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.form.CellField;
import org.rheoslab.fem.form.Field;
import org.rheoslab.fem.form.FormPoint;
import org.rheoslab.fem.form.Scalar;
import org.rheoslab.fem.form.Tensor;
import org.rheoslab.fem.form.Vector;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.nonlinear.law.InhomogeneousLaw;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.nonlinear.tangent.Tangent;

/**
 * The fluid as a term sees it. A term that takes its stress from here follows the solver's tangent, and the easier laws
 * by which a solve starts and continues.
 */
public final class Fluid {
    /** The velocity {@code u}. Its test function gives the momentum equation, as a force per volume. */
    public static final Field.OfVector VELOCITY = Field.vector("velocity");

    /**
     * The pressure, counted from the mean pressure of the outlets; {@link #pressure} adds that. Its test function gives
     * the continuity equation, {@code -div u = 0}.
     */
    public static final Field.OfScalar PRESSURE = Field.pressure("pressure");

    /** The temperature {@code T}, in a problem with heat. Its test function gives the heat equation, as a power per volume. */
    public static final Field.OfScalar TEMPERATURE = Field.afterVelocity("temperature");

    private final DoubleSupplier density;
    private final @Nullable Shift shift;
    private final boolean creeping;
    private final Supplier<ViscosityLaw> law;
    private final Tangent tangent;
    private final boolean placed;
    private final boolean lagsAdvection;
    private final boolean lagsWeights;
    private final DoubleUnaryOperator datum;
    private final Map<Mesh, CellField> regions = new ConcurrentHashMap<>();

    /**
     * Creates the fluid of a solver.
     *
     * @param law gives the law in use, which may change but must not begin to vary in space
     * @param lagsWeights whether {@link #weight}s are lagged; with Picard's tangent they always are
     * @param datum gives, for the time of a node, the pressure from which {@link #PRESSURE} is counted
     */
    public Fluid(
            Supplier<ViscosityLaw> law,
            double density,
            Tangent tangent,
            boolean lagsWeights,
            DoubleUnaryOperator datum) {
        this.law = law;
        this.tangent = tangent;
        this.density = () -> density;
        this.datum = datum;
        creeping = false;
        shift = null;
        placed = law.get() instanceof InhomogeneousLaw;
        lagsAdvection = tangent.equals(Tangent.picard());
        this.lagsWeights = lagsAdvection || lagsWeights;
    }

    private Fluid(Fluid other, boolean creeping, @Nullable Shift shift) {
        this.shift = shift;
        this.creeping = creeping;
        law = other.law;
        tangent = other.tangent;
        density = other.density;
        datum = other.datum;
        placed = other.placed;
        lagsAdvection = other.lagsAdvection;
        lagsWeights = other.lagsWeights;
    }

    /** Returns a fluid with the exact tangent and nothing lagged, with which a term can be tested. */
    public static Fluid of(ViscosityLaw law, double density) {
        return new Fluid(() -> law, density, Tangent.exact(), false, time -> 0);
    }

    /** Returns the density {@code rho}. */
    public Scalar density(FormPoint q) {
        return q.parameter(density);
    }

    /** Returns this fluid without {@link #inertia}. */
    public Fluid creeping() {
        return new Fluid(this, true, shift);
    }

    /** Returns this fluid with another shift of its law, or with none. */
    public Fluid shifted(@Nullable Shift other) {
        return new Fluid(this, creeping, other);
    }

    /** Returns the density by which momentum is counted: {@code rho}, or 0 in creeping flow. */
    public Scalar inertia(FormPoint q) {
        return creeping ? Scalar.of(0) : density(q);
    }

    /** Returns the pressure as the problem counts it. */
    public Scalar pressure(FormPoint q) {
        return q.value(PRESSURE)
                .plus(q.given(1, (point, time, value) -> value[0] = datum.applyAsDouble(time))
                        .get(0));
    }

    /** Returns the viscous stress at the strain rate {@code D = sym(grad u)}. */
    public Stress stress(FormPoint q) {
        return stress(q, q.gradient(VELOCITY));
    }

    /** Returns the viscous stress at the symmetric part of a tensor, which the solver's tangent linearises. */
    public Stress stress(FormPoint q, Tensor strain) {
        return evaluate(q, tangent, strain.symmetricPart());
    }

    /** Returns the viscous stress at the symmetric part of a tensor with the exact tangent, which has no memory. */
    public Stress exactStress(FormPoint q, Tensor strain) {
        return evaluate(q, Tangent.exact(), strain.symmetricPart());
    }

    /** Returns a quantity that carries momentum, such as {@code u . n}. Picard's iteration lags it. */
    public Scalar advecting(Scalar x) {
        return lagsAdvection ? x.lag() : x;
    }

    /** Returns the weight of a stabilising term, which the solver's settings may lag. */
    public Scalar weight(Scalar x) {
        return lagsWeights ? x.lag() : x;
    }

    @Override
    public String toString() {
        return "Fluid[law=" + law.get() + ", density=" + density.getAsDouble() + ", tangent=" + tangent + "]";
    }

    /** The field is the same object each time, so that a term which takes the stress twice evaluates the law once. */
    private CellField regionsOf(Mesh mesh) {
        return regions.computeIfAbsent(mesh, unused -> {
            LocalLaws laws = new LocalLaws(mesh, law.get(), null);
            return (cell, face, point, value) -> value[0] = laws.regionOf(cell);
        });
    }

    private Stress evaluate(FormPoint q, Tangent chosen, Tensor given) {
        // The shifted law has the stress of the plain one at a times the strain.
        Scalar factor = shift == null ? Scalar.of(1) : ShiftLaw.factor(q, shift);
        Tensor strain = given.times(factor);
        int size = strain.rows();
        if (size < 2 || size > 3) {
            throw new InvalidInputException("a strain has " + size + " rows; give 2 or 3");
        }
        List<Scalar> arguments = new ArrayList<>(List.of(strain.contract(strain)));
        for (int i = 0; i < size; i++) {
            arguments.add(strain.get(i, i));
        }
        for (int i = 0; i < size; i++) {
            for (int j = i + 1; j < size; j++) {
                arguments.add(strain.get(i, j));
            }
        }
        for (int axis = 0; placed && axis < q.mesh().dimension(); axis++) {
            arguments.add(q.position().get(axis));
        }
        boolean regional = law.get() instanceof InhomogeneousLaw varying
                && !varying.regions().isEmpty();
        if (regional) {
            arguments.add(q.givenByCell(1, regionsOf(q.mesh())).get(0));
        }
        Vector results = q.evaluate(
                new StressLaw(law, chosen, size, placed ? q.mesh().dimension() : 0, regional),
                Vector.of(arguments.size(), arguments::get));
        Tensor correction = Tensor.symmetric(size, (i, j) -> results.get(1 + (i == j ? i : size + i + j - 1)));
        return new Stress(strain, factor, results.get(0), correction);
    }
}
