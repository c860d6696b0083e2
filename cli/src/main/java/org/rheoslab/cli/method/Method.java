package org.rheoslab.cli.method;

import static java.util.Map.entry;

import java.util.Map;
import org.rheoslab.cli.json.Json;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.multigrid.MultigridSettings;
import org.rheoslab.multigrid.RebuildPolicy;
import org.rheoslab.nonlinear.newton.NewtonSettings;

/**
 * How a flow is discretised and solved.
 *
 * @param discretization the elements and penalties
 * @param solver the solver's settings, with the tangent that the next two give
 * @param tangent which tangent it is
 * @param sigmaMax the clipped tangent's bound on the stress
 */
public record Method(Discretization discretization, SolverSettings solver, TangentKind tangent, double sigmaMax) {
    /** The pressure spaces by the names of their elements. */
    public static final Map<String, Discretization.Pressure> ELEMENTS = Map.of(
            "discontinuous-pressure", Discretization.Pressure.DISCONTINUOUS,
            "taylor-hood", Discretization.Pressure.TAYLOR_HOOD);

    /** Puts the tangent into the solver's settings. */
    public Method {
        solver = solver.withTangent(tangent.create(sigmaMax));
    }

    /** Returns every choice by name, for the summary. */
    public Map<String, Object> settings() {
        NewtonSettings newton = solver.newton();
        MultigridSettings multigrid = solver.multigrid();
        Map<String, Object> settings = Json.object(
                entry("space_degree", discretization.spaceDegree()),
                entry("time_degree", discretization.timeDegree()),
                entry("element", element()),
                entry("dirichlet", Labels.of(discretization.dirichlet())),
                entry("convection", Labels.of(discretization.convection())),
                entry("penalty", discretization.penalty()),
                entry("normal_penalty", discretization.normalPenalty()),
                entry("penalties_as_printed", discretization.penaltiesAsPrinted()),
                entry("cip", discretization.cip()),
                entry("cip_length", Labels.of(discretization.cipLength())),
                entry(
                        "grad_div",
                        discretization.gradDiv().isPresent()
                                ? discretization.gradDiv().getAsDouble()
                                : "auto"),
                entry("lagged_weights", solver.laggedWeights()),
                entry("tangent", tangent.toString()),
                entry("sigma_max", sigmaMax),
                entry("norm", Labels.of(solver.norm())),
                entry("rtol", newton.relativeTolerance()),
                entry("atol", newton.absoluteTolerance()),
                entry("error_tolerance", newton.errorTolerance(Long.MAX_VALUE)),
                entry("update_tolerance", newton.updateTolerance()),
                entry("max_iterations", newton.maxIterations()),
                entry("forcing", newton.forcing().toString()),
                entry("line_search", newton.lineSearch().toString()),
                entry("max_linear_iterations", newton.maxLinearIterations()),
                entry("restart", newton.restart()),
                entry("linear", Labels.of(solver.linear())),
                entry(
                        "coarsening",
                        multigrid.coarsening().stream().map(Labels::of).toList()),
                entry("smoother", multigrid.smoother().toString()),
                entry("pre_steps", multigrid.preSteps()),
                entry("post_steps", multigrid.postSteps()),
                entry("coarsest_unknowns", multigrid.coarsestUnknowns()),
                entry("surrogate", Labels.of(multigrid.surrogate())),
                entry("escalates", multigrid.escalates()),
                entry("newtonian_start", solver.newtonianStart()),
                entry("rebuild", multigrid.rebuildRule() instanceof RebuildPolicy rule ? Labels.of(rule) : "custom"));
        if (tangent != TangentKind.CLIPPED) {
            settings.remove("sigma_max");
        }
        return settings;
    }

    private String element() {
        return ELEMENTS.entrySet().stream()
                .filter(named -> named.getValue() == discretization.pressure())
                .findAny()
                .orElseThrow()
                .getKey();
    }
}
