package org.rheoslab.flow.problem;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.fem.mesh.Mesh;

/**
 * The equation {@code rho c (dT/dt + u . grad T) - div(k grad T) = mu g^2 + source} with its data, for {@link
 * FlowProblem.Builder#heat}. Immutable.
 */
public final class Heat {
    private final double conductivity;
    private final double capacity;
    private final Map<String, HeatCondition> named = new LinkedHashMap<>();
    private HeatCondition others = HeatCondition.insulated();
    private boolean viscousHeating = true;
    private ScalarField source = ScalarField.ZERO;
    private ScalarField initial = ScalarField.ZERO;
    private @Nullable Buoyancy buoyancy;

    private Heat(double conductivity, double capacity) {
        this.conductivity = Require.positive("conductivity", conductivity);
        this.capacity = Require.positive("capacity", capacity);
    }

    /** Returns the equation with a conductivity {@code k} and a capacity {@code c} per mass, in which all boundaries are insulated. */
    public static Heat of(double conductivity, double capacity) {
        return new Heat(conductivity, capacity);
    }

    /** Returns {@code k}. */
    public double conductivity() {
        return conductivity;
    }

    /** Returns {@code c}, per mass. */
    public double capacity() {
        return capacity;
    }

    /** Returns whether the dissipation {@code mu g^2} heats the fluid. Default: yes. */
    public boolean viscousHeating() {
        return viscousHeating;
    }

    /** Returns a copy with or without viscous heating. */
    public Heat withViscousHeating(boolean heats) {
        Heat copy = copy();
        copy.viscousHeating = heats;
        return copy;
    }

    /** Returns the power per volume that is put in. Default: 0. */
    public ScalarField source() {
        return source;
    }

    /** Returns a copy with another source. */
    public Heat withSource(ScalarField field) {
        Heat copy = copy();
        copy.source = CheckedFields.scalar("the heat source", field);
        return copy;
    }

    /** Returns the temperature at time 0, by default 0. A steady solve starts from it, or for 0 from the boundaries' mean. */
    public ScalarField initial() {
        return initial;
    }

    /** Returns a copy with another initial temperature. */
    public Heat withInitial(ScalarField field) {
        Heat copy = copy();
        copy.initial = CheckedFields.scalar("the initial temperature", field);
        return copy;
    }

    /** Returns the force that the temperature causes, beside the problem's own, or null if there is none. */
    public @Nullable Buoyancy buoyancy() {
        return buoyancy;
    }

    /** Returns a copy with a force that depends on the temperature. */
    public Heat withBuoyancy(Buoyancy force) {
        Heat copy = copy();
        copy.buoyancy = force;
        return copy;
    }

    /** Returns a copy with a condition on a boundary. */
    public Heat withBoundary(String name, HeatCondition condition) {
        Heat copy = copy();
        copy.named.put(name, condition);
        return copy;
    }

    /** Returns a copy with the condition on every boundary that has none of its own, and is neither periodic nor an axis. */
    public Heat withOtherBoundaries(HeatCondition condition) {
        Heat copy = copy();
        copy.others = condition;
        return copy;
    }

    @Override
    public String toString() {
        return "Heat[conductivity=" + conductivity + ", capacity=" + capacity + ", viscousHeating=" + viscousHeating
                + ", source=" + FieldText.of(source) + ", initial=" + FieldText.of(initial)
                + (buoyancy == null ? "" : ", buoyant")
                + ", conditions=" + named + ", elsewhere=" + others + "]";
    }

    /** Returns the condition on each boundary of a mesh that has the given conditions on the flow. */
    List<HeatCondition> conditions(Mesh mesh, @Nullable BoundaryCondition[] ofFlow) {
        named.keySet().forEach(mesh::boundaryId);
        List<HeatCondition> conditions = new ArrayList<>();
        for (String name : mesh.boundaryNames()) {
            BoundaryCondition flow = ofFlow[conditions.size()];
            boolean inside = flow == null || flow instanceof BoundaryCondition.Axis;
            HeatCondition condition = named.getOrDefault(name, inside ? HeatCondition.insulated() : others);
            if (inside && !condition.equals(HeatCondition.insulated())) {
                throw new InvalidInputException(
                        "the boundary \"" + name + "\" is " + (flow == null ? "periodic" : "the axis")
                                + ", and so lies inside the fluid; remove its condition on the temperature");
            }
            conditions.add(CheckedFields.condition(name, condition));
        }
        return List.copyOf(conditions);
    }

    private Heat copy() {
        Heat copy = new Heat(conductivity, capacity);
        copy.named.putAll(named);
        copy.others = others;
        copy.viscousHeating = viscousHeating;
        copy.source = source;
        copy.initial = initial;
        copy.buoyancy = buoyancy;
        return copy;
    }
}
