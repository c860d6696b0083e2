package org.rheoslab.fem.mesh;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;

/** The named sets of cells of a mesh. Each is kept at the depth of refinement at which it was chosen. */
record Regions(List<Region> all) {
    /** {@code bounds} are the start and the end of each run of cells, in the even refinement of that depth. */
    record Region(String name, int depth, long[] bounds) {
        /** Takes ascending cells, and where each cell and its successor begin at that depth. */
        static Region of(String name, int depth, int[] cells, IntToLongFunction start) {
            LongArrayList bounds = new LongArrayList();
            for (int i = 0; i < cells.length; i++) {
                if (i == 0 || cells[i] > cells[i - 1] + 1) {
                    bounds.add(start.applyAsLong(cells[i]));
                }
                if (i == cells.length - 1 || cells[i + 1] > cells[i] + 1) {
                    bounds.add(start.applyAsLong(cells[i] + 1));
                }
            }
            return new Region(name, depth, bounds.toLongArray());
        }

        /** A coarser cell goes with its first child. */
        boolean holds(long cell, int cellDepth, int dimension) {
            int shift = dimension * (cellDepth - depth);
            int place = Arrays.binarySearch(bounds, shift >= 0 ? cell >> shift : cell << -shift);
            return (place >= 0 ? place : -place) % 2 == 0;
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
                .map(region -> new Region(region.name, region.depth - depth, region.bounds))
                .toList());
    }
}
