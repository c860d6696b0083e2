package org.rheoslab.cli.chart;

import java.util.DoubleSummaryStatistics;

/**
 * Draws values on a grid of pixels, with a colour bar.
 *
 * @param across the horizontal side
 * @param up the vertical side
 */
public record FieldChart(Side across, Side up) {
    private static final int OUTSIDE = 0xE4E4E4;

    /**
     * One side of the grid.
     *
     * @param label the coordinate's name
     * @param from the coordinate of the first pixel's outer edge
     * @param to the coordinate of the last pixel's outer edge
     * @param pixels their number
     */
    public record Side(String label, double from, double to, int pixels) {
        /** Returns the coordinate of a pixel's centre. */
        public double centre(int pixel) {
            return from + (pixel + 0.5) / pixels * (to - from);
        }

        private Ticks ticks() {
            return new Ticks(Axis.linear(label), new Range(from, to));
        }

        private String describe() {
            return label + " " + Axis.linear(label).describeScale(new Range(from, to));
        }
    }

    /** Draws values that are given row by row from the bottom. NaN, which stands for outside, is grey. */
    public Picture draw(String title, Axis colour, double[] values) {
        return draw(title, colour, values, Ink.blank(this, 0, ""));
    }

    /** Does the same with lines on top. */
    public Picture draw(String title, Axis colour, double[] values, Ink ink) {
        DoubleSummaryStatistics shown = new DoubleSummaryStatistics();
        double[] positions = new double[values.length];
        for (int row = 0; row < up.pixels(); row++) {
            placeRow(row, colour, values, positions, shown);
        }
        ColourScale scale = ColourScale.spanning(positions);
        int[] palette = scale.palette();
        Frame frame = Frame.withBar(
                across.pixels(),
                up.pixels(),
                title,
                across.ticks(),
                up.ticks(),
                new Ticks(colour, scale.range()),
                palette);
        int[] image = frame.pixels();
        for (int row = 0; row < up.pixels(); row++) {
            paintRow(row, positions, scale, palette, image, frame.startOfRow(row));
            ink.paintRow(row, image, frame.startOfRow(row));
        }
        return frame.finish((title.equals(colour.label()) ? "" : title + ": ") + colour.describe(shown)
                + " at the pixels; the colour bar runs " + colour.describeScale(scale.range())
                + ", violet to yellow; " + across.describe() + "; " + up.describe()
                + (ink.meaning().isEmpty() ? "" : "; " + ink.meaning()));
    }

    private void placeRow(int row, Axis colour, double[] values, double[] positions, DoubleSummaryStatistics shown) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = row * across.pixels(); i < (row + 1) * across.pixels(); i++) {
            positions[i] = colour.position(values[i]);
            if (Double.isFinite(values[i])) {
                least = values[i] < least ? values[i] : least;
                most = values[i] > most ? values[i] : most;
            }
        }
        if (least <= most) {
            shown.accept(least);
            shown.accept(most);
        }
    }

    private void paintRow(int row, double[] positions, ColourScale scale, int[] palette, int[] image, int start) {
        double low = scale.range().low();
        double density = (palette.length - 1) / scale.range().length();
        for (int i = row * across.pixels(), at = start; i < (row + 1) * across.pixels(); i++, at++) {
            int shade = Math.max(0, Math.min(palette.length - 1, (int) ((positions[i] - low) * density + 0.5)));
            image[at] = Double.isNaN(positions[i]) ? OUTSIDE : palette[shade];
        }
    }
}
