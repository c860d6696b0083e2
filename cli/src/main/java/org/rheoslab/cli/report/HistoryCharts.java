package org.rheoslab.cli.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.rheoslab.cli.chart.Axis;
import org.rheoslab.cli.chart.LineChart;
import org.rheoslab.cli.chart.Picture;
import org.rheoslab.cli.results.History;

/** Draws the columns of a history against time, or for a steady flow against the steps. Pictures are keyed by their file's name, which is never a user's. */
final class HistoryCharts {
    private static final int MOST_QUANTITIES = 60;
    private static final int START_UP_STEPS = 5;

    private HistoryCharts() {}

    static Map<String, Picture> quantities(History history, boolean steady) {
        Map<String, Picture> pictures = new LinkedHashMap<>();
        List<String> names = history.quantities();
        String along = steady ? "step" : "time";
        double[] times = history.column(along);
        for (int i = 0; i < Math.min(names.size(), MOST_QUANTITIES); i++) {
            String name = names.get(i);
            double[] values = history.column(name);
            int first = startUpSpike(values);
            String title = first == 0 ? name : name + ", from step " + (first + 1);
            LineChart chart = new LineChart(title, Axis.linear(along), Axis.linear(name))
                    .line(name, from(first, times), from(first, values));
            pictures.put("quantity-" + (i + 1), chart.draw());
        }
        return pictures;
    }

    static Map<String, Picture> effort(History history, boolean steady) {
        Map<String, Picture> pictures = new LinkedHashMap<>();
        String along = steady ? "step" : "time";
        double[] times = history.column(along);
        pictures.put(
                "iterations",
                new LineChart("Iterations in each step", Axis.linear(along), Axis.linear("iterations"))
                        .line("nonlinear", times, history.column("nonlinear"))
                        .line("linear", times, history.column("linear"))
                        .draw());
        double[] lengths = new double[times.length];
        Arrays.setAll(lengths, i -> times[i] - (i == 0 ? 0 : times[i - 1]));
        if (spread(lengths) > 1e-6 * lengths[0]) {
            pictures.put(
                    "step-length",
                    new LineChart("Step length", Axis.linear(along), Axis.log("step length"))
                            .line("step length", times, lengths)
                            .draw());
        }
        return pictures;
    }

    /** Returns how many first steps to leave out. A sudden start gives forces that would flatten all that follows. */
    private static int startUpSpike(double[] values) {
        if (values.length < 10 * START_UP_STEPS) {
            return 0;
        }
        double later = spread(from(START_UP_STEPS, values));
        int first = 0;
        while (spread(from(first, values)) > 3 * later) {
            first++;
        }
        return first;
    }

    private static double[] from(int first, double[] values) {
        return Arrays.copyOfRange(values, first, values.length);
    }

    private static double spread(double[] values) {
        return DoubleStream.of(values).max().orElse(0)
                - DoubleStream.of(values).min().orElse(0);
    }
}
