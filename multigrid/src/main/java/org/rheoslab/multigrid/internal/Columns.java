package org.rheoslab.multigrid.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rheoslab.fem.mesh.Mesh;

/** The flat cells that a process owns, and the columns in which they stand on each other. */
public final class Columns {
    /** A cell is flat if it is so many times thinner along one axis than along any other. */
    private static final double FLAT = 2;

    /** At 10 to 1, patches of single cells take a third more iterations than columns, in a fifth of the memory. */
    private static final double TOO_THIN_FOR_CELLS = 16;

    private final Mesh mesh;
    private final int dimension;

    /** Of each owned cell: the axis along which it is flat, or -1, and how many times thinner it is there. */
    private final int[] axes;

    private final double[] ratios;
    private double skews;
    private int flatCells;

    /** Measures the owned cells. */
    public Columns(Mesh mesh) {
        this.mesh = mesh;
        dimension = mesh.dimension();
        axes = new int[mesh.ownedCellCount()];
        ratios = new double[axes.length];
        double[] corners = new double[dimension * (1 << dimension)];
        for (int cell = 0; cell < axes.length; cell++) {
            mesh.nodePositions(cell, 1, corners);
            measure(cell, corners);
        }
    }

    /**
     * Returns by how much, in the mean over all processes, the wide faces of the flat cells differ from parallelograms: the
     * difference of two opposite edges over their length. It is about 0.7 on split prisms, and 0 in 2D. Collective.
     */
    public double skew() {
        double[] sums = {skews, flatCells};
        mesh.partition().communicator().sum(sums, 2);
        return sums[0] / Math.max(1, sums[1]);
    }

    /** Returns the columns that have a cell too thin for a patch of its own. One that meets a boundary ends there. */
    public List<int[]> thin() {
        List<int[]> columns = new ArrayList<>();
        boolean[] taken = new boolean[axes.length];
        for (int cell = 0; cell < axes.length; cell++) {
            if (axes[cell] >= 0 && ratios[cell] >= TOO_THIN_FOR_CELLS && !taken[cell]) {
                taken[cell] = true;
                IntArrayList back = new IntArrayList();
                IntArrayList on = new IntArrayList();
                boolean fromBoundary = walk(cell, 2 * axes[cell], taken, back);
                walk(cell, 2 * axes[cell] + 1, taken, on);
                IntArrayList column = new IntArrayList(IntArrays.reverse(back.toIntArray()));
                column.add(cell);
                column.addAll(on);
                columns.add(fromBoundary ? IntArrays.reverse(column.toIntArray()) : column.toIntArray());
            }
        }
        return columns;
    }

    /** Collects the flat cells beyond a face, and returns whether a boundary follows them. */
    private boolean walk(int start, int startFace, boolean[] taken, IntArrayList cells) {
        for (int cell = start, face = startFace; ; ) {
            int next = mesh.neighbor(cell, face);
            if (next < 0 || next >= axes.length || taken[next] || axes[next] != mesh.neighborFace(cell, face) / 2) {
                return next < 0;
            }
            taken[next] = true;
            cells.add(next);
            face = mesh.neighborFace(cell, face) ^ 1;
            cell = next;
        }
    }

    private void measure(int cell, double[] corners) {
        double[] lengths = new double[dimension];
        Arrays.setAll(lengths, axis -> difference(corners, 1 << axis));
        double[] sorted = lengths.clone();
        Arrays.sort(sorted);
        ratios[cell] = sorted[1] / sorted[0];
        axes[cell] = -1;
        for (int axis = 0; axis < dimension; axis++) {
            if (ratios[cell] >= FLAT
                    && lengths[axis] == sorted[0]
                    && mesh.partition().owns(cell)) {
                axes[cell] = axis;
                flatCells++;
                skews += dimension == 2 ? 0 : 2 * difference(corners, 0b111 ^ (1 << axis)) / sorted[1];
            }
        }
    }

    /** Returns the length of the corners' sum, in which the sign changes along each axis whose bit is given. */
    private double difference(double[] corners, int axisBits) {
        double square = 0;
        for (int i = 0; i < dimension; i++) {
            double sum = 0;
            for (int corner = 0; corner < 1 << dimension; corner++) {
                sum += (Integer.bitCount(corner & axisBits) % 2 == 0 ? 1 : -1) * corners[corner * dimension + i];
            }
            square += sum * sum;
        }
        return Math.sqrt(square);
    }
}
