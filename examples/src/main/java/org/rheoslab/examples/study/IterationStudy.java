package org.rheoslab.examples.study;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.rheoslab.examples.study.Chart.Axis;
import org.rheoslab.examples.study.Table.Row;
import org.rheoslab.nonlinear.law.PDelta;

/** Nonlinear iterations by mesh, exponent and tangent at {@code nu = 1e-3}, {@code delta = 1e-5}: the paper's Table 2. */
final class IterationStudy implements Study {
    private static final int STEPS_OF_A_PARTIAL_RUN = 8;
    private static final double[] EXPONENTS = {1.5, 1.33, 1.25, 1.2, 1.16};
    private static final List<ComparedTangent> PUBLISHED_TANGENTS =
            List.of(ComparedTangent.PICARD, ComparedTangent.EXACT, ComparedTangent.CLIPPED);
    private static final double FAILED = Double.NaN;

    /** A row per mesh; within it, the published tangents for each exponent. */
    private static final double[][] PUBLISHED = {
        {4.00, 8.12, 8.00, 7.38, 8.75, 7.12, 7.62, 10.88, 7.75, 7.00, FAILED, 7.25, FAILED, FAILED, 7.38},
        {4.44, 8.81, 7.62, 7.94, 11.12, 7.81, 7.75, 12.88, 7.15, 7.75, FAILED, 7.69, FAILED, FAILED, 7.69},
        {3.03, 8.06, 5.78, 6.38, 14.69, 6.19, 6.38, 22.56, 5.62, 6.31, FAILED, 6.28, FAILED, FAILED, 6.28},
        {3.02, 10.48, 5.53, 5.81, 27.17, 5.56, 5.67, 19.11, 5.16, 5.69, FAILED, 5.69, FAILED, FAILED, 5.66},
        {3.12, 13.25, 5.26, 5.39, 21.84, 5.19, 5.16, 15.38, 5.06, 5.10, FAILED, 5.10, FAILED, FAILED, 5.11},
        {3.03, 18.50, 4.79, 4.93, 13.82, 4.80, 5.14, 13.73, 4.52, 4.92, FAILED, 4.92, FAILED, FAILED, 4.77},
        {3.05, 24.57, 4.58, 4.86, 11.20, 4.80, 5.09, 12.77, 4.79, 5.27, FAILED, 4.77, FAILED, FAILED, 4.96},
        {4.02, 28.48, 4.16, 5.55, 10.05, 5.00, 5.61, 11.94, 5.07, 5.53, FAILED, 5.25, FAILED, FAILED, 7.21}
    };

    @Override
    public void run(Scope scope) throws IOException {
        Table table =
                scope.table("iterations", List.of("cells", "p", "tangent"), Trial.columns("paper_nonlinear_mean"));
        for (int side : scope.sides()) {
            for (int i = 0; i < EXPONENTS.length; i++) {
                int exponent = i;
                for (ComparedTangent tangent : ComparedTangent.values()) {
                    boolean compared =
                            tangent == ComparedTangent.STRESS_VELOCITY || side * side <= scope.mostCellsCompared();
                    // Partial runs are dear, and take the hardest exponent only.
                    if (compared && (side * side <= scope.mostCellsInFull() || i == EXPONENTS.length - 1)) {
                        table.row(
                                List.of(side * side, EXPONENTS[i], tangent),
                                () -> compute(side, exponent, tangent, scope));
                    }
                }
            }
        }
        for (double p : EXPONENTS) {
            Chart chart =
                    new Chart("Full runs at p = " + p, Axis.log("cells"), Axis.log("nonlinear iterations per step"));
            for (ComparedTangent tangent : ComparedTangent.values()) {
                List<Row> rows = table.rows(row -> row.has("p", p) && row.has("tangent", tangent));
                List<Row> full = rows.stream()
                        .filter(row -> row.has("status", "converged"))
                        .toList();
                chart.markedLine(
                        tangent.toString(), Table.numbers(full, "cells"), Table.numbers(full, "nonlinear_mean"));
                if (PUBLISHED_TANGENTS.contains(tangent)) {
                    chart.markers(
                            "paper, " + tangent,
                            Table.numbers(rows, "cells"),
                            Table.numbers(rows, "paper_nonlinear_mean"));
                }
            }
            scope.save("iterations-p" + p, chart);
        }
    }

    private static Map<String, Object> compute(int side, int exponent, ComparedTangent tangent, Scope scope) {
        Map<String, Object> results = Trial.run(
                Trial.manufactured(new PDelta(EXPONENTS[exponent], 1e-5, 1e-3, 0), side, tangent, scope.threads()),
                side * side <= scope.mostCellsInFull() ? Integer.MAX_VALUE : STEPS_OF_A_PARTIAL_RUN);
        if (PUBLISHED_TANGENTS.contains(tangent)) {
            int column = exponent * PUBLISHED_TANGENTS.size() + PUBLISHED_TANGENTS.indexOf(tangent);
            results.put("paper_nonlinear_mean", PUBLISHED[Integer.numberOfTrailingZeros(side / 4)][column]);
        }
        return results;
    }
}
