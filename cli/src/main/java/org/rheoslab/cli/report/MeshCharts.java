package org.rheoslab.cli.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.rheoslab.cli.chart.Axis;
import org.rheoslab.cli.chart.LineChart;
import org.rheoslab.cli.chart.Picture;
import org.rheoslab.flow.adapt.MeshHistory;

/** Draws the course of an adaptive mesh: its size and its error against time, or for a steady flow one against the other. */
final class MeshCharts {
    private static final Axis ERROR = Axis.log("relative error");

    private MeshCharts() {}

    static Map<String, Picture> of(List<MeshHistory.Entry> entries, boolean steady) {
        Map<String, Picture> pictures = new LinkedHashMap<>();
        double[] unknowns = column(entries, entry -> (double) entry.unknowns());
        double[] errors = column(entries, MeshHistory.Entry::error);
        double[] times = column(entries, MeshHistory.Entry::time);
        if (!steady) {
            pictures.put(
                    "mesh-size",
                    new LineChart("Unknowns of a step", Axis.linear("time"), Axis.linear("unknowns"))
                            .line("unknowns", times, unknowns)
                            .draw());
        }
        LineChart chart = new LineChart("Estimated error", steady ? Axis.log("unknowns") : Axis.linear("time"), ERROR);
        pictures.put(
                "mesh-error",
                (steady ? chart.markedLine("error", unknowns, errors) : chart.line("error", times, errors)).draw());
        return pictures;
    }

    private static double[] column(List<MeshHistory.Entry> entries, ToDoubleFunction<MeshHistory.Entry> value) {
        return entries.stream().mapToDouble(value).toArray();
    }
}
