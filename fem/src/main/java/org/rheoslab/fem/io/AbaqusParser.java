package org.rheoslab.fem.io;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.RotationConvention;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.io.AbaqusDeck.Keyword;
import org.rheoslab.fem.io.AbaqusSets.LabelSet;
import org.rheoslab.fem.mesh.internal.Heap;

/** Parses the mesh of an Abaqus or CalculiX input file: flat, or one instance of one part. Other keywords are skipped. */
final class AbaqusParser {
    /** Ranges and sets of sets list much in few bytes. Real files stay far below this. */
    private static final int MAX_MEMBERS_PER_BYTE = 8;

    private static final int SMALL_SETS = 1 << 20;
    private static final int BYTES_PER_MEMBER = 16;
    /** A line of so many fields may go on without a comma at its end. */
    private static final int FULL_LINE = 16;

    private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d,\\d");
    private static final Pattern SPACED_COMMA = Pattern.compile(",\\s");
    private static final String FLATTEN = "; write the mesh as one part, with each node and element listed";

    private final AbaqusDeck deck;
    private final MeshContent content = new MeshContent();
    private final Int2IntMap nodeOfLabel = new Int2IntOpenHashMap();
    private final AbaqusGroups groups = new AbaqusGroups(content, nodeOfLabel);
    private final List<double[]> placement = new ArrayList<>();
    private boolean inPart;
    private boolean inAssembly;
    private int parts;
    private int instances;
    private long members;

    private AbaqusParser(byte[] bytes, Path path) {
        deck = new AbaqusDeck(bytes, path);
        nodeOfLabel.defaultReturnValue(-1);
    }

    static MeshContent parse(byte[] bytes, Path path) {
        AbaqusParser parser = new AbaqusParser(bytes, path);
        for (Keyword keyword = parser.deck.nextKeyword(); keyword != null; keyword = parser.deck.nextKeyword()) {
            parser.read(keyword);
        }
        return parser.finish();
    }

    private void read(Keyword keyword) {
        // The assembly numbers its reference points and connectors anew, and they are no part of the mesh.
        boolean ofMesh = inPart || !inAssembly || keyword.has("INSTANCE");
        switch (keyword.name()) {
            case "PART" -> startPart(++parts);
            case "INSTANCE" -> readInstance();
            case "ENDPART", "ENDINSTANCE" -> inPart = false;
            case "ASSEMBLY" -> inAssembly = true;
            case "ENDASSEMBLY" -> inAssembly = false;
            case "NODE" -> when(ofMesh, () -> readNodes(keyword));
            case "ELEMENT" -> when(ofMesh, () -> readElements(keyword));
            case "NSET" -> readSet(keyword, groups.nodeSets, ofMesh);
            case "ELSET" -> readSet(keyword, groups.elementSets, ofMesh);
            case "SURFACE" -> readSurface(keyword);
            case "SYSTEM" -> when(deck.nextData(), () -> refuseKeyword(keyword));
            case "NGEN", "NFILL", "NCOPY", "NMAP", "ELGEN", "ELCOPY" -> refuseKeyword(keyword);
            default -> {}
        }
    }

    private static void when(boolean condition, Runnable action) {
        if (condition) {
            action.run();
        }
    }

    private void refuseKeyword(Keyword keyword) {
        throw deck.in().refusal("*" + keyword.name() + " makes or moves nodes or elements, and is not read" + FLATTEN);
    }

    private void startPart(int count) {
        if (count > 1) {
            throw deck.in().refusal("a second part or instance begins, and they would share no nodes" + FLATTEN);
        }
        inPart = true;
    }

    /** Its data are a translation, and then two points on an axis and an angle in degrees. */
    private void readInstance() {
        startPart(++instances);
        while (deck.nextData()) {
            double[] numbers =
                    deck.fields().stream().mapToDouble(this::decimalOrZero).toArray();
            if (placement.size() > 1 || (placement.isEmpty() ? numbers.length > 3 : numbers.length != 7)) {
                throw deck.in().unexpected(deck.in().line(), "a translation, or after it a rotation,");
            }
            placement.add(Arrays.copyOf(numbers, 7));
        }
    }

