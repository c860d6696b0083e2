package org.rheoslab.cli.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.mesh.Mesh;

/** Names boundaries by formulas in {@code x y z}. A face goes to the first formula that holds at its centre. */
public final class BoundaryFormulas {
    private static final List<String> PLACE = List.of("x", "y", "z");

    private final List<Entry> entries;

    private record Entry(String name, Formula where) {
        boolean holds(double[] center) {
            return where.of(center[0], center[1], center.length > 2 ? center[2] : 0) != 0;
        }
    }

    private BoundaryFormulas(List<Entry> entries) {
        this.entries = entries;
    }

    /** Reads flags of the form {@code NAME=FORMULA}. */
    public static BoundaryFormulas ofFlags(List<String> flags) {
        List<Entry> entries = new ArrayList<>();
        for (String flag : flags) {
            String[] parts = flag.split("=", 2);
            if (parts.length < 2) {
                throw new InvalidInputException(
                        "--boundary is " + Spelling.quoted(flag) + "; give NAME=FORMULA, as in 'inlet=x < 1e-6'");
            }
            entries.add(new Entry(parts[0].strip(), Formula.parse("--boundary", parts[1], PLACE, new Constants())));
        }
        return new BoundaryFormulas(entries);
    }

    static BoundaryFormulas ofTables(List<Table> tables) {
        return new BoundaryFormulas(tables.stream()
                .map(table -> new Entry(
                        table.allow("name", "where").get("name").name(),
                        table.get("where").formula(PLACE.toArray(String[]::new))))
                .toList());
    }

    /** Returns the mesh with these boundaries. */
    public Mesh apply(Mesh mesh) {
        Mesh named = mesh;
        Predicate<double[]> taken = center -> false;
        for (Entry entry : entries) {
            try {
                named = named.withBoundary(entry.name, taken.negate().and(entry::holds));
            } catch (Located e) {
                throw e;
            } catch (InvalidInputException e) {
                throw new Located(entry.where.name() + ": " + e.getMessage(), e);
            }
            taken = taken.or(entry::holds);
        }
        return named;
    }

    /** Returns a sink for a mesh file's warnings, which drops the one of unnamed faces if formulas are to name them. */
    public Consumer<String> filter(Consumer<String> warnings) {
        return warning -> {
            if (entries.isEmpty() || !warning.contains("the boundary \"" + Mesh.UNTAGGED + "\"")) {
                warnings.accept(warning);
            }
        };
    }

    @Override
    public String toString() {
        return "BoundaryFormulas" + entries.stream().map(Entry::name).toList();
    }
}
