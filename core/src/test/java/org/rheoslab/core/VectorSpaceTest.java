package org.rheoslab.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VectorSpaceTest {
    /** The only rank lends its first entry to itself, twice. */
    private static Distribution withTwoGhosts(int owned) {
        return Distribution.of(Communicator.self(), owned, new int[] {2}, new int[][] {{0, 0}});
    }

    @Test
    void ghostsTakeTheirOwnersValuesAndAddToThem() {
        Distribution pairs = withTwoGhosts(2).interleaved(2);
        double[] x = {1, 2, 3, 4, 10, 20, 100, 200};
        pairs.sumEverywhere(x);
        assertArrayEquals(new double[] {111, 222, 3, 4, 111, 222, 111, 222}, x);
        assertArrayEquals(new long[] {0, 1, 2, 3, 0, 1, 0, 1}, pairs.globalIndices());
    }

    @Test
    void arithmeticCoversGhostsAndInnerProductsDoNot() {
        try (Workers workers = Workers.start(2)) {
            for (int owned : new int[] {0, 1, 7, 37}) {
                VectorSpace space = new VectorSpace(withTwoGhosts(owned), workers);
                double[] x =
                        IntStream.rangeClosed(1, owned + 2).asDoubleStream().toArray();
                double[] y = space.newVector();
                space.copy(x, y);
                space.combine(2, x, 4, y, y);
                assertEquals(6.0 * (owned + 2), y[owned + 1]);
                assertEquals(owned * (owned + 1.0) * (2 * owned + 1), space.dot(x, y));
                space.clear(y);
                assertArrayEquals(space.newVector(), y);
            }
        }
    }

    @Test
    void interleavingScalesBothSizesAndNeverWraps() {
        VectorSpace space = new VectorSpace(withTwoGhosts(3), Workers.serial()).interleaved(2);
        assertEquals(6, space.owned());
        assertEquals(10, space.size());
        assertThrows(InvalidInputException.class, () -> VectorSpace.of(1 << 30).interleaved(4));
    }
}
