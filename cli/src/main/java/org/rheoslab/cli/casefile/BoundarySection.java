package org.rheoslab.cli.casefile;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.rheoslab.cli.method.Labels;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.BoundaryCondition.FlowRate;
import org.rheoslab.flow.problem.BoundaryCondition.Outflow;
import org.rheoslab.flow.problem.BoundaryCondition.WallSlip;
import org.rheoslab.flow.problem.BoundaryCondition.Windkessel;
import org.rheoslab.flow.problem.VectorField;

/** Reads the condition in a {@code [boundary.NAME]}. */
final class BoundarySection {
    private static final Map<String, Kind> KINDS = Map.ofEntries(
            kind("no-slip", (table, mesh) -> BoundaryCondition.noSlip()),
            kind("slip", (table, mesh) -> BoundaryCondition.slip()),
            kind("axis", (table, mesh) -> BoundaryCondition.axis()),
            kind("velocity", BoundarySection::velocity, "value"),
            kind("flow-rate", (table, mesh) -> flowRate(table), "value", "profile"),
            kind("wall-slip", BoundarySection::wallSlip, "friction", "exponent", "value", "regularization"),
            kind("outflow", (table, mesh) -> outlet(table, mesh, BoundaryCondition.outflow()), "pressure", "backflow"),
            kind(
                    "traction-free",
                    (table, mesh) -> outlet(table, mesh, BoundaryCondition.tractionFree()),
                    "pressure",
                    "backflow"),
            kind(
                    "windkessel",
                    (table, mesh) -> windkessel(table),
                    "proximal",
                    "capacitance",
                    "distal",
                    "pressure",
                    "backflow"));

    private record Kind(BiFunction<Table, Mesh, BoundaryCondition> reader, List<String> keys) {}

    private BoundarySection() {}

    static BoundaryCondition read(Table table, Mesh mesh) {
        table.allow(withCommonKeys(KINDS.values().stream().flatMap(kind -> kind.keys.stream())));
        Kind kind = table.get("type").choice(KINDS);
        return kind.reader.apply(table.allow(withCommonKeys(kind.keys.stream())), mesh);
    }

    private static List<String> withCommonKeys(Stream<String> keys) {
        return Stream.of(Stream.of("type"), keys.sorted().distinct(), HeatSection.BOUNDARY_KEYS.stream())
                .flatMap(part -> part)
                .toList();
    }

    private static Map.Entry<String, Kind> kind(
            String type, BiFunction<Table, Mesh, BoundaryCondition> reader, String... keys) {
        return Map.entry(type, new Kind(reader, List.of(keys)));
    }

    private static BoundaryCondition velocity(Table table, Mesh mesh) {
        return BoundaryCondition.velocity(new FormulaField(table.get("value"), mesh));
    }

    private static BoundaryCondition flowRate(Table table) {
        return new FlowRate(
                table.get("value").ofTime(),
                table.find("profile")
                        .map(profile -> profile.choice(Labels.all(FlowRate.Profile.class)))
                        .orElse(FlowRate.Profile.DEVELOPED));
    }

    private static BoundaryCondition wallSlip(Table table, Mesh mesh) {
        WallSlip wall = BoundaryCondition.wallSlip(table.get("friction").number(), number(table, "exponent", 1))
                .withValue(table.find("value")
                        .filter(value ->
                                !value.content().equals(0L) && !value.content().equals(0.0))
                        .<VectorField>map(value -> new FormulaField(value, mesh))
                        .orElse(VectorField.ZERO));
        return table.find("regularization")
                .map(value -> value.checked(() -> wall.withRegularization(value.number())))
                .orElse(wall);
    }

    private static BoundaryCondition windkessel(Table table) {
        return new Windkessel(
                table.get("proximal").number(),
                number(table, "capacitance", 0),
                number(table, "distal", 0),
                number(table, "pressure", 0),
                withBackflow(table, BoundaryCondition.outflow()));
    }

    private static BoundaryCondition outlet(Table table, Mesh mesh, Outflow kind) {
        return withBackflow(
                table,
                table.find("pressure")
                        .map(Value::formula)
                        .map(pressure -> kind.withPressure((point, time) -> pressure.at(point, mesh.dimension(), time)))
                        .orElse(kind));
    }

    private static Outflow withBackflow(Table table, Outflow outlet) {
        return table.find("backflow")
                .map(weight -> outlet.withBackflow(weight.number()))
                .orElse(outlet);
    }

    private static double number(Table table, String key, double otherwise) {
        return table.find(key).map(Value::number).orElse(otherwise);
    }
}
