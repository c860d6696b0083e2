package org.rheoslab.cli.report;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rheoslab.cli.chart.Axis;
import org.rheoslab.cli.chart.LineChart;
import org.rheoslab.cli.chart.Picture;
import org.rheoslab.cli.results.ProfileFiles;

/**
 * Draws a profile: the wall shear stress on a wall and the velocity elsewhere, the pressure, any temperature, and off
 * the walls a viscosity that varies.
 *
 * @param columns as the profile gives them
 */
record ProfileCharts(String name, Map<String, double[]> columns) {
    private static final Axis DISTANCE = Axis.linear("distance s");

    /** Returns the pictures by the names of their files. */
    Map<String, Picture> draw() {
        Map<String, Picture> pictures = new LinkedHashMap<>();
        List<String> curves = !isOnWall()
                ? List.of("u", "v", "w")
                : isSurface()
                        ? List.of("wall_shear")
                        : List.of("wall_shear", "wall_shear.x", "wall_shear.y", "wall_shear.z");
        pictures.put(
                ProfileFiles.stem(name, ""), chart(Axis.linear(isOnWall() ? "wall shear stress" : "velocity"), curves));
        pictures.put(ProfileFiles.stem(name, "-pressure"), chart(Axis.linear("pressure"), List.of("p")));
        DoubleSummaryStatistics viscosity =
                DoubleStream.of(column("viscosity")).filter(Double::isFinite).summaryStatistics();
        if (!isOnWall() && viscosity.getMax() > viscosity.getMin()) {
            pictures.put(ProfileFiles.stem(name, "-viscosity"), chart(Axis.log("viscosity"), List.of("viscosity")));
        }
        if (columns.containsKey("T")) {
            pictures.put(ProfileFiles.stem(name, "-temperature"), chart(Axis.linear("temperature"), List.of("T")));
        }
        return pictures;
    }

    /** Returns the column that says most: the wall shear stress, or the velocity's largest component. */
    String mainColumn() {
        return isOnWall()
                ? "wall_shear"
                : List.of("u", "v", "w").stream()
                        .filter(columns::containsKey)
                        .max(Comparator.comparingDouble(component -> DoubleStream.of(column(component))
                                .filter(Double::isFinite)
                                .map(Math::abs)
                                .sum()))
                        .orElseThrow();
    }

    LineChart emptyChart(Axis axis) {
        return new LineChart(name + ": " + axis.label(), DISTANCE, axis);
    }

    void addTo(LineChart chart, String label, String column) {
        if (isSurface()) {
            chart.markers(label, column("s"), column(column));
        } else {
            chart.line(label, withGaps(column("s")), withGaps(column(column)));
        }
    }

    private Picture chart(Axis axis, List<String> curves) {
        LineChart chart = emptyChart(axis);
        curves.stream().filter(columns::containsKey).forEach(curve -> addTo(chart, curve, curve));
        return chart.draw();
    }

    private boolean isOnWall() {
        return columns.containsKey("wall_shear");
    }

    /** The rows of a boundary in 3D lie on no one curve. */
    private boolean isSurface() {
        return columns.containsKey("z") && columns.containsKey("wall_shear");
    }

    /** Puts NaN between the pieces of a boundary. */
    private double[] withGaps(double[] values) {
        double[] pieces = columns.getOrDefault("piece", new double[values.length]);
        return IntStream.range(0, values.length)
                .boxed()
                .flatMapToDouble(row -> row > 0 && pieces[row] != pieces[row - 1]
                        ? DoubleStream.of(Double.NaN, values[row])
                        : DoubleStream.of(values[row]))
                .toArray();
    }

    private double[] column(String column) {
        return Objects.requireNonNull(columns.get(column));
    }
}
