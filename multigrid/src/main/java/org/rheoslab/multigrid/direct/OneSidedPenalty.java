package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.fem.matrixfree.Restriction;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Constraints;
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
        return side == 0 ? faces.cell(item) : faces.neighbor(item);
    }

    /** Returns the free unknowns of a cell's stand-in. */
    static int[] dofs(LocalMatrices set, int cell) {
        Space space = set.support().space();
        int nodes = space.nodesPerCell();
        int[] dofs = new int[nodes * set.size() / set.support().nodes()];
        for (int i = 0; i < dofs.length; i++) {
            dofs[i] = space.nodeDof(cell, i % nodes) + i / nodes;
        }
        Constraints constraints = space.constraints();
        return constraints.isEmpty() || IntStream.of(dofs).noneMatch(constraints::isConstrained)
                ? dofs
                : IntStream.of(dofs)
                        .flatMap(dof -> IntStream.of(constraints.masters(dof)))
                        .distinct()
                        .toArray();
    }

    /** Adds one side's share of a face's matrix, which is not condensed, to its cell's, whose rows are its {@link #dofs}. */
    static <A> void add(LocalMatrix face, int side, int[] dofs, Numbers<A> numbers, A target, int at) {
        Restriction restriction = face.set().restriction(face.item());
        if (restriction.isIdentity()) {
            addOnGrid(face, side, numbers, target, at);
            return;
        }
        DMatrixRMaj share = restriction.condense(share(face, side));
        Int2IntMap rowOf = new Int2IntOpenHashMap(
                restriction.unknowns(), IntStream.range(0, share.numRows).toArray());
        int[] rows = IntStream.of(dofs)
                .map(dof -> rowOf.containsKey(dof) ? rowOf.remove(dof) : -1)
                .toArray();
        double[] row = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                row[j] = rows[i] < 0 || rows[j] < 0 ? 0 : share.unsafe_get(rows[i], rows[j]);
            }
            numbers.addRun(row, rows.length, target, at + i * rows.length);
        }
    }

    /** Returns one side's share on the face's own entries. */
    private static DMatrixRMaj share(LocalMatrix face, int side) {
        int n = face.set().support().space().element().degree() + 1;
        int size = face.set().size();
        int layers = 2 * n - 1;
        int[] offFace = IntStream.range(0, size)
                .filter(i -> side == 0 ? i % layers > 0 && i % layers < n : i % layers >= n)
                .toArray();
        DMatrixRMaj share = new DMatrixRMaj(size, size);
        for (int i : offFace) {
            for (int j : offFace) {
                double entry = PART * face.entries().unsafe_get(i, j);
                share.add(i, j, entry);
                share.add(i, j - j % layers, -entry);
                share.add(i - i % layers, j, -entry);
                share.add(i - i % layers, j - j % layers, entry);
            }
        }
        return share;
    }

    /** Adds the {@link #share} straight to the cell's nodes. */
    private static <A> void addOnGrid(LocalMatrix face, int side, Numbers<A> numbers, A target, int at) {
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
