package org.rheoslab.cli.casefile;

import static java.util.Map.entry;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.rheoslab.cli.results.History;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.FlowPoint;
import org.rheoslab.flow.result.Quantity;

/** Reads one {@code [[quantity]]}. */
final class QuantitySection {
    private static final Map<String, Reader> TYPES = Map.ofEntries(
            entry("force", onBoundary(Quantity::force)),
            entry("surface-force", onBoundary(Quantity::surfaceForce)),
            entry("torque", QuantitySection::torque),
            entry("flow-rate", onBoundary(Quantity::flowRate)),
            entry("mean-pressure", onBoundary(Quantity::meanPressure)),
            entry("wall-shear", onBoundary(Quantity::wallShear)),
            entry("heat-flow", onBoundary(Quantity::heatFlow)),
            entry("probe", QuantitySection::probe),
            entry("kinetic-energy", ofDomain(Quantity::kineticEnergy)),
            entry("driving-force", ofDomain(Quantity::drivingForce)),
            entry("dissipation", ofDomain(Quantity::dissipation)),
            entry("yielded-fraction", ofDomain(Quantity::yieldedFraction)),
            entry("integral", QuantitySection::integral));

    private QuantitySection() {}

    static Quantity read(Table table, FlowProblem problem) {
        Value name = with(table, "boundary", "region", "at", "about", "of").get("name");
        if (History.LEADING_COLUMNS.contains(name.name())) {
            throw name.fault(
                    "history.csv already has a column " + Spelling.quoted(name.name()) + "; give another name");
        }
        return table.asValue().checked(() -> {
            Quantity quantity = table.get("type").choice(TYPES).read(name.name(), table, problem);
            return table.find("scale")
                    .map(scale -> quantity.scaled(scale.number()))
                    .orElse(quantity);
        });
    }

    private static Reader onBoundary(BiFunction<String, String, Quantity> kind) {
        return (name, table, problem) ->
                kind.apply(name, with(table, "boundary").get("boundary").name());
    }

    private static Reader ofDomain(Function<String, Quantity> kind) {
        return (name, table, problem) -> {
            with(table);
            return kind.apply(name);
        };
    }

    private static Quantity probe(String name, Table table, FlowProblem problem) {
        return Quantity.probe(
                name, with(table, "at").get("at").point(problem.mesh().dimension()));
    }

    private static Quantity torque(String name, Table table, FlowProblem problem) {
        return Quantity.torque(
                name,
                with(table, "boundary", "about").get("boundary").name(),
                table.find("about")
                        .map(about -> about.point(problem.mesh().dimension()))
                        .orElse(new double[0]));
    }

    private static Quantity integral(String name, Table table, FlowProblem problem) {
        Value of = with(table, "of", "boundary", "region").get("of");
        Formula formula =
                HeatSection.formula(of, problem.heat() != null, "x", "y", "z", "t", "u", "v", "w", "p", "g", "mu", "T");

        ToDoubleFunction<FlowPoint> function = point -> formula.of(
                point.position(0),
                point.position(1),
                problem.mesh().dimension() > 2 ? point.position(2) : 0,
                point.time(),
                point.velocity(0),
                point.velocity(1),
                problem.mesh().vectorSize() > 2 ? point.velocity(2) : 0,
                point.pressure(),
                point.shearRate(),
                point.viscosity(),
                problem.heat() == null ? 0 : point.temperature());
        String text = of.content().toString().replaceAll("\\s", "");
        Optional<String> boundary = table.find("boundary").map(Value::name);
        Optional<String> region = table.find("region").map(Value::name);
        if (boundary.isPresent() && region.isPresent()) {
            throw table.get("region").fault("an integral is over a boundary or over a region; remove one of them");
        }
        return boundary.map(side -> Quantity.integralOverBoundary(name, side, text, function))
                .or(() -> region.map(part -> Quantity.integralOverRegion(name, part, text, function)))
                .orElseGet(() -> Quantity.integral(name, text, function));
    }

    /** Allows these keys beside those that every quantity has. */
    private static Table with(Table table, String... keys) {
        List<String> known = new ArrayList<>(List.of("name", "type", "scale"));
        known.addAll(List.of(keys));
        return table.allow(known);
    }

    private interface Reader {
        Quantity read(String name, Table table, FlowProblem problem);
    }
}
