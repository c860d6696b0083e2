package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.core.Communicator;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.FieldTransfer;
import org.rheoslab.fem.space.Space;
import org.rheoslab.fem.vtk.BoundaryGrid;
import org.rheoslab.testing.ThreadRanks;

/** What two meshes both hold goes from one to the other unchanged, where cells are split and where they are merged. */
class FieldTransferTest {
    @ParameterizedTest
    @CsvSource({
        "2, DISCONTINUOUS, 2, 2, 1",
        "2, CONTINUOUS, 2, 3, 3",
        "2, DISCONTINUOUS, 4, 3, 5",
        "3, DISCONTINUOUS, 2, 2, 2"
    })
    void polynomialsArriveExactly(int dimension, Element.Pressure pressure, int from, int to, int ranks)
            throws Exception {
        Mesh root = Meshes.distortedBox(dimension, 2, 7);
        Mesh first = root.refineCells(cell -> cell == 0).refineCells(cell -> cell < 2);
        Mesh last = root.refineCells(cell -> cell == root.cellCount() - 1);
        ThreadRanks.run(ranks, world -> {
            Space source = new Space(first.part(world), new Element(dimension, from, pressure).withScalars(1));
            Space target = new Space(last.part(world), source.element().withDegree(to));
            assertArrayEquals(slab(target), new FieldTransfer(source, target).apply(slab(source), 2), 1e-11);

            BoundaryGrid old = new BoundaryGrid(source, from, id -> id != 1);
            BoundaryGrid grid = new BoundaryGrid(target, to, id -> id != 1);
            assertArrayEquals(onWalls(grid), grid.interpolate(old, 1, onWalls(old)), 1e-11);
            return 0;
        });
    }

    @Test
    void anotherKindOfElementIsRefused() {
        Mesh mesh = Meshes.unitBox(2, 1).part(Communicator.self());
        Flows.assertRefused(
                () -> new FieldTransfer(new Space(mesh, Element.scalar(2)), new Space(mesh, Element.taylorHood(2, 2))),
                "differ at most in their degree");
    }

    private static double quadratic(double[] x) {
        return 1 + x[0] * x[1] - 2 * x[x.length - 1] * x[x.length - 1] + x[0];
    }

    private static double[] slab(Space space) {
        double[] value = space.interpolate((x, out) -> Arrays.setAll(out, c -> (c + 1) * quadratic(x) + c * x[1]));
        space.interpolatePressure(x -> 3 + x[0] - 2 * x[x.length - 1], value);
        return IntStream.range(0, 2 * value.length)
                .mapToDouble(i -> i % 2 == 0 ? value[i / 2] : -3 * value[i / 2])
                .toArray();
    }

    private static double[] onWalls(BoundaryGrid grid) {
        return IntStream.range(0, grid.size())
                .mapToDouble(point -> grid.boundaryId(point)
                        + quadratic(grid.moveTo(point, new double[3]).position()))
                .toArray();
    }
}
