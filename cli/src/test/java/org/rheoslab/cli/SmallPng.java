package org.rheoslab.cli;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** Writes a picture with a palette, which takes a third of the bytes that a report's true colours do. */
final class SmallPng {
    private static final int MOST_COLOURS = 96;

    private SmallPng() {}

    static void write(byte[] png, Path file) throws IOException {
        BufferedImage full = ImageIO.read(new ByteArrayInputStream(png));
        int width = full.getWidth();
        int height = full.getHeight();
        int[] pixels = full.getRGB(0, 0, width, height, null, 0, width);
        int[] palette = palette(pixels);
        Map<Integer, Integer> places = new HashMap<>();
        BufferedImage small = new BufferedImage(
                width,
                height,
                BufferedImage.TYPE_BYTE_INDEXED,
                new IndexColorModel(8, palette.length, palette, 0, false, -1, 0));
        small.getRaster()
                .setPixels(
                        0,
                        0,
                        width,
                        height,
                        IntStream.of(pixels)
                                .map(pixel -> places.computeIfAbsent(pixel, colour -> nearest(colour, palette)))
                                .toArray());
        Files.createDirectories(file.getParent());
        ImageIO.write(small, "png", file.toFile());
    }

    /** Adds, one by one, the colour whose pixels are furthest from the palette in all. */
    private static int[] palette(int[] pixels) {
        Map<Integer, Integer> counts = new TreeMap<>();
        IntStream.of(pixels).forEach(pixel -> counts.merge(pixel, 1, Integer::sum));
        Map<Integer, Double> losses = new TreeMap<>();
        counts.forEach((colour, count) -> losses.put(colour, 1e6 * count));
        List<Integer> chosen = new ArrayList<>();
        while (chosen.size() < Math.min(MOST_COLOURS, counts.size())) {
            int next = losses.entrySet().stream()
                    .max(Map.Entry.comparingByValue())
                    .orElseThrow()
                    .getKey();
            chosen.add(next);
            losses.replaceAll((colour, loss) -> Math.min(loss, counts.get(colour) * distance(colour, next)));
        }
        return chosen.stream().mapToInt(Integer::intValue).toArray();
    }

    private static int nearest(int colour, int[] palette) {
        return IntStream.range(0, palette.length)
                .boxed()
                .min(Comparator.comparingDouble(place -> distance(colour, palette[place])))
                .orElseThrow();
    }

    private static double distance(int one, int other) {
        double sum = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int difference = ((one >> shift) & 0xFF) - ((other >> shift) & 0xFF);
            sum += difference * difference;
        }
        return sum;
    }
}
