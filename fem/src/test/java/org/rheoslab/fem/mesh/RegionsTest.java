package org.rheoslab.fem.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.rheoslab.core.InvalidInputException;

class RegionsTest {
    private static void assertRegion(Mesh mesh, String name, Predicate<double[]> expected) {
        IntPredicate region = mesh.region(name);
        double[] center = new double[mesh.dimension()];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            mesh.position(cell, new double[] {0.5, 0.5, 0.5}, center);
            assertEquals(expected.test(center), region.test(cell), "cell " + cell);
        }
    }

    @Test
    void aRegionIsChosenOnTheFinestCellsAndOutlastsEveryChangeOfTheMesh() {
        for (int dimension = 2; dimension <= 3; dimension++) {
            Predicate<double[]> strip = x -> x[1] < 0.25;
            Mesh mesh = Meshes.unitBox(dimension, 1).refine(2).withRegion("strip", strip);
            assertRegion(mesh, "strip", strip);
            assertRegion(mesh.refine().withPeriodic("left", "right"), "strip", strip);
            assertRegion(mesh.refine().jittered(0.1, 1).refine(), "strip", strip);
            assertRegion(mesh.scaled(4), "strip", x -> x[1] < 1);
        }
    }

    @Test
    void aBuildersRegionsFollowItsCellsIntoTheirNewOrder() {
        MeshBuilder builder = new MeshBuilder(2);
        for (int i = 0; i <= 5; i++) {
            builder.addPoint(i, 0);
            builder.addPoint(i, 1);
        }
        int[] columns = {3, 0, 4, 1, 2};
        for (int column : columns) {
            builder.addCell(2 * column, 2 * column + 2, 2 * column + 1, 2 * column + 3);
        }
        Mesh mesh = builder.addRegionCell("east", 2)
                .addRegionCell("east", 0)
                .addRegionCell("end", 2)
                .build();
        assertEquals(List.of("east", "end"), mesh.regionNames());
        assertRegion(mesh, "east", x -> x[0] > 3);
        assertRegion(mesh, "end", x -> x[0] > 4);
        assertThrows(InvalidInputException.class, () -> builder.addRegionCell("east", 5));
    }

    @Test
    void emptyRepeatedAndUnknownRegionsAreRefused() {
        Mesh mesh = Meshes.unitBox(2, 2).withRegion("all", x -> true);
        assertThrows(InvalidInputException.class, () -> mesh.withRegion("none", x -> false));
        assertThrows(InvalidInputException.class, () -> mesh.withRegion("all", x -> true));
        String message = assertThrows(InvalidInputException.class, () -> mesh.region("some"))
                .getMessage();
        assertTrue(message.contains("its regions are all"), message);
    }
}
