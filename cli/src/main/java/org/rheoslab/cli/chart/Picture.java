package org.rheoslab.cli.chart;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;

/**
 * A drawn chart.
 *
 * @param png the bytes of a PNG file
 * @param caption its title and scales in words
 */
public record Picture(byte[] png, String caption) {
    static JFreeChart frame(String title, XYPlot plot, boolean legend) {
        JFreeChart chart = new JFreeChart(
                Lettering.AVAILABLE ? title : null, Lettering.TITLE, plot, legend && Lettering.AVAILABLE);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(8, 6, 6, 14));
        plot.setOutlinePaint(Color.DARK_GRAY);
        if (chart.getLegend() != null) {
            chart.getLegend().setItemFont(Lettering.TEXT);
            chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 14));
        }
        return chart;
    }

    static Picture of(BufferedImage image, String caption) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        // ImageIO's default buffer is a temporary file, which cannot be had while the JVM shuts down.
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", stream);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Picture(bytes.toByteArray(), caption);
    }
}
