package org.rheoslab.cli.casefile;

import static org.rheoslab.cli.casefile.MethodSections.with;

import java.util.List;
import java.util.function.Consumer;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.Schedule;
import org.rheoslab.flow.adapt.Adaptation;
import org.rheoslab.flow.adapt.Indicator;

/** Reads {@code [adapt]}. */
final class AdaptSection {
    private AdaptSection() {}

    static Adaptation read(Table table, Mesh mesh, Schedule schedule, List<String> columns, Consumer<String> warnings) {
        table.allow("tolerance", "quantities", "max_unknowns", "max_levels", "every", "weight");
        Value tolerance = table.get("tolerance");
        Adaptation adaptation = tolerance.checked(() -> Adaptation.to(tolerance.number()));
        adaptation = with(adaptation, table, "max_unknowns", (it, value) -> it.withMaxUnknowns(value.wholeNumber(1)));
        adaptation = with(adaptation, table, "max_levels", (it, value) -> it.withMaxLevels(value.wholeNumber(1)));
        adaptation = with(
                adaptation,
                table,
                "every",
                (it, value) -> it.withEvery(inTime(value, schedule).wholeNumber(1)));
        adaptation = with(
                adaptation,
                table,
                "weight",
                (it, value) -> it.withIndicator(
                        Indicator.derivativeJumps().weighted(HeatSection.field(inTime(value, schedule), mesh))));
        return with(adaptation, table, "quantities", (it, value) -> {
            List<String> chosen = columns(value, columns);
            if (!schedule.isSteady()) {
                warnings.accept(value.origin() + ": adapt.quantities has no effect in time, where the tolerance is"
                        + " that of the velocity; adapt.weight says where that matters");
            }
            return it.withQuantities(chosen);
        });
    }

    private static Value inTime(Value value, Schedule schedule) {
        if (schedule.isSteady()) {
            throw value.fault(value.key() + " contradicts steady = true; remove one of them");
        }
        return value;
    }

    /** A quantity's name stands for all its columns. */
    private static List<String> columns(Value value, List<String> known) {
        List<Value> names = value.content() instanceof List ? value.list() : List.of(value);
        if (names.isEmpty()) {
            throw value.fault("adapt.quantities is empty; name some columns, or remove it to have all");
        }
        return names.stream()
                .flatMap(name -> columnsOf(name, known).stream())
                .distinct()
                .toList();
    }

    private static List<String> columnsOf(Value name, List<String> known) {
        List<String> found = known.contains(name.text())
                ? List.of(name.text())
                : known.stream()
                        .filter(column -> column.startsWith(name.text() + "."))
                        .toList();
        if (found.isEmpty()) {
            throw name.fault(
                    known.isEmpty()
                            ? "adapt.quantities names " + Spelling.quoted(name.text())
                                    + ", and the case has no [[quantity]]; add one"
                            : "adapt.quantities has the " + Spelling.unknown("column", name.text(), known));
        }
        return found;
    }
}
