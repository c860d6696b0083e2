package org.rheoslab.fem.io;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.mesh.internal.Heap;

/** Parses the sections of an MSH file. A declared count only bounds a loop: memory grows with what is really there. */
final class MshParser {
    private static final int MAX_GROUPS_PER_ENTITY = 64;
    private static final int HEAP_BYTES_PER_MEMBERSHIP = 16;
    private static final int FIRST_PARTITION_TAG = 3;
    private static final List<Integer> PYRAMIDS = List.of(7, 14, 19);
    private static final String EXPORT = "export it from Gmsh with -format msh41 or -format msh22";

    private final MshInput in;
    private final MeshContent content = new MeshContent();
    private final Long2IntOpenHashMap nodeOfTag = new Long2IntOpenHashMap();
    private final Partitions partitions = new Partitions();
    private final List<Entities> entities =
            Stream.generate(Entities::new).limit(4).toList();
    private int version;

    /** The entities of one dimension: the one that each element is in, and the physical groups of each. */
    private record Entities(IntArrayList ofElement, Int2ObjectMap<int[]> groups) {
        Entities() {
            this(new IntArrayList(), new Int2ObjectOpenHashMap<>());
        }

        int[] groupsOf(int element) {
            return groups.getOrDefault(ofElement.getInt(element), IntArrays.EMPTY_ARRAY);
        }
    }

    private MshParser(byte[] bytes) {
        in = new MshInput(bytes);
        nodeOfTag.defaultReturnValue(-1);
    }

    static MeshContent parse(byte[] bytes) {
        MshParser parser = new MshParser(bytes);
        while (parser.in.hasMore()) {
            parser.readSection();
        }
        if (parser.version == 0) {
            throw new InvalidInputException("it is empty or holds only comments; " + EXPORT);
        }
        parser.partitions.warning().ifPresent(parser.content.warnings::add);
        for (int dimension = Math.max(0, parser.content.dimension() - 1); dimension <= 3; dimension++) {
            fillGroups(parser.content.byDimension.get(dimension), parser.entities.get(dimension));
        }
        return parser.content;
    }

    private static void fillGroups(Elements elements, Entities entities) {
        double memberships = IntStream.range(0, elements.size())
                .mapToDouble(element -> entities.groupsOf(element).length)
                .sum();
        Heap.require("listing its groups", memberships * HEAP_BYTES_PER_MEMBERSHIP);
        for (int element = 0; element < elements.size(); element++) {
            for (int group : entities.groupsOf(element)) {
                elements.addToGroup(group, element);
            }
        }
    }

    private void readSection() {
        String marker = in.word();
        String key = marker.toLowerCase(Locale.ROOT);
        if (version == 0 && !key.equals("$meshformat") && !key.startsWith("$comment")) {
            throw new InvalidInputException(
                    "it does not begin with $MeshFormat, so it is no Gmsh mesh of format 2.2 or 4.1; " + EXPORT);
        }
        if (!key.startsWith("$") || key.startsWith("$end")) {
            throw in.unexpected("the start of a section");
        }
        String end = "$End" + marker.substring(1);
        in.restOfLine();
        switch (key) {
            case "$meshformat" -> readFormat();
            case "$physicalnames" -> readNames();
            case "$entities" -> readEntities(false);
            case "$partitionedentities" -> readEntities(true);
            case "$parametricnodes" -> readNodeList(true);
            case "$nodes" -> byVersion(() -> readNodeList(false), () -> readBlocks("nodes", this::readNodeBlock));
            case "$elements" -> byVersion(this::readElementList, () -> readBlocks("elements", this::readElementBlock));
            default -> {
                in.skipPast(end);
                return;
            }
        }
        in.expect(end);
    }

    private void byVersion(Runnable version2, Runnable version4) {
        (version == 2 ? version2 : version4).run();
    }

