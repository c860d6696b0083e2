package org.rheoslab.cli.casefile;

import java.util.List;
import java.util.function.BiFunction;
import org.rheoslab.cli.method.Labels;
import org.rheoslab.cli.method.Method;
import org.rheoslab.cli.method.TangentKind;
import org.rheoslab.core.Require;
import org.rheoslab.flow.Schedule;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.multigrid.LinearSolver;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/** Reads {@code [time]} and {@code [solver]}. */
final class MethodSections {
    private static final List<String> UNSTEADY_KEYS = List.of("end", "step", "degree", "tolerance");

    private MethodSections() {}

    static Schedule schedule(Table time) {
        time.allow("steady", "end", "step", "degree", "tolerance");
        if (time.find("steady").map(Value::truth).orElse(false)) {
            UNSTEADY_KEYS.forEach(key -> time.find(key).ifPresent(value -> {
                throw value.fault("time." + key + " contradicts steady = true; remove one of them");
            }));
            return Schedule.steady();
        }
        double end = positive(time.get("end"));
        double step = positive(time.get("step"));
        return time.asValue()
                .checked(() -> time.find("tolerance")
                        .map(tolerance -> Schedule.adaptive(end, step, positive(tolerance)))
                        .orElseGet(() -> Schedule.fixed(end, step)));
    }

    static Method method(Table time, Table solver, ViscosityLaw law) {
        solver.allow(
                "space_degree",
                "element",
                "dirichlet",
                "convection",
                "tangent",
                "sigma_max",
                "cip",
                "cip_length",
                "grad_div",
                "linear",
                "rtol",
                "error_tolerance",
                "max_iterations");
        Discretization space = Discretization.defaults();
        space = with(space, time, "degree", (it, value) -> it.withTimeDegree(value.wholeNumber(0)));
        space = with(space, solver, "space_degree", (it, value) -> it.withSpaceDegree(value.wholeNumber(0)));
        space = with(space, solver, "element", (it, value) -> it.withPressure(value.choice(Method.ELEMENTS)));
        space = with(
                space,
                solver,
                "dirichlet",
                (it, value) -> it.withDirichlet(value.choice(Labels.all(Discretization.Dirichlet.class))));
        space = with(
                space,
                solver,
                "convection",
                (it, value) -> it.withConvection(value.choice(Labels.all(Discretization.Convection.class))));
        space = with(space, solver, "cip", (it, value) -> it.withCip(value.number()));
        space = with(
                space,
                solver,
                "cip_length",
                (it, value) -> it.withCipLength(value.choice(Labels.all(Discretization.CipLength.class))));

        space = with(space, solver, "grad_div", (it, value) -> it.withGradDiv(value.number()));
        SolverSettings settings = SolverSettings.defaults();
        settings = with(settings, solver, "rtol", (it, value) -> it.withRelativeTolerance(value.number()));
        settings = with(
                settings,
                solver,
                "error_tolerance",
                (it, value) -> it.withNewton(it.newton().withErrorTolerance(value.number())));
        settings = with(
                settings, solver, "linear", (it, value) -> it.withLinear(value.choice(Labels.all(LinearSolver.class))));
        settings = with(settings, solver, "max_iterations", (it, value) -> it.withMaxIterations(value.wholeNumber(1)));

        TangentKind tangent = solver.find("tangent")
                .map(value -> value.choice(Labels.all(TangentKind.class)))
                .orElse(TangentKind.STRESS_VELOCITY);
        // The size of the stress where |D| = 1; for the (p, delta) law that is nu, as in the paper's preset.
        double sigmaMax =
                solver.find("sigma_max").map(MethodSections::positive).orElse(2 * law.viscosity(Math.sqrt(2)));
        return new Method(space, settings, tangent, sigmaMax);
    }

    static <T> T with(T current, Table table, String key, BiFunction<T, Value, T> change) {
        return table.find(key)
                .map(value -> value.checked(() -> change.apply(current, value)))
                .orElse(current);
    }

    private static double positive(Value value) {
        return value.checked(() -> Require.positive(value.key(), value.number()));
    }
}
