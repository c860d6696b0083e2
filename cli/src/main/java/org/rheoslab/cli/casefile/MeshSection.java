package org.rheoslab.cli.casefile;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.rheoslab.fem.io.MeshFile;
import org.rheoslab.fem.io.VtuOptions;
import org.rheoslab.fem.mesh.Curve;
import org.rheoslab.fem.mesh.LocalRefinement;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.mesh.Symmetry;
import org.rheoslab.flow.MemoryEstimate;
import org.rheoslab.flow.Schedule;
import org.rheoslab.flow.discrete.Discretization;

/** Reads {@code [mesh]}. Checks the memory that the solve will need before it makes any large mesh. */
record MeshSection(
        Table table, Path caseFile, Discretization discretization, Schedule schedule, Consumer<String> warnings) {
    private static final Map<String, Supplier<Mesh>> BUILT_IN =
            Map.of("dfg-2d", Meshes::dfg2d, "dfg-3d", Meshes::dfg3d);

    Mesh read() {
        table.allow(
                "file",
                "box",
                "builtin",
                "refine",
                "local",
                "region",
                "faces",
                "tags",
                "boundary",
                "scale",
                "periodic",
                "curve",
                "corner_angle",
                "axisymmetric",
                "swirl");
        String source = table.oneOf("file", "box", "builtin");
        if (!source.equals("file") && table.find("region").isPresent()) {
            throw table.get("region").fault("mesh.region chooses a part of a mesh file; remove it");
        }
        for (String key : List.of("faces", "tags")) {
            if (!source.equals("file") && table.find(key).isPresent()) {
                throw table.get(key).fault("mesh." + key + " belongs to a VTU file; remove it");
            }
        }
        BoundaryFormulas boundaries = BoundaryFormulas.ofTables(table.tables("boundary"));
        Value given = table.get(source);
        Mesh coarse = given.checked(() -> switch (source) {
            case "file" -> file(given, boundaries.filter(warnings));
            case "box" -> box(given.table());
            default -> given.choice(BUILT_IN).get();
        });
        requireMemory(coarse.dimension(), coarse.cellCount());

        Mesh mesh = table.find("scale")
                .map(scale -> scale.checked(() -> coarse.scaled(scale.number())))
                .orElse(coarse);
        mesh = curved(boundaries.apply(mesh), table.tables("curve"));
        for (Value pair : table.find("periodic").map(Value::list).orElse(List.of())) {
            mesh = joined(mesh, pair);
        }
        return refinedLocally(revolved(mesh).refine(refinements()), table.tables("local"));
    }

    private Mesh refinedLocally(Mesh mesh, List<Table> requests) {
        if (requests.isEmpty()) {
            return mesh;
        }
        LocalRefinement local = LocalRefinement.of(mesh);
        for (Table request : requests) {
            String kind = request.allow("levels", "boundary", "where").oneOf("boundary", "where");
            Value place = request.get(kind);
            int levels = request.get("levels").wholeNumber(0);
            int most = mesh.levelLimit() - mesh.maxLevel();
            if (levels > most) {
                throw request.get("levels")
                        .fault(request.keyOf("levels") + " is " + levels + "; this mesh allows " + most + " at most");
            } else if (kind.equals("boundary")) {
                place.checked(() -> local.atBoundary(place.name(), levels));
            } else {
                Formula where = place.formula("x", "y", "z");
                place.checked(() -> local.where(point -> where.of(Arrays.copyOf(point, 3)) != 0, levels));
            }
        }
        return requests.get(0)
                .asValue()
                .checked(() -> local.build(
                        cells -> MemoryEstimate.require(mesh.dimension(), (double) cells, discretization, schedule)));
    }

    private Mesh revolved(Mesh mesh) {
        boolean swirl = table.find("swirl").map(Value::truth).orElse(false);
        if (table.find("axisymmetric").map(Value::truth).orElse(false)) {
            return table.get("axisymmetric")
                    .checked(() -> mesh.withSymmetry(swirl ? Symmetry.AXIAL_WITH_SWIRL : Symmetry.AXIAL));
        } else if (swirl) {
            throw table.get("swirl").fault("mesh.swirl needs an axis to turn about; add axisymmetric = true");
        }
        return mesh;
    }

    private int refinements() {
        return table.find("refine").map(refine -> refine.wholeNumber(0)).orElse(0);
    }

    private void requireMemory(int dimension, double coarseCells) {
        double cells = coarseCells * Math.pow(1 << dimension, refinements());
        table.find("refine").orElse(table.asValue()).checked(() -> {
            MemoryEstimate.require(dimension, cells, discretization, schedule);
            return cells;
        });
    }

    private Mesh file(Value name, Consumer<String> fileWarnings) {
        VtuOptions options = VtuOptions.defaults();
        options = table.find("faces").map(this::path).map(options::withFaces).orElse(options);
        options = table.find("tags").map(Value::text).map(options::withTags).orElse(options);
        return MeshFile.read(path(name), options)
                .mesh(table.find("region").map(Value::name).orElse(null), fileWarnings);
    }

    private Path path(Value name) {
        try {
            Path path = caseFile.resolveSibling(name.text());
            return Files.exists(path)
                    ? path
                    : caseFile.resolveSibling(name.text().replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw name.fault(name.key() + " is " + Spelling.quoted(name.text()) + ", which cannot be a file's name");
        }
    }

    private Mesh box(Table box) {
        box.allow("from", "to", "cells");
        int[] cells = box.get("cells").list().stream()
                .mapToInt(count -> count.wholeNumber(1))
                .toArray();
        if (cells.length < 2 || cells.length > 3) {
            throw box.get("cells").fault("mesh.box.cells is a list of " + cells.length + "; give 2 or 3 counts");
        }
        requireMemory(cells.length, Arrays.stream(cells).asDoubleStream().reduce(1, (a, b) -> a * b));
        return Meshes.box(box.get("from").point(cells.length), box.get("to").point(cells.length), cells);
    }

    private static Mesh curved(Mesh mesh, List<Table> tables) {
        if (tables.isEmpty()) {
            return mesh;
        }
        Map<String, Curve> curves = new LinkedHashMap<>();
        for (Table table : tables) {
            Curve curve = curve(table, mesh.dimension());
            Value boundary = table.get("boundary");
            boundary.checked(() -> mesh.boundaryId(boundary.name()));
            curves.put(boundary.name(), curve);
        }
        return tables.get(0).asValue().checked(() -> mesh.withCurves(curves));
    }

    private static Curve curve(Table curve, int dimension) {
        String kind = curve.allow("boundary", "circle", "sphere", "cylinder").oneOf("circle", "sphere", "cylinder");
        Table shape = curve.get(kind).table();
        shape.allow(kind.equals("cylinder") ? List.of("center", "axis", "radius") : List.of("center", "radius"));
        double[] center = shape.get("center").point(dimension);
        double radius = shape.get("radius").number();
        return shape.asValue().checked(() -> switch (kind) {
            case "circle" -> Curve.circle(center, radius);
            case "sphere" -> Curve.sphere(center, radius);
            default -> Curve.cylinder(center, shape.get("axis").point(dimension), radius);
        });
    }

    private static Mesh joined(Mesh mesh, Value pair) {
        List<Value> names = pair.list(2, "2 boundaries, as in periodic = [[\"left\", \"right\"]]");
        return pair.checked(
                () -> mesh.withPeriodic(names.get(0).name(), names.get(1).name()));
    }
}
