package org.rheoslab.fem.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The DFG meshes: a block of cells four high, in which two rings of 8 replace the 2 x 2 round the cylinder. */
final class CylinderChannel {
    private static final double HEIGHT = 0.41;
    private static final double RADIUS = 0.05;
    private static final double SPACING = 0.1;
    private static final double[] ROWS = {0, 0.1, 0.2, 0.3, HEIGHT};
    private static final int CENTER_ROW = 2;
    private static final int[][] ROUND = {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}};
    /** How far the line between the two rings lies from the cylinder towards the block. */
    private static final double INNER_RING_SHARE = 0.4;

    private final double[] columns;
    private final int centerColumn;
    private final int layers;
    private final MeshBuilder builder;

    /** Takes the columns up to the one behind the cylinder; the cells of the wake widen evenly from there. */
    private CylinderChannel(double[] upstream, int wakeCells, double length, int layers) {
        this.layers = layers;
        builder = new MeshBuilder(layers == 0 ? 2 : 3);
        centerColumn = upstream.length - 2;
        columns = Arrays.copyOf(upstream, upstream.length + wakeCells);
        double start = upstream[centerColumn + 1];
        double widening = (length - start - wakeCells * SPACING) / (wakeCells * (wakeCells - 1));
        for (int i = 1; i <= wakeCells; i++) {
            columns[centerColumn + 1 + i] = i == wakeCells ? length : start + i * SPACING + i * (i - 1) * widening;
        }
    }

    static Mesh planar() {
        return new CylinderChannel(new double[] {0, 0.1, 0.2, 0.3}, 13, 2.2, 0)
                .build()
                .withCurve("cylinder", Curve.circle(new double[] {0.2, 0.2}, RADIUS));
    }

    static Mesh spatial() {
        return new CylinderChannel(new double[] {0, 0.23, 0.4, 0.5, 0.6}, 8, 2.5, 4)
                .build()
                .withCurve("cylinder", Curve.cylinder(new double[] {0.5, 0.2, 0}, new double[] {0, 0, 1}, RADIUS));
    }

    private Mesh build() {
        int[][] block = new int[columns.length][ROWS.length];
        for (int i = 0; i < columns.length; i++) {
            for (int j = 0; j < ROWS.length; j++) {
                block[i][j] = addPoints(columns[i], ROWS[j]);
            }
        }
        for (int j = 1; j < ROWS.length; j++) {
            addSide("inlet", block[0][j - 1], block[0][j]);
            addSide("outlet", block[columns.length - 1][j - 1], block[columns.length - 1][j]);
        }
        for (int i = 1; i < columns.length; i++) {
            addSide("wall", block[i - 1][0], block[i][0]);
            addSide("wall", block[i - 1][ROWS.length - 1], block[i][ROWS.length - 1]);
            for (int j = 1; j < ROWS.length; j++) {
                if (i < centerColumn || i > centerColumn + 1 || j < CENTER_ROW || j > CENTER_ROW + 1) {
                    addCells(block[i - 1][j - 1], block[i][j - 1], block[i - 1][j], block[i][j]);
                }
            }
        }
        addRings(block);
        return builder.build();
    }

    private void addRings(int[][] block) {
        int[][] spokes = new int[ROUND.length][];
        for (int k = 0; k < ROUND.length; k++) {
            int[] step = ROUND[k];
            double onCircle = RADIUS / Math.hypot(step[0], step[1]);
            double between = onCircle + INNER_RING_SHARE * (SPACING - onCircle);
            spokes[k] = new int[] {
                addPoints(columns[centerColumn] + onCircle * step[0], ROWS[CENTER_ROW] + onCircle * step[1]),
                addPoints(columns[centerColumn] + between * step[0], ROWS[CENTER_ROW] + between * step[1]),
                block[centerColumn + step[0]][CENTER_ROW + step[1]]
            };
        }
        for (int k = 0; k < ROUND.length; k++) {
            int[] spoke = spokes[k];
            int[] next = spokes[(k + 1) % ROUND.length];
            addSide("cylinder", spoke[0], next[0]);
            addCells(spoke[0], spoke[1], next[0], next[1]);
            addCells(spoke[1], spoke[2], next[1], next[2]);
        }
    }

    /** Adds the points above {@code (x, y)}, which get consecutive numbers, and returns the first. */
    private int addPoints(double x, double y) {
        if (layers == 0) {
            return builder.addPoint(x, y);
        }
        int first = builder.addPoint(x, y, 0);
        for (int layer = 1; layer <= layers; layer++) {
            builder.addPoint(x, y, HEIGHT * layer / layers);
        }
        return first;
    }

    private void addSide(String name, int... ends) {
        for (int layer = 0; layer < Math.max(1, layers); layer++) {
            builder.addBoundaryFace(name, extrude(ends, layer));
        }
    }

    private void addCells(int... corners) {
        for (int layer = 0; layer < Math.max(1, layers); layer++) {
            builder.addCell(extrude(corners, layer));
        }
        if (layers > 0) {
            builder.addBoundaryFace("wall", corners);
            builder.addBoundaryFace(
                    "wall", Arrays.stream(corners).map(point -> point + layers).toArray());
        }
    }

    private int[] extrude(int[] points, int layer) {
        return IntStream.range(0, layers == 0 ? points.length : 2 * points.length)
                .map(i -> points[i % points.length] + layer + i / points.length)
                .toArray();
    }
}
