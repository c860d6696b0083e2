package org.rheoslab.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.result.ErrorEstimate;

/**
 * Where the estimated errors come from.
 *
 * @param rows for each column, the entries under the {@link #HEADER}
 * @param percent each owned cell's share in the errors, as a mean over the columns weighted by their relative errors; empty without estimates
 */
public record ErrorSources(List<List<String>> rows, double[] percent) {
    /** No estimates. */
    public static final ErrorSources NONE = new ErrorSources(List.of(), new double[0]);

    static final List<String> HEADER = List.of(
            "quantity",
            "value",
            "± error",
            "regularisation adds",
            "cells with half of the error",
            "largest share near");

    /** Any tolerance serves, to tell a column that is zero from one with a large relative error. */
    private static final double TYPICAL_TOLERANCE = 1e-3;

    /** The colour bar ends at this part of the mean share. */
    private static final double FAINTEST = 1e-3;

    /** Collects them from the estimates on this process's part of a mesh. Collective. */
    public static ErrorSources of(Mesh mesh, Map<String, ErrorEstimate> estimates) {
        Communicator communicator = mesh.partition().communicator();
        List<List<String>> rows = new ArrayList<>();
        double[] sums = new double[mesh.ownedCellCount()];
        estimates.forEach((column, estimate) -> {
            List<String> row = new ArrayList<>(List.of(column, Report.text(estimate.value())));
            if (estimate.obstacle().isPresent()) {
                row.addAll(List.of("not estimated", "", "", ""));
            } else {
                double[] shares = estimate.byCell();
                row.addAll(List.of(brief(estimate.error()), brief(estimate.regularization())));
                row.addAll(whereabouts(mesh, communicator.concatenate(shares)));
                double allowed = estimate.allowedError(TYPICAL_TOLERANCE);
                Arrays.setAll(sums, cell -> sums[cell] + (allowed > 0 ? shares[cell] / allowed : 0));
            }
            rows.add(row);
        });
        double total = communicator.sum(Arrays.stream(sums).sum());
        double least = FAINTEST / mesh.partition().globalCellCount();
        return new ErrorSources(
                rows,
                total > 0
                        ? Arrays.stream(sums)
                                .map(sum -> 100 * Math.max(least, sum / total))
                                .toArray()
                        : new double[0]);
    }

    private static List<String> whereabouts(Mesh mesh, double[] shares) {
        double[] sorted = Arrays.stream(shares).sorted().toArray();
        double largest = sorted[sorted.length - 1];
        if (largest == 0) {
            return List.of("", "");
        }
        int count = 0;
        for (double missing = Arrays.stream(sorted).sum() / 2; missing > 0; ) {
            missing -= sorted[sorted.length - ++count];
        }
        int worst = IntStream.range(0, shares.length)
                .filter(cell -> shares[cell] == largest)
                .findFirst()
                .orElseThrow();
        double[] centre = new double[mesh.dimension()];
        mesh.part(Communicator.self()).position(worst, new double[] {0.5, 0.5, 0.5}, centre);
        return List.of(
                count + " of " + shares.length,
                Arrays.stream(centre)
                        .mapToObj(x -> String.format(Locale.ROOT, "%.4g", x))
                        .collect(Collectors.joining(", ", "(", ")")));
    }

    private static String brief(double value) {
        return value == 0 ? "0" : String.format(Locale.ROOT, "%.1e", value);
    }
}
