package org.rheoslab.cli.casefile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.rheoslab.cli.method.Labels;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.nonlinear.law.LawKind;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/** Reads {@code [fluid]}, {@code [boundary.NAME]}, {@code [force]} and {@code [initial]}. */
final class ProblemSections {
    private static final Map<String, LawKind> LAWS = Labels.all(LawKind.class);
    private static final Map<String, BiFunction<Table, Mesh, BoundaryCondition>> CONDITIONS = Map.of(
            "no-slip",
            (table, mesh) -> bare(table, BoundaryCondition.noSlip()),
            "slip",
            (table, mesh) -> bare(table, BoundaryCondition.slip()),
            "axis",
            (table, mesh) -> bare(table, BoundaryCondition.axis()),
            "velocity",
            ProblemSections::velocity,
            "outflow",
            (table, mesh) -> outlet(table, mesh.dimension(), BoundaryCondition.outflow()),
            "traction-free",
            (table, mesh) -> outlet(table, mesh.dimension(), BoundaryCondition.tractionFree()));

    private ProblemSections() {}

    static ViscosityLaw law(Table fluid) {
        List<String> keys = new ArrayList<>(List.of("law", "density"));
        fluid.find("law")
                .map(law -> Stream.of(law.choice(LAWS)))
                .orElseGet(() -> LAWS.values().stream())
                .forEach(kind -> keys.addAll(kind.keys()));
        LawKind kind = fluid.allow(keys).get("law").choice(LAWS);
        Map<String, Double> parameters = new HashMap<>();
        kind.keys().forEach(key -> fluid.find(key).ifPresent(value -> parameters.put(key, value.number())));
        return fluid.asValue().checked(() -> kind.create(parameters));
    }

    static FlowProblem problem(Table root, Mesh mesh, ViscosityLaw law) {

        FlowProblem.Builder problem = FlowProblem.builder(mesh, law);
        root.get("fluid")
                .table()
                .find("density")
                .ifPresent(value -> value.checked(() -> problem.density(value.number())));
        root.get("mesh")
                .table()
                .find("corner_angle")
                .ifPresent(value -> value.checked(() -> problem.cornerAngle(value.number())));
        Table boundaries = root.optionalTable("boundary");
        boundaries
                .entries()
                .forEach((name, value) -> value.checked(() -> {
                    Table table = value.table().allow("type", "value", "pressure", "backflow");
                    BoundaryCondition condition =
                            table.get("type").choice(CONDITIONS).apply(table, mesh);
                    return name.equals("default")
                            ? problem.otherBoundaries(condition)
                            : problem.boundary(name, condition);
                }));
        root.optionalTable("force")
                .allow("value")
                .find("value")
                .ifPresent(value -> problem.force(new FormulaField(value, mesh)));
        root.optionalTable("initial")
                .allow("velocity")
                .find("velocity")
                .ifPresent(value -> problem.initialVelocity(new FormulaField(value, mesh)));
        return root.asValue().checked(problem::build);
    }

    private static BoundaryCondition bare(Table table, BoundaryCondition condition) {
        table.allow("type");
        return condition;
    }

    private static BoundaryCondition velocity(Table table, Mesh mesh) {
        return BoundaryCondition.velocity(
                new FormulaField(table.allow("type", "value").get("value"), mesh));
    }

    private static BoundaryCondition outlet(Table table, int dimension, BoundaryCondition.Outflow kind) {
        BoundaryCondition.Outflow outlet = table.allow("type", "pressure", "backflow")
                .find("pressure")
                .map(Value::formula)
                .map(pressure -> kind.withPressure((point, time) -> pressure.at(point, dimension, time)))
                .orElse(kind);
        return table.find("backflow")
                .map(weight -> outlet.withBackflow(weight.number()))
                .orElse(outlet);
    }
}
