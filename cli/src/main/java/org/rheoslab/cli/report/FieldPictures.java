package org.rheoslab.cli.report;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.cli.chart.Axis;
import org.rheoslab.cli.chart.FieldChart;
import org.rheoslab.cli.chart.Ink;
import org.rheoslab.cli.chart.Picture;
import org.rheoslab.cli.results.View;
import org.rheoslab.core.Communicator;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.result.FlowField;
import org.rheoslab.flow.result.FlowPoint;

/**
 * Draws the speed with streamlines, the pressure, the viscosity with yield surfaces, and any temperature: in 2D over the
 * mesh's bounding box or a given view, in 3D on that box's middle planes.
 */
public final class FieldPictures {
    private static final List<String> AXES = List.of("x", "y", "z");
    private static final int MOST_WIDTH = 960;
    private static final int MOST_HEIGHT = 360;
    private static final double SIZE_OF_SLICES = 0.8;
    private static final int LEAST_SIDE = 100;
    /** Moves slices off the middle, where cells often meet, and where the pressure has two values. */
    private static final double OFF_MIDDLE = 1e-7;

    /** Stresses below this part of the pressure's variation are what the solver's tolerance leaves of a fluid at rest. */
    private static final double AT_REST = 1e-7;

    /** A velocity within the plane that is a smaller part of the speed may be nothing but the discretisation's error. */
    private static final double LEAST_IN_SLICE = 0.05;

    private static final double LEAST_BESIDE_SWIRL = 1e-4;

    /** Unyielded fluid with a smaller part of the largest speed is at rest, but for the law's regularisation. */
    private static final double CREEP = 1e-3;

    private final FlowField field;
    private final double[] errorShares;
    private final Communicator communicator;
    private final List<DoubleSummaryStatistics> box;
    private final Map<String, Picture> pictures = new LinkedHashMap<>();

    private enum Sample {
        SPEED,
        ALONG_ROWS,
        ALONG_COLUMNS,
        PRESSURE,
        VISCOSITY,
        STRESS,
        OVER_YIELD,
        TEMPERATURE,
        ERROR
    }

    private FieldPictures(FlowField field, double[] errorShares, @Nullable View view) {
        this.errorShares = errorShares;
        this.field = field;
        communicator = field.mesh().partition().communicator();
        box = view == null
                ? boundingBox(field.mesh(), communicator)
                : IntStream.range(0, view.from().length)
                        .mapToObj(axis -> DoubleStream.of(view.from()[axis], view.to()[axis])
                                .summaryStatistics())
                        .toList();
    }

    /** Returns the pictures by the names of their files. Collective; only rank 0 gets any. */
    public static Map<String, Picture> of(FlowField field) {
        return of(field, ErrorSources.NONE, null);
    }

    /** Does the same, with a picture of where the errors come from if any were estimated, in a view if one is given. */
    public static Map<String, Picture> of(FlowField field, ErrorSources errors, @Nullable View view) {
        FieldPictures drawn = new FieldPictures(field, errors.percent(), view);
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
        double pixelsPerLength = Math.min(MOST_WIDTH / extent(across), MOST_HEIGHT / extent(up))
                * (origin.length == 3 ? SIZE_OF_SLICES : 1);
        FieldChart chart = new FieldChart(side(across, pixelsPerLength), side(up, pixelsPerLength));
        List<Sample> samples = Stream.of(Sample.values())
                .filter(sample -> sample != Sample.TEMPERATURE || field.hasTemperature())
                .filter(sample -> sample != Sample.ERROR || errorShares.length > 0)
                .toList();
        double[][] values = new Raster(field, chart, across, up, origin)
                .sample(samples.stream()
                        .map(sample -> function(sample, across, up))
                        .toList());
        if (communicator.rank() == 0) {
            draw(chart, sample -> values[samples.indexOf(sample)], nameSuffix, titleSuffix);
        }
    }

