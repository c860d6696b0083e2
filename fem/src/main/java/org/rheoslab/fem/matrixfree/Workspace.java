package org.rheoslab.fem.matrixfree;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * What one part of a parallel loop works with: scratch memory, and its own range of the vector being summed.
 *
 * <p>Additions outside that range are put by and made after the loop. Unknowns are numbered along the cells, so these
 * are few, and a loop needs neither colours nor atomic updates.
 */
public final class Workspace {
    private final int part;
    private final IntArrayList deferredIndices = new IntArrayList();
    private final DoubleArrayList deferredValues = new DoubleArrayList();
    private double[] scratch = new double[0];
    private double[] sum = new double[0];
    private int from;
    private int to;

    /** Creates the workspace of a part. */
    public Workspace(int part) {
        this.part = part;
    }

    /** Returns the number of the part, for terms that keep scratch memory of their own. */
    public int part() {
        return part;
    }

    /** Returns an array of at least the given length. Its contents last until a longer one is asked for. */
    public double[] scratch(int length) {
        if (scratch.length < length) {
            scratch = new double[length];
        }
        return scratch;
    }

    void begin(double[] vector, int first, int end) {
        sum = vector;
        from = first;
        to = end;
        deferredIndices.clear();
        deferredValues.clear();
    }

    double[] sum() {
        return sum;
    }

    boolean owns(int lowest, int highest) {
        return lowest >= from && highest < to;
    }

    void add(int index, double value) {
        if (owns(index, index)) {
            sum[index] += value;
        } else {
            deferredIndices.add(index);
            deferredValues.add(value);
        }
    }

    void addDeferred() {
        for (int i = 0; i < deferredIndices.size(); i++) {
            sum[deferredIndices.getInt(i)] += deferredValues.getDouble(i);
        }
    }
}
