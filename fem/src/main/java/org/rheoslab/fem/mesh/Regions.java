package org.rheoslab.fem.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The named sets of cells of a mesh. Each is kept at the depth of refinement at which it was chosen. */
record Regions(List<Region> all) {
    /** {@code cells} ascend, and are numbered as in the whole mesh at that depth. */
    record Region(String name, int depth, int[] cells) {
        /** A coarser cell goes with its first child. */
        boolean holds(int cell, int cellDepth, int dimension) {
            int shift = dimension * (cellDepth - depth);
            return Arrays.binarySearch(cells, shift >= 0 ? cell >> shift : cell << -shift) >= 0;
        }
    }

    List<String> names() {
        return all.stream().map(Region::name).toList();
    }

    Regions with(Region region) {
        return new Regions(Stream.concat(all.stream(), Stream.of(region)).toList());
    }

    /** Returns the regions of a mesh whose unrefined cells are those of the given depth. */
    Regions rootedAt(int depth) {
        return new Regions(all.stream()
                .map(region -> new Region(region.name, region.depth - depth, region.cells))
                .toList());
    }
}
