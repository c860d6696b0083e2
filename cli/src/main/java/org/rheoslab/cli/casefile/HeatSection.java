package org.rheoslab.cli.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.problem.Buoyancy;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.Heat;
import org.rheoslab.flow.problem.HeatCondition;
import org.rheoslab.flow.problem.ScalarField;

/** Reads {@code [heat]}, the boundaries' conditions on the temperature, and a force that depends on it. */
final class HeatSection {
    static final List<String> BOUNDARY_KEYS = List.of("temperature", "heat_flux", "heat_transfer");

    private HeatSection() {}

    /** Adds the heat equation, if there is one, and the force. */
    static void addTo(FlowProblem.Builder problem, Table root, Mesh mesh) {
        Optional<Heat> heat = root.find("heat").map(value -> equation(value.table(), mesh));
        for (Map.Entry<String, Value> boundary :
                root.optionalTable("boundary").entries().entrySet()) {
            HeatCondition condition = condition(boundary.getValue().table(), mesh, heat.isPresent());
            heat = heat.map(it -> boundary.getKey().equals("default")
                    ? it.withOtherBoundaries(condition)
                    : it.withBoundary(boundary.getKey(), condition));
        }
        Optional<Value> force = root.optionalTable("force").find("value");
        if (force.isPresent()) {
            List<Formula> formulas = new ArrayList<>();
            for (Value component : force.get().components(mesh)) {
                formulas.add(formula(component, heat.isPresent(), "x", "y", "z", "t", "T"));
            }
            if (formulas.stream().anyMatch(formula -> formula.uses("T"))) {
                heat = heat.map(it -> it.withBuoyancy(new FormulaBuoyancy(formulas)));
            } else {
                problem.force(new FormulaField(force.get(), mesh));
            }
        }
        heat.ifPresent(problem::heat);
    }

    /** Reads a formula whose variables include {@code T}. In a case without a temperature that name is free for a constant. */
    static Formula formula(Value value, boolean heated, String... variables) {
        boolean constant = !heated && value.constants().names().contains("T");
        Formula formula = value.formula(Stream.of(variables)
                .map(name -> constant && name.equals("T") ? "the temperature" : name)
                .toArray(String[]::new));
        if (formula.uses("T") && !heated) {
            throw value.fault(value.key() + " uses the temperature T, which this case does not have; add [heat]");
        }
        return formula;
    }

    private static Heat equation(Table table, Mesh mesh) {
        table.allow("conductivity", "capacity", "viscous_heating", "source", "initial");
        return table.asValue()
                .checked(() -> Heat.of(
                        table.get("conductivity").number(),
                        table.get("capacity").number()))
                .withViscousHeating(
                        table.find("viscous_heating").map(Value::truth).orElse(true))
                .withSource(
                        table.find("source").map(value -> field(value, mesh)).orElse(ScalarField.ZERO))
                .withInitial(
                        table.find("initial").map(value -> field(value, mesh)).orElse(ScalarField.ZERO));
    }

    private static HeatCondition condition(Table boundary, Mesh mesh, boolean heated) {
        List<String> keys =
                BOUNDARY_KEYS.stream().filter(boundary.entries()::containsKey).toList();
        if (keys.isEmpty()) {
            return HeatCondition.insulated();
        }
        Value value = boundary.get(keys.get(0));
        if (!heated) {
            throw value.fault(value.key() + " needs a temperature, which this case does not have; add [heat]");
        } else if (keys.size() > 1) {
            throw value.fault("[" + boundary.key() + "] has " + String.join(" and ", keys) + "; give only one of them");
        }
        return switch (keys.get(0)) {
            case "temperature" -> new HeatCondition.Temperature(field(value, mesh));
            case "heat_flux" -> new HeatCondition.Flux(field(value, mesh));
            default -> {
                Table transfer = value.table().allow("coefficient", "ambient");
                yield new HeatCondition.Transfer(
                        field(transfer.get("coefficient"), mesh), field(transfer.get("ambient"), mesh));
            }
        };
    }

    static ScalarField field(Value value, Mesh mesh) {
        Formula formula = value.formula();
        return formula.term().equals(new Term.Constant(0))
                ? ScalarField.ZERO
                : (point, time) -> formula.at(point, mesh.dimension(), time);
    }

    /** A trial step may leave a formula's range, so values that are not finite are the solver's to judge. */
    private record FormulaBuoyancy(List<Formula> components) implements Buoyancy {
        @Override
        public void evaluate(double[] point, double time, double temperature, double[] value) {
            double[] arguments = arguments(point, time, temperature);
            for (int c = 0; c < components.size(); c++) {
                value[c] = components.get(c).term().at(arguments);
            }
        }

        @Override
        public void slope(double[] point, double time, double temperature, double[] value) {
            double[] arguments = arguments(point, time, temperature);
            for (int c = 0; c < components.size(); c++) {
                value[c] = components.get(c).slope(arguments.length - 1, arguments);
            }
        }

        private static double[] arguments(double[] point, double time, double temperature) {
            return new double[] {point[0], point[1], point.length > 2 ? point[2] : 0, time, temperature};
        }
    }
}
