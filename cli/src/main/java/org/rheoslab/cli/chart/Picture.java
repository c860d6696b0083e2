package org.rheoslab.cli.chart;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;

/**
 * A drawn chart.
 *
 * @param png the bytes of a PNG file
 * @param caption its title and scales in words
 */
public record Picture(byte[] png, String caption) {
    /** Takes an image of {@link BufferedImage#TYPE_INT_RGB}. */
    static Picture of(BufferedImage image, String caption) {
        return new Picture(Png.encode(pixels(image), image.getWidth()), caption);
    }

    static int[] pixels(BufferedImage image) {
        return ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    }
}
