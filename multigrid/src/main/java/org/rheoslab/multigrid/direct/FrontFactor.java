package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.List;

/** What the elimination in one front leaves. Its storage is kept for the next factorisation. */
final class FrontFactor<A> {
    final Front front;
    final List<FrontFactor<A>> children;
    final SchurStack<A> stack;
    final List<Panel<A>> panels = new ArrayList<>(1);

    /** The number of panels in use. */
    int panelCount;

    /** The front's equations: the border, the delayed ones, then the eliminated ones. */
    int[] rows = IntArrays.EMPTY_ARRAY;

    /** The front's unknowns, likewise. */
    int[] columns = IntArrays.EMPTY_ARRAY;

    /** The order of the Schur complement: the border and the delayed unknowns. */
    int rest;

    /** Where the Schur complement begins on the stack. */
    int schurAt;

    FrontFactor(Front front, List<FrontFactor<A>> children, SchurStack<A> stack) {
        this.front = front;
        this.children = children;
        this.stack = stack;
    }

    Panel<A> nextPanel(A noValues) {
        if (panelCount == panels.size()) {
            panels.add(new Panel<>(noValues));
        }
        return panels.get(panelCount++);
    }
}
