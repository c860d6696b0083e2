package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URISyntaxException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.fem.gmsh.GmshFile;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.MeshBuilder;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.flow.result.FlowField;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.nonlinear.law.PowerLaw;
import org.rheoslab.testing.ThreadRanks;

/** A faceted wall slips as the smooth wall that it stands for. */
class SlipWallTest {
    private static final VectorField ROTATION = (x, time, u) -> {
        u[0] = -x[1];
        u[1] = x[0];
    };

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aThinningFluidTurnsRigidlyInsideUnevenFacets(int ranks) throws Exception {
        FlowProblem problem =
                turning(ring(20, 0.3, 2 * Math.PI).scaled(0.01).refine()).build();

        double speed = ThreadRanks.run(ranks, world -> {
            FlowField field = Flows.solve(
                            Simulation.builder(problem).communicator(world).threads(1))
                    .field();
            assertEquals(0, field.flowRate("outer"), 1e-12);
            return field.at(0, 0.0095).speed();
        });

        assertEquals(0.0095, speed, 1e-6);
    }

    @Test
    void facetsThatMeetAtMoreThanTheCornerAngleHoldTheFluidBack() {
        Mesh octagon = ring(8, 0, 2 * Math.PI).refine();

        assertTrue(Flows.solveSteady(turning(octagon)).field().at(0.99, 0).speed() < 0.3);
        assertEquals(
                0.99,
                Flows.solveSteady(turning(octagon).cornerAngle(50))
                        .field()
                        .at(0.99, 0)
                        .speed(),
                0.02);
        Flows.assertRefused(() -> turning(octagon).cornerAngle(120), "corner_angle is 120", "degrees");
    }

    @Test
    void aShearFlowAlongFacetsIsThatAlongTheCircle() {
        // (u' + u / r)' = -r has u = a r + b / r - r^3 / 8. No stress at 1 and rest at 1/2 give b = -1/8, a = 17/32.
        double expected = 9.0 / 32;
        FlowField field = Flows.solveSteady(FlowProblem.builder(
                                ring(32, 0.2, 2 * Math.PI).refine(), new Newtonian(1))
                        .force(ROTATION)
                        .boundary("inner", BoundaryCondition.noSlip())
                        .boundary("outer", BoundaryCondition.slip()))
                .field();

        assertEquals(expected, field.at(1, 0).speed(), 0.02 * expected);
    }

    @Test
    void aBendLosesNoFluidThroughItsWalls() {
        FlowField field = Flows.solveSteady(FlowProblem.builder(ring(6, 0.3, Math.PI / 2), new Newtonian(0.1))
                        .boundary("start", BoundaryCondition.velocity(VectorField.constant(0.2, 1)))
                        .boundary("end", BoundaryCondition.outflow())
                        .otherBoundaries(BoundaryCondition.slip()))
                .field();

        assertEquals(0, field.flowRate("inner"), 1e-8);
        assertEquals(0, field.flowRate("outer"), 1e-8);
        assertEquals(0.5, field.flowRate("end"), 1e-8);
    }

    @Test
    @Tag("validation")
    void aScrewMotionPassesThroughAPipeOfTetrahedra() throws URISyntaxException {
        Mesh pipe = GmshFile.read(Path.of(getClass().getResource("pipe.msh").toURI()))
                .mesh();
        VectorField screw = (x, time, u) -> {
            ROTATION.evaluate(x, time, u);
            u[2] = 1;
        };
        Simulation flow = Flows.solveSteady(FlowProblem.builder(pipe, new Newtonian(100))
                .boundary("inlet", BoundaryCondition.velocity(screw))
                .boundary("outlet", BoundaryCondition.tractionFree())
                .boundary("wall", BoundaryCondition.slip()));

        assertEquals(0.95, flow.field().at(0.95, 0, 0.8).velocity(1), 0.005);
        assertEquals(1, flow.field().at(0.95, 0, 0.8).velocity(2), 0.005);
        assertEquals(0, flow.field().flowRate("wall"), 1e-7);
    }

    @Test
    void aWallThatIsCurvedAlreadyKeepsItsOwnNormals() {
        Mesh bend = Meshes.box(new double[] {0.5, 0}, new double[] {1, 1}, new int[] {2, 4})
                .mapped((x, polar) -> {
                    polar[0] = x[0] * Math.cos(x[1]);
                    polar[1] = x[0] * Math.sin(x[1]);
                });
        FlowProblem.Builder problem = FlowProblem.builder(bend, new Newtonian(1))
                .boundary("right", BoundaryCondition.slip())
                .otherBoundaries(BoundaryCondition.velocity(ROTATION));

        double speed = Flows.solveSteady(problem).field().at(0.8, 0.5).speed();

        assertEquals(Math.hypot(0.8, 0.5), speed, 1e-3);
        assertEquals(
                speed,
                Flows.solveSteady(problem.cornerAngle(0)).field().at(0.8, 0.5).speed());
    }

    private static FlowProblem.Builder turning(Mesh ring) {
        return FlowProblem.builder(ring, new PowerLaw(2, 0.5, 0.1))
                .boundary("inner", BoundaryCondition.velocity(ROTATION))
                .boundary("outer", BoundaryCondition.slip());
    }

    /** Returns straight cells between the radii 1/2 and 1, whose widths vary by about the given part. */
    private static Mesh ring(int facets, double unevenness, double span) {
        boolean whole = span == 2 * Math.PI;
        int rays = whole ? facets : facets + 1;
        MeshBuilder builder = new MeshBuilder(2);
        for (int ray = 0; ray < rays; ray++) {
            double angle = span / facets * (ray + unevenness * Math.sin(2.0 * (ray % facets)));
            for (double radius : new double[] {0.5, 0.75, 1}) {
                builder.addPoint(radius * Math.cos(angle), radius * Math.sin(angle));
            }
        }
        for (int facet = 0; facet < facets; facet++) {
            int from = 3 * facet;
            int to = 3 * ((facet + 1) % rays);
            builder.addCell(from, from + 1, to, to + 1).addCell(from + 1, from + 2, to + 1, to + 2);
            builder.addBoundaryFace("inner", from, to).addBoundaryFace("outer", from + 2, to + 2);
        }
        for (int layer = 0; layer < 2 && !whole; layer++) {
            builder.addBoundaryFace("start", layer, layer + 1);
            builder.addBoundaryFace("end", 3 * facets + layer, 3 * facets + layer + 1);
        }
        return builder.build();
    }
}
