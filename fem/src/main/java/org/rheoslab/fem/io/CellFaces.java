package org.rheoslab.fem.io;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The faces of a file's cells before they are split, found by their vertices. */
final class CellFaces {
    private final Elements cells;
    private final Map<ElementType, int[][]> facesOfType = new EnumMap<>(ElementType.class);
    private final Map<Key, Side> first = new LinkedHashMap<>();
    private final Map<Key, Side> second = new LinkedHashMap<>();

    /** A face as one cell sees it: by that cell's own numbers of its vertices, in order round it. */
    record Side(int cell, int[] localVertices) {}

    /** A face's vertices in ascending order, filled up with the last. */
    record Key(int a, int b, int c, int d) {
        static Key of(int[] vertices) {
            int[] sorted = vertices.clone();
            Arrays.sort(sorted);
            int last = sorted.length - 1;
            return new Key(sorted[0], sorted[1], sorted[Math.min(2, last)], sorted[last]);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && a == key.a && b == key.b && c == key.c && d == key.d;
        }

        @Override
        public int hashCode() {
            return HashCommon.mix(HashCommon.mix(HashCommon.mix(HashCommon.mix(a) + b) + c) + d);
        }
    }

    CellFaces(Elements cells, IntStream chosen) {
        this.cells = cells;
        chosen.forEach(cell -> {
            for (int[] face : of(cell)) {
                Side side = new Side(cell, face);
                Key key = Key.of(vertices(side));
                if (first.putIfAbsent(key, side) != null) {
                    second.put(key, side);
                }
            }
        });
    }

    /** Returns the {@link ElementType#faces} of a cell. The table is shared. */
    int[][] of(int cell) {
        return facesOfType.computeIfAbsent(cells.type(cell), ElementType::faces);
    }

    int[] vertices(Side side) {
        return cells.nodes(side.cell, side.localVertices);
    }

    boolean has(int[] vertices) {
        return first.containsKey(Key.of(vertices));
    }

    /** Returns the same face as the other cell sees it, or null on the outside. */
    @Nullable
    Side across(Side side) {
        Key key = Key.of(vertices(side));
        Side other = second.get(key);
        return other != null && other.cell == side.cell ? first.get(key) : other;
    }

    List<Side> outer() {
        return first.entrySet().stream()
                .filter(face -> !second.containsKey(face.getKey()))
                .map(Map.Entry::getValue)
                .toList();
    }
}
