package org.rheoslab.cli.chart;

/**
 * Lines of one colour over a chart. Coordinates count pixels from the centre of the lower left one.
 *
 * @param width the pixels in a row
 * @param rgb the colour
 * @param cover the opacity of each pixel, row by row from the bottom
 * @param meaning what the lines are, for the caption
 */
public record Ink(int width, int rgb, float[] cover, String meaning) {
    private static final int HATCH_PERIOD = 7;
    private static final int LONGEST_PIECE = 8;

    /** Returns an ink that has drawn nothing yet. */
    public static Ink blank(FieldChart chart, int rgb, String meaning) {
        int width = chart.across().pixels();
        return new Ink(width, rgb, new float[width * chart.up().pixels()], meaning);
    }

    /** Draws a smooth line with round ends. */
    public void line(double fromX, double fromY, double toX, double toY, double thickness) {
        int pieces = 1 + (int) ((Math.abs(toX - fromX) + Math.abs(toY - fromY)) / LONGEST_PIECE);
        double dx = (toX - fromX) / pieces;
        double dy = (toY - fromY) / pieces;
        for (int i = 0; i < pieces; i++) {
            piece(fromX + i * dx, fromY + i * dy, dx, dy, (thickness + 1) / 2);
        }
    }

    private void piece(double fromX, double fromY, double dx, double dy, double reach) {
        int top = Math.min(cover.length / width - 1, (int) (fromY + Math.max(0, dy) + reach));
        int right = Math.min(width - 1, (int) (fromX + Math.max(0, dx) + reach));
        for (int y = Math.max(0, (int) (fromY + Math.min(0, dy) - reach + 1)); y <= top; y++) {
            for (int x = Math.max(0, (int) (fromX + Math.min(0, dx) - reach + 1)); x <= right; x++) {
                double along = ((x - fromX) * dx + (y - fromY) * dy) / (dx * dx + dy * dy + 1e-12);
                double share = along < 0 ? 0 : along > 1 ? 1 : along;
                double missX = fromX + share * dx - x;
                double missY = fromY + share * dy - y;
                darken(y * width + x, reach - Math.sqrt(missX * missX + missY * missY));
            }
        }
    }

    /** Hatches the pixels whose values are negative, and outlines them where positive ones adjoin. */
    public void outlineNegative(double[] values) {
        for (int pixel = 0; pixel < values.length; pixel++) {
            if (values[pixel] < 0) {
                hatchAndOutline(values, pixel % width, pixel / width);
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

    /** Lays a row of the ink over a picture's pixels, from one of them on. */
    void paintRow(int row, int[] image, int start) {
        for (int x = 0; x < width; x++) {
            if (cover[row * width + x] > 0) {
                image[start + x] = over(image[start + x], cover[row * width + x]);
            }
        }
    }

    private int over(int background, float opacity) {
        int mixed = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int below = (background >> shift) & 0xFF;
            mixed |= Math.round(below + opacity * (((rgb >> shift) & 0xFF) - below)) << shift;
        }
        return mixed;
    }

    private void hatchAndOutline(double[] values, int x, int y) {
        int pixel = y * width + x;
        darken(pixel, Math.floorMod(x - y, HATCH_PERIOD) == 0 ? 0.55 : 0);
        outline(values, pixel, x > 0 ? pixel - 1 : pixel);
        outline(values, pixel, x < width - 1 ? pixel + 1 : pixel);
        outline(values, pixel, y > 0 ? pixel - width : pixel);
        outline(values, pixel, pixel + width < values.length ? pixel + width : pixel);
    }

    private void outline(double[] values, int pixel, int neighbour) {
        if (values[neighbour] >= 0) {
            darken(pixel, 1);
            darken(neighbour, 1);
        }
    }

    private void darken(int pixel, double opacity) {
        if (opacity > cover[pixel]) {
            cover[pixel] = opacity < 1 ? (float) opacity : 1;
        }
    }
}