    private void readNodes(Keyword keyword) {
        if (!keyword.get("SYSTEM").matches("[Rr]?")) {
            throw deck.in().refusal("the nodes are not in Cartesian coordinates; write them with SYSTEM=R");
        }
        LabelSet set = setOf(keyword, "NSET", groups.nodeSets);
        while (deck.nextData()) {
            TextLines in = deck.in();
            List<String> fields = deck.fields();
            // A normal of three more numbers may follow the coordinates.
            if (fields.size() < 2 || (fields.size() > 4 && fields.size() != 7) || hasDecimalCommas(in.line())) {
                throw in.unexpected(in.line(), "a node's number and its coordinates, with decimal points,");
            }
            int label = in.whole(fields.get(0));
            if (nodeOfLabel.put(label, content.nodeCount()) >= 0) {
                throw in.damaged("node " + label + " is defined twice");
            }
            for (int field = 1; field <= 3; field++) {
                content.coordinates.add(field < fields.size() ? decimalOrZero(fields.get(field)) : 0);
            }
            if (set != null) {
                set.labels.add(label);
            }
        }
    }

    private static boolean hasDecimalCommas(String line) {
        return line.indexOf('.') < 0
                && DECIMAL_COMMA.matcher(line).find()
                && SPACED_COMMA.matcher(line).find();
    }

    private void readElements(Keyword keyword) {
        String name = keyword.get("TYPE").toUpperCase(Locale.ROOT);
        NodeOrder declared = AbaqusElements.of(name);
        if (declared == null && !AbaqusElements.hasNoExtent(name)) {
            throw deck.in().refusal(AbaqusElements.refusal(name));
        }
        LabelSet set = setOf(keyword, "ELSET", groups.elementSets);
        while (deck.nextData()) {
            List<String> fields = deck.fields();
            if (fields.isEmpty()) {
                continue;
            }
            int label = deck.in().whole(fields.get(0));
            if (declared == null) {
                groups.skipElement(label);
                continue;
            }
            NodeOrder order = restOfElement(declared, fields);
            int[] nodes = order.arrange(place -> deck.in().whole(fields.get(place + 1)));
            if (!groups.addElement(
                    label, order.type(), content.like(order.type()).add(order.type(), label, nodes))) {
                throw deck.in().damaged("element " + label + " is defined twice");
            }
            if (set != null) {
                set.labels.add(label);
            }
        }
    }

    /** Adds the fields of an element's continuation lines, and returns its shape. */
    private NodeOrder restOfElement(NodeOrder declared, List<String> fields) {
        while (true) {
            NodeOrder order = AbaqusElements.withNodes(declared, fields.size() - 1);
            if (order != null) {
                return order;
            }
            boolean goesOn = deck.in().line().endsWith(",") || fields.size() == FULL_LINE;
            if (!goesOn || fields.size() > ElementType.HEXAHEDRON27.nodeCount || !deck.nextData()) {
                throw deck.in()
                        .damaged("element " + fields.get(0) + " has " + (fields.size() - 1) + " nodes and needs "
                                + declared.type().nodeCount);
            }
            fields.addAll(deck.fields());
        }
    }

    private @Nullable LabelSet setOf(Keyword keyword, String parameter, AbaqusSets sets) {
        return keyword.get(parameter).isEmpty() ? null : sets.open(keyword.get(parameter), inPart);
    }

    private void readSet(Keyword keyword, AbaqusSets sets, boolean ofMesh) {
        LabelSet set = setOf(keyword, keyword.name(), sets);
        if (set == null) {
            throw deck.in().refusal("a set has no name; add " + keyword.name() + "=NAME");
        }
        set.internal |= keyword.has("INTERNAL");
        while (deck.nextData()) {
            List<String> fields = deck.fields();
            set.hasRange |= keyword.has("GENERATE") || !fields.stream().allMatch(AbaqusParser::isLabel);
            if (!keyword.has("GENERATE")) {
                fields.stream()
                        .filter(field -> !field.isEmpty() && (ofMesh || !isLabel(field)))
                        .forEach(field -> set.labels.addAll(labels(field, sets, inPart || keyword.has("INSTANCE"))));
            } else if (ofMesh) {
                addRange(fields, set.labels);
            }
        }
    }

    private void addRange(List<String> fields, IntList labels) {
        TextLines in = deck.in();
        int step = fields.size() == 3 ? in.whole(fields.get(2)) : 1;
        if (fields.size() < 2 || fields.size() > 3 || step < 1) {
            throw in.unexpected(in.line(), "a range of a first number, a last one and a step");
        }
        long first = in.whole(fields.get(0));
        long last = in.whole(fields.get(1));
        count(Math.max(0, (last - first) / step + 1));
        for (long label = first; label <= last; label += step) {
            labels.add((int) label);
        }
    }

