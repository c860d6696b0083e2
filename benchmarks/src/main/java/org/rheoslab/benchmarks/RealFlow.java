package org.rheoslab.benchmarks;

import java.io.IOException;
import java.util.List;

/**
 * A flow of the benchmark of time to accuracy, with the runs that each code takes towards it. The last run of each is the
 * cheapest that is known to reach the accuracy.
 *
 * @param name that of its case file, and of the peer's problem
 * @param geometry that of its Gmsh file
 * @param values the quantities, of which the worst counts
 * @param accuracy the relative error to reach
 * @param speed what Rheoslab aims at, over the peer's speed
 * @param ours the mesh size of each run, and then its settings
 * @param adaptive for a steady flow, the same for a run that is asked for the accuracy; otherwise empty
 * @param fenicsx the peer's arguments
 * @param openFoam OpenFOAM's arguments, if it has the problem
 */
record RealFlow(
        String name,
        String geometry,
        int dimension,
        List<TrueValue> values,
        double accuracy,
        double speed,
        List<String> ours,
        String adaptive,
        List<String> fenicsx,
        List<String> openFoam) {
    static final List<RealFlow> ALL = List.of(
            new RealFlow(
                    "cylinder",
                    "cylinder",
                    2,
                    List.of(new TrueValue("c.x", "drag", 3.21631)),
                    1e-4,
                    1.5,
                    List.of("0.02", "0.02 mesh.refine=1", "0.02 mesh.refine=2"),
                    "0.03",
                    List.of(
                            "0.015 --degree 3 --picard 4 --rtol 1e-4",
                            "0.0076 --degree 3 --picard 4 --rtol 1e-4",
                            "0.0038 --degree 3 --picard 4 --rtol 1e-4"),
                    List.of()),
            new RealFlow(
                    "cavity",
                    "cavity",
                    2,
                    List.of(new TrueValue("energy", "kinetic_energy", 0.0036095)),
                    2e-4,
                    3,
                    List.of("0.1", "0.1 mesh.refine=1", "0.1 mesh.refine=2"),
                    "0.1",
                    List.of("0.025 --rtol 1e-4", "0.0125 --rtol 1e-4", "0.00625 --rtol 1e-4"),
                    List.of("176 --iterations 1400 --relax 0.999")),
            new RealFlow(
                    "stenosis",
                    "stenosis",
                    3,
                    List.of(new TrueValue("drop.x", "pressure_drop", 12.113)),
                    1e-2,
                    4,
                    List.of("0.3"),
                    "0.3",
                    List.of("0.3 --grad-div 0.1 --rtol 1e-3", "0.11 --grad-div 0.1 --rtol 1e-3"),
                    List.of("4 --iterations 60")),
            new RealFlow(
                    "wake",
                    "cylinder",
                    2,
                    List.of(new TrueValue("c.x", "drag", 2.2612), new TrueValue("c.y", "lift", -0.9654)),
                    1e-2,
                    1,
                    List.of("0.02", "0.01 solver.space_degree=3"),
                    "",
                    List.of("0.014 --degree 3 --steps 50 --rtol 1e-3", "0.007 --degree 3 --steps 100 --rtol 1e-3"),
                    List.of()));

    /** A quantity by Rheoslab's name for it and by the peers'. */
    record TrueValue(String column, String peersName, double value) {}

    double errorOf(Solve solve) throws IOException {
        double error = 0;
        for (TrueValue wanted : values) {
            error = Math.max(error, Math.abs(solve.summary().number("quantities", wanted.column) / wanted.value - 1));
        }
        return error;
    }

    double errorOf(Figures peer) throws IOException {
        double error = 0;
        for (TrueValue wanted : values) {
            error = Math.max(error, Math.abs(peer.number(wanted.peersName) / wanted.value - 1));
        }
        return error;
    }

    /** Returns the words of each run, or of the first alone. */
    static List<List<String>> words(List<String> runs, boolean all) {
        return runs.stream()
                .limit(all ? runs.size() : 1)
                .map(run -> List.of(run.split(" ", -1)))
                .toList();
    }
}