    private void readFormat() {
        if (version != 0) {
            throw in.refusal("a second mesh begins; keep one mesh in a file");
        }
        double number = in.nextDouble();
        if (!(number >= 2 && number <= 2.2) && number != 4.1) {
            throw in.refusal("format " + number + " is not read; " + EXPORT);
        }
        version = (int) number;
        int fileType = in.textInt();
        int dataSize = in.textInt();
        in.restOfLine();
        if (fileType == 1 && (dataSize == Long.BYTES || (version == 4 && dataSize == Integer.BYTES))) {
            in.startBinary(version == 2 ? Integer.BYTES : dataSize);
        } else if (fileType != 0) {
            throw in.refusal("file type " + fileType + " with data size " + dataSize + " is not read; " + EXPORT);
        }
    }

    private void readNames() {
        for (int left = textCount("names"); left > 0; left--) {
            Elements elements = content.byDimension.get(dimension(in.textInt()));
            int group = Math.abs(in.textInt());
            String name = in.restOfLine();
            if (name.length() < 2 || !name.startsWith("\"") || !name.endsWith("\"")) {
                throw in.refusal("the name of group " + group + " is not in straight double quotes; add them");
            }
            name = name.substring(1, name.length() - 1)
                    .replaceAll("\\p{Cc}", " ")
                    .strip();
            if (name.length() > MeshContent.MAX_NAME_LENGTH) {
                throw in.refusal("the name of group " + group + " is too long; use at most "
                        + MeshContent.MAX_NAME_LENGTH + " characters");
            }
            if (!name.isEmpty()) {
                elements.groupNames.put(group, name);
                partitions.addGroup(group, name);
            }
        }
    }

    private void readEntities(boolean partitioned) {
        if (partitioned) {
            partitions.countAtLeast(in.nextSize());
            for (int left = count("ghost entities"); left > 0; left--) {
                partitions.addGhostEntity(in.nextInt());
                in.nextInt();
            }
        }
        int[] counts = {count("points"), count("curves"), count("surfaces"), count("volumes")};
        for (int dimension = 0; dimension < counts.length; dimension++) {
            for (int left = counts[dimension]; left > 0; left--) {
                int entity = in.nextInt();
                int parentDimension = dimension;
                if (partitioned) {
                    parentDimension = in.nextInt();
                    in.nextInt();
                    for (int members = count("partitions"); members > 0; members--) {
                        partitions.addMember(dimension, in.nextInt());
                    }
                }
                skipDoubles(dimension == 0 ? 3 : 6);
                int[] groups = readGroups();
                skipInts(dimension == 0 ? 0 : count("bounding entities"));
                // A cut between partitions carries the groups of the entity that it cuts.
                if (parentDimension == dimension) {
                    entities.get(dimension).groups.put(entity, groups);
                }
            }
        }
    }

    private int[] readGroups() {
        int count = count("physical groups");
        if (count > MAX_GROUPS_PER_ENTITY) {
            throw in.refusal("an entity is in " + count + " physical groups; use at most " + MAX_GROUPS_PER_ENTITY);
        }
        return IntStream.range(0, count)
                .map(i -> Math.abs(in.nextInt()))
                .distinct()
                .toArray();
    }

    private void readNodeList(boolean parametric) {
        for (int left = textCount("nodes"); left > 0; left--) {
            readNodeTag();
            readCoordinates();
            if (parametric) {
                int dimension = dimension(in.nextInt());
                in.nextInt();
                skipDoubles(dimension % 3);
            }
        }
    }

    private void readBlocks(String items, IntSupplier readBlock) {
        int blocks = count("blocks");
        int declared = count(items);
        in.nextSize();
        in.nextSize();
        long found = 0;
        for (int block = 0; block < blocks; block++) {
            found += readBlock.getAsInt();
        }
        if (found != declared) {
            throw in.damaged("the section declares " + declared + " " + items + " and holds " + found);
        }
    }

    private int readNodeBlock() {
        int dimension = dimension(in.nextInt());
        in.nextInt();
        boolean parametric = in.nextInt() != 0;
        int count = count("nodes");
        for (int i = 0; i < count; i++) {
            readNodeTag();
        }
        for (int i = 0; i < count; i++) {
            readCoordinates();
            skipDoubles(parametric ? dimension : 0);
        }
        return count;
    }

