package org.rheoslab.fem.io;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rheoslab.core.InvalidInputException;

/** The nodes, elements and groups of a mesh file, whatever its format. Only a parser changes it. */
final class MeshContent {
    static final int MAX_NAME_LENGTH = 256;

    /** Three for each node. */
    final DoubleArrayList coordinates;
    /** The elements of each dimension, from 0 to 3. */
    final List<Elements> byDimension;
    /** What is doubtful in the file. */
    final List<String> warnings = new ArrayList<>();

    MeshContent() {
        coordinates = new DoubleArrayList();
        byDimension = Stream.generate(Elements::new).limit(4).toList();
    }

    /** Shares another's elements, and copies its nodes. */
    MeshContent(MeshContent other) {
        coordinates = other.coordinates.clone();
        byDimension = other.byDimension;
    }

    /** Returns a group's name without control characters. */
    static String name(String text) {
        if (text.length() > MAX_NAME_LENGTH) {
            throw new InvalidInputException(
                    "the name " + Faults.quoted(text) + " is too long; use at most " + MAX_NAME_LENGTH + " characters");
        }
        return text.replaceAll("\\p{Cc}", " ").strip();
    }

    /** Returns the highest dimension that has elements. */
    int dimension() {
        int dimension = 3;
        while (dimension > 0 && byDimension.get(dimension).size() == 0) {
            dimension--;
        }
        return dimension;
    }

    Elements cells() {
        return byDimension.get(dimension());
    }

    Elements faces() {
        return byDimension.get(dimension() - 1);
    }

    Elements like(ElementType type) {
        return byDimension.get(type.dimension);
    }

    int nodeCount() {
        return coordinates.size() / 3;
    }

    double coordinate(int node, int axis) {
        return coordinates.getDouble(3 * node + axis);
    }
}
