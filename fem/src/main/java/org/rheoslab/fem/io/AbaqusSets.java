package org.rheoslab.fem.io;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The node sets or the element sets of an Abaqus file. Case does not count, and a part's names are its own. */
final class AbaqusSets {
    private final Map<String, LabelSet> sets = new LinkedHashMap<>();

    /** A set of nodes or elements, by the numbers that the file gives them. */
    static final class LabelSet {
        final String name;
        final boolean inPart;
        final IntList labels = new IntArrayList();
        /** Whether the set was made by a program for its own use, and names nothing. */
        boolean internal;
        /** Whether the set has a range, or another set, either of which may span numbers that are not in use. */
        boolean hasRange;

        private LabelSet(String name, boolean inPart) {
            this.name = name;
            this.inPart = inPart;
            internal = name.startsWith("_");
        }
    }

    /** Returns a set, which is made if it is new. */
    LabelSet open(String name, boolean inPart) {
        return sets.computeIfAbsent(key(name, inPart), unused -> new LabelSet(MeshContent.name(name), inPart));
    }

    /** Returns the set that a name stands for, if any. The assembly calls a set of the part {@code INSTANCE.NAME}. */
    @Nullable
    LabelSet find(String name, boolean inPart) {
        LabelSet own = sets.get(key(name, inPart));
        return own != null ? own : sets.get(key(name.substring(name.indexOf('.') + 1), true));
    }

    Collection<LabelSet> all() {
        return sets.values();
    }

    /** Returns the name of a set's group: its own, unless a part's set shares it with one of the assembly. */
    String groupName(LabelSet set) {
        return set.inPart && sets.containsKey(key(set.name, false)) ? "part." + set.name : set.name;
    }

    private static String key(String name, boolean inPart) {
        return (inPart ? "part " : "model ") + name.toUpperCase(Locale.ROOT);
    }
}
