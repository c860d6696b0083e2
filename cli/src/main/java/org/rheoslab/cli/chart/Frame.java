package org.rheoslab.cli.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import java.util.List;

/**
 * A picture under way: the title and the axes round a plot of a given size, and a colour bar or a legend. Only the
 * lettering goes through Java 2D. On one core, a chart library's start-up alone takes longer than all of a report's pictures.
 */
final class Frame {
    private static final int TOP = 36;
    private static final int LINE = 20;
    private static final int BAR = 14;
    private static final int TICK = 3;
    private static final int MARGIN = 30;
    private static final int SWATCH = 20;
    private static final int MOST_LETTERS = 100;

    private final int width;
    private final int height;
    private final int left;
    private final int below;
    private final Ticks across;
    private final Ticks up;
    private final BufferedImage image;
    private final int[] pixels;
    private final Graphics2D graphics;

    /** Leaves so many further pixels free on the right and below. */
    private Frame(int width, int height, String title, Ticks across, Ticks up, int right, int bottom) {
        this.width = width;
        this.height = height;
        this.across = across;
        this.up = up;
        left = MARGIN + 2 * TICK + widest(up.along(height, false));
        below = TOP + height + 2 * LINE + 3 * TICK;
        int total = Math.max(left + width + right + MARGIN, width(title, Lettering.TITLE) + MARGIN);
        image = new BufferedImage(total, below + bottom, BufferedImage.TYPE_INT_RGB);
        pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        Arrays.fill(pixels, 0xFFFFFF);
        graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setColor(Color.BLACK);
        write(title, Lettering.TITLE, total / 2, 0.5, TOP / 2);
        outline(left, TOP, width, height);
        horizontalAxis(across, TOP + height);
        verticalAxis(up, left - 1 - TICK, true);
        sideLabel(up.axis().label(), MARGIN / 2);
    }

    /** Frames a field, with a colour bar beside it, or below a flat one. */
    static Frame withBar(int width, int height, String title, Ticks across, Ticks up, Ticks colour, int[] palette) {
        if (height < width / 2) {
            Frame frame = new Frame(width, height, title, across, up, 0, BAR + 2 * LINE + 3 * TICK);
            frame.outline(frame.left, frame.below, width, BAR);
            for (int x = 0; x < width; x++) {
                frame.fill(frame.left + x, frame.below, 1, BAR, palette[x * palette.length / width]);
            }
            frame.horizontalAxis(colour, frame.below + BAR);
            return frame;
        }
        int room = LINE + BAR + 2 * TICK + widest(colour.along(height, false));
        Frame frame = new Frame(width, height, title, across, up, room, 0);
        int bar = frame.left + width + LINE;
        frame.outline(bar, TOP, BAR, height);
        for (int y = 0; y < height; y++) {
            frame.fill(bar, TOP + height - 1 - y, BAR, 1, palette[y * palette.length / height]);
        }
        frame.verticalAxis(colour, bar + BAR + 1, false);
        frame.sideLabel(colour.axis().label(), frame.left + width + room + MARGIN / 2);
        return frame;
    }

    /** Frames curves, with a grid and with their names below. The colours repeat if there are more names. */
    static Frame withLegend(
            int width, int height, String title, Ticks across, Ticks up, List<String> names, int[] colours) {
        int entry = 1;
        for (String name : names) {
            entry = Math.max(entry, SWATCH + MARGIN + width(name, Lettering.TEXT));
        }
        int perLine = Math.max(1, Math.min(names.size(), width / entry));
        Frame frame =
                new Frame(width, height, title, across, up, 0, (names.size() + perLine - 1) / perLine * LINE + TICK);
        frame.grid();
        for (int i = 0; i < names.size(); i++) {
            int x = frame.left + Math.max(0, width - perLine * entry + MARGIN) / 2 + i % perLine * entry;
            int y = frame.below + i / perLine * LINE + LINE / 2;
            frame.fill(x, y - 1, SWATCH, 3, colours[i % colours.length]);
            frame.write(names.get(i), Lettering.TEXT, x + SWATCH + 2 * TICK, 0, y);
        }
        return frame;
    }

    /** Returns the whole picture's pixels, row by row from the top. */
    int[] pixels() {
        return pixels;
    }

    /** Returns the place among the {@link #pixels} of the first in a row of the plot, counted from the bottom. */
    int startOfRow(int row) {
        return (TOP + height - 1 - row) * image.getWidth() + left;
    }

    Picture finish(String caption) {
        graphics.dispose();
        return new Picture(Png.encode(pixels, image.getWidth()), caption);
    }

    private void grid() {
        fill(left, TOP, width, height, 0xFFFFFF);
        for (Ticks.Tick tick : across.along(width, true)) {
            fill(left + place(across, tick, width), TOP, 1, height, 0xE8E8E8);
        }
        for (Ticks.Tick tick : up.along(height, false)) {
            fill(left, TOP + height - 1 - place(up, tick, height), width, 1, 0xE8E8E8);
        }
    }

    private void horizontalAxis(Ticks ticks, int y) {
        for (Ticks.Tick tick : ticks.along(width, true)) {
            int x = left + place(ticks, tick, width);
            fill(x, y + 1, 1, TICK, 0);
            write(tick.text(), Lettering.TEXT, x, 0.5, y + TICK + LINE / 2);
        }
        write(ticks.axis().label(), Lettering.TEXT, left + width / 2, 0.5, y + TICK + LINE + LINE / 2);
    }

    private void verticalAxis(Ticks ticks, int x, boolean onLeft) {
        for (Ticks.Tick tick : ticks.along(height, false)) {
            int y = TOP + height - 1 - place(ticks, tick, height);
            fill(x, y, TICK, 1, 0);
            write(tick.text(), Lettering.TEXT, onLeft ? x - TICK : x + 2 * TICK, onLeft ? 1 : 0, y);
        }
    }

    /** A single letter stays upright. */
    private void sideLabel(String text, int x) {
        int turns = text.length() > 1 ? 1 : 0;
        graphics.rotate(-turns * Math.PI / 2, x, TOP + height / 2.0);
        write(text, Lettering.TEXT, x, 0.5, TOP + height / 2);
        graphics.setTransform(new AffineTransform());
    }

    private static int place(Ticks ticks, Ticks.Tick tick, int length) {
        return (int) Math.round(ticks.range().share(tick.position()) * (length - 1));
    }

    private void outline(int x, int y, int columns, int rows) {
        fill(x - 1, y - 1, columns + 2, rows + 2, 0x404040);
    }

    private void fill(int x, int y, int columns, int rows, int rgb) {
        for (int row = y; row < y + rows; row++) {
            Arrays.fill(pixels, row * image.getWidth() + x, row * image.getWidth() + x + columns, rgb);
        }
    }

    /** Writes a text whose middle is at the height {@code y}, and of which a share lies left of {@code x}. */
    private void write(String text, Font font, int x, double share, int y) {
        if (Lettering.AVAILABLE) {
            graphics.setFont(font);
            graphics.drawString(shortened(text), x - (int) (share * width(text, font)), y + font.getSize() * 3 / 8);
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
        return Lettering.AVAILABLE ? (int) Math.ceil(Lettering.width(shortened(text), font)) : 0;
    }

    private static String shortened(String text) {
        return text.length() > MOST_LETTERS ? text.substring(0, MOST_LETTERS) + "..." : text;
    }
}
