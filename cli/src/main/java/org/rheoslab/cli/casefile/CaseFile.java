package org.rheoslab.cli.casefile;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rheoslab.cli.json.Json;
import org.rheoslab.cli.method.Method;
import org.rheoslab.cli.results.Outputs;
import org.rheoslab.core.text.TextFiles;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.Schedule;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/**
 * A case that has been read.
 *
 * @param simulation the simulation, with all but its threads set
 * @param fieldsEvery the steps from one VTU file to the next
 * @param checkpointEvery the steps from one checkpoint to the next, or 0 if the case leaves that open
 * @param settings the case's tables as read, and every choice of the solver
 * @param outputs its profiles and wall fields
 * @param initialFlow the other run that it starts from, if any
 */
public record CaseFile(
        Simulation.Builder simulation,
        int fieldsEvery,
        int checkpointEvery,
        Map<String, Object> settings,
        Outputs outputs,
        @Nullable Path initialFlow) {
    private static final int MAX_BYTES = 4 << 20;
    private static final int DEFAULT_FRAMES = 100;
    private static final int DEFAULT_ADAPTIVE_CADENCE = 5;

    /** Makes a case with no further outputs, which starts from its own initial data. */
    public CaseFile(Simulation.Builder simulation, int fieldsEvery, int checkpointEvery, Map<String, Object> settings) {
        this(simulation, fieldsEvery, checkpointEvery, settings, Outputs.NONE, null);
    }

    /** Reads a file, changed by assignments of the form {@code KEY=VALUE}, and passes on warnings. */
    public static CaseFile read(Path file, List<String> assignments, Consumer<String> warnings) {
        return read(file, assignments, List.of(), warnings);
    }

    /** Does the same with further assignments, which come from a {@link Sweep}. */
    public static CaseFile read(Path file, List<String> assignments, List<String> swept, Consumer<String> warnings) {
        byte[] bytes = TextFiles.readBytes(file, MAX_BYTES);
        String text = TextFiles.decode(bytes, file.toString());
        String asUtf8 = new String(bytes, StandardCharsets.UTF_8);
        // Such a file does not say which code page it is in, so its names may be garbled.
        if (asUtf8.contains("\ufffd") && !asUtf8.contains("\0")) {
            text.lines()
                    .filter(line -> line.matches("[^#]*[^#\\p{ASCII}].*"))
                    .findFirst()
                    .ifPresent(line -> warnings.accept(file + " is not UTF-8; read as Windows-1252 it has "
                            + Spelling.quoted(line) + "; if that is wrong, save it as UTF-8"));
        }
        return parse(file, text, assignments, swept, warnings);
    }

    static CaseFile parse(Path file, String text, List<String> assignments, Consumer<String> warnings) {
        return parse(file, text, assignments, List.of(), warnings);
    }

    private static CaseFile parse(
            Path file, String text, List<String> assignments, List<String> swept, Consumer<String> warnings) {
        Table root = TomlTree.parse(file.toString(), text);
        Set<String> constantsOfFile =
                Set.copyOf(root.optionalTable("constants").entries().keySet());
        assignments.forEach(assignment -> TomlTree.set(root, "--set", assignment));
        swept.forEach(assignment -> TomlTree.set(root, Sweep.FLAG, assignment));
        root.allow(
                "constants",
                "mesh",
                "fluid",
                "heat",
                "boundary",
                "force",
                "initial",
                "time",
                "solver",
                "adapt",
                "output",
                "quantity",
                "profile");

        root.constants().define(root.optionalTable("constants"));
        FluidSection fluid = new FluidSection(root.get("fluid").table());
        ViscosityLaw law = fluid.law();
        Table time = root.get("time").table();
        Schedule schedule = MethodSections.schedule(time);
        Tabulated.readAll(root, file, schedule.isSteady() ? 0 : schedule.end());
        Method method = MethodSections.method(time, root.optionalTable("solver"), law);
        Table output = root.optionalTable("output")
                .allow("every", "checkpoint_every", "wall_shear", "average_from", "estimate", "view");
        Mesh mesh = fluid.withRegions(
                new MeshSection(root.get("mesh").table(), file, method.discretization(), schedule, warnings).read());
        FlowProblem problem = ProblemSections.problem(root, mesh, law);
        Simulation.Builder simulation = Simulation.builder(problem)
                .schedule(schedule)
                .discretization(method.discretization())
                .solver(method.solver());
        List<Quantity> quantities = root.tables("quantity").stream()
                .map(quantity -> QuantitySection.read(quantity, problem))
                .toList();
        quantities.forEach(simulation::quantity);
        List<String> columns = quantities.stream()
                .flatMap(quantity -> quantity.columns(problem).stream())
                .toList();
        root.find("adapt")
                .ifPresent(
                        adapt -> simulation.adapt(AdaptSection.read(adapt.table(), mesh, schedule, columns, warnings)));

        output.find("estimate").ifPresent(estimate -> {
            if (estimate.truth() && !schedule.isSteady()) {
                throw estimate.fault("output.estimate needs a steady flow; set time.steady = true, or remove it");
            }
            simulation.estimateErrors(estimate.truth());
        });
        int fieldsEvery =
                output.find("every").map(every -> every.wholeNumber(0)).orElseGet(() -> defaultCadence(schedule));
        int checkpointEvery = output.find("checkpoint_every")
                .map(every -> every.wholeNumber(0))
                .orElse(0);
        Outputs outputs = OutputSections.read(root, mesh, schedule);
        root.constants().checkUnused(constantsOfFile);
        Map<String, Object> settings = Json.object(Map.entry("case", file.toString()));
        root.optionalTable("fluid")
                .entries()
                .putIfAbsent("density", new Value("", "fluid.density", problem.density(), root.constants()));
        settings.putAll(root.plain());
        settings.put("solver", method.settings());
        return new CaseFile(
                simulation,
                fieldsEvery,
                checkpointEvery,
                settings,
                outputs,
                initialFlow(root.optionalTable("initial"), file));
    }

    /** A path that a flag gives may also be relative to the working folder, as those of {@code --out} are. */
    private static @Nullable Path initialFlow(Table initial, Path file) {
        Value from = initial.find("from").orElse(null);
        if (from == null) {
            return null;
        } else if (initial.find("velocity").isPresent()) {
            throw from.fault("initial.from contradicts initial.velocity; remove one of them");
        }
        try {
            Path beside = file.resolveSibling(from.text());
            return from.origin().startsWith("--") && !Files.exists(beside) ? Path.of(from.text()) : beside;
        } catch (InvalidPathException e) {
            throw from.fault("initial.from is " + Spelling.quoted(from.text()) + ", which cannot be a folder's name");
        }
    }

    private static int defaultCadence(Schedule schedule) {
        if (schedule.isSteady()) {
            return 0;
        }
        return schedule.tolerance().isPresent()
                ? DEFAULT_ADAPTIVE_CADENCE
                : (int) Math.max(1, Math.rint(schedule.end() / schedule.step() / DEFAULT_FRAMES));
    }
}
