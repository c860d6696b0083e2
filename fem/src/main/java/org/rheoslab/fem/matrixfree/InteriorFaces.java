package org.rheoslab.fem.matrixfree;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Partition;

/** Lists each pair of cells that share part of a face once: from the cell that comes first in the whole mesh. */
final class InteriorFaces {
    final IntArrayList cells = new IntArrayList();
    final IntArrayList faces = new IntArrayList();
    final IntArrayList neighbors = new IntArrayList();

    /** Null where both cells have one level. */
    final List<@Nullable Subface> subfaces = new ArrayList<>();

    InteriorFaces(Mesh mesh, int nodesPerAxis) {
        int d = mesh.dimension();
        Partition partition = mesh.partition();
        Subface[] kinds = new Subface[mesh.isLocallyRefined() ? 1 << d : 0];
        Arrays.setAll(kinds, kind -> new Subface(d, nodesPerAxis, kind / 2, kind % 2 == 1));
        for (int cell = 0; cell < mesh.ownedCellCount(); cell++) {
            for (int face = 0; face < 2 * d; face++) {
                int[] across = mesh.neighbors(cell, face);
                for (int i = 0; i < across.length; i++) {
                    int other = across[i];
                    if (other == cell
                            ? mesh.neighborFace(cell, face) > face
                            : partition.globalCell(other) > partition.globalCell(cell)) {
                        cells.add(cell);
                        faces.add(face);
                        neighbors.add(other);
                        subfaces.add(
                                mesh.level(other) < mesh.level(cell)
                                        ? kinds[2 * cornerOnFace(mesh.childIndex(cell), face / 2) + 1]
                                        : across.length > 1 ? kinds[2 * i] : null);
                    }
                }
            }
        }
    }

    /** Drops the bit of the axis across the face. */
    private static int cornerOnFace(int child, int axis) {
        return (child & ((1 << axis) - 1)) | (child >> (axis + 1) << axis);
    }
}
