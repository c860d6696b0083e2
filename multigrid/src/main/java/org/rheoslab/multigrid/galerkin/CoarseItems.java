package org.rheoslab.multigrid.galerkin;

import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Overlap;
import org.rheoslab.fem.space.Space;

/** The cells and interior faces of a coarse space, and in which of them each cell and face of a finer mesh lies. */
final class CoarseItems {
    final Support cells;
    final Support faces;

    private final Mesh fine;
    private final Mesh coarse;
    private final int facesPerCell;
    private final int[] coarseCells;

    /** For each fine cell, a bit for each face that lies on a face of its coarse cell. */
    private final byte[] outerFaces;

    /** By cell and face. A face between two levels is found from its finer side. */
    private final int[] faceItems;

    CoarseItems(Mesh fine, Space space) {
        this.fine = fine;
        coarse = space.mesh();
        cells = Support.cells(space).condensed();
        faces = Support.interiorFaces(space).condensed();
        int dimension = fine.dimension();
        facesPerCell = 2 * dimension;
        faceItems = new int[coarse.cellCount() * facesPerCell];
        for (int item = 0; item < faces.count(); item++) {
            int cell = faces.cell(item);
            int face = faces.face(item);
            faceItems[cell * facesPerCell + face] = item;
            faceItems[faces.neighbor(item) * facesPerCell + coarse.neighborFace(cell, face)] = item;
        }
        coarseCells = new int[fine.cellCount()];
        outerFaces = new byte[coarseCells.length];
        double[][] ends = {{0, 0, 0}, {1, 1, 1}};
        double[] corner = new double[dimension];
        for (int cell = 0; cell < coarseCells.length; cell++) {
            Overlap overlap = fine.overlaps(cell, coarse).get(0);
            coarseCells[cell] = coarse.partition().localCell(overlap.otherCell());
            for (int side = 0; side < 2; side++) {
                overlap.inOther(ends[side], corner);
                for (int axis = 0; axis < dimension; axis++) {
                    outerFaces[cell] |= (byte) (corner[axis] == side ? 1 << (2 * axis + side) : 0);
                }
            }
        }
    }

    /** Returns whether a fine item is part of a coarse interior face. */
    boolean isOnFace(Support support, int item) {
        return support.kind() == Support.Kind.INTERIOR_FACES
                && (outerFaces[support.cell(item)] >> support.face(item) & 1) == 1;
    }

    /** Returns the coarse face that a fine item {@link #isOnFace}, or else the coarse cell that it lies in. */
    int of(Support support, int item) {
        int cell = coarseCells[support.cell(item)];
        if (!isOnFace(support, item)) {
            return cell;
        }
        int other = coarseCells[support.neighbor(item)];
        return coarse.level(cell) >= coarse.level(other)
                ? faceItems[cell * facesPerCell + support.face(item)]
                : faceItems[other * facesPerCell + coarse.neighborFace(cell, support.face(item))];
    }

    /** Returns how often a coarse face was halved to give a fine one. */
    int halvings(Support support, int item) {
        int cell = support.cell(item);
        int other = support.neighbor(item);
        return Math.max(fine.level(cell), fine.level(other))
                - Math.max(coarse.level(coarseCells[cell]), coarse.level(coarseCells[other]));
    }
}
