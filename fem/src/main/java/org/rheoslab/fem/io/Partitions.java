package org.rheoslab.fem.io;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What an MSH file says of its partitions: which it holds, which cells are ghosts, and which groups it renamed. */
final class Partitions {
    /** With {@code Mesh.PartitionOldStyleMsh2 = 0}, format 2.2 cuts each physical group into groups of such names. */
    private static final Pattern PIECE_OF_GROUP =
            Pattern.compile("_part\\{([\\d,]+)}_physical\\{(\\d{1,9})}_dim\\{\\d}");

    private final IntSet ghostEntities = new IntOpenHashSet();
    private final IntSet held = new IntOpenHashSet();
    private final Int2IntMap wholeGroups = new Int2IntOpenHashMap();
    private int cellDimension;
    private long count;

    /** Notes that the whole mesh has at least so many partitions. */
    void countAtLeast(long partitions) {
        count = Math.max(count, partitions);
    }

    /** Notes an entity or an element that belongs to a partition. */
    void addMember(int dimension, int partition) {
        if (dimension > cellDimension) {
            cellDimension = dimension;
            held.clear();
        }
        if (dimension == cellDimension) {
            held.add(partition);
        }
    }

    void addGhostEntity(int entity) {
        ghostEntities.add(entity);
    }

    /** Tells whether an entity holds copies of other partitions' cells. Lower dimensions reuse its number. */
    boolean isGhost(int dimension, int entity) {
        return dimension >= cellDimension && ghostEntities.contains(entity);
    }

    /** Notes the group of the unpartitioned mesh for which a named group stands, if any. */
    void addGroup(int group, String name) {
        Matcher piece = PIECE_OF_GROUP.matcher(name);
        if (piece.matches()) {
            boolean cutBetweenPartitions = piece.group(1).contains(",");
            wholeGroups.put(group, cutBetweenPartitions ? 0 : Integer.parseInt(piece.group(2)));
        }
    }

    int wholeGroup(int group) {
        return wholeGroups.getOrDefault(group, group);
    }

    /** Returns a warning if the file is one piece of a mesh that was saved in several files. */
    Optional<String> warning() {
        return held.size() == 1 && count > 1
                ? Optional.of("the file holds only partition " + held.iterator().nextInt() + " of a larger mesh, and"
                        + " the cuts to the others become boundaries; for the whole mesh, save it without -part_split")
                : Optional.empty();
    }
}
