package org.rheoslab.multigrid.smoothing;

import java.util.stream.IntStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Exchange;

/** Long messages, sent a piece at a time, since an {@link Exchange} keeps a copy of all that it sends and receives at once. */
final class ExchangeInRounds {
    private final int rounds;
    private final Side outgoing;
    private final Side incoming;
    private final Exchange exchange;

    /** Takes the arguments of {@link Communicator#newExchange}, and about how many values a round may carry. Collective. */
    ExchangeInRounds(Communicator communicator, int[] sendCounts, int[] receiveCounts, int mostAtOnce) {
        rounds = 1 + (int) communicator.max(IntStream.of(sendCounts).sum()) / mostAtOnce;
        outgoing = new Side(sendCounts, rounds);
        incoming = new Side(receiveCounts, rounds);
        exchange = communicator.newExchange(outgoing.pieces, incoming.pieces);
    }

    /** Does as {@link Exchange#run}. */
    void run(double[] sent, double[] received) {
        for (int round = 0; round < rounds; round++) {
            outgoing.forEachPiece(
                    round,
                    (inWhole, inRound, length) -> System.arraycopy(sent, inWhole, outgoing.values, inRound, length));
            exchange.run(outgoing.values, incoming.values);
            incoming.forEachPiece(
                    round,
                    (inWhole, inRound, length) ->
                            System.arraycopy(incoming.values, inRound, received, inWhole, length));
        }
    }

    private interface PieceVisitor {
        void visit(int inWhole, int inRound, int length);
    }

    private static final class Side {
        final int[] counts;
        final int[] pieces;
        final double[] values;

        Side(int[] counts, int rounds) {
            this.counts = counts;
            pieces = IntStream.of(counts)
                    .map(count -> (count + rounds - 1) / rounds)
                    .toArray();
            values = new double[IntStream.of(pieces).sum()];
        }

        void forEachPiece(int round, PieceVisitor visitor) {
            for (int rank = 0, inWhole = 0, inRound = 0;
                    rank < counts.length;
                    inWhole += counts[rank], inRound += pieces[rank++]) {
                int done = Math.min(counts[rank], round * pieces[rank]);
                visitor.visit(inWhole + done, inRound, Math.min(pieces[rank], counts[rank] - done));
            }
        }
    }
}
