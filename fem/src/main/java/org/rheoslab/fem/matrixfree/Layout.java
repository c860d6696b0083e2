package org.rheoslab.fem.matrixfree;

import org.rheoslab.core.simd.Simd;

/**
 * The slots of a region's scratch array.
 *
 * <p>A field is one component at one time node, numbered {@code component * timeNodes + node}. At the points a field has
 * channels: its value, its derivative along each axis of the item's grid and, on an interior face, its derivative along
 * the neighbour's axis 0.
 */
final class Layout {
    /** The parameters of a form come first. There are at least two lanes, so half as many slots hold them. */
    static final int MOST_PARAMETERS = 64;

    final int lanes;
    final int dimension;
    final int components;
    final int timeNodes;
    final int fields;
    final int nodes;
    final int pressures;
    final int points;
    final int channels;

    /**
     * The slots of one field at the points. What multiplies a test function's derivatives replaces the trial function's,
     * which keeps the scratch array small. Its value gets a channel after them, as other time nodes still need the
     * trial value.
     */
    final int fieldLength;

    /** {@code [field][node]} */
    final int nodal;

    /** {@code [time node][pressure]} */
    final int nodalPressure;

    /** {@code [field][channel][point]} */
    final int trial;

    /** {@code [time node][point]} */
    final int trialPressure;

    final int testPressure;

    /** Partly contracted fields. */
    final int temporary;

    final int end;

    Layout(Support support, int timeNodes, int lanes) {
        this.lanes = lanes;
        this.timeNodes = timeNodes;
        dimension = support.space().mesh().dimension();
        components = support.space().element().components();
        // The geometry is evaluated as fields too, so there must be one for each coordinate.
        fields = Math.max(components * timeNodes, dimension);
        nodes = support.nodes();
        pressures = support.pressures();
        int cellPoints = support.space().nodesPerCell();
        points = support.kind() == Support.Kind.CELLS ? cellPoints : cellPoints / support.nodesPerAxis();
        channels = dimension + (support.kind() == Support.Kind.INTERIOR_FACES ? 2 : 1);
        fieldLength = (channels + 1) * points;
        nodal = MOST_PARAMETERS / 2;
        nodalPressure = nodal + fields * nodes;
        trial = nodalPressure + timeNodes * pressures;
        trialPressure = trial + fields * fieldLength;
        testPressure = trialPressure + timeNodes * points;
        temporary = testPressure + timeNodes * points;
        end = temporary + 2 * points;
    }

    /** Returns the array element at which a slot begins. */
    int at(int slot) {
        return Simd.ORIGIN + slot * lanes;
    }
}
