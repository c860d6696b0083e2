package org.rheoslab.flow.discrete;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.mesh.Symmetry;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.Heat;
import org.rheoslab.flow.problem.HeatCondition;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.flow.result.FlowField;
import org.rheoslab.nonlinear.law.Bingham;
import org.rheoslab.nonlinear.law.HerschelBulkley;
import org.rheoslab.nonlinear.law.InhomogeneousLaw;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.nonlinear.law.PowerLaw;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/** The velocity that a flow rate puts on the boundary "left", against known developed flows. No flow is solved. */
class InletTest {
    private static final Mesh CHANNEL = Meshes.box(new double[] {0, -1}, new double[] {1, 1}, new int[] {1, 32});
    private static final Mesh DUCT = Meshes.box(new double[] {0, -1, -1}, new double[] {1, 1, 1}, new int[] {1, 8, 8});
    private static final Mesh PIPE = Meshes.box(new double[] {0, 0}, new double[] {1, 1}, new int[] {1, 32})
            .withSymmetry(Symmetry.AXIAL_WITH_SWIRL);
    private static final ViscosityLaw WATER = new Newtonian(1);

    @Test
    void aBinghamFluidHasItsPlug() {
        // With the pressure gradient 2 the plug ends at y = 1/2, and moves at 1/4.
        FlowField inlet = inlet(walled(CHANNEL, new Bingham(1, 1, 1e-9)), 5.0 / 12);

        assertEquals(0.25, inlet.at(0, 0.4).velocity(0), 1e-6);
        assertEquals(0.1875, inlet.at(0, 0.75).velocity(0), 1e-6);
    }

    @Test
    void aPowerLawFluidSlipsThroughAPipe() {
        // The wall's stress is 1, so the wall adds 1/4 to the speed (1 - r^3) / 3, whose mean is 1/5.
        FlowField inlet = inlet(
                walled(PIPE, new PowerLaw(1, 0.5, 1e-8))
                        .boundary("bottom", BoundaryCondition.axis())
                        .boundary("top", BoundaryCondition.wallSlip(2, 0.5)),
                0.45 * Math.PI);

        assertEquals(0.25, inlet.at(0, 1).velocity(0), 1e-6);
        assertEquals(0.25 + 1.0 / 3, inlet.at(0, 0).velocity(0), 1e-5);
    }

    @Test
    void aMovingWallDragsTheProfileAndAFreeOneDoesNot() {
        FlowField dragged = inlet(
                walled(CHANNEL, WATER).boundary("top", BoundaryCondition.velocity(VectorField.constant(2, 0))), 0);
        FlowField film = inlet(walled(CHANNEL, WATER).boundary("top", BoundaryCondition.slip()), 2);
        FlowField stream = inlet(walled(CHANNEL, WATER).otherBoundaries(BoundaryCondition.slip()), 2);

        assertEquals(1 - 1.5, dragged.at(0, 0).velocity(0), 1e-10);
        assertEquals(1.5, film.at(0, 1).velocity(0), 1e-10);
        assertEquals(1, stream.at(0, 1).velocity(0), 1e-12);
    }

    @Test
    void aSquareDuctHasItsProfileAlongItsWallsHoweverItIsCutAndTurned() {
        Mesh oblique = DUCT.mapped((x, y) -> {
            double along = x[0] + 0.7 * x[1] - 0.4 * x[2];
            y[0] = 0.6 * along - 0.8 * x[1];
            y[1] = 0.8 * along + 0.6 * x[1];
            y[2] = x[2];
        });
        double peak = inlet(walled(DUCT, WATER), 4).at(0, 0, 0).velocity(0);
        FlowProblem.Builder rubbing = walled(DUCT, WATER).otherBoundaries(BoundaryCondition.wallSlip(3, 0.7));
        double slipping = inlet(rubbing, 4).at(0, 0, 0).velocity(0);

        assertEquals(2.09626, peak, 3e-4);
        assertArrayEquals(
                new double[] {0.6 * peak, 0.8 * peak, 0}, velocity(inlet(walled(oblique, WATER), 4), 0, 0, 0), 1e-9);
        assertEquals(
                slipping,
                inlet(walled(oblique, WATER).otherBoundaries(BoundaryCondition.wallSlip(3, 0.7)), 4)
                        .at(0, 0, 0)
                        .speed(),
                1e-9);
    }

