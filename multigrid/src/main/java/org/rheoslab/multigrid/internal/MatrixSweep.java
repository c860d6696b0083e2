package org.rheoslab.multigrid.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Interruption;
import org.rheoslab.core.Timers;
import org.rheoslab.core.Workers;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.matrixfree.BatchIndices;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.fem.matrixfree.Restriction;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.matrixfree.Workspace;
import org.rheoslab.multigrid.level.KroneckerSum;
import org.rheoslab.multigrid.level.LocalMatrix;
import org.rheoslab.multigrid.level.MatrixSink;
import org.rheoslab.multigrid.level.SlabLevel;

/**
 * Walks along the mesh, makes each batch of local matrices once and hands it to all sinks, storing none. The timers get the
 * calling thread's share of the work.
 */
public final class MatrixSweep {
    /** So many entries of a batch's matrices fit into the first cache, from which each lane then takes its own. */
    private static final int ENTRIES_AT_ONCE = 256;

    private final List<MatrixSink> sinks;
    private final Workers workers;
    private final Communicator communicator;
    private final Simd simd;
    private final int lanes;
    private final Timers.Section making;
    private final List<Timers.Section> stages;
    private final Part[] parts;

    /** Plans the sweep on a level's threads. The sinks of each matrix are served together. */
    public MatrixSweep(SlabLevel level, List<MatrixSink> sinks) {
        this.sinks = List.copyOf(sinks);
        workers = level.vectors().workers();
        communicator = level.vectors().communicator();
        simd = level.resources().simd();
        lanes = simd.lanes();
        Timers timers = level.resources().timers();
        making = timers.section("local matrices");
        stages = sinks.stream().map(sink -> timers.section(sink.stage())).toList();
        parts = new Part[workers.count()];
        Optional<int[]> turns =
                sinks.stream().flatMap(sink -> sink.turnsOfCells().stream()).findFirst();
        Interruption.allowInLocalWork(communicator, () -> workers.run(part -> parts[part] = new Part(part, turns)));
    }

    /** Fills the sinks. Collective. */
    public void run() {
        sinks.forEach(MatrixSink::begin);
        Interruption.allowInLocalWork(communicator, () -> workers.run(part -> parts[part].run()));
        for (int sink = 0; sink < sinks.size(); sink++) {
            stages.get(sink).start();
            sinks.get(sink).end();
            stages.get(sink).stop();
        }
    }

    /** A batch, with a bit for each lane that each sink needs, and that any does. */
    private record Visit(int term, LocalMatrices set, int batch, long turn, int[] lanesBySink, int lanesOfAny) {}

    private final class Part {
        private final int part;
        private final List<Visit> visits = new ArrayList<>();
        private final Workspace workspace;
        private final double[] room;
        private final DMatrixRMaj[] unpacked = new DMatrixRMaj[lanes];
        private final DMatrixRMaj[] condensed = new DMatrixRMaj[lanes];
        private final LocalMatrix[] matrices = new LocalMatrix[lanes];
        private final boolean condenses = sinks.stream().anyMatch(MatrixSink::takesCondensed);
        /** Most meshes never need its kernel. */
        private @Nullable SparseProjection projection;

        Part(int part, Optional<int[]> turns) {
            this.part = part;
            workspace = new Workspace(part);
            for (KroneckerSum source :
                    sinks.stream().map(MatrixSink::source).distinct().toList()) {
                for (int term = 0; term < source.termCount(); term++) {
                    for (LocalMatrices set : source.space(term)) {
                        plan(source, term, set, turns);
                    }
                }
            }
            visits.sort(Comparator.comparingLong(Visit::turn));
            int size = visits.stream().mapToInt(visit -> visit.set.size()).max().orElse(0);
            room = new double[size * size * lanes];
            // Room to spare at the end lets a sink read whole SIMD slots, and whole groups of rows, without a copy.
            Arrays.setAll(unpacked, lane -> new DMatrixRMaj(size * (size + DenseProjection.ROWS) + lanes, 1));
            Arrays.setAll(condensed, lane -> unpacked[lane].createLike());
        }

