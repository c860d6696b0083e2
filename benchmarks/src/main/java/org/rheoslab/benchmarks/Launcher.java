package org.rheoslab.benchmarks;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Starts Rheoslab as its users do. It runs each command once, so that several parts can share a run. */
final class Launcher {
    private static final List<String> OUTPUT_AT_THE_END =
            words("--overwrite", "--output-every", 0, "--checkpoint-every", Integer.MAX_VALUE);

    static final List<String> ONE_CORE = List.of("taskset", "-c", "0");

    private final List<String> prefix;
    private final String label;
    private final Path script;
    private final Map<String, String> environment;
    private final Processes processes;
    private final Map<List<String>, Solve> solves = new HashMap<>();
    private final Map<List<String>, Processes.Output> outputs = new HashMap<>();

    Launcher(Path script, Processes processes) {
        this(List.of(), "rheoslab", script, Map.of(), processes);
    }

    private Launcher(
            List<String> prefix, String label, Path script, Map<String, String> environment, Processes processes) {
        this.prefix = prefix;
        this.label = label;
        this.script = script.toAbsolutePath();
        this.environment = environment;
        this.processes = processes;
    }

    /** Returns the words of a command; a list stands for its entries. */
    static List<String> words(Object... parts) {
        return Arrays.stream(parts)
                .flatMap(part -> part instanceof List<?> list ? list.stream() : Stream.of(part))
                .map(Object::toString)
                .toList();
    }

    /** Returns this launcher with an environment variable set. */
    Launcher with(String newLabel, String variable, String value) {
        return new Launcher(prefix, newLabel, script, Map.of(variable, value), processes);
    }

    Launcher onOneCore() {
        return new Launcher(ONE_CORE, "one core", script, environment, processes);
    }

    /** Returns a copy of the built launcher whose JVM flags lack the vector module, which no later flag can remove. */
    Launcher withoutVectorModule() throws IOException {
        Path built = script.resolveSibling("target/launcher");
        Path copy = Files.createDirectories(processes.path("plain-launcher"));
        Files.copy(
                built.resolve("rheoslab"),
                copy.resolve("rheoslab"),
                StandardCopyOption.REPLACE_EXISTING,
                StandardCopyOption.COPY_ATTRIBUTES);
        Files.write(
                copy.resolve("jvm.options"),
                Files.readAllLines(built.resolve("jvm.options")).stream()
                        .filter(line -> !line.contains("jdk.incubator.vector"))
                        .toList());
        Files.deleteIfExists(copy.resolve("lib"));
        Files.createSymbolicLink(copy.resolve("lib"), built.resolve("lib"));
        return new Launcher(prefix, "plain", copy.resolve("rheoslab"), Map.of(), processes);
    }

    Figures benchOperator(int dimension, int cells, double seconds) throws IOException {
        return Figures.parse(
                call("bench", "operator", "--dim", dimension, "--cells", cells, "--seconds", seconds, "--json")
                        .text());
    }

    Processes.Output describeMesh(Path file) throws IOException {
        return call("mesh", file, "--json");
    }

    /** Runs a solving command, unless it has run before. */
    Solve solve(Object... arguments) throws IOException {
        List<String> words = words(arguments);
        Solve solve = solves.get(words);
        if (solve == null) {
            Path folder = processes.path(name(words));
            Path history = folder.resolve("history.csv");
            Files.deleteIfExists(history);
            MemoryTrace memory = new MemoryTrace(history);
            double seconds = processes
                    .run(
                            name(words),
                            words(prefix, script, words, "--out", folder, OUTPUT_AT_THE_END),
                            environment,
                            memory)
                    .seconds();
            solve = Solve.read(folder.resolve("summary.json"), history, memory, seconds);
            solves.put(words, solve);
            deleteBulk(folder);
        }
        return solve;
    }

    private Processes.Output call(Object... arguments) throws IOException {
        List<String> words = words(arguments);
        Processes.Output output = outputs.get(words);
        if (output == null) {
            output = processes.run(name(words), words(script, words), environment);
            outputs.put(words, output);
        }
        return output;
    }

    /** Returns the command without the folders of its files. */
    private String name(List<String> words) {
        return label
                + words.stream()
                        .map(word -> " " + word.substring(word.lastIndexOf('/') + 1))
                        .collect(Collectors.joining());
    }

    /** Fields and checkpoints of the large runs would fill gigabytes. */
    private static void deleteBulk(Path folder) throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "{solution*,checkpoint-*}")) {
            for (Path file : files) {
                Files.delete(file);
            }
        }
    }
}
