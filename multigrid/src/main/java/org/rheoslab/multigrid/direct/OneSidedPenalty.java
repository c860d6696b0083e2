package org.rheoslab.multigrid.direct;

import java.util.Arrays;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.level.LocalMatrix;

/**
 * A stand-in for a penalty on jumps that couples no two cells: a part of what the penalty charges a function that is
 * constant across the other cell. It damps the same oscillations, and leaves the factors as small as they are without it.
 */
final class OneSidedPenalty {
    /** With more, the stand-in's error on smooth functions costs more iterations than it saves on rough ones. */
    private static final double PART = 0.7;

    private OneSidedPenalty() {}

    /** Returns the cell on side 0 or 1 of a face. */
    static int cell(Support faces, int item, int side) {
        return side == 0 ? faces.cell(item) : faces.space().mesh().neighbor(faces.cell(item), faces.face(item));
    }

    /** Returns the unknowns of a cell's stand-in. */
    static int[] dofs(LocalMatrices set, int cell) {
        Space space = set.support().space();
        int nodes = space.nodesPerCell();
        int[] dofs = new int[nodes * set.size() / set.support().nodes()];
        for (int i = 0; i < dofs.length; i++) {
            dofs[i] = space.nodeDof(cell, i % nodes) + i / nodes;
        }
        return dofs;
    }

    /** Adds one side's share of a face's matrix to its cell's, whose rows are its {@link #dofs}. */
    static <A> void add(LocalMatrix face, int side, Numbers<A> numbers, A target, int at) {
        Support faces = face.set().support();
        Mesh mesh = faces.space().mesh();
        int n = faces.space().element().degree() + 1;
        int cell = faces.cell(face.item());
        int[] aligned = side == 0
                ? mesh.faceAlignedNodes(cell, faces.face(face.item()), n)
                : mesh.neighborAlignedNodes(cell, faces.face(face.item()), n);
        int size = face.set().size();
        int order = aligned.length * size / faces.nodes();
        // Each row off the face acts on its difference from the row on the face in its line of nodes.
        int count = order / n * (n - 1);
        int[] source = new int[count];
        int[] inner = new int[count];
        int[] outer = new int[count];
        for (int i = 0; i < count; i++) {
            int line = i / (n - 1);
            int layer = i % (n - 1) + 1;
            int place = line * n % aligned.length;
            source[i] = line * (2 * n - 1) + side * (n - 1) + layer;
            inner[i] = line * n - place + aligned[place + layer];
            outer[i] = line * n - place + aligned[place];
        }
        double[] entries = face.entries().data;
        double[] row = new double[order];
        double[] onFace = new double[order];
        for (int i = 0; i < count; i++) {
            Arrays.fill(row, 0);
            for (int j = 0; j < count; j++) {
                double entry = PART * entries[source[i] * size + source[j]];
                row[inner[j]] = entry;
                row[outer[j]] -= entry;
            }
            numbers.addRun(row, order, target, at + inner[i] * order);
            for (int j = 0; j < order; j++) {
                onFace[j] -= row[j];
            }
            if (i % (n - 1) == n - 2) {
                numbers.addRun(onFace, order, target, at + outer[i] * order);
                Arrays.fill(onFace, 0);
            }
        }
    }
}
