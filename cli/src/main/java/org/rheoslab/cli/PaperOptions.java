package org.rheoslab.cli;

import static java.util.Map.entry;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rheoslab.cli.json.Json;
import org.rheoslab.cli.method.Labels;
import org.rheoslab.cli.method.Method;
import org.rheoslab.cli.method.TangentKind;
import org.rheoslab.core.Require;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.multigrid.LinearSolver;
import org.rheoslab.nonlinear.law.PDelta;
import picocli.CommandLine.Option;

/** The flags for the law and the method that the paper's two problems share. */
final class PaperOptions {
    enum Preset {
        DEFAULT,
        PAPER;

        @Override
        public String toString() {
            return Labels.of(this);
        }
    }

    @Option(names = "--p", paramLabel = "X", description = "The law's exponent, above 1 (${DEFAULT-VALUE}).")
    private double p;

    @Option(names = "--delta", paramLabel = "X", description = "The law's regularisation, above 0 (${DEFAULT-VALUE}).")
    private double delta;

    @Option(names = "--nu", paramLabel = "X", description = "The factor of the law's power term (${DEFAULT-VALUE}).")
    private double nu;

    @Option(names = "--nu-inf", paramLabel = "X", description = "The law's constant term (0).")
    private double nuInfinity;

    @Option(
            names = "--preset",
            paramLabel = "NAME",
            description = "default, or paper for the published method. Flags override it.")
    private Preset preset = Preset.DEFAULT;

    @Option(names = "--time-degree", paramLabel = "K", description = "The degree in time (1).")
    private @Nullable Integer timeDegree;

    @Option(names = "--space-degree", paramLabel = "R", description = "The degree of the velocity (2).")
    private @Nullable Integer spaceDegree;

    @Option(
            names = "--cip",
            paramLabel = "X",
            description = "The weight of the penalty on gradient jumps (R^-3.5; paper: 1).")
    private @Nullable Double cip;

    @Option(names = "--rtol", paramLabel = "X", description = "The relative tolerance of each step's solve (1e-10).")
    private @Nullable Double rtol;

    @Option(names = "--max-iterations", paramLabel = "N", description = "The most nonlinear iterations in a step.")
    private @Nullable Integer maxIterations;

    @Option(
            names = "--tangent",
            paramLabel = "NAME",
            description = "${COMPLETION-CANDIDATES} (stress-velocity; paper: clipped).")
    private @Nullable TangentKind tangent;

    @Option(names = "--sigma-max", paramLabel = "X", description = "The clipped tangent's bound on the stress (nu).")
    private @Nullable Double sigmaMax;

    PaperOptions(double p, double delta, double nu) {
        this.p = p;
        this.delta = delta;
        this.nu = nu;
    }

    PDelta law() {
        return new PDelta(p, delta, nu, nuInfinity);
    }

    Method method() {
        boolean paper = preset == Preset.PAPER;
        Discretization space = paper
                ? Discretization.paper()
                : Discretization.defaults().withDirichlet(Discretization.Dirichlet.NITSCHE);
        space = space.withTimeDegree(Objects.requireNonNullElse(timeDegree, space.timeDegree()))
                .withSpaceDegree(Objects.requireNonNullElse(spaceDegree, space.spaceDegree()));
        double bound = sigmaMax == null ? nu : Require.nonNegative("--sigma-max", sigmaMax);
        SolverSettings solver =
                paper ? SolverSettings.paper(bound) : SolverSettings.defaults().withLinear(LinearSolver.MULTIGRID);
        return new Method(
                cip == null ? space : space.withCip(cip),
                solver.withRelativeTolerance(
                                Objects.requireNonNullElse(rtol, solver.newton().relativeTolerance()))
                        .withMaxIterations(Objects.requireNonNullElse(
                                maxIterations, solver.newton().maxIterations())),
                Objects.requireNonNullElse(tangent, paper ? TangentKind.CLIPPED : TangentKind.STRESS_VELOCITY),
                bound);
    }

    /** Adds the law and the method to a command's own settings. */
    Map<String, Object> settings(Map<String, Object> own) {
        own.put("preset", preset.toString());
        own.put(
                "fluid",
                Json.object(
                        entry("law", "p-delta"),
                        entry("p", p),
                        entry("delta", delta),
                        entry("nu", nu),
                        entry("nu_infinity", nuInfinity)));
        own.put("solver", method().settings());
        return own;
    }
}
