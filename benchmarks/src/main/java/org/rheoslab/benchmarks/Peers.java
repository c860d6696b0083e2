package org.rheoslab.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs the peers, each problem once. A peer prints one line of JSON last. */
final class Peers {
    static final String DEAL_II = "dealii-operator/run";
    static final String FENICSX = "fenicsx/run";

    static final String FENICSX_FLOW = "fenicsx-flow/run";
    static final String OPENFOAM_FLOW = "openfoam-flow/run";

    private final Path folder;
    private final Processes processes;
    private final Map<List<String>, Figures> done = new HashMap<>();

    Peers(Path folder, Processes processes) {
        this.folder = folder.toAbsolutePath();
        this.processes = processes;
    }

    Figures onOneCore(String peer, String problem, List<String> arguments) throws IOException {
        return run(Launcher.ONE_CORE, peer, problem, arguments);
    }

    Figures dealII(int dimension, int cells, double seconds) throws IOException {
        return run(List.of(), DEAL_II, dimension, cells, "deformed", seconds);
    }

    Figures fenicsx(Manufactured problem) throws IOException {
        return run(
                List.of(),
                FENICSX,
                problem.cells(),
                problem.p(),
                Manufactured.DELTA,
                problem.nu(),
                "--rtol",
                Manufactured.RTOL);
    }

    private Figures run(List<String> prefix, String peer, Object... arguments) throws IOException {
        List<String> words = Launcher.words(arguments);
        List<String> command = Launcher.words(prefix, folder.resolve(peer), words);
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