    private ToDoubleFunction<FlowPoint> function(Sample sample, int across, int up) {
        return switch (sample) {
            case SPEED -> FlowPoint::speed;
            case ALONG_ROWS -> point -> point.velocity(across);
            case ALONG_COLUMNS -> point -> point.velocity(up);
            case PRESSURE -> FlowPoint::pressure;
            case VISCOSITY -> FlowPoint::viscosity;
            case STRESS -> FlowPoint::shearStress;
            case ERROR -> point -> errorShares[point.cell()];
            case TEMPERATURE -> FlowPoint::temperature;
            case OVER_YIELD -> point -> point.yieldStress() == 0 ? 0 : point.shearStress() - point.yieldStress();
        };
    }

    private void draw(FieldChart chart, Function<Sample, double[]> values, String nameSuffix, String titleSuffix) {
        Ink plugs = Ink.blank(chart, 0xD7191C, "a red line is a yield surface, and the hatched fluid is unyielded");
        plugs.outlineNegative(values.apply(Sample.OVER_YIELD));
        Sheet sheet = new Sheet(chart, nameSuffix, titleSuffix, pictures);
        sheet.add(
                "velocity",
                Axis.linear("speed"),
                values.apply(Sample.SPEED),
                "streamlines",
                streamlines(chart, values));
        sheet.add("pressure", Axis.linear("pressure"), values.apply(Sample.PRESSURE));
        sheet.add("viscosity", Axis.log("viscosity"), values.apply(Sample.VISCOSITY), "yield surfaces", plugs);
        if (errorShares.length > 0) {
            sheet.add("error", Axis.log("the cell's share in the error, %"), values.apply(Sample.ERROR));
        }
        if (field.hasTemperature()) {
            sheet.add("temperature", Axis.linear("temperature"), values.apply(Sample.TEMPERATURE));
        }
    }

    /** Adds the pictures of one plane. */
    private record Sheet(FieldChart chart, String nameSuffix, String titleSuffix, Map<String, Picture> pictures) {
        void add(String name, Axis colour, double[] values) {
            pictures.put(name + nameSuffix, chart.draw(name + titleSuffix, colour, values));
        }

        /** The title and the caption name the lines only if there are any. */
        void add(String name, Axis colour, double[] values, String lines, Ink ink) {
            if (ink.isBlank()) {
                add(name, colour, values);
            } else {
                pictures.put(name + nameSuffix, chart.draw(name + " and " + lines + titleSuffix, colour, values, ink));
            }
        }
    }

    private Ink streamlines(FieldChart chart, Function<Sample, double[]> values) {
        boolean slice = field.mesh().dimension() == 3;
        boolean plane = field.mesh().vectorSize() == 2;
        Ink ink = Ink.blank(
                chart, 0xFFFFFF, "the white streamlines follow the velocity" + (plane ? "" : "'s part in this plane"));
        double[] speed = values.apply(Sample.SPEED);
        double[] u = values.apply(Sample.ALONG_ROWS);
        double[] v = values.apply(Sample.ALONG_COLUMNS);
        double least = slice ? LEAST_IN_SLICE : LEAST_BESIDE_SWIRL;
        double[] overYield = values.apply(Sample.OVER_YIELD);
        double creep = CREEP * largest(1, speed);
        for (int i = 0; i < u.length; i++) {
            if (Math.sqrt(u[i] * u[i] + v[i] * v[i]) <= least * speed[i] || (overYield[i] < 0 && speed[i] < creep)) {
                u[i] = Double.NaN;
            }
        }
        if (largest(1, values.apply(Sample.STRESS))
                >= AT_REST * (largest(1, values.apply(Sample.PRESSURE)) + largest(-1, values.apply(Sample.PRESSURE)))) {
            Streamlines.draw(chart, u, v, ink);
        }
        return ink;
    }

    /** Returns the largest of the values times a sign, passing over NaN. */
    private static double largest(int sign, double[] values) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            largest = sign * value > largest ? sign * value : largest;
        }
        return largest;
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
        for (int cell = 0; cell < mesh.ownedCellCount(); cell++) {
            if (!touchesBoundary(mesh, cell)) {
                continue;
            }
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

    private static boolean touchesBoundary(Mesh mesh, int cell) {
        for (int face = 0; face < 2 * mesh.dimension(); face++) {
            if (mesh.boundaryId(cell, face) >= 0) {
                return true;
            }
        }
        return false;
    }
}
