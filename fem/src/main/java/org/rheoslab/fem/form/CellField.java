package org.rheoslab.fem.form;

/**
 * Data that are fixed in time and may jump from cell to cell, such as a table of materials. Several threads call it at
 * once, so it must keep no changing state.
 */
@FunctionalInterface
public interface CellField {
    /**
     * Writes the components into {@code value}, and leaves {@code point} as it is.
     *
     * @param cell the cell in the space's mesh; on an interior face the one that the normal leaves
     * @param face the number that the face has in that cell, or -1 inside it
     */
    void evaluate(int cell, int face, double[] point, double[] value);
}
