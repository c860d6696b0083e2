package org.rheoslab.examples.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rheoslab.examples.study.Chart.Axis;
import org.rheoslab.examples.study.Table.Row;
import org.rheoslab.nonlinear.law.PDelta;

/**
 * The paper's 144 parameter tuples, by the work {@code W}: V-cycles in all, times unknowns per step. One harder tuple
 * is run too, and left out of the profile.
 */
final class ProfileStudy implements Study {
    private static final PDelta HARDER = new PDelta(1.05, 1e-10, 1e-3, 0);
    private static final PDelta CHARTED = new PDelta(1.25, 1e-10, 1e-3, 0);
    private static final List<String> INSTANCE = List.of("cells", "p", "delta", "nu", "nu_inf");

    @Override
    public int usualMostCellsCompared() {
        return 256;
    }

    @Override
    public void run(Scope scope) throws IOException {
        List<String> keys = new ArrayList<>(INSTANCE);
        keys.add("tangent");
        Table table = scope.table("profile", keys, Trial.columns("work", "natural_distance"));
        for (int side : scope.sides()) {
            for (PDelta law : laws()) {
                for (ComparedTangent tangent : ComparedTangent.values()) {
                    if (tangent == ComparedTangent.STRESS_VELOCITY || side * side <= scope.mostCellsCompared()) {
                        table.row(
                                List.of(side * side, law.p(), law.delta(), law.nu(), law.nuInfinity(), tangent),
                                () -> Trial.run(
                                        Trial.manufactured(law, side, tangent, scope.threads()), Integer.MAX_VALUE));
                    }
                }
            }
        }
        drawProfile(table, scope);
        Chart errors = new Chart("p = 1.25, delta = 1e-10, nu = 1e-3", Axis.log("work"), Axis.log("natural distance"));
        Chart histories = new Chart(
                "p = 1.25, delta = 1e-10, nu = 1e-3, 16 by 16 cells or the finest run",
                Axis.linear("step"),
                Axis.linear("nonlinear iterations"));
        for (ComparedTangent tangent : ComparedTangent.values()) {
            List<Row> rows = table.rows(row -> row.has("tangent", tangent) && isOf(row, CHARTED));
            errors.markedLine(tangent.toString(), Table.numbers(rows, "work"), Table.numbers(rows, "natural_distance"));
            rows.stream()
                    .filter(row -> row.number("cells") <= 256)
                    .reduce((coarser, finer) -> finer)
                    .map(Row::history)
                    .ifPresent(history ->
                            histories.markedLine(tangent.toString(), Trial.stepNumbers(history.length), history));
        }
        scope.save("error-against-work", errors);
        scope.save("histories", histories);
    }

    private static List<PDelta> laws() {
        List<PDelta> laws = new ArrayList<>();
        for (double p : new double[] {1.16, 1.2, 1.25, 1.33, 1.5, 1.66}) {
            for (double delta : new double[] {1e-5, 1e-10, 1e-15, 1e-20}) {
                for (double nu : new double[] {1e-1, 1e-2, 1e-3}) {
                    laws.add(new PDelta(p, delta, nu, 1e-5));
                    laws.add(new PDelta(p, delta, nu, 0));
                }
            }
        }
        laws.add(HARDER);
        return laws;
    }

    private static boolean isOf(Row row, PDelta law) {
        return row.has("p", law.p())
                && row.has("delta", law.delta())
                && row.has("nu", law.nu())
                && row.has("nu_inf", law.nuInfinity());
    }

    private static void drawProfile(Table table, Scope scope) throws IOException {
        List<List<Row>> instances = table.rows(row -> !isOf(row, HARDER)).stream()
                .collect(Collectors.groupingBy(
                        row -> INSTANCE.stream().map(row::text).toList()))
                .values()
                .stream()
                .filter(rows -> rows.size() == ComparedTangent.values().length)
                .toList();
        double[] factors = IntStream.rangeClosed(0, 40)
                .mapToDouble(i -> Math.pow(2, i / 8.0))
                .toArray();
        Chart chart = new Chart(
                "Dolan-More profile of " + instances.size() + " instances",
                Axis.log("work over the least"),
                Axis.linear("share of instances"));
        List<List<?>> lines = new ArrayList<>();
        for (ComparedTangent tangent : ComparedTangent.values()) {
            double[] shares = Arrays.stream(factors)
                    .map(factor -> share(instances, tangent, factor))
                    .toArray();
            chart.line(tangent.toString(), factors, shares);
            IntStream.range(0, factors.length).forEach(i -> lines.add(List.of(tangent, factors[i], shares[i])));
        }
        Table.write(scope.folder().resolve("dolan-more.csv"), List.of("tangent", "factor", "share"), lines);
        scope.save("dolan-more", chart);
    }

    /** Returns the share of instances that a tangent solved within a factor of the least work of any. */
    static double share(Collection<List<Row>> instances, ComparedTangent tangent, double factor) {
        long within = instances.stream()
                .filter(rows -> {
                    List<Row> solved = rows.stream().filter(Row::succeeded).toList();
                    double least =
                            Arrays.stream(Table.numbers(solved, "work")).min().orElse(0);
                    return solved.stream()
                            .anyMatch(row -> row.has("tangent", tangent) && row.number("work") <= factor * least);
                })
                .count();
        return (double) within / instances.size();
    }
}
