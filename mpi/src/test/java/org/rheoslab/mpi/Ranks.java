package org.rheoslab.mpi;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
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
        System.exit(Mpi.run(world -> run(arguments[0], world), failure -> {
            System.out.println("reported: " + failure);
            return 7;
        }));
    }

    private static int run(String program, Communicator world) {
        switch (program) {
            case "contract" -> {
                checkContract(world);
                checkErrorCodes((MpiCommunicator) world);
            }
            case "throw" -> {
                if (world.rank() > 0) {
                    throw new IllegalStateException("rank " + world.rank() + " gives up");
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

        double[][] pieces =
                IntStream.range(0, size).mapToObj(r -> piece(r, 300 * r)).toArray(double[][]::new);
        assertArrayEquals(pieces, world.allGather(pieces[rank]));
        assertArrayEquals(rank == 0 ? pieces : new double[0][], world.gather(pieces[rank]));
        int[][] ints = IntStream.range(0, size)
                .mapToObj(r -> IntStream.range(r, 2).toArray())
                .toArray(int[][]::new);
        assertArrayEquals(ints, world.allGather(ints[rank]));
        assertArrayEquals(piece(0, 3), world.broadcast(piece(rank, 3 + 2 * rank)));
        assertArrayEquals(new double[0], world.broadcast(piece(rank, rank)));
        checkExchanges(world);
    }

    /** Two are under way at once, begun in different orders. One has messages too long to be sent eagerly. */
    private static void checkExchanges(Communicator world) {
        int rank = world.rank();
        int size = world.size();
        int previous = (rank + size - 1) % size;
        int[] toNext = new int[size];
        toNext[(rank + 1) % size] = 100_000 + rank;
        try (Exchange ring = world.newExchange(toNext);
                Exchange all = world.newExchange(IntStream.range(0, size).toArray());
                Exchange none = world.newExchange(new int[size])) {
            assertEquals(100_000 + previous, ring.receiveCount(previous));
            for (int round = 0; round < 2; round++) {
                double[] forRing = piece(rank + round, 100_000 + rank);
                double[] forAll = piece(rank, size * (size - 1) / 2);
                (rank % 2 == 0 ? ring : all).begin(rank % 2 == 0 ? forRing : forAll);
                (rank % 2 == 0 ? all : ring).begin(rank % 2 == 0 ? forAll : forRing);
                assertThrows(IllegalStateException.class, () -> ring.begin(forRing));
                Arrays.fill(forRing, -1);
                System.gc();
                double[] fromRing = new double[100_000 + previous];
                ring.finish(fromRing);
                assertArrayEquals(piece(previous + round, fromRing.length), fromRing);
                double[] fromAll = new double[size * rank];
                all.finish(fromAll);
                for (int i = 0; i < fromAll.length; i++) {
                    int source = i / rank;
                    int place = rank * (rank - 1) / 2 + i % rank;
                    assertEquals(1000.0 * source + place, fromAll[i]);
                }
            }
            assertThrows(InvalidInputException.class, () -> ring.begin(new double[1]));
            assertThrows(IllegalStateException.class, () -> none.finish(new double[0]));
            none.begin(new double[0]);
            none.finish(new double[0]);
        }
        assertThrows(InvalidInputException.class, () -> world.newExchange(new int[size + 1]));
    }

    private static void checkErrorCodes(MpiCommunicator world) {
        int code = Binding.MPI_Bcast(new double[1], 1, world.handles.doubleType(), 99, world.world());
        String message = assertThrows(MpiException.class, () -> Binding.check("MPI_Bcast", code))
                .getMessage();
        assertTrue(message.contains("nvalid root"), message);
    }

    private static double[] piece(int rank, int length) {
        return IntStream.range(0, length).mapToDouble(i -> 1000.0 * rank + i).toArray();
    }
}
