package org.rheoslab.flow.problem;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.fem.form.Term;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.form.Fluid;
import org.rheoslab.flow.form.Shift;
import org.rheoslab.nonlinear.law.InhomogeneousLaw;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/**
 * The equations {@code rho (du/dt + div(u u^T)) - div(2 mu(g) D) + grad p = f} and {@code div u = 0} on a mesh, with their
 * data. Units are any consistent set. Immutable.
 *
 * <p>The fields that a problem hands out check what they return: where the given one throws or is not finite, they
 * throw an {@link InvalidInputException} that names it and the point.
 */
public final class FlowProblem {
    private final Mesh mesh;
    private final ViscosityLaw law;
    private final double density;
    private final boolean inertia;
    private final @Nullable PeriodicFlow periodicFlow;
    private final double cornerAngle;
    private final @Nullable BoundaryCondition[] conditions;
    private final @Nullable VectorField force;
    private final VectorField initialVelocity;
    private final @Nullable Heat heat;
    private final List<HeatCondition> heatConditions;
    private final @Nullable Shift shift;
    private final List<Function<Fluid, Term>> terms;

    private FlowProblem(Builder builder) {
        mesh = builder.mesh;
        law = builder.law;
        density = builder.density;
        inertia = builder.inertia && density > 0;
        periodicFlow = builder.periodicFlow;
        cornerAngle = builder.cornerAngle;
        conditions = builder.resolveConditions();
        AxisCheck.require(mesh, conditions);
        force = builder.force == VectorField.ZERO
                ? null
                : CheckedFields.vector("the force", builder.force, mesh.vectorSize());
        initialVelocity = CheckedFields.vector("the initial velocity", builder.initialVelocity, mesh.vectorSize());
        terms = List.copyOf(builder.terms);
        heat = builder.heat;
        shift = builder.shift;
        if (heat != null && density == 0) {
            throw new InvalidInputException(
                    "the density is 0, so the fluid can hold no heat; give its density, and for creeping flow turn inertia off");
        }
        heatConditions = heat == null ? List.of() : heat.conditions(mesh, conditions);
        if (law instanceof InhomogeneousLaw varying) {
            varying.regions().forEach(mesh::region);
        }
        terms(Fluid.of(law, density)).forEach(this::requireEffect);
    }

    private FlowProblem(FlowProblem other, ViscosityLaw law, Mesh mesh) {
        this.law = law;
        this.mesh = mesh;
        density = other.density;
        inertia = other.inertia;
        periodicFlow = other.periodicFlow;
        cornerAngle = other.cornerAngle;
        conditions = other.conditions;
        force = other.force;
        initialVelocity = other.initialVelocity;
        terms = other.terms;
        heat = other.heat;
        heatConditions = other.heatConditions;
        shift = other.shift;
    }

    /** Starts a problem with density 1, no force and a fluid at rest. Each boundary still needs a condition. */
    public static Builder builder(Mesh mesh, ViscosityLaw law) {
        return new Builder(mesh, law);
    }

    /** Returns the mesh. */
    public Mesh mesh() {
        return mesh;
    }

    /** Returns the law of the dynamic viscosity {@code mu}. */
    public ViscosityLaw law() {
        return law;
    }

    /** Returns this problem with another law. */
    public FlowProblem withLaw(ViscosityLaw other) {
        return other.equals(law) ? this : new FlowProblem(this, other, mesh);
    }

    /**
     * Returns this problem on another mesh that was refined from the same cells. Added terms that know cells by their numbers
     * do not follow.
     *
     * @throws InvalidInputException if the mesh has other unrefined cells, boundaries, regions or another symmetry
     */
    public FlowProblem withMesh(Mesh other) {
        if (!other.unrefined().hasSameCells(mesh.unrefined())
                || !other.boundaryNames().equals(mesh.boundaryNames())
                || !other.regionNames().equals(mesh.regionNames())
                || other.symmetry() != mesh.symmetry()) {
            throw new InvalidInputException(other + " does not come from the cells of " + mesh
                    + "; give a refinement of those, or build a new problem");
        }
        return new FlowProblem(this, law, other);
    }

    /**
     * Returns this problem on the mesh that was refined to give its own. It is empty if there is none, or if the problem has
     * added terms, which may know the cells by their numbers.
     */
    public Optional<FlowProblem> onParentMesh() {
        return Optional.ofNullable(mesh.parent())
                .filter(parent -> terms.isEmpty())
                .map(parent -> new FlowProblem(this, law, parent));
    }

    /** Returns the density {@code rho}. */
    public double density() {
        return density;
    }

    /** Returns the density in the momentum equation's time derivative and convection: {@code rho}, or 0 in creeping flow. */
    public double inertia() {
        return inertia ? density : 0;
    }

    /** Returns the flow rate that a uniform force must drive through a periodic boundary, or null if there is none. */
    public @Nullable PeriodicFlow periodicFlow() {
        return periodicFlow;
    }

