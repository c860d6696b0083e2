package org.rheoslab.nonlinear.newton;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rheoslab.core.solver.Norm;
import org.rheoslab.core.solver.StopReason;
import org.rheoslab.nonlinear.law.Bingham;
import org.rheoslab.nonlinear.law.Carreau;
import org.rheoslab.nonlinear.law.CarreauYasuda;
import org.rheoslab.nonlinear.law.Casson;
import org.rheoslab.nonlinear.law.Cross;
import org.rheoslab.nonlinear.law.HerschelBulkley;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.nonlinear.law.PDelta;
import org.rheoslab.nonlinear.law.PowerLaw;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.nonlinear.tangent.Tangent;

/** Laws, tangents and Newton's method together, on a flow whose discrete solution is known. */
class ChannelTest {
    static Stream<ViscosityLaw> laws() {
        return Stream.of(
                new Newtonian(2),
                new PowerLaw(1, 0.5, 1e-6),
                new PowerLaw(1, 0.2, 1e-10),
                new PowerLaw(1, 1.5, 1e-10),
                new PowerLaw(1, 3, 1e-3),
                new PDelta(1.25, 1e-10, 1, 0),
                new PDelta(1.1, 1e-5, 1, 1e-3),
                new Carreau(50, 0.1, 100, 0.3),
                new CarreauYasuda(50, 0.1, 100, 0.3, 0.6),
                new Cross(50, 0.1, 100, 0.8),
                new Bingham(0.5, 1, 1e-5),
                new Bingham(0.5, 1, 1e-9),
                new HerschelBulkley(0.3, 1, 0.5, 1e-6),
                new Casson(0.3, 1, 1e-6));
    }

    @ParameterizedTest
    @MethodSource("laws")
    void stressVelocitySolvesEveryLawFromRest(ViscosityLaw law) {
        double[] u = new double[Channel.SIZE];
        NewtonReport report = solve(law, Tangent.stressVelocity(), NewtonSettings.defaults(), u);
        assertTrue(report.iterations() <= 30, report.describe());
        assertEquals(1, u[0] / centreVelocity(law), 1e-8);
    }

    @Test
    void allTangentsAndSearchesReachTheSameSolution() {
        ViscosityLaw law = new PDelta(1.5, 1e-3, 1, 0);
        for (Tangent tangent :
                List.of(Tangent.picard(), Tangent.exact(), Tangent.clipped(0.5), Tangent.stressVelocity())) {
            for (LineSearch search : List.of(Armijo.defaults(), Watchdog.defaults(), LineSearch.fullStep())) {
                double[] u = new double[Channel.SIZE];
                solve(law, tangent, NewtonSettings.defaults().withLineSearch(search), u);
                assertEquals(1, u[0] / centreVelocity(law), 1e-9);
            }
        }
    }

    @Test
    void stressVelocityRecoversFromAFlowInThePlugWhereExactNewtonStruggles() {
        ViscosityLaw law = new Bingham(0.5, 1, 1e-5);
        NewtonSettings settings = NewtonSettings.defaults().withMaxIterations(1000);
        int dual = solve(law, Tangent.stressVelocity(), settings, parabola()).iterations();
        int exact = solve(law, Tangent.exact(), settings.withLineSearch(Armijo.defaults()), parabola())
                .iterations();
        assertTrue(dual <= 15 && 2 * dual < exact, dual + " against " + exact);
    }

    @Test
    void anErrorBeneathTheNoiseOfAStiffPlugIsStillRemoved() {
        ViscosityLaw law = new Bingham(0.5, 1, 1e-9);
        double[] u = new double[Channel.SIZE];
        solve(law, Tangent.stressVelocity(), NewtonSettings.defaults(), u);
        Arrays.setAll(u, i -> u[i] + 1e-4 * Math.min(1, Math.pow((Channel.SIZE - i) / 24.0, 2)));
        NewtonReport report = solve(law, Tangent.exact(), NewtonSettings.defaults(), u);
        assertEquals(StopReason.ROUND_OFF, report.reason());
        assertEquals(1, u[0] / centreVelocity(law), 1e-8);
    }

    @Test
    void theJacobianCheckTellsTheExactTangentFromPicard() {
        ViscosityLaw law = new PowerLaw(1, 0.5, 1e-2);
        assertTrue(JacobianCheck.mismatch(new Channel(law, Tangent.exact()), parabola()) < 1e-7);
        assertTrue(JacobianCheck.mismatch(new Channel(law, Tangent.picard()), parabola()) > 0.1);
    }

    private static NewtonReport solve(ViscosityLaw law, Tangent tangent, NewtonSettings settings, double[] u) {
        Channel channel = new Channel(law, tangent);
        return new Newton(Norm.euclidean(channel.space()), jacobian -> channel.inverse(), settings).solve(channel, u);
    }

    private static double[] parabola() {
        double[] u = new double[Channel.SIZE];
        Arrays.setAll(u, i -> (1 - Math.pow((double) i / Channel.SIZE, 2)) / 2);
        return u;
    }

    private static double centreVelocity(ViscosityLaw law) {
        double velocity = 0;
        for (int element = 0; element < Channel.SIZE; element++) {
            double stress = (element + 0.5) / Channel.SIZE;
            velocity += new BrentSolver(1e-14, 1e-30, 0).solve(1000, g -> law.viscosity(g) * g - stress, 0, 1e4);
        }
        return velocity / Channel.SIZE;
    }
}
