package org.rheoslab.cli.chart;

/**
 * Lines of one colour over a {@link FieldChart}. Coordinates count pixels from the centre of the lower left one.
 *
 * @param width the pixels in a row
 * @param rgb the colour
 * @param cover the opacity of each pixel, row by row from the bottom
 * @param meaning what the lines are, for the caption
 */
public record Ink(int width, int rgb, float[] cover, String meaning) {
    private static final int HATCH_PERIOD = 7;

    /** Returns an ink that has drawn nothing yet. */
    public static Ink blank(FieldChart chart, int rgb, String meaning) {
        int width = chart.across().pixels();
        return new Ink(width, rgb, new float[width * chart.up().pixels()], meaning);
    }

    /** Draws a smooth line about a pixel wide. */
    public void line(double fromX, double fromY, double toX, double toY) {
        double dx = toX - fromX;
        double dy = toY - fromY;
        int top = Math.min(cover.length / width - 1, (int) Math.max(fromY, toY) + 1);
        int right = Math.min(width - 1, (int) Math.max(fromX, toX) + 1);
        for (int y = (int) Math.max(0, Math.min(fromY, toY)); y <= top; y++) {
            for (int x = (int) Math.max(0, Math.min(fromX, toX)); x <= right; x++) {
                double along = ((x - fromX) * dx + (y - fromY) * dy) / (dx * dx + dy * dy + 1e-12);
                double share = Math.max(0, Math.min(1, along));
                double missX = fromX + share * dx - x;
                double missY = fromY + share * dy - y;
                darken(y * width + x, 1 - Math.sqrt(missX * missX + missY * missY));
            }
        }
    }

    /** Hatches the pixels whose values are negative, and outlines them where positive ones adjoin. */
    public void outlineNegative(double[] values) {
        for (int pixel = 0; pixel < values.length; pixel++) {
            int x = pixel % width;
            if (values[pixel] < 0 && Math.floorMod(x - pixel / width, HATCH_PERIOD) == 0) {
                darken(pixel, 0.55);
            }
            if (x > 0) {
                outline(values, pixel, pixel - 1);
            }
            if (pixel >= width) {
                outline(values, pixel, pixel - width);
            }
        }
    }

    /** Returns whether nothing has been drawn. */
    public boolean isBlank() {
        for (float opacity : cover) {
            if (opacity > 0) {
                return false;
            }
        }
        return true;
    }

    int over(int pixel, int background) {
        float opacity = cover[pixel];
        if (opacity == 0) {
            return background;
        }
        int mixed = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int below = (background >> shift) & 0xFF;
            mixed |= Math.round(below + opacity * (((rgb >> shift) & 0xFF) - below)) << shift;
        }
        return mixed;
    }

    private void outline(double[] values, int pixel, int neighbour) {
        if ((values[pixel] < 0 && values[neighbour] >= 0) || (values[pixel] >= 0 && values[neighbour] < 0)) {
            darken(pixel, 1);
            darken(neighbour, 1);
        }
    }

    private void darken(int pixel, double opacity) {
        cover[pixel] = (float) Math.max(cover[pixel], opacity);
    }
}
