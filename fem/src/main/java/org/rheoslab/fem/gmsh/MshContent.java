package org.rheoslab.fem.gmsh;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The nodes, elements and physical groups of an MSH file, whatever its version. */
final class MshContent {
    /** Three for each node. */
    final DoubleArrayList coordinates = new DoubleArrayList();
    /** The elements of each dimension, from 0 to 3. */
    final List<Elements> byDimension = Stream.generate(Elements::new).limit(4).toList();

    final Partitions partitions = new Partitions();

    /** Returns the highest dimension that has elements. */
    int dimension() {
        int dimension = 3;
        while (dimension > 0 && byDimension.get(dimension).size() == 0) {
            dimension--;
        }
        return dimension;
    }

    /** Elements of one dimension. Each is in an entity, and an entity is in any number of physical groups. */
    static final class Elements {
        final List<ElementType> types = new ArrayList<>();
        final LongArrayList tags = new LongArrayList();
        final IntArrayList entities = new IntArrayList();
        final IntArrayList firstNode = new IntArrayList();
        final IntArrayList nodes = new IntArrayList();
        final Int2ObjectMap<int[]> groupsOfEntity = new Int2ObjectOpenHashMap<>();
        final Int2ObjectMap<String> groupNames = new Int2ObjectOpenHashMap<>();

        int size() {
            return types.size();
        }

        /** Returns the index of one of an element's nodes. */
        int node(int element, int localNode) {
            return nodes.getInt(firstNode.getInt(element) + localNode);
        }

        int[] vertices(int element) {
            int first = firstNode.getInt(element);
            return Arrays.copyOfRange(nodes.elements(), first, first + types.get(element).vertexCount);
        }

        int[] groupsOf(int element) {
            return groupsOfEntity.getOrDefault(entities.getInt(element), IntArrays.EMPTY_ARRAY);
        }

        long membershipCount() {
            return IntStream.range(0, size())
                    .mapToLong(element -> groupsOf(element).length)
                    .sum();
        }

        /** Returns the elements of each group, in the order of the groups' numbers, which stand for missing names. */
        Map<String, IntArrayList> groups() {
            Map<Integer, IntArrayList> byNumber = new TreeMap<>();
            for (int element = 0; element < size(); element++) {
                for (int group : groupsOf(element)) {
                    byNumber.computeIfAbsent(group, unused -> new IntArrayList())
                            .add(element);
                }
            }
            Map<String, IntArrayList> byName = new LinkedHashMap<>();
            byNumber.forEach((group, members) -> byName.computeIfAbsent(
                            groupNames.getOrDefault(group.intValue(), group.toString()), unused -> new IntArrayList())
                    .addAll(members));
            return byName;
        }
    }
}
