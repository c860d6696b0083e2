package org.rheoslab.fem.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.rheoslab.core.Require;
import org.rheoslab.fem.mesh.internal.Heap;
import org.rheoslab.fem.mesh.internal.Points;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/**
 * Which cell lies across each face, and how. A slot is {@code cell * 2 * dimension + face}. There are no vertex
 * numbers, since a periodic mesh of one or two cells across could not be told from them. Only the code that creates a
 * topology changes it.
 */
final class Topology {
    private static final int BYTES_PER_SLOT = 2 * Integer.BYTES + 1;

    final int dimension;
    final int facesPerCell;
    final FaceLinks faceLinks;
    final int[] neighbors;
    final byte[] links;
    final int[] boundaryIds;

    /** Starts with cells that have no neighbours and no boundary ids. */
    Topology(int dimension, long cells, FaceLinks faceLinks) {
        this.dimension = dimension;
        this.faceLinks = faceLinks;
        facesPerCell = 2 * dimension;
        Heap.require(
                "a mesh of " + Points.number((double) cells) + " cells",
                (double) cells * facesPerCell * BYTES_PER_SLOT);
        neighbors = new int[Require.arrayLength("the mesh's faces", cells * facesPerCell)];
        links = new byte[neighbors.length];
        boundaryIds = new int[neighbors.length];
        Arrays.fill(neighbors, -1);
        Arrays.fill(boundaryIds, -1);
    }

    int cellCount() {
        return neighbors.length / facesPerCell;
    }

    Topology copy() {
        Topology copy = new Topology(dimension, cellCount(), faceLinks);
        System.arraycopy(neighbors, 0, copy.neighbors, 0, neighbors.length);
        System.arraycopy(links, 0, copy.links, 0, links.length);
        System.arraycopy(boundaryIds, 0, copy.boundaryIds, 0, boundaryIds.length);
        return copy;
    }

    /** Makes a slot and the linked face of another cell each other's neighbours. */
    void join(int slot, int otherCell, int link) {
        int otherSlot = otherCell * facesPerCell + FaceLinks.face(link);
        neighbors[slot] = otherCell;
        links[slot] = (byte) link;
        neighbors[otherSlot] = slot / facesPerCell;
        links[otherSlot] = (byte) FaceLinks.reverse(slot % facesPerCell, link);
    }

    int[] faceNodes(int face, int n) {
        return faceLinks.alignedNodes(FaceLinks.link(face, 0), n);
    }

    /** Numbers the nodes of an {@code n^d} grid in each cell by first touch, spreading each number through the faces. */
    int[] nodeNumbers(int n, boolean acrossPeriodicFaces) {
        int perCell = TensorGrid.size(n, dimension);
        int[] placeOnFace = new int[perCell * facesPerCell];
        Arrays.fill(placeOnFace, -1);
        for (int face = 0; face < facesPerCell; face++) {
            for (int place = 0; place < perCell; place += n) {
                placeOnFace[faceNodes(face, n)[place] * facesPerCell + face] = place;
            }
        }
        int[] numbers = new int[Require.arrayLength("the mesh's nodes", (long) cellCount() * perCell)];
        Arrays.fill(numbers, -1);
        IntArrayList pending = new IntArrayList();
        for (int first = 0, count = 0; first < numbers.length; first++) {
            if (numbers[first] < 0) {
                numbers[first] = count++;
                pending.add(first);
            }
            while (!pending.isEmpty()) {
                int entry = pending.popInt();
                int cell = entry / perCell;
                for (int face = 0; face < facesPerCell; face++) {
                    int place = placeOnFace[(entry - cell * perCell) * facesPerCell + face];
                    int slot = cell * facesPerCell + face;
                    if (place >= 0 && neighbors[slot] >= 0 && (acrossPeriodicFaces || boundaryIds[slot] < 0)) {
                        int twin = neighbors[slot] * perCell + faceLinks.alignedNodes(links[slot], n)[place];
                        if (numbers[twin] < 0) {
                            numbers[twin] = numbers[first];
                            pending.add(twin);
                        }
                    }
                }
            }
        }
        return numbers;
    }
}
