package org.rheoslab.cli.casefile;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.rheoslab.cli.results.Outputs;
import org.rheoslab.cli.results.ProfileFiles;
import org.rheoslab.cli.results.View;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.Schedule;
import org.rheoslab.flow.result.FlowProfile;

/** Reads each {@code [[profile]]}, and the keys of {@code [output]} for the walls' shear stress and the view. */
final class OutputSections {
    private static final int DEFAULT_POINTS = 101;
    private static final Set<String> WALL_TYPES = Set.of("no-slip", "wall-slip");

    private OutputSections() {}

    static Outputs read(Table root, Mesh mesh, Schedule schedule) {
        Table output = root.optionalTable("output");
        List<String> walls = output.find("wall_shear")
                .map(value -> walls(value, root.optionalTable("boundary"), mesh))
                .orElse(List.of());
        double from = output.find("average_from")
                .map(value -> averageFrom(value, output, schedule))
                .orElse(0.0);
        List<FlowProfile> profiles = new ArrayList<>();
        Set<String> files = new HashSet<>();
        for (Table table : root.tables("profile")) {
            String name = profileName(
                    table.allow("name", "from", "to", "points", "boundary").get("name"), files);
            profiles.add(table.asValue().checked(() -> profile(name, table, mesh)));
        }
        View view =
                output.find("view").map(value -> view(value, mesh.dimension())).orElse(null);
        return new Outputs(profiles, walls, from, view);
    }

    private static View view(Value value, int dimension) {
        Table box = value.table().allow("from", "to");
        View view = new View(box.get("from").point(dimension), box.get("to").point(dimension));
        for (int axis = 0; axis < dimension; axis++) {
            double length = view.to()[axis] - view.from()[axis];
            if (!(length > 0 && Double.isFinite(length))) {
                throw value.fault("output.view runs from " + view.from()[axis] + " to " + view.to()[axis] + " in "
                        + "xyz".charAt(axis) + "; give the least coordinates in from and the greatest in to");
            }
        }
        return view;
    }

    private static List<String> walls(Value value, Table conditions, Mesh mesh) {
        if (!(value.content() instanceof Boolean wanted)) {
            List<Value> names = value.content() instanceof List ? value.list() : List.of(value);
            names.forEach(name -> name.checked(() -> mesh.boundaryId(name.name())));
            return names.stream().map(Value::name).toList();
        }
        List<String> walls = mesh.boundaryNames().stream()
                .filter(name -> wanted && !mesh.isPeriodic(mesh.boundaryId(name)))
                .filter(name -> conditionOf(name, conditions)
                        .filter(condition -> WALL_TYPES.contains(
                                condition.table().get("type").text()))
                        .isPresent())
                .toList();
        if (wanted && walls.isEmpty()) {
            throw value.fault(
                    "no boundary is of the type no-slip or wall-slip; list the walls, as in wall_shear = [\"top\"]");
        }
        return walls;
    }

    private static Optional<Value> conditionOf(String boundary, Table conditions) {
        return conditions.find(boundary).or(() -> conditions.find("default"));
    }

    private static double averageFrom(Value value, Table output, Schedule schedule) {
        double from = value.number();
        if (output.find("wall_shear").isEmpty()) {
            throw value.fault("output.average_from is for the wall shear stress; add wall_shear = true, or remove it");
        } else if (schedule.isSteady()) {
            throw value.fault("output.average_from contradicts steady = true; remove one of them");
        } else if (from < 0 || from >= schedule.end()) {
            throw value.fault(
                    "output.average_from is " + from + "; give a time from 0 to before the end, " + schedule.end());
        }
        return from;
    }

    /** Some file systems do not tell capitals from small letters. */
    private static String profileName(Value value, Set<String> files) {
        String name = value.text();
        if (!name.matches(ProfileFiles.NAME) || !canNameFile(name)) {
            throw value.fault("the profile's name " + Spelling.quoted(name)
                    + " cannot be a part of a file's name here; give up to 60 letters, digits, spaces and _ . = + -");
        }
        for (String chart : ProfileFiles.CHARTS) {
            if (!files.add(ProfileFiles.stem(name, chart).toLowerCase(Locale.ROOT))) {
                throw value.fault(
                        "the profile " + Spelling.quoted(name) + " would share a file with another; rename it");
            }
        }
        return name;
    }

    private static boolean canNameFile(String name) {
        try {
            return Path.of(name).getNameCount() == 1;
        } catch (InvalidPathException e) {
            return false;
        }
    }

    private static FlowProfile profile(String name, Table table, Mesh mesh) {
        if (table.oneOf("from", "boundary").equals("boundary")) {
            return FlowProfile.alongBoundary(
                    name, table.allow("name", "boundary").get("boundary").name());
        }
        return FlowProfile.alongLine(
                name,
                table.get("from").point(mesh.dimension()),
                table.get("to").point(mesh.dimension()),
                table.find("points").map(points -> points.wholeNumber(2)).orElse(DEFAULT_POINTS));
    }
}
