package org.rheoslab.mpi;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Exchange;
import org.rheoslab.core.InvalidInputException;

/** The programs that {@link MpiTest} starts. */
final class Ranks {
    private Ranks() {}

    public static void main(String[] arguments) {
        if (arguments[0].startsWith("plain ")) {
            run(arguments[0].substring("plain ".length()), Communicator.world());
            return;
        }
        System.exit(Mpi.run(world -> run(arguments[0], world), failure -> {
            System.out.println("reported: " + failure);
            return 7;
        }));
    }

    private static int run(String program, Communicator world) {
        switch (program) {
            case "contract" -> {
                assertSame(world, Communicator.world());
                checkContract(world);
                checkErrorCodes((MpiCommunicator) world);
            }
            case "throw" -> {
                if (world.rank() > 0) {
                    throw new IllegalStateException("rank " + world.rank() + " gives up");
                }
            }
            case "leave" -> {
                if (world.rank() == 1) {
                    System.exit(0);
                }
            }
            case "die" -> {
                if (world.rank() == 1) {
                    Runtime.getRuntime().halt(9);
                }
            }
            default -> throw new IllegalArgumentException(program);
        }
        world.barrier();
        System.out.println("done: " + world.rank() + " of " + world.size());
        return 0;
    }

    /** What every communicator must do. */
    static void checkContract(Communicator world) {
        int rank = world.rank();
        int size = world.size();
        double[] sums = piece(rank, 500);
        world.sum(sums, 499);
        assertEquals(1000.0 * size * (size - 1) / 2 + 498 * size, sums[498]);
        assertEquals(1000.0 * rank + 499, sums[499]);
        assertEquals(size, CompletableFuture.supplyAsync(() -> world.sum(1)).join());
        assertEquals(size - 9.0, world.max(rank - 8));
        assertEquals(Double.NaN, world.max(rank == size / 2 ? Double.NaN : rank));

        assertTrue(world.any(rank == size - 1));
        assertArrayEquals(
                IntStream.range(0, size)
                        .boxed()
                        .flatMapToDouble(r -> Arrays.stream(piece(r, 300 * r)))
                        .toArray(),
                world.concatenate(piece(rank, 300 * rank)));
        assertArrayEquals(
                IntStream.range(0, size).mapToObj(r -> piece(r, rank)).toArray(double[][]::new),
                world.allToAll(
                        IntStream.range(0, size).mapToObj(r -> piece(rank, r)).toArray(double[][]::new)));
        assertArrayEquals(piece(0, 3), world.broadcast(piece(rank, 3 + 2 * rank)));
        assertArrayEquals(new double[0], world.broadcast(piece(rank, rank)));
        checkExchanges(world);
    }

    /** Two are under way at once. One has messages too long to be sent eagerly. */
    private static void checkExchanges(Communicator world) {
        int rank = world.rank();
        int size = world.size();
        int previous = (rank + size - 1) % size;
        int[] toNext = new int[size];
        int[] fromPrevious = new int[size];
        toNext[(rank + 1) % size] = 100_000 + rank;
        fromPrevious[previous] = 100_000 + previous;
        Exchange ring = world.newExchange(toNext, fromPrevious);
        int[] ones = IntStream.range(0, size).map(r -> 1).toArray();
        Exchange all = world.newExchange(ones, ones);
        for (int round = 0; round < 2; round++) {
            double[] forRing = piece(rank + round, 100_000 + rank);
            ring.begin(forRing, 0);
            all.begin(piece(rank, size + 1), 1);
            Arrays.fill(forRing, -1);
            System.gc();
            double[] fromAll = new double[size + 2];
            all.finish(fromAll, 2);
            for (int source = 0; source < size; source++) {
                assertEquals(1000.0 * source + rank + 1, fromAll[2 + source]);
            }
            double[] fromRing = new double[100_000 + previous];
            ring.finish(fromRing, 0);
            assertArrayEquals(piece(previous + round, fromRing.length), fromRing);
        }
        assertThrows(InvalidInputException.class, () -> world.newExchange(new int[size + 1], ones));
    }

    private static void checkErrorCodes(MpiCommunicator world) {
        int code = Binding.MPI_Iprobe(99, 0, world.world(), new int[1], world.handles.ignoreStatus());
        String message = assertThrows(MpiException.class, () -> Binding.check("MPI_Iprobe", code))
                .getMessage();
        assertTrue(message.contains("nvalid rank"), message);
        Exchange none = world.newExchange(new int[world.size()], new int[world.size()]);
        assertThrows(IllegalStateException.class, () -> none.finish(new double[0], 0));
        assertThrows(InvalidInputException.class, () -> none.begin(new double[0], 1));
    }

    private static double[] piece(int rank, int length) {
        return IntStream.range(0, length).mapToDouble(i -> 1000.0 * rank + i).toArray();
    }
}