    /** Returns what a field lists: a number, one of an instance, or a set that has been defined. */
    private IntList labels(String field, AbaqusSets sets, boolean ofPart) {
        LabelSet set = isLabel(field) ? null : sets.find(field, ofPart);
        if (set != null) {
            count(set.labels.size());
            return new IntArrayList(set.labels);
        }
        String number = TextLines.startsAsNumber(field) ? field : field.substring(field.indexOf('.') + 1);
        if (!isLabel(number)) {
            throw deck.in().refusal(Faults.quoted(field) + " is no number and no set; define a set before it is used");
        }
        return IntList.of(deck.in().whole(number));
    }

    private static boolean isLabel(String field) {
        return !field.isEmpty() && field.chars().allMatch(c -> c >= '0' && c <= '9');
    }

    private void count(long more) {
        members += more;
        if (members > SMALL_SETS + MAX_MEMBERS_PER_BYTE * deck.bytesRead()) {
            throw deck.in()
                    .refusal("the sets list " + members + " numbers, far more than the file defines; give ranges"
                            + " that end at the last node or element");
        }
        Heap.require("listing its sets", (double) members * BYTES_PER_MEMBER);
    }

    private void readSurface(Keyword keyword) {
        String type = keyword.get("TYPE").toUpperCase(Locale.ROOT);
        String name = MeshContent.name(keyword.get("NAME"));
        if (name.isEmpty()) {
            throw deck.in().refusal("a surface has no name; add NAME=NAME");
        } else if (keyword.has("COMBINE") || keyword.has("CROP") || !type.matches("ELEMENT|NODE|")) {
            content.warnings.add(
                    "the surface \"" + name + "\" lists no elements or nodes of its own, and was left out");
            return;
        }
        while (deck.nextData()) {
            List<String> fields = deck.fields();
            if (fields.isEmpty()) {
                continue;
            } else if (type.equals("NODE")) {
                groups.nodeSets.open(name, inPart).labels.addAll(labels(fields.get(0), groups.nodeSets, inPart));
                continue;
            }
            String side = fields.size() > 1 ? fields.get(1).toUpperCase(Locale.ROOT) : "";
            if (!side.matches("[SE][1-6]|SPOS|SNEG|EDGE|")) {
                throw deck.in().unexpected(side, "a face, such as S1,");
            }
            LabelSet set = groups.elementSets.find(fields.get(0), inPart);
            if (set != null && set.name.toUpperCase(Locale.ROOT).endsWith("_" + side)) {
                set.internal = true;
            }
            groups.addSurface(name, labels(fields.get(0), groups.elementSets, inPart), side);
        }
    }

    private double decimalOrZero(String field) {
        return field.isEmpty() ? 0 : deck.in().decimal(field);
    }

    private MeshContent finish() {
        if (content.nodeCount() == 0) {
            throw new InvalidInputException("it has no *NODE, so it is no Abaqus mesh; export it again");
        } else if (inPart || inAssembly) {
            throw Faults.damaged("the file ends inside a part or the assembly");
        }
        for (Elements elements : content.byDimension) {
            elements.renumberNodes(0, label -> {
                if (!nodeOfLabel.containsKey(label)) {
                    throw Faults.damaged("an element uses node " + label + ", which is not defined");
                }
                return nodeOfLabel.get(label);
            });
        }
        if (!placement.isEmpty()) {
            place();
        }
        if (content.dimension() >= 2) {
            groups.assign();
        }
        return content;
    }

    private void place() {
        Vector3D shift = point(placement.get(0), 0);
        double[] turn = placement.size() > 1 ? placement.get(1) : new double[7];
        Vector3D origin = point(turn, 0);
        Vector3D axis = point(turn, 1).subtract(origin);
        if (turn[6] != 0 && !(axis.getNorm() > 0)) {
            throw Faults.damaged("the axis of the instance's rotation has no length");
        }
        Rotation rotation = turn[6] == 0
                ? Rotation.IDENTITY
                : new Rotation(axis, Math.toRadians(turn[6]), RotationConvention.VECTOR_OPERATOR);
        for (int node = 0; node < content.nodeCount(); node++) {
            Vector3D x = point(content.coordinates.elements(), node).add(shift);
            content.coordinates.setElements(
                    3 * node, rotation.applyTo(x.subtract(origin)).add(origin).toArray());
        }
    }

    private static Vector3D point(double[] numbers, int point) {
        return new Vector3D(numbers[3 * point], numbers[3 * point + 1], numbers[3 * point + 2]);
    }
}
