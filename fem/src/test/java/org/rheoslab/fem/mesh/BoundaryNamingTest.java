package org.rheoslab.fem.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rheoslab.fem.mesh.MeshChecks.assertRefused;
import static org.rheoslab.fem.mesh.MeshChecks.assertWatertight;
import static org.rheoslab.fem.mesh.MeshChecks.boundaryPoints;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoundaryNamingTest {
    private static int parents(Mesh mesh) {
        return mesh.parent() == null ? 0 : 1 + parents(mesh.parent());
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aPartOfASideKeepsTheParentsThatHoldItWhole(int dimension) {
        Mesh box = Meshes.unitBox(dimension, 8)
                .withRegion("near", x -> x[0] < 0.125)
                .withPeriodic("bottom", "top");
        assertEquals(2, parents(box.withBoundary("slot", x -> x[0] == 0 && x[1] < 0.5)));
        Mesh mesh = box.withBoundary("slot", x -> x[0] < 0.5 && x[1] < 0.25 && (x[0] == 0 || x[1] == 0));
        assertEquals(1, parents(mesh));
        assertWatertight(mesh);
        assertEquals(dimension == 2 ? 2 : 16, mesh.boundaryFaceCounts().get("slot"));
        boundaryPoints(mesh, "slot").forEach(x -> assertTrue(x[0] == 0 && x[1] <= 0.25));
        assertTrue(mesh.isPeriodic(mesh.boundaryId("top")));
        assertEquals(
                mesh.cellCount() / 8,
                IntStream.range(0, mesh.cellCount()).filter(mesh.region("near")).count());
        assertRefused(() -> box.withBoundary("slot", x -> x[0] < 0), "no outer face", "\"slot\"");
    }

    @Test
    void anEmptiedBoundaryGoesAndCurvesStay() {
        Mesh mesh = Meshes.dfg2d()
                .withBoundary("wall", x -> x[0] == 0)
                .withBoundary("front", x -> Math.hypot(x[0] - 0.15, x[1] - 0.2) < 0.05)
                .withCurve("cylinder", Curve.circle(new double[] {0.2, 0.2}, 0.05))
                .refine();
        assertEquals(List.of("outlet", "wall", "cylinder", "front"), mesh.boundaryNames());
        boundaryPoints(mesh, "front").forEach(x -> assertEquals(0.05, Math.hypot(x[0] - 0.2, x[1] - 0.2), 1e-15));
    }
}
