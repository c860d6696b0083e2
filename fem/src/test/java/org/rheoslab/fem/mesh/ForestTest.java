package org.rheoslab.fem.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rheoslab.fem.mesh.MeshChecks.assertRefused;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Locally refined meshes, on cells that meet in all orientations. */
public class ForestTest {
    /** Returns a mesh after some rounds in which a few of the cells are split at random. */
    public static Mesh refinedAtRandom(Mesh root, int rounds, long seed) {
        Random random = new Random(seed);
        Mesh mesh = root;
        for (int round = 0; round < rounds; round++) {
            int[] levels = mesh.levels();
            int deepest = mesh.maxLevel();
            int[] finest = IntStream.range(0, levels.length)
                    .filter(cell -> levels[cell] == deepest)
                    .toArray();
            int deep = finest[random.nextInt(finest.length)];
            int any = random.nextInt(levels.length);
            mesh = mesh.refineCells(cell -> cell == deep || cell == any);
        }
        return mesh;
    }

    @Property(tries = 12, seed = "1")
    void theBalanceSplitsWhatItMustAndNoMore(@ForAll @IntRange(min = 2, max = 3) int d, @ForAll long seed) {
        Mesh mesh = refinedAtRandom(Meshes.unitBox(d, 3), 2, seed);
        int marked = new Random(seed).nextInt(mesh.cellCount());
        BitSet split = new BitSet();
        split.set(marked);
        double[][] boxes = boxes(mesh);
        for (int level = mesh.level(marked); level > 0; level--) {
            for (int cell : split.stream().toArray()) {
                IntStream.range(0, boxes.length)
                        .filter(other -> mesh.level(other) < mesh.level(cell) && shareALine(boxes[cell], boxes[other]))
                        .forEach(split::set);
            }
        }
        Mesh finer = mesh.refineCells(cell -> cell == marked);
        for (int cell = 0; cell < boxes.length; cell++) {
            assertEquals(
                    split.get(cell) ? 1 << d : 1, mesh.overlaps(cell, finer).size());
        }
        for (Mesh level = finer; level != null; level = level.parent()) {
            assertBalanced(level);
        }
    }

