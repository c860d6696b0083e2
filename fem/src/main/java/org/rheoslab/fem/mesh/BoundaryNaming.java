package org.rheoslab.fem.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.rheoslab.core.InvalidInputException;

/** The outer faces of a whole mesh whose centres pass a test, and the names of the boundaries once they have a new one. */
final class BoundaryNaming {
    private final Mesh mesh;
    private final String name;
    private final int facesPerCell;
    private final BitSet chosen = new BitSet();
    private final BitSet others = new BitSet();

    BoundaryNaming(Mesh mesh, String name, Predicate<double[]> holdsCenter) {
        if (name.isBlank()) {
            throw new InvalidInputException("a boundary's name is empty; give one");
        }
        this.mesh = mesh;
        this.name = name;
        facesPerCell = 2 * mesh.dimension();
        for (int slot = 0; slot < mesh.cellCount() * facesPerCell; slot++) {
            int face = slot % facesPerCell;
            if (mesh.neighbor(slot / facesPerCell, face) < 0) {
                double[] ref = {0.5, 0.5, 0.5};
                ref[face / 2] = face % 2;
                double[] center = new double[mesh.dimension()];
                mesh.position(slot / facesPerCell, ref, center);
                (holdsCenter.test(center) ? chosen : others).set(slot);
            }
        }
        if (chosen.isEmpty()) {
            throw new InvalidInputException("no outer face is left with its centre in the boundary \"" + name
                    + "\"; check the test and its units, and allow for rounding, as in x < 1e-6");
        }
    }

    /** Returns how many of the mesh's refinements can be undone before a face is chosen only in part. */
    int levelsKept(int depth) {
        int levels = 0;
        while (levels < depth && !coarsened(chosen, levels + 1).intersects(coarsened(others, levels + 1))) {
            levels++;
        }
        return levels;
    }

    /** Renames the faces in the topology of so many levels coarser, and returns the names that still have a face. */
    List<String> apply(Topology topology, int levels) {
        List<String> names = new ArrayList<>(mesh.boundaryNames());
        if (!names.contains(name)) {
            names.add(names.contains(Mesh.UNTAGGED) ? names.indexOf(Mesh.UNTAGGED) : names.size(), name);
        }
        int[] ids = topology.boundaryIds;
        int[] newIds = mesh.boundaryNames().stream().mapToInt(names::indexOf).toArray();
        Arrays.setAll(ids, slot -> ids[slot] < 0 ? -1 : newIds[ids[slot]]);
        int id = names.indexOf(name);
        coarsened(chosen, levels).stream().forEach(slot -> ids[slot] = id);
        int[] used =
                IntStream.of(ids).filter(kept -> kept >= 0).distinct().sorted().toArray();
        Arrays.setAll(ids, slot -> ids[slot] < 0 ? -1 : Arrays.binarySearch(used, ids[slot]));
        return IntStream.of(used).mapToObj(names::get).toList();
    }

    private BitSet coarsened(BitSet slots, int levels) {
        BitSet coarse = new BitSet();
        slots.stream()
                .forEach(slot -> coarse.set(
                        ((slot / facesPerCell) >> (levels * mesh.dimension())) * facesPerCell + slot % facesPerCell));
        return coarse;
    }
}