    /** Returns the angle, in degrees, up to which facets of a slip wall are one smooth wall. */
    public double cornerAngle() {
        return cornerAngle;
    }

    /** Returns the condition on a boundary, by its {@link Mesh#boundaryId(String) number}; null if it is periodic. */
    public @Nullable BoundaryCondition condition(int boundaryId) {
        return conditions[boundaryId];
    }

    /** Returns the open boundary of an outlet, be it plain or a Windkessel; null for any other boundary. */
    public BoundaryCondition.@Nullable Outflow outlet(int boundaryId) {
        return conditions[boundaryId] instanceof BoundaryCondition.Windkessel model
                ? model.outlet()
                : conditions[boundaryId] instanceof BoundaryCondition.Outflow plain ? plain : null;
    }

    /** Returns whether a boundary's condition gives the whole velocity, directly or by a flow rate. */
    public boolean givesVelocity(int boundaryId) {
        return conditions[boundaryId] instanceof BoundaryCondition.Velocity
                || conditions[boundaryId] instanceof BoundaryCondition.FlowRate;
    }

    /** Returns whether a boundary is a wall along which the fluid slips, with or without friction. */
    public boolean slips(int boundaryId) {
        return conditions[boundaryId] instanceof BoundaryCondition.Slip
                || conditions[boundaryId] instanceof BoundaryCondition.WallSlip;
    }

    /** Returns the force {@code f} per volume, or null if there is none. */
    public @Nullable VectorField force() {
        return force;
    }

    /** Returns the velocity at time 0, which is also a steady solve's first guess. */
    public VectorField initialVelocity() {
        return initialVelocity;
    }

    /** Writes the initial values of a node's unknowns: the velocity and, after it, any temperature. */
    public void initialValues(double[] point, double[] values) {
        initialVelocity.evaluate(point, 0, values);
        if (heat != null) {
            values[mesh.vectorSize()] = heat.initial().evaluate(point, 0);
        }
    }

    /** Returns the heat equation, or null if the flow has no temperature. */
    public @Nullable Heat heat() {
        return heat;
    }

    /** Returns the condition on the temperature on a boundary. One that is periodic or an axis counts as insulated. */
    public HeatCondition heatCondition(int boundaryId) {
        return heat == null ? HeatCondition.insulated() : heatConditions.get(boundaryId);
    }

    /** Returns the shift of the law by temperature or position, or null if there is none. */
    public @Nullable Shift shift() {
        return shift;
    }

    /** Returns the terms that were added to the equations, written for a solver's fluid. */
    public List<Term> terms(Fluid fluid) {
        return terms.stream().map(term -> term.apply(fluid)).toList();
    }

    /** Returns whether there is no outlet, so that the pressure is known only up to a constant. */
    public boolean isClosed() {
        return IntStream.range(0, conditions.length).allMatch(id -> outlet(id) == null);
    }

    @Override
    public String toString() {
        Map<String, Object> byName = new LinkedHashMap<>();
        for (int id = 0; id < conditions.length; id++) {
            BoundaryCondition condition = conditions[id];
            byName.put(mesh.boundaryNames().get(id), condition == null ? "periodic" : condition);
        }
        return "FlowProblem[law=" + law + ", density=" + density + (inertia ? "" : ", creeping")
                + (periodicFlow == null ? "" : ", " + periodicFlow) + ", conditions=" + byName
                + (force == null ? "" : ", force=" + FieldText.of(force))
                + (heat == null ? "" : ", heat=" + heat) + (shift == null ? "" : ", shift=" + FieldText.of(shift))
                + (terms.isEmpty() ? "" : ", terms=" + terms.size()) + ", initialVelocity="
                + FieldText.of(initialVelocity) + ", mesh=" + mesh + "]";
    }

    private void requireEffect(Term term) {
        term.requirePlaceIn(mesh);
        if (term.boundary()
                .map(mesh::boundaryId)
                .filter(id ->
                        givesVelocity(id) && (heat == null || heatCondition(id) instanceof HeatCondition.Temperature))
                .isPresent()) {
            throw new InvalidInputException(term + " can do nothing, since the velocity is given there;"
                    + " make that boundary a slip wall or an outflow");
        }
    }

    /**
     * A flow rate that a uniform force drives.
     *
     * @param boundary a periodic boundary
     * @param value the volume that enters through it in unit time, as a function of time
     */
    public record PeriodicFlow(String boundary, DoubleUnaryOperator value) {
        @Override
        public String toString() {
            return "PeriodicFlow[boundary=" + boundary + ", value=" + FieldText.of(value) + "]";
        }
    }

    /** Collects the data of a problem. */
    public static final class Builder {
        private final Mesh mesh;
        private final ViscosityLaw law;
        private final Map<Integer, BoundaryCondition> named = new HashMap<>();
        private final List<Function<Fluid, Term>> terms = new ArrayList<>();
        private @Nullable BoundaryCondition others;
        private double density = 1;
        private boolean inertia = true;
        private @Nullable PeriodicFlow periodicFlow;
        private double cornerAngle = 30;
        private VectorField force = VectorField.ZERO;
        private @Nullable Heat heat;
        private @Nullable Shift shift;
        private VectorField initialVelocity = VectorField.ZERO;

