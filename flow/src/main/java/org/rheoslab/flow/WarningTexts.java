package org.rheoslab.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rheoslab.flow.internal.ShearRates;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/** Words the warnings for which {@link Doubts} and {@link HeatDoubts} have found evidence. */
record WarningTexts(FlowProblem problem, boolean steady) {
    /** The roughness has seen a point. */
    Warning unresolvedMesh(Evidence roughness, Evidence unresolvedPower) {
        return warning(
                Warning.UNRESOLVED,
                "the mesh does not resolve the flow: the velocity's kinks between cells amount to %s of its variation,"
                        + " and convection moves %s of the dissipated power through them. They are worst near %s."
                        + " Refine the mesh or raise the space degree until the results stop changing",
                percent(Math.sqrt(roughness.ratio())),
                percent(unresolvedPower.ratio()),
                place(roughness));
    }

    Warning unresolvedStep(Evidence jump) {
        return warning(
                Warning.UNRESOLVED,
                "the time step does not resolve the flow: the velocity jumps by %s between steps, most%s."
                        + " Shorten the step, or have it chosen by a tolerance",
                percent(Math.sqrt(jump.ratio())),
                when(jump));
    }

    /** The evidence has seen a point, and then the flow's typical stress. */
    Warning regularization(Evidence power) {
        ViscosityLaw meant = problem.law().withoutRegularization();
        double rate = ShearRates.atStress(meant, power.seen()[power.seen().length - 1]);
        int decade = (int) Math.floor(Math.log10(rate));
        return warning(
                Warning.REGULARIZATION,
                "the law's regularization changes the answer: without it the stresses of this flow would do %s %s work,"
                        + " most of all near %s. %s",
                percent(power.ratio()),
                meant.viscosity(0) < problem.law().viscosity(0) ? "less" : "more",
                place(power),
                rate > ShearRates.LOWEST
                        ? "Its shear rates should be near 1e" + decade + ", so give a regularization of 1e"
                                + (decade - 3) + " or less"
                        : "Much of the fluid creeps where it should be rigid. Lower the regularization until the results stop changing");
    }

    /** The evidence has seen the {@link MassBalance#fluxes}. */
    Warning massBalance(Evidence imbalance) {
        List<String> names = problem.mesh().boundaryNames();
        double[] fluxes = imbalance.seen();
        return warning(
                Warning.MASS_BALANCE,
                "%s of the flow is gained or lost: the outward fluxes are %s%s. %s",
                percent(imbalance.ratio()),
                IntStream.range(0, Math.min(names.size(), fluxes.length))
                        .filter(id -> !Double.isNaN(fluxes[id]))
                        .mapToObj(id -> String.format(Locale.ROOT, "%.6g through \"%s\"", fluxes[id], names.get(id)))
                        .collect(Collectors.joining(", ")),
                when(imbalance),
                problem.isClosed()
                        ? "Balance the given velocities on this mesh, or make a boundary an outflow"
                        : "Impose the velocities strongly, tighten the solver's tolerance, or refine the mesh");
    }

    Warning unresolvedLayers(Evidence mixing) {
        return warning(
                Warning.UNRESOLVED,
                "the mesh does not resolve the temperature: its layers are so thin that stabilisation adds %s to the"
                        + " mixing by conduction%s, which widens them and changes the heat flows. Refine the mesh across"
                        + " them, or raise the space degree",
                percent(mixing.ratio()),
                when(mixing));
    }

    Warning unresolvedHeatStep(Evidence jump) {
        return warning(
                Warning.UNRESOLVED,
                "the time step does not resolve the temperature: it jumps by %s of its range between steps, most%s."
                        + " Shorten the step, or have it chosen by a tolerance",
                percent(Math.sqrt(jump.ratio())),
                when(jump));
    }

    private String place(Evidence evidence) {
        return Arrays.stream(evidence.seen())
                        .limit(problem.mesh().dimension())
                        .mapToObj(x -> String.format(Locale.ROOT, "%.4g", x))
                        .collect(Collectors.joining(", ", "(", ")"))
                + when(evidence);
    }

    private String when(Evidence evidence) {
        return steady ? "" : String.format(Locale.ROOT, " at time %.4g", evidence.time());
    }

    private static String percent(double ratio) {
        return String.format(Locale.ROOT, ratio < 0.1 ? "%.2g%%" : "%.0f%%", 100 * ratio);
    }

    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are no dependency of the library
    private static Warning warning(String code, String format, Object... parts) {
        return new Warning(code, String.format(Locale.ROOT, format, parts));
    }
}
