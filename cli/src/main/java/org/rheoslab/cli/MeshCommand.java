package org.rheoslab.cli;

import static java.util.Map.entry;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rheoslab.cli.casefile.BoundaryFormulas;
import org.rheoslab.cli.json.Json;
import org.rheoslab.cli.run.Run;
import org.rheoslab.fem.io.MeshFile;
import org.rheoslab.fem.io.VtuOptions;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.MeshQuality;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "mesh",
        description = "Describes a mesh file as the solver sees it, with triangles, tetrahedra and prisms split.",
        footer = "%nExample:%n  rheoslab mesh channel.msh --region fluid")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class MeshCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "FILE", description = "The mesh: Gmsh, VTU, SU2, Medit or Abaqus, plain or with gzip.")
    private Path path;

    @Option(names = "--region", paramLabel = "NAME", description = "Describe one region alone.")
    private @Nullable String region;

    @Option(names = "--faces", paramLabel = "FOLDER", description = "A VTU mesh's boundaries, a VTP file for each.")
    private @Nullable Path faces;

    @Option(
            names = "--tags",
            paramLabel = "ARRAY",
            description = "The cell array with a VTU mesh's regions and boundaries.")
    private @Nullable String tags;

    @Option(
            names = "--boundary",
            paramLabel = "NAME=FORMULA",
            description = "Name the outer faces at whose centres a formula holds; may be repeated.")
    private List<String> boundaries = new ArrayList<>();

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public void run() {
        BoundaryFormulas formulas = BoundaryFormulas.ofFlags(boundaries);
        VtuOptions options =
                faces == null ? VtuOptions.defaults() : VtuOptions.defaults().withFaces(faces);
        MeshFile file = MeshFile.read(path, tags == null ? options : options.withTags(tags));
        Mesh mesh = formulas.apply(file.mesh(
                region,
                formulas.filter(warning -> Run.warn(command.commandLine().getErr(), warning))));
        MeshQuality quality = MeshQuality.of(mesh);
        Map<String, Object> facts = Json.object(
                entry("format", file.format()),
                entry("dimension", mesh.dimension()),
                entry("cells", mesh.cellCount()),
                entry("volume", mesh.volume()),
                entry("regions", file.regionNames()),
                entry("boundaries", mesh.boundaryFaceCounts()),
                entry(
                        "quality",
                        Json.object(
                                entry("least_scaled_jacobian", quality.leastScaledJacobian()),
                                entry("mean_scaled_jacobian", quality.meanScaledJacobian()),
                                entry("greatest_aspect_ratio", quality.greatestAspectRatio()),
                                entry("shortest_edge", quality.shortestEdge()),
                                entry("longest_edge", quality.longestEdge()))));
        PrintWriter out = command.commandLine().getOut();
        if (json) {
            out.println(Json.of(facts));
        } else {
            print(out, "", facts);
        }
        out.flush();
    }

    private static void print(PrintWriter out, String indent, Map<?, ?> facts) {
        facts.forEach((name, value) -> {
            if (value instanceof Map<?, ?> inner) {
                out.println(indent + name + ":");
                print(out, indent + "  ", inner);
            } else {
                out.println((indent + name + ": " + value).replaceAll("\\p{Cc}", " "));
            }
        });
    }
}
