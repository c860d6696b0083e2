package org.rheoslab.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs the peers, each problem once. A peer prints one line of JSON last. */
final class Peers {
    static final String DEAL_II = "dealii-operator/run";
    static final String FENICSX = "fenicsx/run";

    private final Path folder;
    private final Processes processes;
    private final Map<List<String>, Figures> done = new HashMap<>();

    Peers(Path folder, Processes processes) {
        this.folder = folder.toAbsolutePath();
        this.processes = processes;
    }

    Figures dealII(int dimension, int cells, double seconds) throws IOException {
        return run(DEAL_II, dimension, cells, "deformed", seconds);
    }

    Figures fenicsx(Manufactured problem) throws IOException {
        return run(
                FENICSX, problem.cells(), problem.p(), Manufactured.DELTA, problem.nu(), "--rtol", Manufactured.RTOL);
    }

    private Figures run(String peer, Object... arguments) throws IOException {
        List<String> words = Launcher.words(arguments);
        List<String> command = Stream.concat(Stream.of(folder.resolve(peer).toString()), words.stream())
                .toList();
        Figures figures = done.get(command);
        if (figures == null) {
            String text = processes
                    .run(peer + " " + String.join(" ", words), command, Map.of())
                    .text();
            figures = Figures.parse(Processes.lastLine(text));
            done.put(command, figures);
        }
        return figures;
    }
}
