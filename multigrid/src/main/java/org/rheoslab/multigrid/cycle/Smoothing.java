package org.rheoslab.multigrid.cycle;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.rheoslab.core.Require;
import org.rheoslab.multigrid.smoothing.Relaxation;

/**
 * The steps that a cycle takes on one level. A relaxation that stands several times is set up once.
 *
 * @param before the steps before the coarse correction
 * @param after the steps after it
 */
public record Smoothing(List<Relaxation> before, List<Relaxation> after) {
    /** Copies the lists. */
    public Smoothing {
        before = List.copyOf(before);
        after = List.copyOf(after);
    }

    /** Returns no steps, as for a level that is solved exactly. */
    public static Smoothing none() {
        return new Smoothing(List.of(), List.of());
    }

    /** Returns so many steps of one relaxation before and after the coarse correction. */
    public static Smoothing of(Relaxation relaxation, int before, int after) {
        return new Smoothing(
                Collections.nCopies(Require.atLeast("pre-smoothing steps", before, 0), relaxation),
                Collections.nCopies(Require.atLeast("post-smoothing steps", after, 0), relaxation));
    }

    /** Returns a copy with one more step, straight after the coarse correction. */
    public Smoothing withFirstAfter(Relaxation step) {
        return new Smoothing(
                before, Stream.concat(Stream.of(step), after.stream()).toList());
    }

    List<Relaxation> distinct() {
        return Stream.concat(before.stream(), after.stream()).distinct().toList();
    }

    /** Returns each relaxation with its numbers of steps, as in {@code 2+2 additive Vanka}. */
    List<String> describe() {
        return distinct().stream()
                .map(step -> Collections.frequency(before, step) + "+" + Collections.frequency(after, step) + " "
                        + step.describe())
                .toList();
    }
}
