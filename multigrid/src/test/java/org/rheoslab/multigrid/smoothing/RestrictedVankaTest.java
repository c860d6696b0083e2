package org.rheoslab.multigrid.smoothing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.KroneckerTerm;
import org.rheoslab.multigrid.RandomMatrices;
import org.rheoslab.multigrid.level.SlabLevel;
import org.rheoslab.multigrid.smoothing.RestrictedVanka.Shape;

class RestrictedVankaTest {
    private final RandomMatrices random = new RandomMatrices();

    /** One real mode, a complex one, both, and one system over all time nodes. */
    @ParameterizedTest
    @CsvSource({"2, 1, 2, 1", "2, 2, 2, 2", "2, 3, 2, 3", "2, 2, 3, 2", "3, 2, 2, 1"})
    void aMeshOfOneColumnIsSolvedInOneStep(int dimension, int nodes, int termCount, int threads) {
        try (Workers workers = Workers.start(threads)) {
            SlabLevel level = level(column(dimension, 5), nodes, termCount, workers);
            assertEquals(0, defectAfter(1, level, new RestrictedVanka(level, Shape.COLUMNS, 1, false)), 1e-5);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, false, 1e-5", "1, true, 2e-2", "2, true, 2e-2"})
    void aMeshOfOneCellIsSolvedToThePrecisionOfItsInverse(int nodes, boolean packed, double tolerance) {
        SlabLevel level = level(Meshes.unitBox(2, 1), nodes, 2, Workers.serial());
        assertEquals(0, defectAfter(1, level, new RestrictedVanka(level, Shape.CELLS, 1, packed)), tolerance);
    }

    @Test
    void aPeriodicColumnIsCut() {
        SlabLevel level = level(column(2, 6).withPeriodic("bottom", "top"), 1, 2, Workers.serial());
        double defect = defectAfter(10, level, new RestrictedVanka(level, Shape.CELLS_AND_COLUMNS, 1, false));
        assertTrue(defect < 1e-6, "defect " + defect);
    }

    /** The mesh's curve leaves this duct and returns to it many times. */
    @Test
    void theSetUpGoesAlongADuctFromOneEnd() {

        Mesh duct = Meshes.box(new double[2], new double[] {1, 0.27}, new int[] {48, 13});
        SlabLevel level = level(duct, 1, 1, Workers.serial());
        int[] turns = NarrowFront.turnsOfCells(level.space(), Patches.of(level, PatchRule.cells()))
                .orElseThrow();
        assertArrayEquals(
                IntStream.range(0, turns.length).toArray(),
                IntStream.of(turns).sorted().toArray());
        for (int cell = 0; cell < turns.length; cell++) {
            for (int face = 0; face < 4; face++) {
                int neighbor = duct.neighbor(cell, face);
                assertTrue(
                        neighbor < 0 || Math.abs(turns[cell] - turns[neighbor]) <= 4 * 13, cell + " and " + neighbor);
            }
        }
    }

    private static Mesh column(int dimension, int cells) {
        return dimension == 2
                ? Meshes.box(new double[2], new double[] {1, 0.1}, new int[] {1, cells})
                : Meshes.box(new double[3], new double[] {1, 0.1, 1}, new int[] {1, cells, 1});
    }

    /** Only cells have matrices, so a column leaves out no coupling. A component is fixed alone here and there. */
    private SlabLevel level(Mesh mesh, int nodes, int termCount, Workers workers) {
        Space space = new Space(mesh, Element.discontinuousPressure(mesh.dimension(), 2));
        Support cells = Support.cells(space);
        List<KroneckerTerm> terms = random.matrix(space, nodes, termCount, workers).exactTerms().stream()
                .map(term ->
                        new KroneckerTerm(term.time(), List.of(random.local(cells, true), random.local(cells, false))))
                .toList();
        return RandomMatrices.level(
                RandomMatrices.matrix(space, terms, workers)
                        .withAlsoFixed(dof -> dof % 7 == 3 && !space.isPressure(dof)),
                workers);
    }

    private double defectAfter(int steps, SlabLevel level, RestrictedVanka smoother) {
        smoother.rebuilt();
        smoother.rebuilt();
        double[] b = random.vector(level);
        double[] x = level.vectors().newVector();
        for (int step = 0; step < steps; step++) {
            smoother.smooth(b, x, step == 0);
        }
        double[] defect = level.defect(b, x);
        return IntStream.range(0, x.length)
                .mapToDouble(i -> Math.abs(level.isFixed(i / level.timeNodes()) ? x[i] : defect[i]))
                .max()
                .orElseThrow();
    }
}
