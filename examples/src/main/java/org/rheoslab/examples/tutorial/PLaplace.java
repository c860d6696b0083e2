package org.rheoslab.examples.tutorial;

import java.util.Arrays;
import java.util.function.Consumer;
import org.rheoslab.core.solver.Norm;
import org.rheoslab.fem.form.Field;
import org.rheoslab.fem.form.GivenField;
import org.rheoslab.fem.form.Term;
import org.rheoslab.fem.form.Vector;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.MultigridSettings;
import org.rheoslab.multigrid.form.FormSystem;
import org.rheoslab.nonlinear.newton.EisenstatWalker;
import org.rheoslab.nonlinear.newton.Newton;
import org.rheoslab.nonlinear.newton.NewtonReport;
import org.rheoslab.nonlinear.newton.NewtonSettings;
import org.rheoslab.timedg.MarchState;
import org.rheoslab.timedg.StepControl;
import org.rheoslab.timedg.StepResult;
import org.rheoslab.timedg.TimeMarcher;

/** {@code du/dt - div((0.01 + |grad u|^2)^(p/2 - 1) grad u) = f} from 0, with {@code u = 0} on the boundary. */
public final class PLaplace {
    private static final Field.OfScalar U = Field.scalar("u");

    private PLaplace() {}

    /** Marches to time 1 in a scalar space, and passes on each step. */
    public static void run(Space space, double p, GivenField f, Consumer<StepResult<NewtonReport>> steps) {
        // 1. The weak form. Its Jacobian and its local matrices are derived from this.
        Term diffusion = Term.inCells(q -> {
            Vector slope = q.gradient(U);
            q.test(U, q.rate(U));
            q.testGradient(U, slope.times(slope.dot(slope).plus(0.01).pow(p / 2 - 1)));
        });
        Term source = Term.inCells(q -> q.test(U, q.given(1, f).get(0).negated()));

        // 2. DG(1) in time, and the boundary values.
        FormSystem.Builder builder = FormSystem.builder(space, diffusion, source);
        space.mesh().boundaryNames().forEach(name -> builder.fix(name, (x, t, u) -> u[0] = 0));
        FormSystem system = builder.timeDegree(1).build();

        // 3. Newton's method with loose linear solves and one V-cycle in each iteration of FGMRES, and the march.
        Norm norm = Norm.euclidean(system.vectors());
        NewtonSettings loose = NewtonSettings.defaults().withForcing(new EisenstatWalker(0.4, 0.5, 1.5, 1e-3, 0.8));
        Newton newton = new Newton(norm, system.multigrid(MultigridSettings.defaults()), loose);
        MarchState rest = MarchState.initial(system.basis(), 0, new double[space.size()]);
        new TimeMarcher<>(system, system.solver(newton::trySolve), StepControl.fixed(0.25), rest, 1).run(steps);
    }

    /** Prints the largest value and the solver's effort in each step, for p = 3 and f = 1. */
    public static void main(String[] arguments) {
        Space space = new Space(Meshes.unitBox(2, 32), Element.scalar(2));
        System.out.println("time   maximum  Newton  V-cycles");
        run(
                space,
                3,
                (x, t, f) -> f[0] = 1,
                step -> System.out.printf(
                        "%4.2f %9.5f %7d %9d%n",
                        step.slab().step().end(),
                        Arrays.stream(step.slab().endValue()).max().orElseThrow(),
                        step.report().iterations(),
                        step.report().linearIterations()));
    }
}
