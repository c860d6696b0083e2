package org.rheoslab.multigrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.matrixfree.BatchIndices;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.fem.matrixfree.Workspace;

/** Walks along the mesh, makes each batch of local matrices once and hands it to all sinks, storing none. */
final class MatrixSweep {
    private final List<MatrixSink> sinks;
    private final Workers workers;
    private final int lanes;
    private final Part[] parts;

    MatrixSweep(List<KroneckerTerm> terms, List<MatrixSink> sinks, Workers workers, int lanes) {
        this.sinks = List.copyOf(sinks);
        this.workers = workers;
        this.lanes = lanes;
        parts = new Part[workers.count()];
        workers.run(part -> parts[part] = new Part(part, terms));
    }

    void run() {
        workers.run(part -> parts[part].run());
    }

    /** A batch, with a bit for each lane that each sink needs. */
    private record Visit(int term, LocalMatrices set, int batch, int firstCell, int[] lanesBySink) {}

    private final class Part {
        private final int part;
        private final List<Visit> visits = new ArrayList<>();
        private final Workspace workspace;
        private final double[] room;
        private final double[] matrix;
        private final int[] dofs;

        Part(int part, List<KroneckerTerm> terms) {
            this.part = part;
            workspace = new Workspace(part);
            int largest = 0;
            for (int term = 0; term < terms.size(); term++) {
                for (LocalMatrices set : terms.get(term).space()) {
                    largest =
                            Math.max(largest, Math.max(set.size(), set.support().unknowns()));
                    plan(term, set);
                }
            }
            visits.sort(Comparator.comparingInt(Visit::firstCell));
            int entries = visits.stream()
                    .mapToInt(visit -> visit.set.size() * visit.set.size())
                    .max()
                    .orElse(0);
            room = new double[entries * lanes];
            matrix = new double[entries];
            dofs = new int[largest];
        }

        private void plan(int term, LocalMatrices set) {
            int items = set.support().count();
            for (int batch = 0; batch < BatchIndices.batchCount(items, lanes); batch++) {
                int[] needed = new int[sinks.size()];
                for (int item = batch * lanes; item < Math.min(items, (batch + 1) * lanes); item++) {
                    for (int sink = 0; sink < needed.length; sink++) {
                        needed[sink] |= sinks.get(sink).needs(part, set, item) ? 1 << (item % lanes) : 0;
                    }
                }
                if (Arrays.stream(needed).anyMatch(bits -> bits != 0)) {
                    visits.add(new Visit(term, set, batch, set.support().cell(batch * lanes), needed));
                }
            }
        }

        void run() {
            sinks.forEach(sink -> sink.begin(part));
            for (Visit visit : visits) {
                double[] batch = visit.set.matrices(visit.batch, workspace, room);
                for (int lane = 0; lane < lanes; lane++) {
                    deliver(visit, batch, lane);
                }
            }
            sinks.forEach(sink -> sink.end(part));
        }

        private void deliver(Visit visit, double[] batch, int lane) {
            int item = visit.batch * lanes + lane;
            boolean unpacked = false;
            for (int sink = 0; sink < sinks.size(); sink++) {
                if ((visit.lanesBySink[sink] >> lane & 1) == 0) {
                    continue;
                }
                if (!unpacked) {
                    unpack(batch, lane, visit.set.size() * visit.set.size());
                    visit.set.support().dofs(item, dofs);
                    unpacked = true;
                }
                sinks.get(sink).add(part, visit.term, visit.set, item, dofs, matrix);
            }
        }

        private void unpack(double[] batch, int lane, int entries) {
            for (int i = 0; i < entries; i++) {
                matrix[i] = batch[i * lanes + lane];
            }
        }
    }
}
