package org.rheoslab.multigrid.smoothing;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.rheoslab.fem.mesh.Overlap;
import org.rheoslab.multigrid.level.SlabLevel;

/**
 * The matrices of single patches in as little memory as will do: in {@code float}, and each only from its first summand on. A
 * patch has two for each term. The first is the sum of those that mix the components. The second is that of the others, and
 * has a row for each node. Either may be empty.
 */
final class FloatSums implements PatchSums {
    private static final float[] NONE = {};

    private final Patches patches;
    private final int components;
    private final int perPatch;
    private final Receiver receiver;
    /** {@code [patch][term][kind]} */
    private final float[][] sums;
    /** {@code [part][kind]} */
    private final List<Deque<float[]>> spare;

    /** Learns of finished patches. */
    interface Receiver {
        /** Begins a rebuild. */
        void begin();

        /** Learns that a patch's matrices are there, until they are {@linkplain #release released}. */
        void completed(int part, int patch);
    }

    FloatSums(SlabLevel level, Patches patches, Receiver receiver) {
        this.patches = patches;
        this.receiver = receiver;
        components = level.space().element().components();
        perPatch = 2 * level.matrix().termCount();
        sums = new float[patches.count() * perPatch][];
        spare = Stream.<Deque<float[]>>generate(ArrayDeque::new)
                .limit(2L * level.vectors().workers().count())
                .toList();
    }

    /** Returns a patch's matrix by rows. */
    float[] matrix(int patch, int term, boolean perComponent) {
        return sums[place(patch, term, perComponent)];
    }

    /** Frees a patch's matrices for other patches. */
    void release(int part, int patch) {
        for (int place = patch * perPatch; place < (patch + 1) * perPatch; place++) {
            if (sums[place].length > 0) {
                spare.get(2 * part + place % 2).push(sums[place]);
                sums[place] = NONE;
            }
        }
    }

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public void begin() {
        Arrays.fill(sums, NONE);
        receiver.begin();
    }

    @Override
    public void add(int part, int term, boolean perComponent, double[] matrix, int order, Overlap overlap) {
        int width = perComponent ? components : 1;
        int size = patches.size(overlap.patch) / width;
        int place = place(overlap.patch, term, perComponent);
        if (sums[place].length == 0) {
            float[] used = spare.get(2 * part + place % 2).poll();
            sums[place] = used != null && used.length >= size * size ? used : new float[size * size];
            Arrays.fill(sums[place], 0, size * size, 0);
        }
        overlap.divide(width);
        addOverlap(matrix, order, overlap.rows, sums[place], size, overlap.places, overlap.length);
    }

    @Override
    public void complete(int part, int patch) {
        receiver.completed(part, patch);
    }

    /** Takes three rows at a time, which a node has in 3D, and so loads a third of the indices. */
    private static void addOverlap(
            double[] from, int order, int[] rows, float[] to, int size, int[] places, int length) {
        int i = 0;
        for (; i + 2 < length; i += 3) {
            int first = rows[i] * order;
            int second = rows[i + 1] * order;
            int third = rows[i + 2] * order;
            int toFirst = places[i] * size;
            int toSecond = places[i + 1] * size;
            int toThird = places[i + 2] * size;
            for (int j = 0; j < length; j++) {
                int row = rows[j];
                int place = places[j];
                to[toFirst + place] += (float) from[first + row];
                to[toSecond + place] += (float) from[second + row];
                to[toThird + place] += (float) from[third + row];
            }
        }
        for (; i < length; i++) {
            for (int j = 0; j < length; j++) {
                to[places[i] * size + places[j]] += (float) from[rows[i] * order + rows[j]];
            }
        }
    }

    private int place(int patch, int term, boolean perComponent) {
        return patch * perPatch + 2 * term + (perComponent ? 1 : 0);
    }
}
