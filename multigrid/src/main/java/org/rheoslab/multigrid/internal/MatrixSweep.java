package org.rheoslab.multigrid.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Interruption;
import org.rheoslab.core.Timers;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.matrixfree.BatchIndices;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.fem.matrixfree.Restriction;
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
    private final List<MatrixSink> sinks;
    private final Workers workers;
    private final Communicator communicator;
    private final int lanes;
    private final Timers.Section making;
    private final List<Timers.Section> stages;
    private final Part[] parts;

    /** Plans the sweep on a level's threads. The sinks of each matrix are served together. */
    public MatrixSweep(SlabLevel level, List<MatrixSink> sinks) {
        this.sinks = List.copyOf(sinks);
        workers = level.vectors().workers();
        communicator = level.vectors().communicator();
        lanes = level.resources().simd().lanes();
        Timers timers = level.resources().timers();
        making = timers.section("local matrices");
        stages = sinks.stream().map(sink -> timers.section(sink.stage())).toList();
        parts = new Part[workers.count()];
        Interruption.allowInLocalWork(communicator, () -> workers.run(part -> parts[part] = new Part(part)));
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
    private record Visit(int term, LocalMatrices set, int batch, int firstCell, int[] lanesBySink, int lanesOfAny) {}

    private final class Part {
        private final int part;
        private final List<Visit> visits = new ArrayList<>();
        private final Workspace workspace;
        private final double[] room;
        private final DMatrixRMaj[] unpacked = new DMatrixRMaj[lanes];
        private final DMatrixRMaj[] condensed = new DMatrixRMaj[lanes];
        private final LocalMatrix[] matrices = new LocalMatrix[lanes];
        private final boolean condenses = sinks.stream().anyMatch(MatrixSink::takesCondensed);

        Part(int part) {
            this.part = part;
            workspace = new Workspace(part);
            for (KroneckerSum source :
                    sinks.stream().map(MatrixSink::source).distinct().toList()) {
                for (int term = 0; term < source.termCount(); term++) {
                    for (LocalMatrices set : source.space(term)) {
                        plan(source, term, set);
                    }
                }
            }
            visits.sort(Comparator.comparingInt(Visit::firstCell));
            int size = visits.stream().mapToInt(visit -> visit.set.size()).max().orElse(0);
            room = new double[size * size * lanes];
            // Room to spare at the end lets a sink read whole SIMD slots without a copy.
            Arrays.setAll(unpacked, lane -> new DMatrixRMaj(size * size + lanes, 1));
            Arrays.setAll(condensed, lane -> unpacked[lane].createLike());
        }

        private void plan(KroneckerSum source, int term, LocalMatrices set) {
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
                    visits.add(new Visit(term, set, batch, set.support().cell(batch * lanes), needed, any));
                }
            }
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
            for (int rest = visit.lanesOfAny; rest != 0; rest &= rest - 1) {
                int lane = Integer.numberOfTrailingZeros(rest);
                int item = visit.batch * lanes + lane;
                unpacked[lane].reshape(size, size);
                unpack(batch, lane, unpacked[lane].data, size * size);
                if (condenses) {
                    Restriction restriction = visit.set.restriction(item);
                    matrices[lane] = new LocalMatrix(
                            visit.term,
                            visit.set,
                            item,
                            restriction.unknowns(),
                            restriction.condense(unpacked[lane], condensed[lane]));
                }
            }
        }

        private void unpack(double[] batch, int lane, double[] matrix, int entries) {
            for (int i = 0; i < entries; i++) {
                matrix[i] = batch[i * lanes + lane];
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
