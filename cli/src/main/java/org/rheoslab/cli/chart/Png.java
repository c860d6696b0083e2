package org.rheoslab.cli.chart;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Encodes 8-bit RGB pixels as a PNG file. ImageIO's writer would take a large part of a small run's report. */
final class Png {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
    private static final byte TRUE_COLOUR = 2;
    private static final byte NO_FILTER = 0;

    private Png() {}

    /** Takes {@code 0xRRGGBB} row by row from the top. */
    static byte[] encode(int[] pixels, int width) {
        int height = pixels.length / width;
        byte[] rows = new byte[height * (1 + 3 * width)];
        for (int row = 0; row < height; row++) {
            copyRow(pixels, row * width, width, rows, row * (1 + 3 * width));
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(SIGNATURE);
        chunk(
                file,
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(width)
                        .putInt(height)
                        .put((byte) 8)
                        .put(TRUE_COLOUR)
                        .array());
        chunk(file, "IDAT", deflated(rows));
        chunk(file, "IEND", new byte[0]);
        return file.toByteArray();
    }

    private static void copyRow(int[] pixels, int first, int width, byte[] rows, int start) {
        rows[start] = NO_FILTER;
        for (int i = first, at = start + 1; i < first + width; i++, at += 3) {
            rows[at] = (byte) (pixels[i] >> 16);
            rows[at + 1] = (byte) (pixels[i] >> 8);
            rows[at + 2] = (byte) pixels[i];
        }
    }

    private static byte[] deflated(byte[] data) {
        Deflater deflater = new Deflater(3);
        deflater.setInput(data);
        deflater.finish();
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        byte[] buffer = new byte[1 << 16];
        while (!deflater.finished()) {
            packed.write(buffer, 0, deflater.deflate(buffer));
        }
        deflater.end();
        return packed.toByteArray();
    }

    private static void chunk(ByteArrayOutputStream file, String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(data.length + 12);
        chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), 4, data.length + 4);
        file.writeBytes(chunk.putInt((int) checksum.getValue()).array());
    }
}
