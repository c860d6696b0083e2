package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;

/**
 * A partition of the items from 0 into groups.
 *
 * @param groupOf each item's group
 * @param start group {@code g} has the members from {@code start[g]} to {@code start[g + 1] - 1}
 * @param members the items, by group and then ascending
 */
record Groups(int[] groupOf, int[] start, int[] members) {
    static Groups of(int[] groupOf, int count) {
        int[] start = new int[count + 1];
        for (int group : groupOf) {
            start[group + 1]++;
        }
        for (int group = 0; group < count; group++) {
            start[group + 1] += start[group];
        }
        int[] next = start.clone();
        int[] members = new int[groupOf.length];
        for (int item = 0; item < groupOf.length; item++) {
            members[next[groupOf[item]]++] = item;
        }
        return new Groups(groupOf, start, members);
    }

    /** Groups the rows that have the same columns and the same flag, such as all unknowns of one node. */
    static Groups ofEqualRows(int[] rowStart, int[] columns, boolean[] flags) {
        Long2IntOpenHashMap firstRows = new Long2IntOpenHashMap();
        int[] groupOf = new int[flags.length];
        int count = 0;
        for (int row = 0; row < flags.length; row++) {
            long hash = flags[row] ? 1 : 2;
            for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
                hash = hash * 0x9E3779B97F4A7C15L + columns[entry];
            }
            firstRows.putIfAbsent(hash, row);
            int first = firstRows.get(hash);
            boolean repeats = first != row
                    && flags[first] == flags[row]
                    && Arrays.equals(
                            columns, rowStart[first], rowStart[first + 1], columns, rowStart[row], rowStart[row + 1]);
            groupOf[row] = repeats ? groupOf[first] : count++;
        }
        return of(groupOf, count);
    }

    int count() {
        return start.length - 1;
    }

    int size(int group) {
        return start[group + 1] - start[group];
    }

    int first(int group) {
        return members[start[group]];
    }

    int[] membersOf(int group) {
        return Arrays.copyOfRange(members, start[group], start[group + 1]);
    }
}