        private Builder(Mesh mesh, ViscosityLaw law) {
            this.mesh = mesh;
            this.law = law;
        }

        /** Sets the density. With 0 the flow is creeping. */
        public Builder density(double value) {
            density = Require.nonNegative("density", value);
            return this;
        }

        /** Sets whether the fluid has inertia. Without it the flow is creeping, and follows its data without delay. */
        public Builder inertia(boolean value) {
            inertia = value;
            return this;
        }

        /** Adds the uniform force that drives a constant flow rate in through a periodic boundary. */
        public Builder periodicFlow(String boundary, double value) {
            return periodicFlow(boundary, new ConstantScalar(value));
        }

        /** Adds the uniform force that drives a flow rate, as a function of time, in through a periodic boundary. */
        public Builder periodicFlow(String boundary, DoubleUnaryOperator value) {
            if (!mesh.isPeriodic(mesh.boundaryId(boundary))) {
                throw new InvalidInputException("a force can drive a flow rate only through a periodic boundary, and \""
                        + boundary + "\" is none; make it periodic, or give it the condition of a flow rate");
            }
            periodicFlow = new PeriodicFlow(boundary, CheckedFields.ofTime("the periodic flow rate", value));
            return this;
        }

        /**
         * Sets the angle between the normals of two facets, in degrees, above which they form a corner of a slip wall.
         * Up to it they stand for one smooth wall. The default is 30, and 0 takes every facet as it is.
         */
        public Builder cornerAngle(double degrees) {
            if (!(degrees >= 0 && degrees < 90)) {
                throw new InvalidInputException("corner_angle is " + degrees + "; give degrees from 0 to below 90");
            }
            cornerAngle = degrees;
            return this;
        }

        /** Adds a temperature, which is solved for together with the flow. */
        public Builder heat(Heat equation) {
            heat = equation;
            return this;
        }

        /** Shifts the law, in all regions, by temperature or position. */
        public Builder shift(Shift value) {
            shift = value;
            return this;
        }

        /** Sets the condition on a boundary of the mesh. */
        public Builder boundary(String name, BoundaryCondition condition) {
            named.put(mesh.boundaryId(name), condition);
            return this;
        }

        /** Sets the condition on every boundary that has none of its own and is not periodic. */
        public Builder otherBoundaries(BoundaryCondition condition) {
            others = condition;
            return this;
        }

        /** Sets the body force per volume: gravity is {@code rho g}. */
        public Builder force(VectorField field) {
            force = field;
            return this;
        }

        /** Sets the velocity at time 0, which is also a steady solve's first guess. */
        public Builder initialVelocity(VectorField field) {
            initialVelocity = field;
            return this;
        }

        /**
         * Adds a term over {@link Fluid#VELOCITY}, {@link Fluid#PRESSURE} and {@link Fluid#TEMPERATURE} to the residual, so that a drag is positive
         * and a driving force negative. On a boundary it adds to the condition: friction on a {@linkplain
         * BoundaryCondition#slip slip wall} makes a wall law, and a traction on an outflow another kind of outlet.
         */
        public Builder term(Term term) {
            return term(fluid -> term);
        }

        /** Adds a {@linkplain #term(Term) term} that needs the fluid's density, stress or pressure. */
        public Builder term(Function<Fluid, Term> term) {
            terms.add(term);
            return this;
        }

        /**
         * Returns the problem.
         *
         * @throws InvalidInputException if a boundary has no condition, or is periodic and has one, or if a term has no place to act in
         */
        public FlowProblem build() {
            return new FlowProblem(this);
        }

        private @Nullable BoundaryCondition[] resolveConditions() {
            List<String> names = mesh.boundaryNames();
            @Nullable BoundaryCondition[] conditions = new BoundaryCondition[names.size()];
            List<String> uncovered = new ArrayList<>();
            for (int id = 0; id < conditions.length; id++) {
                boolean periodic = mesh.isPeriodic(id);
                BoundaryCondition condition = named.getOrDefault(id, periodic ? null : others);
                if (periodic && condition != null) {
                    throw new InvalidInputException("the boundary \"" + names.get(id)
                            + "\" is periodic and also has a condition; give it only one of the two");
                } else if (condition != null) {
                    conditions[id] = CheckedFields.condition(names.get(id), condition, mesh.vectorSize());
                } else if (!periodic) {
                    uncovered.add(names.get(id));
                }
            }
            if (!uncovered.isEmpty()) {
                throw new InvalidInputException("these boundaries have no condition: " + String.join(", ", uncovered)
                        + "; give each one, or give a default for all others");
            }
            return conditions;
        }
    }
}
