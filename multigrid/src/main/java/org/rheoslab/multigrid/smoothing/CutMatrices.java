package org.rheoslab.multigrid.smoothing;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.multigrid.internal.MatrixSweep;
import org.rheoslab.multigrid.internal.Supply;
import org.rheoslab.multigrid.level.KroneckerSum;
import org.rheoslab.multigrid.level.LocalMatrix;
import org.rheoslab.multigrid.level.MatrixSink;
import org.rheoslab.multigrid.level.SlabLevel;

/**
 * Completes the patches at a cut between processes. Each process sends the others those rows and columns of its local
 * matrices that lie in their patches, so that a patch has the same matrix however the mesh is cut. It does so before
 * the sweep, and makes those matrices twice: patches that waited for its end would take far more memory.
 */
final class CutMatrices implements MatrixSink {
    private static final int HEADER = 3;
    private static final int MOST_VALUES_AT_ONCE = 1 << 17;

    private final KroneckerSum source;
    private final Workers workers;
    private final List<PatchAssembly> assemblies;
    private final IdentityHashMap<LocalMatrices, Int2ObjectMap<List<Departure>>> departures = new IdentityHashMap<>();

    private final int[] rankStart;
    private final double[] outgoing;
    private double[] incoming = {};
    private final ExchangeInRounds exchange;
    private final MatrixSweep departing;

    /** Some rows of an item's matrix, and where in the message to a rank they go. */
    private record Departure(int rank, int[] rows, int at) {}

    /** Returns the assemblies, which are those of all the given patches, with what completes them. Collective. */
    static Supply supply(SlabLevel level, Patches patches, List<PatchAssembly> assemblies) {
        List<MatrixSink> sinks = new ArrayList<>(assemblies);
        sinks.add(new CutMatrices(level, patches, assemblies));
        return new Supply(level, sinks);
    }

    private CutMatrices(SlabLevel level, Patches patches, List<PatchAssembly> assemblies) {
        this.assemblies = assemblies;
        source = level.matrix();
        workers = level.vectors().workers();
        Communicator communicator = level.vectors().communicator();
        SharedUnknowns shared = new SharedUnknowns(level.space().distribution(), patches::holds);
        int[] sendCounts = new int[communicator.size()];
        DoubleArrayList[] headers = new DoubleArrayList[communicator.size()];
        Arrays.setAll(headers, rank -> new DoubleArrayList());
        for (int term = 0; term < source.termCount(); term++) {
            for (LocalMatrices set : source.space(term)) {
                departures.put(set, planDepartures(term, set, shared, sendCounts, headers));
            }
        }
        double[][] announced = communicator.allToAll(
                Arrays.stream(headers).map(DoubleArrayList::toDoubleArray).toArray(double[][]::new));
        int[] receiveCounts = new int[communicator.size()];
        int received = 0;
        for (int rank = 0; rank < announced.length; rank++) {
            receiveCounts[rank] = planArrivals(announced[rank], shared, received);
            received += receiveCounts[rank];
        }
        rankStart = new int[sendCounts.length + 1];
        Arrays.setAll(rankStart, rank -> rank == 0 ? 0 : rankStart[rank - 1] + sendCounts[rank - 1]);
        outgoing = new double[rankStart[sendCounts.length]];
        incoming = new double[received];
        exchange = new ExchangeInRounds(communicator, sendCounts, receiveCounts, MOST_VALUES_AT_ONCE);
        departing = new MatrixSweep(level, List.of(new Departures()));
    }

    @Override
    public KroneckerSum source() {
        return source;
    }

    @Override
    public String stage() {
        return PatchAssembly.STAGE;
    }

    @Override
    public boolean needs(int part, LocalMatrices set, int item) {
        return false;
    }

    @Override
    public void add(int part, LocalMatrix matrix) {}

    @Override
    public void begin() {
        departing.run();
    }

    private List<Departure> departuresOf(LocalMatrices set, int item) {
        return Objects.requireNonNull(departures.get(set)).getOrDefault(item, List.of());
    }

    private static Int2ObjectMap<List<Departure>> planDepartures(
            int term, LocalMatrices set, SharedUnknowns shared, int[] sendCounts, DoubleArrayList[] headers) {
        Int2ObjectMap<List<Departure>> byItem = new Int2ObjectOpenHashMap<>();
        for (int item = 0; shared.areAnyWanted() && item < set.support().count(); item++) {
            int[] dofs = set.restriction(item).unknowns();
            for (Int2ObjectMap.Entry<IntList> wish : shared.rowsByRank(dofs).int2ObjectEntrySet()) {
                int rank = wish.getIntKey();
                int[] rows = wish.getValue().toIntArray();
                byItem.computeIfAbsent(item, first -> new ArrayList<>())
                        .add(new Departure(rank, rows, sendCounts[rank]));
                sendCounts[rank] += rows.length * rows.length;
                headers[rank].addAll(DoubleArrayList.of(term, set.isPerComponent() ? 1 : 0, rows.length));
                Arrays.stream(rows).forEach(row -> headers[rank].add((double) shared.global(dofs[row])));
            }
        }
        return byItem;
    }

    /** Returns the length of the message that the headers announce. */
    private int planArrivals(double[] headers, SharedUnknowns shared, int first) {
        int at = first;
        for (int i = 0; i < headers.length; i += HEADER + (int) headers[i + 2]) {
            int[] dofs = Arrays.stream(headers, i + HEADER, i + HEADER + (int) headers[i + 2])
                    .mapToInt(global -> shared.local((long) global))
                    .toArray();
            int from = at;
            PatchAssembly.Arrival arrival = new PatchAssembly.Arrival(
                    (int) headers[i],
                    headers[i + 1] > 0,
                    dofs,
                    () -> Arrays.copyOfRange(incoming, from, from + dofs.length * dofs.length));
            assemblies.forEach(assembly -> assembly.expect(arrival));
            at += dofs.length * dofs.length;
        }
        return at - first;
    }

    /** Fills the messages, and exchanges them. */
    private final class Departures implements MatrixSink {
        @Override
        public KroneckerSum source() {
            return source;
        }

        @Override
        public String stage() {
            return PatchAssembly.STAGE;
        }

        @Override
        public boolean needs(int part, LocalMatrices set, int item) {
            int items = set.support().count();
            return item >= workers.start(part, items)
                    && item < workers.start(part + 1, items)
                    && !departuresOf(set, item).isEmpty();
        }

        @Override
        public void add(int part, LocalMatrix matrix) {
            for (Departure departure : departuresOf(matrix.set(), matrix.item())) {
                int at = rankStart[departure.rank] + departure.at;
                for (int row : departure.rows) {
                    for (int column : departure.rows) {
                        outgoing[at++] = matrix.entries().unsafe_get(row, column);
                    }
                }
            }
        }

        @Override
        public void end() {
            exchange.run(outgoing, incoming);
        }
    }
}
