package org.rheoslab.cli.chart;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChartTest {
    @Test
    void lightnessRisesEvenlyAlongTheColourMap() {
        ColourScale scale = new ColourScale(new Range(0, 20));
        double step = (lightness(scale.rgb(20)) - lightness(scale.rgb(0))) / 20;
        // Viridis is even in CAM02-UCS, from which CIE L* differs a little.
        for (int i = 0; i < 20; i++) {
            assertEquals(step, lightness(scale.rgb(i + 1)) - lightness(scale.rgb(i)), 0.2 * step);
        }
    }

    @Test
    void colourLimitsLeaveOutSpikesAlone() {
        double[] values = IntStream.rangeClosed(0, 1000).asDoubleStream().toArray();
        assertEquals(new Range(0, 1000), ColourScale.spanning(values).range());
        values[1000] = 1e9;
        assertEquals(new Range(0, 995), ColourScale.spanning(values).range());
    }

    @Test
    void aFieldIsDrawnUprightAndToScale() throws IOException {
        FieldChart chart = new FieldChart(new FieldChart.Side("x", 0, 2, 400), new FieldChart.Side("y", 0, 1, 200));
        double[] hotTopLeft = IntStream.range(0, 400 * 200)
                .mapToDouble(i -> i % 400 < 200 && i / 400 >= 100 ? 1 : 0)
                .toArray();
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(
                chart.draw("t", Axis.linear("c"), hotTopLeft).png()));
        int yellow = 0xFFFDE725;
        int row = image.getHeight() / 4;
        assertEquals(yellow, image.getRGB(image.getWidth() / 4, row));
        assertEquals(
                200,
                IntStream.range(0, image.getWidth())
                        .filter(x -> image.getRGB(x, row) == yellow)
                        .toArray()
                        .length,
                3);
        assertEquals(
                100,
                IntStream.range(0, image.getHeight())
                        .filter(y -> image.getRGB(150, y) == yellow)
                        .toArray()
                        .length,
                3);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "1, 1", "1, 1.000000000000001", "1, 1.00001", "-1e150, 1e150", "1e-300, 2e-300", "NaN, Infinity"
    })
    void anyValuesCanBeDrawnOnEitherScale(double first, double second) {
        double[] values = {first, second};
        Picture picture = new LineChart("t", Axis.log("x"), Axis.linear("y"))
                .line("a", values, values)
                .draw();
        String range = Double.isNaN(first)
                ? "without finite values"
                : String.format(Locale.ROOT, "from %.4g to %.4g", first, second);
        assertTrue(picture.caption().startsWith("t: y " + range + " against x " + range), picture.caption());
    }

    @Test
    void aFieldsCaptionTellsItsRangeFromThatOfTheColourBar() {
        FieldChart chart = new FieldChart(new FieldChart.Side("x", 0, 2, 100), new FieldChart.Side("y", 0, 1, 100));
        double[] values =
                IntStream.range(0, 100 * 100).mapToDouble(i -> 1 + i % 2).toArray();
        values[0] = 500;
        values[1] = Double.NaN;
        assertEquals(
                "c from 1.000 to 500.0 at the pixels; the colour bar runs from 1.000 to 2.000 (log scale), violet to"
                        + " yellow; x from 0.000 to 2.000; y from 0.000 to 1.000",
                chart.draw("c", Axis.log("c"), values).caption());
        String atRest = chart.draw("c", Axis.linear("c"), new double[100 * 100]).caption();
        assertTrue(atRest.startsWith("c from 0.000 to 0.000 at"), atRest);
    }

    @Test
    void aCurveRisesToTheRightAndLeavesAGap() throws IOException {
        double[] x = {0, 1, 2, 3, 4};
        BufferedImage image =
                ImageIO.read(new ByteArrayInputStream(new LineChart("t", Axis.linear("x"), Axis.linear("y"))
                        .line("a", x, new double[] {0, 1, Double.NaN, 3, 4})
                        .draw()
                        .png()));
        int[] heights = IntStream.range(0, image.getWidth())
                .map(column -> IntStream.range(0, image.getHeight())
                        .filter(row -> image.getRGB(column, row) == 0xFF0072B2)
                        .findFirst()
                        .orElse(-1))
                .toArray();
        int middle = image.getWidth() / 2;
        assertTrue(IntStream.range(middle - 100, middle + 100).allMatch(column -> heights[column] < 0));
        assertTrue(IntStream.range(0, middle).anyMatch(column -> heights[column] > image.getHeight() * 0.75));
        assertTrue(IntStream.range(middle, heights.length).anyMatch(column -> heights[column] > 0));
        assertTrue(IntStream.range(middle, heights.length).allMatch(column -> heights[column] < image.getHeight() / 3));
    }

    /** CIE L* of an sRGB colour. */
    private static double lightness(int rgb) {
        double[] weights = {0.0722, 0.7152, 0.2126};
        double luminance = 0;
        for (int i = 0; i < 3; i++) {
            luminance += weights[i] * Math.pow((((rgb >> (8 * i)) & 0xFF) / 255.0 + 0.055) / 1.055, 2.4);
        }
        return 116 * Math.cbrt(luminance) - 16;
    }
}
