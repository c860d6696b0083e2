package org.rheoslab.fem.io;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/** Hands out the bytes of raw or base64 data in turn. */
interface ByteSource {
    /**
     * Returns the next bytes.
     *
     * @throws BufferUnderflowException if there are not so many, or they cannot be decoded
     */
    ByteBuffer take(int count);

    static ByteSource raw(ByteBuffer data) {
        return count -> {
            if (count > data.remaining()) {
                throw new BufferUnderflowException();
            }
            ByteBuffer taken = data.slice(data.position(), count);
            data.position(data.position() + count);
            return taken;
        };
    }

    static ByteSource base64(ByteBuffer text) {
        return new Base64Source(text);
    }

    /**
     * Writers encode a header and its data together or apart, so padding may stand anywhere, and nothing marks the end of
     * an appended array. The decoder of the JDK allows neither.
     */
    final class Base64Source implements ByteSource {
        private static final String DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
        private static final int[] VALUES =
                IntStream.range(0, 256).map(DIGITS::indexOf).toArray();
        private static final int DIGIT_BITS = 6;

        private final ByteBuffer text;
        private int bits;
        private int bitCount;

        private Base64Source(ByteBuffer text) {
            this.text = text;
        }

        @Override
        public ByteBuffer take(int count) {
            if (count > text.remaining()) {
                throw new BufferUnderflowException();
            }
            ByteBuffer taken = ByteBuffer.allocate(count);
            while (taken.hasRemaining()) {
                int character = Byte.toUnsignedInt(text.get());
                if (VALUES[character] >= 0) {
                    bits = (bits << DIGIT_BITS) | VALUES[character];
                    bitCount += DIGIT_BITS;
                } else if (character == '=') {
                    bitCount = 0;
                } else if (character > ' ') {
                    throw new BufferUnderflowException();
                }
                if (bitCount >= Byte.SIZE) {
                    bitCount -= Byte.SIZE;
                    taken.put((byte) (bits >> bitCount));
                }
            }
            return taken.flip();
        }
    }
}
