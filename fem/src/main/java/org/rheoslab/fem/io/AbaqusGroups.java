package org.rheoslab.fem.io;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.io.AbaqusSets.LabelSet;
import org.rheoslab.fem.io.CellFaces.Side;

/**
 * Makes regions and boundaries of an Abaqus file's sets. A set of cells is a region. A boundary is a surface, a set of
 * face elements, or, among the outer faces that these leave, those whose vertices are all in a node set.
 */
final class AbaqusGroups {
    /** Gmsh puts every element into a set for its geometric entity, as well as those of its physical groups. */
    private static final Pattern GMSH_ENTITY = Pattern.compile("(Line|Surface|Volume)\\d+");

    private static final Place SKIPPED = new Place(-1, -1);

    final AbaqusSets nodeSets = new AbaqusSets();
    final AbaqusSets elementSets = new AbaqusSets();

    private final MeshContent content;
    private final Int2IntMap nodeOfLabel;
    private final Int2ObjectMap<Place> placeOfLabel = new Int2ObjectOpenHashMap<>();
    private final List<Surface> surfaces = new ArrayList<>();

    private record Place(int dimension, int index) {}

    /** A line of a surface: some elements, and the side of them that is meant. */
    private record Surface(String name, IntList labels, String side) {}

    AbaqusGroups(MeshContent content, Int2IntMap nodeOfLabel) {
        this.content = content;
        this.nodeOfLabel = nodeOfLabel;
    }

    /** Notes where an element is among those of its dimension, and returns whether its label is new. */
    boolean addElement(int label, ElementType type, int index) {
        return placeOfLabel.put(label, new Place(type.dimension, index)) == null;
    }

    void skipElement(int label) {
        placeOfLabel.putIfAbsent(label, SKIPPED);
    }

    void addSurface(String name, IntList labels, String side) {
        surfaces.add(new Surface(name, labels, side));
    }

    void assign() {
        assignElementSets();
        if (!surfaces.isEmpty() || !nodeSets.all().isEmpty()) {
            CellFaces faces = new CellFaces(
                    content.cells(), IntStream.range(0, content.cells().size()));
            surfaces.forEach(surface -> surface.labels.forEach(label -> addSide(faces, surface, label)));
            assignNodeSets(faces);
        }
    }

    private void assignElementSets() {
        IntSet named = new IntOpenHashSet();
        elementSets.all().stream()
                .filter(set -> !set.internal && !GMSH_ENTITY.matcher(set.name).matches())
                .forEach(set -> named.addAll(set.labels));
        surfaces.forEach(surface -> surface.labels
                .intStream()
                .filter(label -> placeOfLabel.getOrDefault(label, SKIPPED).dimension < content.dimension())
                .forEach(named::add));
        for (LabelSet set : elementSets.all()) {
            boolean entity = GMSH_ENTITY.matcher(set.name).matches();
            String name = elementSets.groupName(set);
            int undefined = 0;
            for (int label : set.internal ? IntSet.of() : new IntLinkedOpenHashSet(set.labels)) {
                Place place = placeOfLabel.get(label);
                if (place == null) {
                    undefined++;
                } else if (place.dimension >= 0 && !(entity && named.contains(label))) {
                    content.byDimension.get(place.dimension).addToGroup(name, place.index);
                }
            }
            if (undefined > 0 && !set.hasRange) {
                throw new InvalidInputException(
                        "the set \"" + name + "\" lists " + undefined + " elements that are not"
                                + " defined; export all the elements, and note that Gmsh may leave pyramids out of this format");
            }
        }
    }

    private void addSide(CellFaces faces, Surface surface, int label) {
        Place place = placeOfLabel.get(label);
        if (place == null) {
            throw Faults.damaged(
                    "the surface \"" + surface.name + "\" lists element " + label + ", which is not defined");
        } else if (place.dimension == content.dimension() - 1 && !surface.side.startsWith("E")) {
            content.faces().addToGroup(surface.name, place.index);
        } else if (place.dimension == content.dimension()) {
            int[][] sides = faces.of(place.index);
            int number = surface.side.length() == 2 ? surface.side.charAt(1) - '0' : 0;
            if (number > sides.length) {
                throw Faults.damaged("the surface \"" + surface.name + "\" lists face " + surface.side + " of element "
                        + label + ", which has " + sides.length);
            }
            // With no side named, the surface is all the outer faces of its elements.
            boolean free = surface.side.isEmpty() || surface.side.equals("EDGE");
            for (int i = 0; i < sides.length; i++) {
                Side side = new Side(place.index, sides[i]);
                if (i + 1 == number || (free && faces.across(side) == null)) {
                    content.faces().addFace(surface.name, faces.vertices(side));
                }
            }
        }
    }

    private void assignNodeSets(CellFaces faces) {
        Set<CellFaces.Key> named = new HashSet<>();
        Set<String> boundaries = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        content.faces().groups().forEach((name, members) -> {
            boundaries.add(name);
            members.forEach(face -> named.add(CellFaces.Key.of(content.faces().vertices(face))));
        });
        Int2ObjectMap<List<int[]>> freeFacesAtNode = new Int2ObjectOpenHashMap<>();
        faces.outer().stream()
                .map(faces::vertices)
                .filter(face -> !named.contains(CellFaces.Key.of(face)))
                .forEach(face -> freeFacesAtNode
                        .computeIfAbsent(face[0], unused -> new ArrayList<>())
                        .add(face));
        for (LabelSet set : nodeSets.all()) {
            IntSet nodes = new IntLinkedOpenHashSet();
            set.labels.forEach(label -> nodes.add(nodeOfLabel.get(label)));
            String name = nodeSets.groupName(set);
            if (!set.internal && !boundaries.contains(name) && !fillsCells(set, nodes)) {
                nodes.intStream()
                        .boxed()
                        .flatMap(node -> freeFacesAtNode.getOrDefault(node.intValue(), List.of()).stream())
                        .filter(face -> Arrays.stream(face).allMatch(nodes::contains))
                        .forEach(face -> content.faces().addFace(name, face));
            }
        }
    }

    /** Returns whether a node set stands for a volume: the whole mesh, or the set of cells that has its name. */
    private boolean fillsCells(LabelSet set, IntSet nodes) {
        Elements cells = content.cells();
        IntPredicate filled = cell -> Arrays.stream(cells.vertices(cell)).allMatch(nodes::contains);
        LabelSet namesake = elementSets.find(set.name, set.inPart);
        int[] own = namesake == null
                ? new int[0]
                : namesake.labels
                        .intStream()
                        .mapToObj(label -> placeOfLabel.getOrDefault(label, SKIPPED))
                        .filter(place -> place.dimension == content.dimension())
                        .mapToInt(Place::index)
                        .toArray();
        return (own.length > 0 ? IntStream.of(own) : IntStream.range(0, cells.size())).allMatch(filled);
    }
}
