package org.rheoslab.multigrid.coarse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.RandomMatrices;
import org.rheoslab.multigrid.level.SlabLevel;

class HatMultigridTest {
    private final RandomMatrices random = new RandomMatrices();

    /** One real mode, a complex one, both, and one system over all time nodes. A component is fixed alone here and there. */
    @ParameterizedTest
    @CsvSource({"2, 1, 2, 1", "2, 2, 2, 2", "2, 3, 2, 3", "2, 2, 3, 2", "3, 2, 2, 2"})
    void oneLevelLeavesADefectOrthogonalToItsFunctions(int dimension, int nodes, int termCount, int threads) {
        Mesh mesh = Meshes.distortedBox(dimension, dimension == 2 ? 7 : 3, 1);
        Space space = new Space(mesh, Element.discontinuousPressure(dimension, 2));
        try (Workers workers = Workers.start(threads)) {
            SlabLevel level = RandomMatrices.level(
                    random.matrix(space, nodes, termCount, workers)
                            .withAlsoFixed(dof -> dof % 37 == 0 && !space.isPressure(dof)),
                    workers);
            HatMultigrid solver = new HatMultigrid(level, Integer.MAX_VALUE);
            solver.rebuilt();
            solver.rebuilt();
            double[] b = random.vector(level);
            double[] x = level.vectors().newVector();
            solver.addCorrection(b, x);

            HatFunctions hats = new HatFunctions(mesh);
            FirstLevelBasis basis = new FirstLevelBasis(level, hats, new HatLevels(hats, dimension, true, 0));
            double[] restricted = basis.vectors.newVector();
            basis.restrict(level.defect(b, x), restricted);
            assertArrayEquals(new double[restricted.length], restricted, 1e-9);
        }
    }

    @Test
    void everyLevelHoldsTheConstantsAndIsSmallerThanTheLast() {
        HatLevels levels = new HatLevels(new HatFunctions(Meshes.distortedBox(2, 40, 2)), 2, true, 50);
        int[] sizes = levels.sizes().toArray();
        assertTrue(sizes.length >= 4 && sizes[sizes.length - 1] <= 50, Arrays.toString(sizes));
        for (HatLevels.Step step : levels.steps) {
            double[] ones = new double[step.prolongation().rowCount()];
            Arrays.fill(ones, 1);
            double[] sums = new double[ones.length];
            step.prolongation().apply(ones, sums);
            assertArrayEquals(ones, sums, 1e-14);
            assertTrue(2 * step.prolongation().columnCount() < ones.length, Arrays.toString(sizes));
        }
    }

    @Test
    void thinLayersAreFirstCoarsenedAcross() {
        Mesh slot = Meshes.box(new double[2], new double[] {1, 0.02}, new int[] {8, 16});
        assertEquals(5 * 5, new HatFunctions(slot).graph().coarsen().graph().size());
    }
}
