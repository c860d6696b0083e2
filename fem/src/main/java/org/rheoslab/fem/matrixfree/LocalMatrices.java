package org.rheoslab.fem.matrixfree;

import java.util.function.ObjIntConsumer;
import org.ejml.data.DMatrixRMaj;
import org.rheoslab.core.simd.Simd;

/**
 * A spatial matrix given as a sum of small dense ones, one for each item of a support. They are made a batch at a time,
 * so the whole need never be stored.
 */
public interface LocalMatrices {
    /** Returns the items, whose {@link Support#dofs} number the rows and columns. */
    Support support();

    /** Returns whether each matrix has a row per node only, and acts on every velocity component. */
    boolean isPerComponent();

    /**
     * Returns whether the matrices of interior faces are zero on a function that is one polynomial across the face, as
     * those of a penalty on jumps are. Multigrid then leaves out the faces inside a coarse cell. By default they are.
     */
    default boolean vanishesOnSmoothFields() {
        return support().kind() == Support.Kind.INTERIOR_FACES;
    }

    /** Returns the number of rows and of columns. */
    default int size() {
        return isPerComponent() ? support().nodes() : support().unknowns();
    }

    /**
     * Returns the matrices of a batch as {@code [row][column][lane]}, either in {@code room} or in an array that the
     * caller must not change.
     */
    double[] matrices(int batch, Workspace workspace, double[] room);

    /** Returns how the free unknowns reach the rows of an item's matrix; if that is per component, those of component 0. */
    default Restriction restriction(int item) {
        return support().restriction(item, size());
    }

    /** Passes on a new matrix for each item, in order. {@code simd} must be the one that the matrices were made for. */
    default void forEach(Simd simd, ObjIntConsumer<DMatrixRMaj> matrixAndItem) {
        int size = size();
        int lanes = simd.lanes();
        Workspace workspace = new Workspace(0);
        double[] room = new double[size * size * lanes];
        double[] batch = room;
        for (int item = 0; item < support().count(); item++) {
            if (item % lanes == 0) {
                batch = matrices(item / lanes, workspace, room);
            }
            DMatrixRMaj matrix = new DMatrixRMaj(size, size);
            for (int i = 0; i < size * size; i++) {
                matrix.data[i] = batch[i * lanes + item % lanes];
            }
            matrixAndItem.accept(matrix, item);
        }
    }
}
