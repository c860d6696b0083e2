package org.rheoslab.multigrid.smoothing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.core.Communicator;

class ExchangeInRoundsTest {
    /** The pieces divide the message evenly, unevenly, and so finely that the last rounds are empty. */
    @ParameterizedTest
    @CsvSource({"12, 100", "12, 4", "13, 3", "5, 1", "0, 2"})
    void aMessageArrivesWhole(int length, int mostAtOnce) {
        double[] sent = IntStream.rangeClosed(1, length).asDoubleStream().toArray();
        double[] received = new double[length];
        new ExchangeInRounds(Communicator.self(), new int[] {length}, new int[] {length}, mostAtOnce)
                .run(sent, received);
        assertArrayEquals(sent, received);
    }
}
