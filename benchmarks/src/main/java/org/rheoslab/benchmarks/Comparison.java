package org.rheoslab.benchmarks;

import java.io.IOException;

/** Two runs, of which a table shows the same figures side by side. */
record Comparison(Table table, String prefix, Solve solve, String against, Solve reference) {
    void add(String measure, Figure figure, Target target) throws IOException {
        table.compare(prefix + measure, figure.of(solve), against, figure.of(reference), target);
    }

    /** A figure of a run. */
    interface Figure {
        double of(Solve run) throws IOException;
    }
}