    @Test
    void aDuctWithFrictionBearsItsPressureGradient() {
        // Between free side walls this is the channel's flow u = 1 / b + (1 - y^2) / 2.
        FlowField inlet = inlet(
                walled(DUCT, WATER)
                        .otherBoundaries(BoundaryCondition.wallSlip(4, 1))
                        .boundary("back", BoundaryCondition.slip())
                        .boundary("front", BoundaryCondition.slip()),
                4 * (0.25 + 1.0 / 3));

        assertEquals(0.75, inlet.at(0, 0, 0.3).velocity(0), 1e-10);
    }

    @Test
    void theProfileKnowsTheRegionsAndTheInletsTemperature() {
        // With the viscosities 1 below and 3 above, the pressure gradient 1 gives u(0) = 1/4 and the flow rate 13/36.
        Mesh layers = CHANNEL.withRegion("upper", x -> x[1] > 0);
        FlowProblem.Builder twoFluids =
                walled(layers, InhomogeneousLaw.byRegion(WATER, Map.of("upper", new Newtonian(3))));
        FlowProblem.Builder heated = walled(CHANNEL, WATER)
                .shift((x, temperature) -> temperature)
                .heat(Heat.of(1, 1)
                        .withInitial((x, time) -> 1)
                        .withBoundary("left", new HeatCondition.Temperature((x, time) -> x[1] > 0 ? 3 : 1)));

        assertEquals(0.25, inlet(twoFluids, 13.0 / 36).at(0, 0).velocity(0), 1e-10);
        assertEquals(0.25, inlet(heated, 13.0 / 36).at(0, 0).velocity(0), 1e-10);
    }

    @Test
    void wallsThatConvergeOnOneSideFormNoSlantedDuct() {
        Mesh nozzle = CHANNEL.mapped((x, y) -> {
            y[0] = x[0];
            y[1] = x[1] - 0.1 * x[0] * (x[1] + 1);
        });

        assertArrayEquals(new double[] {1.5, 0}, velocity(inlet(walled(nozzle, WATER), 2), 0, 0), 1e-10);
    }

    @Test
    void theProfileIsFoundForStiffLawsAtAnyRate() {
        List<ViscosityLaw> laws = List.of(
                new PowerLaw(1, 0.1, 1e-12),
                new PowerLaw(1, 3, 1e-12),
                new Bingham(100, 1, 1e-12),
                new HerschelBulkley(10, 1, 0.3, 1e-8));
        Mesh duct = Meshes.box(new double[] {0, -1, -1}, new double[] {1, 1, 1}, new int[] {1, 4, 3});
        for (ViscosityLaw law : laws) {
            for (double rate : new double[] {1e-5, -1e4}) {
                for (BoundaryCondition wall : List.of(
                        BoundaryCondition.noSlip(),
                        BoundaryCondition.wallSlip(5, 0.2),
                        BoundaryCondition.wallSlip(5, 2))) {
                    FlowField inlet = inlet(walled(duct, law).otherBoundaries(wall), rate);
                    assertEquals(-1, inlet.flowRate("left") / rate, 1e-9, law + " at " + rate + " on " + wall);
                }
            }
        }
    }

    private static FlowProblem.Builder walled(Mesh mesh, ViscosityLaw law) {
        return FlowProblem.builder(mesh, law)
                .boundary("right", BoundaryCondition.outflow())
                .otherBoundaries(BoundaryCondition.noSlip());
    }

    private static FlowField inlet(FlowProblem.Builder builder, double flowRate) {
        FlowProblem problem =
                builder.boundary("left", BoundaryCondition.flowRate(flowRate)).build();
        Space space = new Space(problem.mesh(), Discretization.defaults().element(problem));
        GivenVelocity given = new GivenVelocity(problem, space, 1);
        given.evaluateAt(new double[] {0});
        double[] u = new double[space.size()];
        given.impose(u);
        return new FlowField(problem, space, u, 0);
    }

    private static double[] velocity(FlowField field, double... at) {
        double[] velocity = new double[at.length];
        Arrays.setAll(velocity, field.at(at)::velocity);
        return velocity;
    }
}
