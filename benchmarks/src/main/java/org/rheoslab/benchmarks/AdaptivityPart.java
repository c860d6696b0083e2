package org.rheoslab.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The study of docs/adaptivity.md: steady flows from coarse meshes to three tolerances each, and two against uniform refinement. */
final class AdaptivityPart {
    private static final Target EFFECTIVITY = new Target(1.0 / 3, 3);

    /**
     * A case of {@code cases}.
     *
     * @param size the size of a mesh to make from the Gmsh file beside it, or nothing for the case's own
     * @param values the true value of each column that is adapted to; that page says how it was found
     * @param uniform whether to compare with uniform refinement
     */
    private record Flow(
            String name,
            int dimension,
            String size,
            Map<String, Double> values,
            List<String> tolerances,
            boolean uniform) {}

    private static final List<String> DECADES = List.of("1e-2", "1e-3", "1e-4");

    private static final List<Flow> FLOWS = List.of(
            new Flow("dfg-2d-1", 2, "", Map.of("c.x", 5.57953523, "c.y", 0.01061895), DECADES, false),
            new Flow("peers/cylinder", 2, "0.03", Map.of("c.x", 3.21631), DECADES, false),
            new Flow("peers/cavity", 2, "", Map.of("energy", 0.003609418), DECADES, false),
            new Flow("peers/stenosis-section", 2, "", Map.of("drop.x", 12.11185), DECADES, false),
            new Flow("hb-contraction", 2, "", Map.of("a.p", 156.196, "plug.u", 1.0544231), DECADES, true),
            new Flow("bingham-cylinder", 2, "", Map.of("drag.x", 1304.1722), DECADES, true),
            new Flow("peers/stenosis", 3, "0.55", Map.of("drop.x", 12.112), List.of("1e-1", "4e-2", "2e-2"), false));

    private AdaptivityPart() {}

    static void measure(Rig rig, Table table) {
        boolean all = rig.sizes().isFull();
        for (Flow flow : all ? FLOWS : FLOWS.subList(0, 1)) {
            for (String tolerance : all ? flow.tolerances : flow.tolerances.subList(0, 1)) {
                table.attempt(() -> addRun(rig, table, flow, tolerance));
            }
            if (flow.uniform) {
                table.attempt(() -> addUniform(rig, table, flow, 3, "1e-4"));
                table.attempt(() -> addUniform(rig, table, flow, 4, "1e-5"));
            }
        }
        table.note("Errors are relative, and of the worst column. Times are of the whole process, with all cycles.");
    }

    private static void addRun(Rig rig, Table table, Flow flow, String tolerance) throws IOException {
        Solve solve = adapt(rig, flow, tolerance);
        String run = flow.name + " to " + tolerance + ": ";
        double error = error(flow, solve);
        table.add(run + "meshes", solve.summary().number("steps"), Target.NONE);
        table.add(run + "unknowns", solve.unknowns(), Target.NONE);
        table.compare(run + "error", error, "the tolerance", Double.parseDouble(tolerance), Target.atMost(2));
        table.compare(run + "estimate", solve.summary().number("adaptation", "error"), "the error", error, EFFECTIVITY);
    }

    private static void addUniform(Rig rig, Table table, Flow flow, int refinements, String tolerance)
            throws IOException {
        Solve adaptive = adapt(rig, flow, tolerance);
        Solve uniform = solve(rig, flow, "mesh.refine=" + refinements);
        String against = "refine = " + refinements;
        String run = flow.name + " to " + tolerance + ", against uniform: ";
        table.compare(run + "error", error(flow, adaptive), against, error(flow, uniform), Target.atMost(1));
        table.compare(run + "unknowns", adaptive.unknowns(), against, uniform.unknowns(), Target.atMost(0.2));
        table.compare(run + "s", adaptive.seconds(), against, uniform.seconds(), Target.atMost(0.5));
    }

    private static Solve adapt(Rig rig, Flow flow, String tolerance) throws IOException {
        String columns = flow.values.keySet().stream().sorted().collect(Collectors.joining("\",\"", "[\"", "\"]"));
        return solve(rig, flow, "mesh.refine=0", "adapt.tolerance=" + tolerance, "adapt.quantities=" + columns);
    }

    private static Solve solve(Rig rig, Flow flow, String... settings) throws IOException {
        Path cases = rig.checkout().resolve("cases");
        Stream<String> mesh = flow.size.isEmpty()
                ? Stream.empty()
                : Stream.of("mesh.file="
                        + rig.cases().meshOf(cases.resolve(flow.name + ".geo"), flow.dimension, flow.size));
        return rig.rheoslab()
                .onOneCore()
                .solve(
                        "run",
                        cases.resolve(flow.name + ".toml"),
                        "--no-report",
                        Stream.concat(mesh, Stream.of(settings))
                                .flatMap(setting -> Stream.of("--set", setting))
                                .toList());
    }

    private static double error(Flow flow, Solve solve) throws IOException {
        double worst = 0;
        for (Map.Entry<String, Double> column : flow.values.entrySet()) {
            worst = Math.max(
                    worst, Math.abs(solve.summary().number("quantities", column.getKey()) / column.getValue() - 1));
        }
        return worst;
    }
}
