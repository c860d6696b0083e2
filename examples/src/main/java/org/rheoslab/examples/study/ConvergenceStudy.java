package org.rheoslab.examples.study;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.rheoslab.examples.study.Chart.Axis;
import org.rheoslab.examples.study.Table.Row;
import org.rheoslab.nonlinear.law.PDelta;

/** The errors of the manufactured solution under refinement: the paper's Table 1. */
final class ConvergenceStudy implements Study {
    private static final List<String> ERRORS = List.of("natural_distance", "divergence");
    private static final List<Published> PUBLISHED = List.of(
            new Published(new PDelta(1.5, 1e-15, 1e-2, 0), new double[][] {
                {4.87470e-01, 1.90222e-01, 8.41645e-02, 4.00681e-02, 1.92389e-02, 8.33996e-03},
                {2.9097e-01, 6.4618e-02, 1.0454e-02, 1.5706e-03, 2.6846e-04, 5.6162e-05}
            }),
            new Published(new PDelta(1.25, 1e-5, 1e-2, 0), new double[][] {
                {4.48403e-01, 1.78193e-01, 7.59268e-02, 3.37933e-02, 1.49391e-02, 6.60254e-03},
                {2.6211e-01, 6.6096e-02, 1.1344e-02, 1.7076e-03, 2.8323e-04, 5.5898e-05}
            }),
            new Published(new PDelta(1.5, 1e-15, 1e-2, 1e-5), new double[][] {
                {4.87269e-01, 1.90169e-01, 8.41497e-02, 4.00616e-02, 1.92355e-02, 8.33866e-03},
                {2.9073e-01, 6.4554e-02, 1.0443e-02, 1.5692e-03, 2.6832e-04, 5.6155e-05}
            }),
            new Published(new PDelta(1.25, 1e-5, 1e-2, 1e-5), new double[][] {
                {4.48239e-01, 1.78137e-01, 7.59129e-02, 3.37881e-02, 1.49369e-02, 6.59242e-03},
                {2.6191e-01, 6.6026e-02, 1.1330e-02, 1.7057e-03, 2.8304e-04, 5.5903e-05}
            }));

    @Override
    public void run(Scope scope) throws IOException {
        Table table = scope.table(
                "convergence",
                List.of("p", "delta", "nu_inf", "cells"),
                Trial.columns(
                        "natural_distance",
                        "natural_distance_order",
                        "paper_natural_distance",
                        "divergence",
                        "divergence_order",
                        "paper_divergence"));
        for (Published published : PUBLISHED) {
            PDelta law = published.law;
            Row coarser = new Row(Map.of());
            for (int side : scope.sides()) {
                Row before = coarser;
                coarser = table.row(
                        List.of(law.p(), law.delta(), law.nuInfinity(), side * side),
                        () -> compute(published, side, before, scope));
            }
        }
        for (String error : ERRORS) {
            Chart chart = new Chart(
                    "Manufactured solution, nu_inf = 0", Axis.log("cells"), Axis.log(error.replace('_', ' ')));
            for (Published published : PUBLISHED.subList(0, 2)) {
                List<Row> rows = table.rows(row -> row.has("p", published.law.p()) && row.has("nu_inf", 0.0));
                chart.markedLine("p = " + published.law.p(), Table.numbers(rows, "cells"), Table.numbers(rows, error));
                chart.markers(
                        "paper, p = " + published.law.p(),
                        Table.numbers(rows, "cells"),
                        Table.numbers(rows, "paper_" + error));
            }
            scope.save(error, chart);
        }
    }

    private static Map<String, Object> compute(Published published, int side, Row coarser, Scope scope) {
        Map<String, Object> results = Trial.run(
                Trial.manufactured(published.law, side, ComparedTangent.STRESS_VELOCITY, scope.threads()),
                Integer.MAX_VALUE);
        int level = Integer.numberOfTrailingZeros(side / 4);
        for (int i = 0; i < ERRORS.size(); i++) {
            String error = ERRORS.get(i);
            results.put(error + "_order", Math.log(coarser.number(error) / Trial.number(results, error)) / Math.log(2));
            results.put("paper_" + error, level < published.errors[i].length ? published.errors[i][level] : Double.NaN);
        }
        return results;
    }

    /** Each of {@link #ERRORS} at 4, 8, ..., 128 cells a side. */
    private record Published(PDelta law, double[][] errors) {}
}
