package org.rheoslab.cli.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.rheoslab.cli.chart.Axis;
import org.rheoslab.cli.chart.FieldChart;
import org.rheoslab.cli.chart.Picture;
import org.rheoslab.core.Communicator;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.result.FlowField;
import org.rheoslab.flow.result.FlowPoint;

/** Draws speed, pressure and viscosity: in 2D over the whole mesh, in 3D on the middle planes of its bounding box. */
public final class FieldPictures {
    private static final List<String> AXES = List.of("x", "y", "z");
    private static final List<Shown> FIELDS = List.of(
            new Shown("velocity", Axis.linear("speed"), FlowPoint::speed),
            new Shown("pressure", Axis.linear("pressure"), FlowPoint::pressure),
            new Shown("viscosity", Axis.log("viscosity"), FlowPoint::viscosity));
    private static final int MOST_WIDTH = 960;
    private static final int MOST_HEIGHT = 360;
    private static final int LEAST_SIDE = 100;
    /** Moves slices off the middle, where cells often meet, and where the pressure has two values. */
    private static final double OFF_MIDDLE = 1e-7;

    private final FlowField field;
    private final Communicator communicator;
    private final List<DoubleSummaryStatistics> box;
    private final Map<String, Picture> pictures = new LinkedHashMap<>();

    private record Shown(String name, Axis scale, ToDoubleFunction<FlowPoint> value) {}

    private FieldPictures(FlowField field) {
        this.field = field;
        communicator = field.mesh().partition().communicator();
        box = boundingBox(field.mesh(), communicator);
    }

    /** Returns the pictures by the names of their files. Collective; only rank 0 gets any. */
    public static Map<String, Picture> of(FlowField field) {
        FieldPictures drawn = new FieldPictures(field);
        if (field.mesh().dimension() == 2) {
            drawn.plane(0, 1, new double[2], "", "");
        } else {
            for (int normal = 2; normal >= 0; normal--) {
                drawn.slice(normal);
            }
        }
        return drawn.pictures;
    }

    private void slice(int normal) {
        double middle = (box.get(normal).getMin() + box.get(normal).getMax()) / 2;
        double[] origin = new double[3];
        origin[normal] = middle + OFF_MIDDLE * extent(normal);
        int first = normal == 0 ? 1 : 0;
        int second = normal == 2 ? 1 : 2;
        boolean turned = extent(second) > 1.5 * extent(first);
        double shown = Math.abs(middle) < OFF_MIDDLE * extent(normal) ? 0 : middle;
        plane(
                turned ? second : first,
                turned ? first : second,
                origin,
                "-" + AXES.get(normal),
                String.format(Locale.ROOT, " at %s = %.4g", AXES.get(normal), shown));
    }

    private void plane(int across, int up, double[] origin, String nameSuffix, String titleSuffix) {
        double pixelsPerLength = Math.min(MOST_WIDTH / extent(across), MOST_HEIGHT / extent(up));
        FieldChart chart = new FieldChart(side(across, pixelsPerLength), side(up, pixelsPerLength));
        int width = chart.across().pixels();
        double[][] values = new double[FIELDS.size()][width * chart.up().pixels()];
        double[] finders = new double[values[0].length];
        FlowPoint point = field.newPoint();
        double[] x = origin.clone();
        for (int pixel = 0; pixel < values[0].length; pixel++) {
            x[across] = chart.across().centre(pixel % width);
            x[up] = chart.up().centre(pixel / width);
            if (point.moveWithinPart(x)) {
                finders[pixel] = 1;
                for (int i = 0; i < values.length; i++) {
                    values[i][pixel] = FIELDS.get(i).value().applyAsDouble(point);
                }
            }
        }
        communicator.sum(finders, finders.length);
        for (double[] sums : values) {
            communicator.sum(sums, sums.length);
            // A pixel outside the mesh becomes NaN.
            Arrays.setAll(sums, pixel -> sums[pixel] / finders[pixel]);
        }
        for (int i = 0; communicator.rank() == 0 && i < values.length; i++) {
            Shown shown = FIELDS.get(i);
            pictures.put(shown.name() + nameSuffix, chart.draw(shown.name() + titleSuffix, shown.scale(), values[i]));
        }
    }

    private FieldChart.Side side(int axis, double pixelsPerLength) {
        int pixels = (int) Math.max(LEAST_SIDE, Math.round(extent(axis) * pixelsPerLength));
        return new FieldChart.Side(
                AXES.get(axis), box.get(axis).getMin(), box.get(axis).getMax(), pixels);
    }

    private double extent(int axis) {
        return box.get(axis).getMax() - box.get(axis).getMin();
    }

    private static List<DoubleSummaryStatistics> boundingBox(Mesh mesh, Communicator communicator) {
        int dimension = mesh.dimension();
        List<DoubleSummaryStatistics> box =
                Stream.generate(DoubleSummaryStatistics::new).limit(dimension).toList();
        double[] nodes = new double[dimension * (int) Math.pow(3, dimension)];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            mesh.nodePositions(cell, 2, nodes);
            for (int i = 0; i < nodes.length; i++) {
                box.get(i % dimension).accept(nodes[i]);
            }
        }
        for (DoubleSummaryStatistics axis : box) {
            axis.accept(communicator.max(axis.getMax()));
            axis.accept(-communicator.max(-axis.getMin()));
        }
        return box;
    }
}
