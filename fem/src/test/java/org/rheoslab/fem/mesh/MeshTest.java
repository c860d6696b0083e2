package org.rheoslab.fem.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rheoslab.fem.mesh.MeshChecks.assertRefused;
import static org.rheoslab.fem.mesh.MeshChecks.assertWatertight;
import static org.rheoslab.fem.mesh.MeshChecks.boundaryPoints;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MeshTest {
    @Property(seed = "11", tries = 25)
    void turnedCellsMeetNodeForNode(
            @ForAll @IntRange(min = 2, max = 3) int dimension,
            @ForAll @IntRange(min = 1, max = 3) int cells,
            @ForAll long seed) {
        Mesh fine = Meshes.distortedBox(dimension, cells, seed)
                .refine()
                .withPeriodic("left", "right")
                .withPeriodic("top", "bottom");
        assertWatertight(fine);
        assertWatertight(fine.parent());
        assertEquals(1, fine.volume(), 1e-12);
        assertEquals(
                Math.pow(2 * cells, dimension - 1), fine.boundaryFaceCounts().get("left"), 0);
    }

    @Test
    void distortedCubeHasEveryPairOfFacesInEveryRotation() {
        Mesh mesh = Meshes.distortedBox(3, 8, 1);
        Set<List<Integer>> seen = new HashSet<>();
        for (int slot = 0; slot < 6 * mesh.cellCount(); slot++) {
            if (mesh.neighbor(slot / 6, slot % 6) >= 0) {
                int[] nodes = mesh.neighborAlignedNodes(slot / 6, slot % 6, 2);
                seen.add(List.of(slot % 6, nodes[0], nodes[1], nodes[2]));
            }
        }
        assertEquals(6 * 24, seen.size());
    }

    @Test
    void boxHasNamedSidesAndParents() {
        double[] from = {-1, 2, 0.1};
        double[] to = {0.41, 3, 0.7};
        Mesh mesh = Meshes.box(from, to, new int[] {12, 8, 16});
        assertEquals(List.of("left", "right", "bottom", "top", "back", "front"), mesh.boundaryNames());
        for (int side = 0; side < 6; side++) {
            for (double[] x : boundaryPoints(mesh, mesh.boundaryNames().get(side))) {
                assertEquals((side % 2 == 0 ? from : to)[side / 2], x[side / 2]);
            }
        }
        assertEquals(3 * 2 * 4, mesh.parent().parent().cellCount());
        assertNull(mesh.parent().parent().parent());
    }

    @Test
    void childrenArePartsOfTheirParentAfterAMap() {
        Mesh fine = Meshes.unitBox(2, 4)
                .mapped((x, out) -> out[1] = x[1] * (1 + x[0] * x[0]))
                .scaled(2);
        double[] expected = new double[2];
        double[] actual = new double[2];
        fine.parent().position(3, new double[] {0.65, 0.1}, expected);
        fine.position(3 * 4 + 1, new double[] {0.3, 0.2}, actual);
        assertArrayEquals(expected, actual, 1e-15);
        assertEquals(4 * 4 / 3.0, fine.volume(), 1e-13);
        assertRefused(() -> fine.mapped((x, out) -> out[0] = -x[0]), "inverted", "map");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void consecutiveCellsOfAnUnrefinedMeshAreNeighbors(int dimension) {
        Mesh mesh = Meshes.distortedBox(dimension, 8, 3);
        for (int cell = 1; cell < mesh.cellCount(); cell++) {
            int later = cell;
            assertTrue(IntStream.range(0, 2 * dimension).anyMatch(face -> mesh.neighbor(later, face) == later - 1));
        }
    }

    private static MeshBuilder strip(double... xy) {
        MeshBuilder builder = new MeshBuilder(2);
        for (int i = 0; i < xy.length; i += 2) {
            builder.addPoint(Arrays.copyOfRange(xy, i, i + 2));
        }
        return builder.addLabelledCell(70, 0, 2, 1, 3).addLabelledCell(71, 2, 3, 4, 5);
    }

    @Test
    void builderTakesEitherOrientationAndPrefersTheSmallerName() {
        Mesh mesh = strip(0, 0, 0, 1, 1, 0, 1, 1, 3, 0, 3, 1)
                .addBoundaryFace("ends", 0, 1)
                .addBoundaryFace("ends", 5, 4)
                .addBoundaryFace("outlet", 4, 5)
                .addBoundaryFace("seam", 2, 3)
                .build();
        assertEquals(3, mesh.volume(), 1e-15);
        assertEquals(Map.of("ends", 1, "outlet", 1, Mesh.UNTAGGED, 4), mesh.boundaryFaceCounts());
        assertEquals(new MeshQuality(1, 1, 2, 1, 2), MeshQuality.of(mesh));
        assertEquals(
                Math.sqrt(0.5),
                MeshQuality.of(strip(0, 0, 0, 1, 1, 0, 1, 1, 2, 1, 2, 2).build())
                        .leastScaledJacobian(),
                1e-15);
    }

    @Test
    void badCellsAreRefusedByNumberAndPlace() {
        assertRefused(strip(0, 0, 0, 1, 1, 0, 1, 1, 2, 1, 2, 0)::build, "cell 71 at (1.5, 0.5) is inverted");
        assertRefused(strip(0, 0, 0, 1, 1, 0, 1, 1, 2, 0, 2, 0)::build, "cell 71", "degenerate");
        assertRefused(strip(0, 0, 0, 1, 1, 0, 1, 1, 0.5, 0, 0.5, 1)::build, "cell 70", "cell 71", "overlap");
        assertRefused(strip(0, 0, 0, 1, 1, 0, 1, 1, 2, 0, 2, 1).addCell(2, 3, 4, 5)::build, "listed twice");
    }

    @Test
    void badRequestsAreRefused() {
        Mesh mesh = Meshes.unitBox(2, 3);
        assertRefused(() -> mesh.withPeriodic("left", "lid"), "\"lid\"", "left, right, bottom, top");
        assertRefused(() -> mesh.withPeriodic("left", "top"), "no translation");
        assertRefused(() -> mesh.withPeriodic("left", "right").withPeriodic("right", "top"), "already");
        assertRefused(() -> Meshes.dfg2d().withPeriodic("inlet", "wall"), "4 and 32 faces");
        assertRefused(() -> mesh.refine(20), "too many to number");
        assertRefused(() -> Meshes.unitBox(3, Integer.MAX_VALUE), "MB of memory");
        assertRefused(() -> mesh.jittered(3, 1), "smaller fraction");
    }
}
