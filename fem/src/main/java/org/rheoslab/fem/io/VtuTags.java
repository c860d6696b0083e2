package org.rheoslab.fem.io;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.io.VtkXml.Tag;

/** Finds the cell array of a VTU file that numbers its regions and boundaries. The format has no rule for it. */
final class VtuTags {
    private static final String GMSH = "gmsh:physical";
    /** What meshio, Gmsh, VMTK, FEniCS and MFEM call the array. */
    private static final List<String> KNOWN = List.of(
            GMSH,
            "CellEntityIds",
            "medit:ref",
            "su2:tag",
            "cell_tags",
            "name_to_read",
            "attribute",
            "MaterialID",
            "material");
    /** Arrays of whole numbers that count cells or processes. */
    private static final Pattern NO_TAGS = Pattern.compile(
            "(?i)vtk.*|global.*|(cell|elem|element|proc|process|processor)_?ids?|rank|partition|subdomain");

    private final MeshContent content;
    private final List<VtuPiece> pieces;

    VtuTags(MeshContent content, List<VtuPiece> pieces) {
        this.content = content;
        this.pieces = pieces;
    }

    /** Puts the cells and faces into groups, by the given array or by the one that is found. */
    void assign(Optional<String> given) {
        List<String> names = scalars().map(VtuTags::name).toList();
        if (given.isPresent() && !names.contains(given.get())) {
            throw new InvalidInputException("it has no cell array " + Faults.quoted(given.get()) + " of one component; "
                    + (names.isEmpty() ? "it has none, so name none" : "give one of " + listed(names)));
        }
        int dimension = content.dimension();
        Optional<String> common = given.or(() -> known(KNOWN, names));
        // SimVascular has an array for each.
        Optional<String> regions =
                given.or(() -> known(List.of("ModelRegionID"), names)).or(() -> common);
        Optional<String> boundaries =
                given.or(() -> known(List.of("ModelFaceID"), names)).or(() -> common);
        if (regions.isEmpty() && boundaries.isEmpty()) {
            regions = guess();
            boundaries = regions;
        }
        regions.ifPresent(array -> assign(array, dimension));
        boundaries.ifPresent(array -> assign(array, dimension - 1));
    }

    private void assign(String name, int dimension) {
        Elements elements = content.byDimension.get(dimension);
        int element = 0;
        for (VtuPiece piece : pieces) {
            int[] tags = piece.arrays()
                    .wholes(
                            VtkArrays.required(piece.tag(), "CellData", name),
                            piece.tag().count("NumberOfCells"));
            for (; element < piece.ends()[dimension]; element++) {
                elements.addToGroup(tags[(int) elements.label(element)], element);
            }
        }
        if (name.equals(GMSH)) {
            nameGroups(elements, dimension);
        }
    }

    /** meshio may keep each of Gmsh's names as a field of two numbers: the group and its dimension. */
    private void nameGroups(Elements elements, int dimension) {
        VtkArrays arrays = pieces.get(0).arrays();
        arrays.root()
                .all("UnstructuredGrid")
                .flatMap(grid -> grid.arrays("FieldData"))
                .filter(field -> VtkArrays.holdsIntegers(field) && !name(field).isEmpty())
                .filter(field -> field.attribute("NumberOfTuples", "").equals("2") && isScalar(field))
                .forEach(field -> {
                    int[] group = arrays.wholes(field, 2);
                    if (group[1] == dimension) {
                        elements.groupNames.put(group[0], MeshContent.name(name(field)));
                    }
                });
    }

    private Optional<String> guess() {
        List<String> candidates = scalars()
                .filter(VtkArrays::holdsIntegers)
                .map(VtuTags::name)
                .filter(name -> !NO_TAGS.matcher(name).matches())
                .toList();
        if (candidates.size() > 1) {
            content.warnings.add("the tags may be any of the cell arrays " + listed(candidates) + ", and the first was"
                    + " taken; to choose, give its name as the mesh's tags");
        }
        return candidates.stream().findFirst();
    }

    private Stream<Tag> scalars() {
        return pieces.get(0).tag().arrays("CellData").filter(VtuTags::isScalar);
    }

    private static Optional<String> known(List<String> wanted, List<String> names) {
        return wanted.stream()
                .flatMap(known -> names.stream().filter(known::equalsIgnoreCase))
                .findFirst();
    }

    private static boolean isScalar(Tag array) {
        return array.attribute("NumberOfComponents", "1").equals("1");
    }

    private static String name(Tag array) {
        return array.attribute("Name", "");
    }

    private static String listed(List<String> names) {
        return String.join(", ", names.stream().map(Faults::quoted).toList());
    }
}
