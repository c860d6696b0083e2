package org.rheoslab.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Meshes of the unit square and cube, and case files of one flow on them: a Carreau fluid under a moving lid. */
final class Cases {
    /** The cells after splitting, times the power {@code d} of Gmsh's element size, as counted at the full sizes. */
    private static final double CELL_DENSITY_2D = 7;

    private static final double CELL_DENSITY_3D = 21;

    private static final String FLOW = """
            [mesh]
            %s

            [fluid]
            law = "carreau"
            viscosity_zero = 0.02
            time_constant = 1
            index = 0.5

            [boundary.top]
            type = "velocity"
            value = %s

            [boundary.default]
            type = "no-slip"

            [solver]
            linear = "multigrid"

            [time]
            %s
            """;

    private final Processes processes;

    Cases(Processes processes) {
        this.processes = processes;
    }

    /** Returns a Gmsh file of triangles or tetrahedra, which split into about so many cells. */
    Path unstructured(int dimension, int cells) throws IOException {
        double size = Math.pow((dimension == 2 ? CELL_DENSITY_2D : CELL_DENSITY_3D) / cells, 1.0 / dimension);
        return gmsh("unstructured", dimension, cells, "size", size);
    }

    /** Returns a Gmsh file of rectangles, which thin towards the lid until they are {@code stretch} times as wide as high. */
    Path layered(int side, int stretch) throws IOException {
        double growth = stretch == 1
                ? 1
                : new BrentSolver()
                        .solve(
                                200,
                                q -> (Math.pow(q, side) - 1) / (q - 1) - (double) stretch * side,
                                1.001,
                                2.0 * stretch);
        return gmsh("layered", 2, stretch, "growth", growth, "-setnumber", "side", side);
    }

    /** Returns the mesh of a Gmsh file whose constant {@code h} has the given value. */
    Path meshOf(Path geometry, int dimension, String size) throws IOException {
        Path mesh = processes.path(geometry.getFileName() + " " + size + ".msh");
        processes.run(
                "gmsh " + mesh.getFileName(),
                Launcher.words("gmsh", geometry, "-" + dimension, "-o", mesh, "-setnumber", "h", size),
                Map.of());
        return mesh;
    }

    Path flowOn(Path mesh, int dimension, Time time) throws IOException {
        return write(mesh.getFileName().toString(), "file = \"" + mesh.getFileName() + "\"", dimension, time);
    }

    /** Returns the flow on a box of equal cells, which has a hierarchy. */
    Path flowOnBox(List<Integer> sides, Time time) throws IOException {
        String corners = sides.size() == 2 ? "from = [0, 0], to = [1, 1]" : "from = [0, 0, 0], to = [1, 1, 1]";
        return write("box" + sides, "box = { " + corners + ", cells = " + sides + " }", sides.size(), time);
    }

    private Path write(String name, String mesh, int dimension, Time time) throws IOException {
        String lid = dimension == 2 ? "[\"sin(pi * x)^2\", 0]" : "[\"(sin(pi * x) * sin(pi * z))^2\", 0, 0]";
        return Files.writeString(processes.path(name + " " + time + ".toml"), FLOW.formatted(mesh, lid, time.keys));
    }

    private Path gmsh(String shape, int dimension, int tag, Object... number) throws IOException {
        Path geometry = processes.path(shape + ".geo");
        try (InputStream text = Objects.requireNonNull(Cases.class.getResourceAsStream(shape + ".geo"))) {
            Files.copy(text, geometry, StandardCopyOption.REPLACE_EXISTING);
        }
        String name = shape + " " + dimension + "D " + tag;
        Path mesh = processes.path(name + ".msh");
        processes.run(
                "gmsh " + name,
                Launcher.words(
                        "gmsh",
                        geometry,
                        "-" + dimension,
                        "-o",
                        mesh,
                        "-setnumber",
                        "dimension",
                        dimension,
                        "-setnumber",
                        List.of(number)),
                Map.of());
        return mesh;
    }

    /** The two kinds of run. */
    enum Time {
        STEADY("steady", "steady = true"),
        UNSTEADY("unsteady", "end = 0.12\nstep = 0.02");

        private final String label;
        private final String keys;

        Time(String label, String keys) {
            this.label = label;
            this.keys = keys;
        }

        @Override
        public String toString() {
            return label;
        }
    }
}
