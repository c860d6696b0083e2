package org.rheoslab.fem.space;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Overlap;
import org.rheoslab.fem.mesh.Partition;

/**
 * Brings data that are kept cell by cell on one mesh to the processes that have those places in another mesh of the same
 * root. The two may be cut in any way, and each process gets only what its own cells overlap.
 */
public final class CellTransfer {
    private final Mesh source;
    private final Communicator communicator;
    private final List<List<Overlap>> overlaps;

    /** The cells of the whole source that this process needs, in ascending order and so by their owners. */
    private final int[] needed;

    /** By rank, the cells of the whole source that it needs from this process. */
    private final double[][] asked;

    /** Plans the transfer between two meshes, or two parts on the same processes. Collective. */
    public CellTransfer(Mesh source, Mesh target) {
        this.source = source;
        Partition partition = source.partition();
        communicator = partition.communicator();
        overlaps = IntStream.range(0, target.ownedCellCount())
                .mapToObj(cell -> target.overlaps(cell, source))
                .toList();
        needed = overlaps.stream()
                .flatMap(List::stream)
                .mapToInt(Overlap::otherCell)
                .sorted()
                .distinct()
                .toArray();
        double[][] wishes = new double[communicator.size()][];
        for (int rank = 0, from = 0, to = 0; rank < wishes.length; rank++, from = to) {
            while (to < needed.length && partition.owner(needed[to]) == rank) {
                to++;
            }
            wishes[rank] = Arrays.stream(needed, from, to).asDoubleStream().toArray();
        }
        asked = communicator.allToAll(wishes);
    }

    /**
     * Returns the data of the cells that this process's overlap, in the order that {@link #locate} counts. Collective.
     *
     * @param ofCell gives any number of values for an owned cell of the source
     */
    public double[][] fetch(IntFunction<double[]> ofCell) {
        double[][] outgoing = Arrays.stream(asked)
                .map(cells -> pack(Arrays.stream(cells)
                        .mapToObj(cell -> ofCell.apply(source.partition().localCell((int) cell)))
                        .toList()))
                .toArray(double[][]::new);
        double[][] blocks = new double[needed.length][];
        int count = 0;
        for (double[] message : communicator.allToAll(outgoing)) {
            for (int at = 0; at < message.length; at += 1 + (int) message[at]) {
                blocks[count++] = Arrays.copyOfRange(message, at + 1, at + 1 + (int) message[at]);
            }
        }
        return blocks;
    }

    /**
     * Finds a point of an owned cell of the target in the source. The two cells are oriented alike.
     *
     * @param inSource takes the point's reference coordinates there
     * @return the place of that cell's data in what {@link #fetch} returns
     */
    public int locate(int cell, double[] reference, double[] inSource) {
        int dimension = source.dimension();
        double[] origin = new double[dimension];
        double[] corner = new double[dimension];
        double[] inBox = new double[dimension];
        for (Overlap overlap : overlaps.get(cell)) {
            overlap.inCell(origin, corner);
            boolean inside = true;
            for (int axis = 0; axis < dimension; axis++) {
                inBox[axis] = Math.scalb(reference[axis] - corner[axis], Math.max(0, overlap.levelsFiner()));
                inside &= inBox[axis] >= 0 && inBox[axis] <= 1;
            }
            if (inside) {
                overlap.inOther(inBox, inSource);
                return Arrays.binarySearch(needed, overlap.otherCell());
            }
        }
        throw new IllegalArgumentException(
                "the point " + Arrays.toString(reference) + " is outside its cell; give coordinates from 0 to 1");
    }

    @Override
    public String toString() {
        return "CellTransfer[from " + needed.length + " cells to " + overlaps.size() + "]";
    }

    /** Puts each block after its length. */
    private static double[] pack(List<double[]> blocks) {
        double[] message =
                new double[blocks.stream().mapToInt(block -> 1 + block.length).sum()];
        int at = 0;
        for (double[] block : blocks) {
            message[at++] = block.length;
            System.arraycopy(block, 0, message, at, block.length);
            at += block.length;
        }
        return message;
    }
}
