package org.rheoslab.fem.matrixfree;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.rheoslab.core.Distribution;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.Workers;

/**
 * Sums terms into a vector on a team of threads, without allocation. Not for concurrent calls.
 *
 * <p>On one process a sum has one barrier. On several it is collective: half of the batches that need no ghosts run while
 * the argument's ghosts arrive, and the other half while the result's go home.
 *
 * @deprecated Plumbing of the cell loop. State the integral as a {@link org.rheoslab.fem.form.Term}, and apply it with
 *     a {@link org.rheoslab.fem.form.WeakForm}.
 */
@Deprecated
public final class BatchLoop {
    // Terms take turns on stretches of the mesh so short that the vectors stay in the cache between them.
    private static final int ENTRIES_PER_STRETCH = 16_384;

    private final VectorSpace vectors;
    private final Workspace[] workspaces;
    private final IntConsumer partTask = this::runPart;
    private List<? extends BatchTerm> terms = List.of();
    private double[] argument = {};
    private double[] result = {};
    private boolean overwrite;
    private Phase phase = Phase.ALL;

    private enum Phase {
        ALL,
        EARLY_INNER,
        OUTER,
        LATE_INNER
    }

    /** Creates a loop on vectors of the given space, using its workers. */
    public BatchLoop(VectorSpace vectors) {
        this.vectors = vectors;
        workspaces = new Workspace[vectors.workers().count()];
        Arrays.setAll(workspaces, Workspace::new);
    }

    /** Overwrites {@code y} with the sum of the terms at {@code x}. */
    public void set(List<? extends BatchTerm> summands, double[] x, double[] y) {
        run(summands, x, y, true);
    }

    /** Adds the terms at {@code x} to {@code y}. */
    public void add(List<? extends BatchTerm> summands, double[] x, double[] y) {
        run(summands, x, y, false);
    }

    /** Runs a task, which must not scatter, on each of so many batches. */
    public void forEach(int batches, BatchTask task) {
        vectors.workers().forRanges(batches, (part, from, to) -> {
            for (int batch = from; batch < to; batch++) {
                task.run(batch, workspaces[part]);
            }
        });
    }

    private void run(List<? extends BatchTerm> summands, double[] x, double[] y, boolean clearFirst) {
        terms = summands;
        argument = x;
        result = y;
        overwrite = clearFirst;
        if (vectors.communicator().size() == 1) {
            run(Phase.ALL);
            return;
        }
        Distribution distribution = vectors.distribution();
        Arrays.fill(y, vectors.owned(), vectors.size(), 0);
        distribution.beginUpdate(x);
        run(Phase.EARLY_INNER);
        distribution.finishUpdate(x);
        overwrite = false;
        run(Phase.OUTER);
        distribution.beginCollect(y);
        run(Phase.LATE_INNER);
        distribution.finishCollect(y);
    }

    private void run(Phase next) {
        phase = next;
        vectors.workers().run(partTask);
        for (Workspace workspace : workspaces) {
            workspace.addDeferred();
        }
    }

    private void runPart(int part) {
        Workers workers = vectors.workers();
        int from = workers.start(part, vectors.size());
        int to = workers.start(part + 1, vectors.size());
        int cleared = overwrite ? from : to;
        Workspace workspace = workspaces[part];
        workspace.begin(result, from, to);
        long stretchesPerPart = 2L + vectors.size() / workers.count() / ENTRIES_PER_STRETCH;
        long stretches = stretchesPerPart * workers.count();
        long first = part * stretchesPerPart + (phase == Phase.LATE_INNER ? stretchesPerPart / 2 : 0);
        long last = part * stretchesPerPart + stretchesPerPart / (phase == Phase.EARLY_INNER ? 2 : 1);
        for (long stretch = first; stretch < last; stretch++) {
            for (int i = 0; i < terms.size(); i++) {
                BatchTerm term = terms.get(i);
                int end = firstBatchFrom(term, (double) (stretch + 1) / (double) stretches);
                for (int batch = firstBatchFrom(term, (double) stretch / (double) stretches); batch < end; batch++) {
                    int highest = term.highestEntry(batch);
                    if (phase == Phase.ALL || (highest >= vectors.owned()) == (phase == Phase.OUTER)) {
                        cleared = clear(cleared, Math.min(highest, to - 1) + 1);
                        term.add(batch, argument, workspace);
                    }
                }
            }
        }
        clear(cleared, to);
    }

    /** Entries are cleared just before their first use, so that they are still in the cache for it. */
    private int clear(int from, int to) {
        if (from >= to) {
            return from;
        }
        Arrays.fill(result, from, to, 0);
        return to;
    }

    private static int firstBatchFrom(BatchTerm term, double position) {
        int low = 0;
        int high = term.batchCount();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (term.position(middle) < position) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Work on one batch. */
    @FunctionalInterface
    public interface BatchTask {
        /** Works on a batch. */
        void run(int batch, Workspace workspace);
    }
}
