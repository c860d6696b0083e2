package org.rheoslab.fem.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.function.Executable;
import org.rheoslab.core.InvalidInputException;

/** Assertions that the tests of meshes share. */
public final class MeshChecks {
    private static final int N = 4;

    private MeshChecks() {}

    /** Asserts that neighbours know each other and have the same cubic nodes on their face, up to whole periods. */
    public static void assertWatertight(Mesh mesh) {
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int face = 0; face < 2 * mesh.dimension(); face++) {
                int other = mesh.neighbor(cell, face);
                if (other < 0) {
                    assertTrue(mesh.boundaryId(cell, face) >= 0);
                    continue;
                }
                assertEquals(cell, mesh.neighbor(other, mesh.neighborFace(cell, face)));
                List<double[]> own = facePoints(mesh, cell, mesh.faceAlignedNodes(cell, face, N));
                List<double[]> across = facePoints(mesh, other, mesh.neighborAlignedNodes(cell, face, N));
                double[] period = new double[mesh.dimension()];
                if (mesh.boundaryId(cell, face) >= 0) {
                    Arrays.setAll(period, axis -> across.get(0)[axis] - own.get(0)[axis]);
                }
                for (int i = 0; i < own.size(); i++) {
                    double[] x = own.get(i);
                    Arrays.setAll(x, axis -> x[axis] + period[axis]);
                    assertArrayEquals(x, across.get(i), 1e-9);
                }
            }
        }
    }

    /** Returns the cubic nodes on a boundary. */
    public static List<double[]> boundaryPoints(Mesh mesh, String name) {
        List<double[]> points = new ArrayList<>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int face = 0; face < 2 * mesh.dimension(); face++) {
                if (mesh.boundaryId(cell, face) == mesh.boundaryId(name)) {
                    points.addAll(facePoints(mesh, cell, mesh.faceAlignedNodes(cell, face, N)));
                }
            }
        }
        return points;
    }

    /** Asserts a refusal whose message holds all the given parts. */
    public static void assertRefused(Executable action, String... parts) {
        String message = assertThrows(InvalidInputException.class, action).getMessage();
        assertTrue(Arrays.stream(parts).allMatch(message::contains), message);
    }

    private static List<double[]> facePoints(Mesh mesh, int cell, int[] aligned) {
        int dimension = mesh.dimension();
        double[] nodes = new double[aligned.length * dimension];
        mesh.nodePositions(cell, N - 1, nodes);
        List<double[]> points = new ArrayList<>();
        for (int place = 0; place < aligned.length; place += N) {
            points.add(Arrays.copyOfRange(nodes, aligned[place] * dimension, (aligned[place] + 1) * dimension));
        }
        return points;
    }
}
