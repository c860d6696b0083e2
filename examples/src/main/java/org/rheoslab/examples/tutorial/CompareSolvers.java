package org.rheoslab.examples.tutorial;

import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.RunSummary;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.multigrid.LinearSolver;
import org.rheoslab.nonlinear.law.Carreau;

/** Solves one flow with the library's solver, and with each of the tutorials' parts in its place. */
public final class CompareSolvers {
    private CompareSolvers() {}

    /** Returns the simulation of a Carreau fluid under a moving lid, with multigrid as its preconditioner. */
    public static Simulation.Builder cavity(SolverSettings settings) {
        FlowProblem problem = FlowProblem.builder(Meshes.unitBox(2, 16), new Carreau(1, 0.01, 5, 0.4))
                .boundary("top", BoundaryCondition.velocity((x, time, u) -> u[0] = 4 * x[0] * (1 - x[0])))
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        return Simulation.builder(problem)
                .solver(settings.withLinear(LinearSolver.MULTIGRID))
                .quantity(Quantity.kineticEnergy("energy"));
    }

    /** Prints the effort and the answer of each. */
    public static void main(String[] arguments) {
        System.out.println("part          Newton  V-cycles      energy");
        solve("default", SolverSettings.defaults());
        solve("tangent", new BlendedTangent(0.8).settings());
        solve("smoother", OwnSolverParts.settings());
        solve("patches", OwnPatches.settings());
        solve("rebuilding", OwnRebuildRule.settings(8));
    }

    private static void solve(String name, SolverSettings settings) {
        try (Simulation simulation = cavity(settings).build()) {
            RunSummary summary = simulation.run();
            System.out.printf(
                    "%-12s %7d %9.0f %11.8f%n",
                    name,
                    summary.nonlinear().max(),
                    summary.cyclesPerStep(),
                    summary.quantities().get("energy"));
        }
    }
}
