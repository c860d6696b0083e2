package org.rheoslab.fem.mesh.internal;

import org.rheoslab.core.InvalidInputException;

/** Refuses work that cannot fit in the heap, before anything is allocated. */
public final class Heap {
    private static final double MEGABYTE = 1 << 20;

    private Heap() {}

    /** Requires that the heap's limit is above an estimate of what {@code subject} needs. */
    public static void require(String subject, double bytes) {
        long limit = Runtime.getRuntime().maxMemory();
        if (bytes > limit) {
            throw new InvalidInputException(subject + " needs about " + Points.number(Math.ceil(bytes / MEGABYTE))
                    + " MB of memory and Java has " + Math.round(limit / MEGABYTE)
                    + " MB; use a coarser mesh or raise -Xmx");
        }
    }
}
