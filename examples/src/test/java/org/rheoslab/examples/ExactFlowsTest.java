package org.rheoslab.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.flow.result.ExactFlow;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.nonlinear.law.PDelta;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/** Puts each exact flow into the equations by finite differences. */
class ExactFlowsTest {
    private static final double H = 1e-6;

    @Property(seed = "1", tries = 500)
    void turnsAgreeWithTheLibraryFunctions(@ForAll @Scale(9) @DoubleRange(min = -3, max = 3) double turns) {
        assertEquals(Math.sin(2 * Math.PI * turns), Turns.sin(turns), 5e-15);
        assertEquals(Math.cos(2 * Math.PI * turns), Turns.cos(turns), 5e-15);
    }

    @Property(seed = "2", tries = 60)
    void theManufacturedForceBalancesItsFlow(@ForAll @IntRange(min = 2, max = 3) int dimension, @ForAll long seed) {
        PDelta law = new PDelta(1.3, 1e-2, 0.2, 0.05);
        ManufacturedSolution flow = new ManufacturedSolution(dimension, law);
        assertSolves(flow, law, flow::force, dimension, seed);
    }

    @Property(seed = "3", tries = 20)
    void theNewtonianFlowsNeedNoForce(@ForAll long seed) {
        assertSolves(new KovasznayFlow(40), new Newtonian(1 / 40.0), VectorField.ZERO, 2, seed);
        assertSolves(new EthierSteinmanFlow(0.3), new Newtonian(0.3), VectorField.ZERO, 3, seed);
    }

    private static void assertSolves(ExactFlow flow, ViscosityLaw law, VectorField force, int d, long seed) {
        double[] x = new Random(seed).doubles(d).toArray();
        double time = 0.7;
        State here = new State(flow, law, x, time);
        State before = new State(flow, law, x, time - H);
        State after = new State(flow, law, x, time + H);
        double[] f = new double[d];
        force.evaluate(x, time, f);
        double divergence = 0;
        for (int i = 0; i < d; i++) {
            double balance = (after.velocity[i] - before.velocity[i]) / (2 * H);
            for (int j = 0; j < d; j++) {
                State low = new State(flow, law, shifted(x, j, -H), time);
                State high = new State(flow, law, shifted(x, j, H), time);
                assertEquals((high.velocity[i] - low.velocity[i]) / (2 * H), here.gradient[i * d + j], 1e-7);
                balance += (high.flux[i * d + j] - low.flux[i * d + j]) / (2 * H);
            }
            assertEquals(balance, f[i], 1e-6);
            divergence += here.gradient[i * d + i];
        }
        assertEquals(0, divergence, 1e-13);
    }

    private static double[] shifted(double[] x, int axis, double by) {
        double[] moved = x.clone();
        moved[axis] += by;
        return moved;
    }

    private static final class State {
        final double[] velocity;
        final double[] gradient;
        final double[] flux;

        State(ExactFlow flow, ViscosityLaw law, double[] x, double time) {
            int d = x.length;
            velocity = new double[d];
            gradient = new double[d * d];
            flux = new double[d * d];
            double pressure = flow.evaluate(x, time, velocity, gradient);
            double squared = 0;
            for (int n = 0; n < d * d; n++) {
                flux[n] = gradient[n] + gradient[n % d * d + n / d];
                squared += flux[n] * flux[n] / 2;
            }
            double viscosity = law.viscosity(Math.sqrt(squared));
            for (int n = 0; n < d * d; n++) {
                flux[n] = velocity[n / d] * velocity[n % d] + (n / d == n % d ? pressure : 0) - viscosity * flux[n];
            }
        }
    }
}
