package org.rheoslab.cli.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;

/**
 * The title, the axes and the colour bar round a field of a given size. They are drawn directly: JFreeChart cannot give
 * the field an exact size, and loading it takes longer than all of a steady run's pictures.
 */
final class FieldFrame {
    private static final int TOP = 36;
    private static final int LINE = 20;
    private static final int BAR = 14;
    private static final int TICK = 3;
    private static final int MARGIN = 30;

    private final int fieldHeight;
    private final int left;
    private final BufferedImage image;
    private final int[] pixels;
    private final Graphics2D graphics;

    FieldFrame(int width, int height, String title, Ticks across, Ticks up, Ticks colour, int[] palette) {
        fieldHeight = height;
        boolean flat = height < width / 2;
        left = MARGIN + 2 * TICK + widest(up.along(height, false));
        int barRoom = flat
                ? 0
                : LINE
                        + Math.max(
                                BAR + 2 * TICK + widest(colour.along(height, false)),
                                width(colour.axis().label(), Lettering.TEXT));
        int total = Math.max(left + width + barRoom + MARGIN, width(title, Lettering.TITLE) + MARGIN);
        int below = TOP + height + 2 * LINE + 2 * TICK;
        image = new BufferedImage(total, flat ? below + 2 * BAR + 2 * LINE : below + TICK, BufferedImage.TYPE_INT_RGB);
        pixels = Picture.pixels(image);
        Arrays.fill(pixels, 0xFFFFFF);
        graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setColor(Color.BLACK);

        write(title, Lettering.TITLE, total / 2, 0.5, TOP / 2);
        outline(left, TOP, width, height);
        horizontalAxis(across, TOP + height, width);
        verticalAxis(up, left - 1 - TICK, true);
        write(up.axis().label(), Lettering.TEXT, MARGIN / 2, 0.5, TOP + height / 2);
        if (flat) {
            outline(left, below + TICK, width, BAR);
            for (int x = 0; x < width; x++) {
                fill(left + x, below + TICK, 1, BAR, palette[x * palette.length / width]);
            }
            horizontalAxis(colour, below + TICK + BAR, width);
        } else {
            int bar = left + width + LINE;
            outline(bar, TOP, BAR, height);
            for (int y = 0; y < height; y++) {
                fill(bar, TOP + height - 1 - y, BAR, 1, palette[y * palette.length / height]);
            }
            verticalAxis(colour, bar + BAR + 1, false);
            write(colour.axis().label(), Lettering.TEXT, bar, 0, TOP + height + LINE + LINE / 2 + TICK);
        }
        graphics.dispose();
    }

    BufferedImage image() {
        return image;
    }

    /** Returns the place among the image's pixels of the first in a row of the field, counted from the bottom. */
    int startOfRow(int row) {
        return (TOP + fieldHeight - 1 - row) * image.getWidth() + left;
    }

    private void horizontalAxis(Ticks ticks, int y, int length) {
        for (Ticks.Tick tick : ticks.along(length, true)) {
            int x = left + place(ticks, tick, length);
            fill(x, y + 1, 1, TICK, 0);
            write(tick.text(), Lettering.TEXT, x, 0.5, y + TICK + LINE / 2);
        }
        write(ticks.axis().label(), Lettering.TEXT, left + length / 2, 0.5, y + TICK + LINE + LINE / 2);
    }

    private void verticalAxis(Ticks ticks, int x, boolean onLeft) {
        for (Ticks.Tick tick : ticks.along(fieldHeight, false)) {
            int y = TOP + fieldHeight - 1 - place(ticks, tick, fieldHeight);
            fill(x, y, TICK, 1, 0);
            write(tick.text(), Lettering.TEXT, onLeft ? x - TICK : x + 2 * TICK, onLeft ? 1 : 0, y);
        }
    }

    private static int place(Ticks ticks, Ticks.Tick tick, int length) {
        return (int) Math.round((tick.position() - ticks.range().getLowerBound())
                / ticks.range().getLength()
                * (length - 1));
    }

    private void outline(int x, int y, int width, int height) {
        fill(x - 1, y - 1, width + 2, height + 2, 0x404040);
    }

    private void fill(int x, int y, int width, int height, int rgb) {
        for (int row = y; row < y + height; row++) {
            Arrays.fill(pixels, row * image.getWidth() + x, row * image.getWidth() + x + width, rgb);
        }
    }

    /** Writes a text whose middle is at the height {@code y}, and of which a share lies left of {@code x}. */
    private void write(String text, Font font, int x, double share, int y) {
        if (Lettering.AVAILABLE) {
            graphics.setFont(font);
            graphics.drawString(text, x - (int) (share * width(text, font)), y + font.getSize() * 3 / 8);
        }
    }

    private static int widest(List<Ticks.Tick> ticks) {
        int widest = 0;
        for (Ticks.Tick tick : ticks) {
            widest = Math.max(widest, width(tick.text(), Lettering.TEXT));
        }
        return widest;
    }

    private static int width(String text, Font font) {
        return Lettering.AVAILABLE ? (int) Math.ceil(Lettering.width(text, font)) : 0;
    }
}
