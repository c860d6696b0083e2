package org.rheoslab.fem.mesh;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.function.IntFunction;
import org.rheoslab.core.InvalidInputException;

/** Finds the topology of positively oriented cells from their vertex numbers, in linear time. */
final class FaceMatcher {
    private final Topology topology;
    private final int[] vertices;
    private final int corners;
    private final IntFunction<String> describeCell;
    private final Long2IntOpenHashMap slotOfKey;

    /** Joins the cells with the vertices {@code vertices[cell * 2^dimension + corner]}. */
    FaceMatcher(int dimension, int[] vertices, IntFunction<String> describeCell) {
        this.vertices = vertices;
        this.describeCell = describeCell;
        corners = 1 << dimension;
        topology = new Topology(dimension, vertices.length / corners, new FaceLinks(dimension));
        slotOfKey = new Long2IntOpenHashMap(topology.neighbors.length / 2);
        slotOfKey.defaultReturnValue(-1);
        for (int slot = 0; slot < topology.neighbors.length; slot++) {
            int earlier = slotOfKey.putIfAbsent(key(slot), slot);
            if (earlier >= 0) {
                join(earlier, slot);
            }
        }
    }

    Topology topology() {
        return topology;
    }

    /** Returns a slot whose face has the vertices that begin at {@code face[offset]}, in any order, or -1. */
    int find(int[] face, int offset) {
        int count = corners / 2;
        for (int i = 0; i < count * count; i++) {
            int slot = slotOfKey.get(key(face[offset + i / count], face[offset + i % count]));
            int shared = 0;
            for (int j = 0; slot >= 0 && j < count * count; j++) {
                shared |= vertex(slot, j / count) == face[offset + j % count] ? 1 << (j / count) : 0;
            }
            if (Integer.bitCount(shared) == count) {
                return slot;
            }
        }
        return -1;
    }

    // The lowest vertex and the one diagonally opposite identify a face.
    private long key(int slot) {
        int lowest = 0;
        for (int corner = 1; corner < corners / 2; corner++) {
            lowest = vertex(slot, corner) < vertex(slot, lowest) ? corner : lowest;
        }
        return key(vertex(slot, lowest), vertex(slot, corners / 2 - 1 - lowest));
    }

    private static long key(int lowest, int opposite) {
        return ((long) lowest << Integer.SIZE) | opposite;
    }

    private int vertex(int slot, int faceCorner) {
        return vertex(slot / topology.facesPerCell, FaceLinks.link(slot % topology.facesPerCell, 0), faceCorner);
    }

    private int vertex(int cell, int link, int faceCorner) {
        return vertices[cell * corners + topology.faceLinks.alignedNodes(link, 2)[2 * faceCorner]];
    }

    private void join(int slot, int otherSlot) {
        int other = otherSlot / topology.facesPerCell;
        if (topology.neighbors[slot] >= 0) {
            throw refusal(
                    slot, other, "share a face with a third cell; remove the cells that are listed twice or overlap");
        }
        for (int twist = 0; twist < topology.faceLinks.twistCount(); twist++) {
            int link = FaceLinks.link(otherSlot % topology.facesPerCell, twist);
            int matched = 0;
            while (matched < corners / 2 && vertex(slot, matched) == vertex(other, link, matched)) {
                matched++;
            }
            if (matched == corners / 2) {
                if (!FaceLinks.onOppositeSides(slot % topology.facesPerCell, link)) {
                    throw refusal(slot, other, "overlap, so one is inverted or listed twice; mesh that place again");
                }
                topology.join(slot, other, link);
                return;
            }
        }
        throw refusal(slot, other, "share only part of a face; mesh that place again");
    }

    private InvalidInputException refusal(int slot, int otherCell, String fault) {
        return new InvalidInputException(describeCell.apply(slot / topology.facesPerCell) + " and "
                + describeCell.apply(otherCell) + " " + fault);
    }
}
