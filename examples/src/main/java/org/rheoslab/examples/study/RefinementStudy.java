package org.rheoslab.examples.study;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.rheoslab.fem.mesh.LocalRefinement;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.Schedule;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.nonlinear.law.PowerLaw;

/** The V-cycles and the time for each unknown of a steady cavity flow, with eight levels of local refinement and with none. */
final class RefinementStudy implements Study {
    private static final int LEVELS = 8;

    /** The meshes take turns and the fastest run of each counts, so that all find the JVM equally warm. */
    private static final int ROUNDS = 5;

    private static final String TIME = "cpu_microseconds_per_dof";

    @Override
    public int usualMostCells() {
        return 4096;
    }

    @Override
    public void run(Scope scope) throws IOException {
        int side = Arrays.stream(scope.sides()).max().orElseThrow();
        // Each cell at the lid becomes about three times 2^LEVELS.
        int cellsAtLid = Math.max(1, side * side / (3 << LEVELS) + 1);
        Map<String, Mesh> meshes = new LinkedHashMap<>();
        meshes.put(
                "lid",
                LocalRefinement.of(Meshes.unitBox(2, cellsAtLid))
                        .atBoundary("top", LEVELS)
                        .build());
        meshes.put(
                "corners",
                LocalRefinement.of(Meshes.unitBox(2, side))
                        .where(x -> Math.hypot(Math.min(x[0], 1 - x[0]), 1 - x[1]) < 1e-3 / side, LEVELS)
                        .build());
        meshes.put("uniform", Meshes.unitBox(2, side));
        Table table = scope.table("refinement", List.of("mesh", "cells"), Trial.columns(TIME));
        Map<String, Map<String, Object>> fastest = new HashMap<>();
        for (Map.Entry<String, Mesh> mesh : meshes.entrySet()) {
            table.row(List.of(mesh.getKey(), mesh.getValue().cellCount()), () -> {
                if (fastest.isEmpty()) {
                    for (int round = 0; round < ROUNDS; round++) {
                        meshes.forEach((name, cells) -> fastest.merge(name, compute(cells), RefinementStudy::faster));
                    }
                }
                return Objects.requireNonNull(fastest.get(mesh.getKey()));
            });
        }
    }

    private static Map<String, Object> faster(Map<String, Object> a, Map<String, Object> b) {
        return Trial.number(a, TIME) < Trial.number(b, TIME) ? a : b;
    }

    private static Map<String, Object> compute(Mesh mesh) {
        Simulation.Builder plan = Simulation.builder(FlowProblem.builder(mesh, new PowerLaw(0.05, 0.7, 1e-2))
                        .boundary("top", BoundaryCondition.velocity((x, t, u) -> u[0] = 1))
                        .otherBoundaries(BoundaryCondition.noSlip())
                        .build())
                .schedule(Schedule.steady())
                .solver(Trial.MULTIGRID)
                .threads(1);
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        long start = clock.getCurrentThreadCpuTime();
        Map<String, Object> results = Trial.run(plan, 1);
        double nanoseconds = (double) (clock.getCurrentThreadCpuTime() - start);
        results.put(TIME, 1e-3 * nanoseconds / Trial.number(results, "dofs"));
        return results;
    }
}
