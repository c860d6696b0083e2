package org.rheoslab.fem.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rheoslab.fem.mesh.MeshChecks.assertRefused;
import static org.rheoslab.fem.mesh.MeshChecks.assertWatertight;
import static org.rheoslab.fem.mesh.MeshChecks.boundaryPoints;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CurveTest {
    private static final Curve UNIT_CYLINDER = Curve.cylinder(new double[3], new double[] {0, 0, 2}, 1);

    /** Returns a mesh with straight edges through the vertices of a mapped box. */
    private static Mesh faceted(Mesh box, PointFunction map) {
        int dimension = box.dimension();
        int[] vertices = box.nodeNumbers(2);
        MeshBuilder builder = new MeshBuilder(dimension);
        double[] nodes = new double[(1 << dimension) * dimension];
        for (int cell = 0, count = 0; cell < box.cellCount(); cell++) {
            int[] corners = Arrays.copyOfRange(vertices, cell << dimension, (cell + 1) << dimension);
            box.nodePositions(cell, 1, nodes);
            for (int corner = 0; corner < corners.length; corner++) {
                if (corners[corner] == count) {
                    double[] x = Arrays.copyOfRange(nodes, corner * dimension, (corner + 1) * dimension);
                    map.evaluate(x.clone(), x);
                    count = builder.addPoint(x) + 1;
                }
            }
            builder.addCell(corners);
            for (int face = 0; face < 2 * dimension; face++) {
                if (box.boundaryId(cell, face) >= 0) {
                    int[] aligned = box.faceAlignedNodes(cell, face, 2);
                    int[] onFace = new int[corners.length / 2];
                    Arrays.setAll(onFace, i -> corners[aligned[2 * i]]);
                    builder.addBoundaryFace(box.boundaryNames().get(box.boundaryId(cell, face)), onFace);
                }
            }
        }
        return builder.build();
    }

    @Test
    void eightEdgeCylinderTendsToTheCircleAndStraightWallsStayStraight() {
        Mesh coarse = Meshes.dfg2d();
        assertEquals(8, coarse.boundaryFaceCounts().get("cylinder"));
        Mesh fine = coarse.refine(3);
        boundaryPoints(fine, "cylinder").forEach(x -> assertEquals(0.05, Math.hypot(x[0] - 0.2, x[1] - 0.2), 1e-16));
        boundaryPoints(fine, "wall").forEach(x -> assertTrue(x[1] == 0 || x[1] == 0.41));
        assertEquals(2.2 * 0.41 - Math.PI * 0.0025, fine.volume(), 1e-12);
        assertWatertight(coarse.refine());
    }

    @Test
    void ductHasItsVolume() {
        Mesh mesh = Meshes.dfg3d();
        assertEquals(240, mesh.cellCount());
        assertEquals(List.of("inlet", "outlet", "wall", "cylinder"), mesh.boundaryNames());
        assertEquals((2.5 * 0.41 - Math.PI * 0.0025) * 0.41, mesh.volume(), 1e-7);
        assertWatertight(mesh);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    @Tag("validation")
    void layersThinnerThanTheBulgeBendWithTheWall(int dimension) {
        Mesh layers = faceted(Meshes.distortedBox(dimension, 5, 2), (x, out) -> {
            Arrays.setAll(out, axis -> Math.rint(5 * x[axis]) / 5);
            double radius = 1 + 0.001 * (Math.pow(1024, out[0]) - 1);
            double angle = 3 * out[1];
            out[0] = radius * Math.cos(angle);
            out[1] = radius * Math.sin(angle);
        });
        Mesh mesh = layers.withCurve("left", dimension == 2 ? Curve.circle(new double[2], 1) : UNIT_CYLINDER)
                .refine();
        assertWatertight(mesh);
        assertTrue(MeshQuality.of(mesh).leastScaledJacobian() > 0.7);
        boundaryPoints(mesh, "left").forEach(x -> assertEquals(1, Math.hypot(x[0], x[1]), 1e-14));
        assertEquals(2.5 * Math.sin(0.6) * 2.023 * 2.023 - 1.5, mesh.volume(), 1e-6);
    }

    @Test
    void slantedEndOfAPipeStaysFlat() {
        Mesh mesh = faceted(Meshes.unitBox(3, 2), (x, out) -> {
                    out[0] = (1 + x[0]) * Math.cos(x[1]);
                    out[1] = (1 + x[0]) * Math.sin(x[1]);
                    out[2] = x[2] + 0.5 * out[0];
                })
                .withCurve("left", UNIT_CYLINDER)
                .withCurve("right", Curve.cylinder(new double[3], new double[] {0, 0, 1}, 2))
                .refine();
        assertWatertight(mesh);
        boundaryPoints(mesh, "left").forEach(x -> assertEquals(1, Math.hypot(x[0], x[1]), 1e-13));
        boundaryPoints(mesh, "right").forEach(x -> assertEquals(2, Math.hypot(x[0], x[1]), 1e-13));
        boundaryPoints(mesh, "back").forEach(x -> assertEquals(0.5 * x[0], x[2], 1e-13));
    }

    @Test
    void sixthOfAShellBetweenSpheresHasItsVolume() {
        Mesh mesh = faceted(
                        Meshes.box(new double[] {1, -1, -1}, new double[] {2, 1, 1}, new int[] {1, 2, 2}), (x, out) -> {
                            out[0] = x[0] / Math.sqrt(1 + x[1] * x[1] + x[2] * x[2]);
                            out[1] = out[0] * x[1];
                            out[2] = out[0] * x[2];
                        })
                .refine(2)
                .withCurve("left", Curve.sphere(new double[3], 1))
                .withCurve("right", Curve.sphere(new double[3], 2));
        assertWatertight(mesh.parent());
        assertEquals(4 * Math.PI * 7 / 18, mesh.volume(), 1e-8);
    }

    @Test
    void curveThatMissesTheWallIsRefused() {
        Mesh mesh = Meshes.dfg2d();
        assertRefused(
                () -> mesh.withCurve("cylinder", Curve.circle(new double[] {0.2, 0.2}, 0.052)),
                "\"cylinder\"",
                "radius 0.052");
        assertRefused(() -> mesh.withCurve("cylinder", UNIT_CYLINDER), "give a circle");
    }
}
