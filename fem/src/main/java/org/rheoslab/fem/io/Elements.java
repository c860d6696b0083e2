package org.rheoslab.fem.io;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A file's elements of one dimension. Each is in any number of groups, which go by a number or by a name. */
final class Elements {
    /** The names of those numbered groups that have one. */
    final Long2ObjectMap<String> groupNames = new Long2ObjectOpenHashMap<>();

    private final List<ElementType> types = new ArrayList<>();
    private final LongArrayList labels = new LongArrayList();
    private final IntArrayList firstNode = new IntArrayList();
    private final IntArrayList nodes = new IntArrayList();
    private final Long2ObjectMap<IntArrayList> numbered = new Long2ObjectAVLTreeMap<>();
    private final Map<String, IntArrayList> named = new LinkedHashMap<>();

    /** Adds an element with the number by which messages name it, and returns its index. */
    int add(ElementType type, long label, int... nodeIndices) {
        types.add(type);
        labels.add(label);
        firstNode.add(nodes.size());
        nodes.addElements(nodes.size(), nodeIndices);
        return size() - 1;
    }

    /** Adds a face of first order by its 2, 3 or 4 vertices, in order round it, to a group. */
    void addFace(String group, int[] vertices) {
        ElementType type = switch (vertices.length) {
            case 2 -> ElementType.LINE;
            case 3 -> ElementType.TRIANGLE;
            default -> ElementType.QUADRANGLE;
        };
        addToGroup(group, add(type, size(), vertices));
    }

    void addToGroup(long number, int element) {
        numbered.computeIfAbsent(number, unused -> new IntArrayList()).add(element);
    }

    void addToGroup(String name, int element) {
        named.computeIfAbsent(name, unused -> new IntArrayList()).add(element);
    }

    void clearGroups() {
        numbered.clear();
        named.clear();
    }

    /** Replaces each node of the elements from {@code firstElement} on. */
    void renumberNodes(int firstElement, IntUnaryOperator newNode) {
        for (int i = firstElement < size() ? firstNode.getInt(firstElement) : nodes.size(); i < nodes.size(); i++) {
            nodes.set(i, newNode.applyAsInt(nodes.getInt(i)));
        }
    }

    int size() {
        return types.size();
    }

    ElementType type(int element) {
        return types.get(element);
    }

    long label(int element) {
        return labels.getLong(element);
    }

    /** Returns the index of one of an element's nodes. */
    int node(int element, int localNode) {
        return nodes.getInt(firstNode.getInt(element) + localNode);
    }

    /** Returns the nodes of all elements, with repeats. */
    IntStream allNodes() {
        return nodes.intStream();
    }

    int[] vertices(int element) {
        int first = firstNode.getInt(element);
        return Arrays.copyOfRange(nodes.elements(), first, first + type(element).vertexCount);
    }

    /** Returns the indices of some of an element's nodes. */
    int[] nodes(int element, int[] localNodes) {
        int[] chosen = new int[localNodes.length];
        Arrays.setAll(chosen, i -> node(element, localNodes[i]));
        return chosen;
    }

    /** Returns the elements of each group: first the numbered ones in order, whose numbers stand for missing names. */
    Map<String, IntArrayList> groups() {
        Map<String, IntArrayList> byName = new LinkedHashMap<>();
        numbered.forEach((group, members) -> byName.computeIfAbsent(
                        groupNames.getOrDefault(group, Long.toString(group)), unused -> new IntArrayList())
                .addAll(members));
        named.forEach((name, members) ->
                byName.computeIfAbsent(name, unused -> new IntArrayList()).addAll(members));
        return byName;
    }

    /** Returns the first listing of each element. Gmsh's format 2.2 lists a cell once for each group that it is in. */
    int[] originals() {
        Long2IntOpenHashMap elementOfHash = new Long2IntOpenHashMap();
        elementOfHash.defaultReturnValue(-1);
        return IntStream.range(0, size())
                .map(element -> {
                    int[] vertices = sortedVertices(element);
                    long hash = Arrays.stream(vertices)
                            .asLongStream()
                            .reduce(0, (sum, vertex) -> HashCommon.mix(sum + vertex + 1));
                    int earlier = elementOfHash.putIfAbsent(hash, element);
                    return earlier < 0 || !Arrays.equals(vertices, sortedVertices(earlier)) ? element : earlier;
                })
                .toArray();
    }

    private int[] sortedVertices(int element) {
        int[] vertices = vertices(element);
        Arrays.sort(vertices);
        return vertices;
    }
}
