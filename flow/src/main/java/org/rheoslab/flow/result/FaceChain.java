package org.rheoslab.flow.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Puts the points of a plane mesh's boundary faces into their order along the boundary. A row is {@code s, x, y}, any
 * values, and last the number of its connected piece. The end {@code 2 face + side} is that side of a face.
 */
final class FaceChain {
    /** Ends meet if they are nearer than this part of a face's length. */
    private static final double MEETING = 1e-6;

    /** Orders points by x, and by y where x differs by round-off alone. No wall is likely to have this slope. */
    private static final double TILT = 1e-3 / Math.PI;

    private final List<double[]> rows;
    private final int perFace;
    private final int[] sortedEnds;
    private final int[] partner;
    private final boolean[] walked;

    /** Takes rows face by face: both ends, then the points between them from the first end on. */
    FaceChain(List<double[]> rows, int perFace) {
        this.rows = rows;
        this.perFace = perFace;
        walked = new boolean[rows.size() / perFace];
        sortedEnds = IntStream.range(0, 2 * walked.length)
                .boxed()
                .sorted(Comparator.comparingDouble(this::rank))
                .mapToInt(Integer::intValue)
                .toArray();
        partner = new int[sortedEnds.length];
        Arrays.fill(partner, -1);
        for (int i = 0; i < sortedEnds.length; i++) {
            int end = sortedEnds[i];
            double near = MEETING * distance(row(end), row(end ^ 1));
            for (int j = i + 1;
                    partner[end] < 0 && j < sortedEnds.length && rank(sortedEnds[j]) - rank(end) <= near;
                    j++) {
                int other = sortedEnds[j];
                if (partner[other] < 0 && distance(row(end), row(other)) <= near) {
                    partner[end] = other;
                    partner[other] = end;
                }
            }
        }
    }

    /** Returns the open pieces and then the closed ones, which run clockwise. Where faces meet, their values are averaged. */
    List<double[]> walk() {
        List<double[]> ordered = new ArrayList<>();
        int pieces = 0;
        for (boolean closed : new boolean[] {false, true}) {
            for (int end : sortedEnds) {
                int other = partner[end];
                if (!walked[end / 2] && closed == (other >= 0)) {
                    boolean otherRises = closed && rise(other) > rise(end);
                    ordered.addAll(piece(otherRises ? other : end, ++pieces));
                }
            }
        }
        return ordered;
    }

    private List<double[]> piece(int first, int number) {
        List<double[]> piece = new ArrayList<>(List.of(joint(first)));
        for (int end = first; end >= 0 && !walked[end / 2]; end = partner[end ^ 1]) {
            walked[end / 2] = true;
            for (int i = 2; i < perFace; i++) {
                piece.add(rows.get(end / 2 * perFace + (end % 2 == 0 ? i : perFace + 1 - i)));
            }
            piece.add(joint(end ^ 1));
        }
        for (int i = 0; i < piece.size(); i++) {
            double[] row = piece.get(i);
            row[0] = i == 0 ? 0 : piece.get(i - 1)[0] + distance(piece.get(i - 1), row);
            row[row.length - 1] = number;
        }
        return piece;
    }

    private double[] joint(int end) {
        double[] own = row(end);
        double[] other = partner[end] < 0 ? own : row(partner[end]);
        return IntStream.range(0, own.length)
                .mapToDouble(i -> (own[i] + other[i]) / 2)
                .toArray();
    }

    /** Returns the sine of the angle at which a face leaves one of its ends. */
    private double rise(int end) {
        return (row(end ^ 1)[2] - row(end)[2]) / distance(row(end), row(end ^ 1));
    }

    private double rank(int end) {
        return row(end)[1] + TILT * row(end)[2];
    }

    private double[] row(int end) {
        return rows.get(end / 2 * perFace + end % 2);
    }

    private static double distance(double[] a, double[] b) {
        return Math.hypot(a[1] - b[1], a[2] - b[2]);
    }
}
