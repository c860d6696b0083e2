package org.rheoslab.fem.mesh;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.mesh.internal.Points;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/** Joins each face of one boundary to its translate on another. */
final class PeriodicPairing {
    /** How far a node may be from its partner, relative to the face's shortest edge. */
    private static final double TOLERANCE = 1e-4;
    /** Faces are sorted along this direction, of length below 1, to which no grid is aligned. */
    private static final double[] SORT_DIRECTION = {Math.sqrt(0.2), Math.PI / 6, Math.E / 4};

    private final Mesh mesh;
    private final Topology topology;
    private final int dimension;
    private final int perCell;
    private final String refusal;
    private final double[] nodes;
    private final double[] otherNodes;

    private PeriodicPairing(Mesh mesh, Topology topology, String first, String second) {
        this.mesh = mesh;
        this.topology = topology.copy();
        dimension = mesh.dimension();
        perCell = TensorGrid.size(3, dimension);
        refusal = "boundaries \"" + first + "\" and \"" + second + "\" cannot be a periodic pair: ";
        nodes = new double[perCell * dimension];
        otherNodes = new double[perCell * dimension];
    }

    /** Returns a copy of the mesh's topology with the two boundaries joined. */
    static Topology join(Mesh mesh, Topology topology, String first, String second) {
        PeriodicPairing pairing = new PeriodicPairing(mesh, topology, first, second);
        if (first.equals(second)) {
            throw new InvalidInputException(pairing.refusal + "give two different boundaries");
        }
        pairing.join(pairing.slots(first), pairing.slots(second));
        return pairing.topology;
    }

    private int[] slots(String name) {
        int id = mesh.boundaryId(name);
        int[] slots = IntStream.range(0, topology.boundaryIds.length)
                .filter(slot -> topology.boundaryIds[slot] == id)
                .toArray();
        if (topology.neighbors[slots[0]] >= 0) {
            throw new InvalidInputException(refusal + "\"" + name + "\" is in a pair already; name it once");
        }
        return slots;
    }

    private void join(int[] slots, int[] otherSlots) {
        if (slots.length != otherSlots.length) {
            throw new InvalidInputException(refusal + "they have " + slots.length + " and " + otherSlots.length
                    + " faces; mesh both alike, as Gmsh's Periodic command does");
        }
        double[] centers = centers(slots);
        double[] otherCenters = centers(otherSlots);
        double[] mean = Points.mean(dimension, centers);
        double[] otherMean = Points.mean(dimension, otherCenters);
        double[] keys = keys(centers, mean);
        double[] otherKeys = keys(otherCenters, otherMean);
        int[] order = IntStream.range(0, slots.length).toArray();
        DoubleArrays.quickSortIndirect(order, otherKeys);
        Arrays.sort(otherKeys);
        for (int i = 0; i < slots.length; i++) {
            mesh.nodePositions(slots[i] / topology.facesPerCell, 2, nodes);
            for (int j = 0; j < nodes.length; j++) {
                nodes[j] += otherMean[j % dimension] - mean[j % dimension];
            }
            double tolerance = TOLERANCE * shortestEdge(slots[i]);
            int found = Arrays.binarySearch(otherKeys, keys[i] - tolerance);
            int candidate = found < 0 ? -found - 1 : found;
            do {
                if (candidate == order.length || otherKeys[candidate] > keys[i] + tolerance) {
                    throw new InvalidInputException(refusal + "no translation takes the face at "
                            + Points.text(Arrays.copyOfRange(centers, i * dimension, (i + 1) * dimension))
                            + " to a partner; choose opposite sides, meshed alike as Gmsh's Periodic command does");
                }
            } while (!tryJoin(slots[i], otherSlots[order[candidate++]], tolerance));
        }
    }

    private double[] centers(int[] slots) {
        double[] centers = new double[slots.length * dimension];
        for (int i = 0; i < slots.length; i++) {
            mesh.nodePositions(slots[i] / topology.facesPerCell, 2, nodes);
            int middle = topology.faceNodes(slots[i] % topology.facesPerCell, 3)[perCell / 2 - 1];
            System.arraycopy(nodes, middle * dimension, centers, i * dimension, dimension);
        }
        return centers;
    }

    private double[] keys(double[] centers, double[] origin) {
        double[] keys = new double[centers.length / dimension];
        for (int i = 0; i < centers.length; i++) {
            keys[i / dimension] += (centers[i] - origin[i % dimension]) * SORT_DIRECTION[i % dimension];
        }
        return keys;
    }

    private double shortestEdge(int slot) {
        int[] own = topology.faceNodes(slot % topology.facesPerCell, 3);
        return IntStream.range(1, dimension)
                .mapToDouble(
                        axis -> Points.distance(dimension, nodes, own[0], nodes, own[2 * TensorGrid.size(3, axis)]))
                .min()
                .orElseThrow();
    }

    private boolean tryJoin(int slot, int otherSlot, double tolerance) {
        int face = slot % topology.facesPerCell;
        int other = otherSlot / topology.facesPerCell;
        int[] own = topology.faceNodes(face, 3);
        mesh.nodePositions(other, 2, otherNodes);
        for (int twist = 0; twist < topology.faceLinks.twistCount(); twist++) {
            int link = FaceLinks.link(otherSlot % topology.facesPerCell, twist);
            int[] across = topology.faceLinks.alignedNodes(link, 3);
            boolean matches = topology.neighbors[otherSlot] < 0 && FaceLinks.onOppositeSides(face, link);
            for (int place = 0; matches && place < perCell; place += 3) {
                matches = Points.distance(dimension, nodes, own[place], otherNodes, across[place]) <= tolerance;
            }
            if (matches) {
                topology.join(slot, other, link);
                return true;
            }
        }
        return false;
    }
}
