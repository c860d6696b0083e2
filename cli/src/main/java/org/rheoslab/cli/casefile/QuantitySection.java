package org.rheoslab.cli.casefile;

import java.util.Map;
import java.util.function.BiFunction;
import org.rheoslab.cli.results.History;
import org.rheoslab.flow.result.Quantity;

/** Reads one {@code [[quantity]]}. */
final class QuantitySection {
    private static final Map<String, Reader> TYPES = Map.of(
            "force", onBoundary(Quantity::force),
            "surface-force", onBoundary(Quantity::surfaceForce),
            "flow-rate", onBoundary(Quantity::flowRate),
            "wall-shear", onBoundary(Quantity::wallShear),
            "probe",
                    (name, table, dimension) -> Quantity.probe(
                            name,
                            table.allow("name", "type", "scale", "at").get("at").point(dimension)),
            "kinetic-energy",
                    (name, table, dimension) -> {
                        table.allow("name", "type", "scale");
                        return Quantity.kineticEnergy(name);
                    });

    private QuantitySection() {}

    static Quantity read(Table table, int dimension) {
        Value name = table.allow("name", "type", "boundary", "at", "scale").get("name");
        if (History.LEADING_COLUMNS.contains(name.name())) {
            throw name.fault(
                    "history.csv already has a column " + Spelling.quoted(name.name()) + "; give another name");
        }
        return table.asValue().checked(() -> {
            Quantity quantity = table.get("type").choice(TYPES).read(name.name(), table, dimension);
            return table.find("scale")
                    .map(scale -> quantity.scaled(scale.number()))
                    .orElse(quantity);
        });
    }

    private static Reader onBoundary(BiFunction<String, String, Quantity> kind) {
        return (name, table, dimension) -> kind.apply(
                name,
                table.allow("name", "type", "scale", "boundary").get("boundary").name());
    }

    private interface Reader {
        Quantity read(String name, Table table, int dimension);
    }
}