    private void readNodeTag() {
        long tag = in.nextSize();
        if (nodeOfTag.put(tag, nodeOfTag.size()) >= 0) {
            throw in.damaged("node " + tag + " is defined twice");
        }
    }

    private void readCoordinates() {
        for (int axis = 0; axis < 3; axis++) {
            double x = in.nextDouble();
            if (!Double.isFinite(x)) {
                throw in.damaged("a node has the coordinate " + x);
            }
            content.coordinates.add(x);
        }
    }

    private void readElementList() {
        for (int left = textCount("elements"); left > 0; ) {
            if (in.isBinary()) {
                ElementType type = readType();
                int count = in.count(in.nextInt(), "elements");
                int tagCount = in.nextInt();
                if (count > left) {
                    throw in.damaged("the section holds more elements than it declares");
                }
                for (int i = 0; i < count; i++) {
                    readListedElement(in.nextSize(), type, tagCount);
                }
                left -= count;
            } else {
                readListedElement(in.nextSize(), readType(), in.nextInt());
                left--;
            }
        }
    }

    // Format 2.2 gives each element's group, 0 for none. The group's number serves as the entity.
    private void readListedElement(long tag, ElementType type, int tagCount) {
        int group = in.count(tagCount, "tags") > 0 ? partitions.wholeGroup(Math.abs(in.nextInt())) : 0;
        // The entity and the number of partitions follow, then the owner, and negated those that have it as a ghost.
        for (int i = 1; i < tagCount; i++) {
            int value = in.nextInt();
            if (i >= FIRST_PARTITION_TAG) {
                partitions.countAtLeast(Math.abs(value));
                if (value > 0) {
                    partitions.addMember(type.dimension, value);
                }
            }
        }
        if (group != 0 || content.like(type).groupNames.containsKey(0)) {
            entities.get(type.dimension).groups.computeIfAbsent(group, (int number) -> new int[] {number});
        }
        readElement(tag, type, group);
    }

    private int readElementBlock() {
        int dimension = dimension(in.nextInt());
        int entity = in.nextInt();
        ElementType type = readType();
        if (type.dimension != dimension) {
            throw in.damaged("elements of dimension " + type.dimension + " are in an entity of dimension " + dimension);
        }
        int count = count("elements");
        if (partitions.isGhost(dimension, entity)) {
            for (long left = count * (type.nodeCount + 1L); left > 0; left--) {
                in.nextSize();
            }
        } else {
            for (int i = 0; i < count; i++) {
                readElement(in.nextSize(), type, entity);
            }
        }
        return count;
    }

    private void readElement(long tag, ElementType type, int entity) {
        int[] nodes = new int[type.nodeCount];
        for (int i = 0; i < type.nodeCount; i++) {
            long nodeTag = in.nextSize();
            int node = nodeOfTag.get(nodeTag);
            if (node < 0) {
                throw in.damaged("element " + tag + " uses node " + nodeTag + ", which is not defined");
            }
            nodes[i] = node;
        }
        content.like(type).add(type, tag, nodes);
        entities.get(type.dimension).ofElement.add(entity);
    }

    private ElementType readType() {
        int number = in.nextInt();
        ElementType type = ElementType.withGmshNumber(number);
        if (type == null) {
            throw in.refusal("element type " + number + " is "
                    + (PYRAMIDS.contains(number)
                            ? Faults.PYRAMID
                            : "unknown or above second order; mesh with Mesh.ElementOrder = 1 or 2"));
        }
        return type;
    }

    private int dimension(int value) {
        if (value < 0 || value > 3) {
            throw in.damaged("a dimension is " + value);
        }
        return value;
    }

    private int count(String items) {
        return in.count(in.nextSize(), items);
    }

    private int textCount(String items) {
        int count = in.count(in.textLong(), items);
        if (in.isBinary()) {
            in.restOfLine();
        }
        return count;
    }

    private void skipInts(long count) {
        for (long i = 0; i < count; i++) {
            in.nextInt();
        }
    }

    private void skipDoubles(int count) {
        for (int i = 0; i < count; i++) {
            in.nextDouble();
        }
    }
}