    @Property(tries = 12, seed = "2")
    void neighborsKnowEachOtherAndShareTheirFace(@ForAll @IntRange(min = 2, max = 3) int d, @ForAll long seed) {
        Mesh mesh = refinedAtRandom(Meshes.distortedBox(d, 2, seed), 3, seed);
        assertEquals(1, mesh.volume(), 1e-12);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int face = 0; face < 2 * d; face++) {
                int[] across = mesh.neighbors(cell, face);
                assertEquals(mesh.boundaryId(cell, face) >= 0, across.length == 0);
                for (int i = 0; i < across.length; i++) {
                    int own = cell;
                    assertTrue(IntStream.of(mesh.neighbors(across[i], mesh.neighborFace(cell, face)))
                            .anyMatch(back -> back == own));
                    if (mesh.level(across[i]) >= mesh.level(cell)) {
                        assertArrayEquals(
                                vertex(mesh, cell, mesh.faceAlignedNodes(cell, face, 2)[2 * i]),
                                vertex(mesh, across[i], mesh.neighborAlignedNodes(cell, face, 2)[2 * i]),
                                1e-14);
                    }
                }
            }
        }
    }

    @Property(tries = 12, seed = "3")
    void overlapsCoverACellAndMeetInTheSamePoints(@ForAll @IntRange(min = 2, max = 3) int d, @ForAll long seed) {
        Mesh root = Meshes.distortedBox(d, 2, seed);
        Mesh mesh = refinedAtRandom(root, 3, seed);
        Mesh other = refinedAtRandom(root, 3, seed + 1);
        double[] ref = {0.2, 0.7, 0.9};
        double[][] refs = new double[2][d];
        double[][] points = new double[2][d];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            double covered = 0;
            for (Overlap overlap : mesh.overlaps(cell, other)) {
                assertEquals(other.level(overlap.otherCell()) - mesh.level(cell), overlap.levelsFiner());
                covered += Math.pow(2, -d * Math.max(0, overlap.levelsFiner()));
                overlap.inCell(ref, refs[0]);
                overlap.inOther(ref, refs[1]);
                mesh.position(cell, refs[0], points[0]);
                other.position(overlap.otherCell(), refs[1], points[1]);
                assertArrayEquals(points[0], points[1], 1e-14);
            }
            assertEquals(1, covered);
        }
    }

    @Property(tries = 12, seed = "4")
    void coarseningUndoesRefinementAndLevelsRebuildAMesh(@ForAll @IntRange(min = 2, max = 3) int d, @ForAll long seed) {
        Mesh root = Meshes.distortedBox(d, 2, seed);
        Mesh mesh = refinedAtRandom(root, 3, seed);
        assertTrue(root.withLevels(mesh.levels()).hasSameCells(mesh));
        Mesh finer = mesh.refineCells(cell -> cell % 7 == 0);
        IntPredicate isNew = cell -> finer.overlaps(cell, mesh).get(0).levelsFiner() < 0;
        assertTrue(finer.refines(mesh) && !mesh.refines(finer));
        assertTrue(finer.adapt(cell -> false, isNew).hasSameCells(mesh));
        assertTrue(
                finer.adapt(cell -> false, cell -> finer.childIndex(cell) > 0).hasSameCells(finer));
        assertTrue(mesh.refineCells(cell -> true).hasSameCells(mesh.refine()));
        assertFalse(root.refineCells(cell -> true).isLocallyRefined());
        Mesh parent = mesh.parent();
        assertNotNull(parent);
        assertEquals(mesh.maxLevel() - 1, parent.maxLevel());
    }

    @Example
    void requestsCountFromTheGivenMeshAndTheLargestHolds() {
        Mesh box = Meshes.unitBox(2, 4);
        Mesh half = LocalRefinement.of(box).where(x -> x[0] <= 0.5, 1).build();
        assertEquals(8 + 32, half.cellCount());
        Mesh wall = LocalRefinement.of(box)
                .atBoundary("left", 3)
                .where(x -> x[0] < 0.5, 1)
                .build();
        assertEquals(8 + 16 + 8 + 16 + 64, wall.cellCount());
        assertEquals(
                List.of(32, 4, 2 + 2 + 4, 2 + 2 + 4),
                List.copyOf(wall.boundaryFaceCounts().values()));
        Mesh spot = LocalRefinement.of(box)
                .where(x -> Math.hypot(x[0] - 0.29, x[1] - 0.41) < 0.005, 5)
                .build();
        assertEquals(box.maxLevel() + 5, spot.maxLevel());
        Mesh corner = LocalRefinement.of(box)
                .where(x -> Math.hypot(x[0], x[1]) < 1e-6, box.levelLimit() - box.maxLevel())
                .build();
        assertEquals(corner.levelLimit(), corner.maxLevel());
        assertEquals(corner.levelLimit(), corner.refineCells(cell -> true).maxLevel());
    }

    @Example
    void changesOfTheMeshKeepItsCellsAndRegions() {
        Mesh mesh = LocalRefinement.of(Meshes.unitBox(2, 4).withRegion("upper", x -> x[1] > 0.75))
                .atBoundary("left", 3)
                .build()
                .withRegion("thin", x -> x[0] < 1.0 / 32);
        assertArrayEquals(
                mesh.levels(), mesh.scaled(2).withSymmetry(Symmetry.AXIAL).levels());
        Mesh periodic = mesh.withPeriodic("left", "right");
        assertEquals(16, periodic.boundaryFaceCounts().get("right"));
        double[] center = new double[2];
        for (int cell = 0; cell < periodic.cellCount(); cell++) {
            periodic.position(cell, new double[] {0.5, 0.5}, center);
            assertEquals(center[1] > 0.75, periodic.region("upper").test(cell));
            assertEquals(center[0] < 1.0 / 32, periodic.region("thin").test(cell));
        }
    }

    @Example
    void refusesWhatIsNoForest() {
        Mesh root = Meshes.unitBox(2, 1);
        assertRefused(() -> root.withLevels(new int[] {1, 1, 1}), "3 levels do not fill");
        assertRefused(() -> root.withLevels(new int[] {2, 1, 2, 2, 2, 1, 1}), "do not fill");
        assertRefused(() -> root.withLevels(new int[] {0, 0}), "do not fill");
        assertRefused(() -> root.withLevels(new int[] {-1}), "level -1");
        assertRefused(() -> root.withLevels(new int[] {2, 2, 2, 3, 3, 3, 3, 1, 1, 1}), "differ by more than one");
        Mesh local = root.withLevels(new int[] {2, 2, 2, 2, 1, 1, 1});
        assertRefused(() -> local.jittered(0.1, 1), "locally refined");
        assertRefused(() -> local.withBoundary("lid", x -> true), "locally refined");
        assertRefused(() -> local.overlaps(0, Meshes.unitBox(2, 3)), "1 and 9");
        assertRefused(() -> LocalRefinement.of(root).where(x -> x[0] > 2, 1), "no cell");
        assertRefused(() -> LocalRefinement.of(root).atBoundary("left", 21), "21");
    }

    private static void assertBalanced(Mesh mesh) {
        double[][] boxes = boxes(mesh);
        int[] levels = mesh.levels();
        for (int cell = 0; cell < boxes.length; cell++) {
            for (int other = 0; other < cell; other++) {
                assertFalse(Math.abs(levels[cell] - levels[other]) > 1 && shareALine(boxes[cell], boxes[other]));
            }
        }
    }

    /** Returns the lowest and then the highest corner of each cell of a Cartesian mesh. */
    private static double[][] boxes(Mesh mesh) {
        int d = mesh.dimension();
        double[][] boxes = new double[mesh.cellCount()][2 * d];
        for (int cell = 0; cell < boxes.length; cell++) {
            System.arraycopy(vertex(mesh, cell, 0), 0, boxes[cell], 0, d);
            System.arraycopy(vertex(mesh, cell, (1 << d) - 1), 0, boxes[cell], d, d);
        }
        return boxes;
    }

    private static boolean shareALine(double[] a, double[] b) {
        int d = a.length / 2;
        double[] common = new double[d];
        Arrays.setAll(common, axis -> Math.min(a[d + axis], b[d + axis]) - Math.max(a[axis], b[axis]));
        Arrays.sort(common);
        return common[0] > -1e-12 && common[d - 1] > 1e-12;
    }

    private static double[] vertex(Mesh mesh, int cell, int corner) {
        double[] point = new double[mesh.dimension()];
        mesh.position(cell, new double[] {corner & 1, corner >> 1 & 1, corner >> 2}, point);
        return point;
    }
}