        private void plan(KroneckerSum source, int term, LocalMatrices set, Optional<int[]> turns) {
            int items = set.support().count();
            for (int batch = 0; batch < BatchIndices.batchCount(items, lanes); batch++) {
                Interruption.poll();
                int[] needed = new int[sinks.size()];
                int any = 0;
                for (int sink = 0; sink < needed.length; sink++) {
                    int end = sinks.get(sink).source() == source ? Math.min(items, (batch + 1) * lanes) : 0;
                    for (int item = batch * lanes; item < end; item++) {
                        needed[sink] |= sinks.get(sink).needs(part, set, item) ? 1 << (item % lanes) : 0;
                    }
                    any |= needed[sink];
                }
                if (any != 0) {
                    visits.add(new Visit(term, set, batch, turn(set.support(), batch, turns), needed, any));
                }
            }
        }

        private long turn(Support support, int batch, Optional<int[]> turns) {
            if (turns.isEmpty()) {
                return support.cell(batch * lanes);
            }
            long sum = 0;
            for (int lane = 0; lane < lanes; lane++) {
                sum += turns.get()[support.cell(Math.min(batch * lanes + lane, support.count() - 1))];
            }
            return sum;
        }

        void run() {
            sinks.forEach(sink -> sink.beginPart(part));
            for (Visit visit : visits) {
                Interruption.poll();
                start(making);
                make(visit);
                stop(making);
                for (int sink = 0; sink < sinks.size(); sink++) {
                    if (visit.lanesBySink[sink] != 0) {
                        start(stages.get(sink));
                        deliver(visit, sinks.get(sink), visit.lanesBySink[sink]);
                        stop(stages.get(sink));
                    }
                }
            }
        }

        private void make(Visit visit) {
            double[] batch = visit.set.matrices(visit.batch, workspace, room);
            int size = visit.set.size();
            for (int first = 0; first < size * size; first += ENTRIES_AT_ONCE) {
                for (int rest = visit.lanesOfAny; rest != 0; rest &= rest - 1) {
                    int lane = Integer.numberOfTrailingZeros(rest);
                    unpack(batch, lane, unpacked[lane].data, first, Math.min(first + ENTRIES_AT_ONCE, size * size));
                }
            }
            for (int rest = visit.lanesOfAny; rest != 0; rest &= rest - 1) {
                int lane = Integer.numberOfTrailingZeros(rest);
                int item = visit.batch * lanes + lane;
                unpacked[lane].reshape(size, size);
                if (condenses) {
                    Restriction restriction = visit.set.restriction(item);
                    matrices[lane] = new LocalMatrix(
                            visit.term, visit.set, item, restriction.unknowns(), condense(restriction, lane));
                }
            }
        }

        private DMatrixRMaj condense(Restriction restriction, int lane) {
            if (restriction.isIdentity()) {
                return unpacked[lane];
            }
            projection = projection == null ? new SparseProjection(simd) : projection;
            return projection.project(unpacked[lane], restriction.weights().orElseThrow(), condensed[lane]);
        }

        private void unpack(double[] batch, int lane, double[] matrix, int from, int to) {
            for (int i = from, at = from * lanes + lane; i < to; i++, at += lanes) {
                matrix[i] = batch[at];
            }
        }

        private void deliver(Visit visit, MatrixSink sink, int neededLanes) {
            for (int rest = neededLanes; rest != 0; rest &= rest - 1) {
                int lane = Integer.numberOfTrailingZeros(rest);
                sink.add(part, sink.takesCondensed() ? matrices[lane] : asMade(visit, lane));
            }
        }

        private LocalMatrix asMade(Visit visit, int lane) {
            int item = visit.batch * lanes + lane;
            int[] dofs = new int[visit.set.support().unknowns()];
            visit.set.support().dofs(item, dofs);
            return new LocalMatrix(visit.term, visit.set, item, Arrays.copyOf(dofs, visit.set.size()), unpacked[lane]);
        }

        private void start(Timers.Section section) {
            if (part == 0) {
                section.start();
            }
        }

        private void stop(Timers.Section section) {
            if (part == 0) {
                section.stop();
            }
        }
    }
}
