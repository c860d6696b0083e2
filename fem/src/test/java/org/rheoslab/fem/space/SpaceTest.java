package org.rheoslab.fem.space;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;

class SpaceTest {
    private static List<Element> pairs(int dimension, int degree) {
        return List.of(Element.discontinuousPressure(dimension, degree), Element.taylorHood(dimension, degree));
    }

    private static Mesh periodic(Mesh box) {
        Mesh mesh = box.withPeriodic("left", "right").withPeriodic("top", "bottom");
        return box.dimension() == 2 ? mesh : mesh.withPeriodic("back", "front");
    }

    @Test
    void cylinderMeshHasThePublishedCounts() {
        Space space = new Space(Meshes.dfg2d().refine(), Element.discontinuousPressure(2, 2));
        assertEquals(304, space.mesh().cellCount());
        assertEquals(
                912, IntStream.range(0, space.size()).filter(space::isPressure).count());
        assertEquals(2624 + 912, space.size());
    }

    @ParameterizedTest
    @CsvSource({"2,1,2", "2,2,3", "2,5,4", "3,1,3", "3,2,2", "3,3,4"})
    void turnedAndPeriodicBoxesHaveTheNodesOfAGrid(int dimension, int cells, int degree) {
        Mesh mesh = Meshes.distortedBox(dimension, cells, 7);
        Element scalar = Element.scalar(degree);
        assertEquals(Math.pow(cells * degree + 1, dimension), new Space(mesh, scalar).size());
        assertEquals(Math.pow(cells * degree, dimension), new Space(periodic(mesh), scalar).size());
        assertEquals(Math.pow(2 * cells * degree, dimension), new Space(periodic(mesh.refine()), scalar).size());
    }

    @Test
    void unknownsAreNumberedByFirstTouch() {
        for (Element element : pairs(3, 2)) {
            Space space = new Space(Meshes.distortedBox(3, 3, 1), element);
            int next = 0;
            for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
                for (int node = 0; node < space.nodesPerCell(); node++) {
                    assertTrue(space.nodeDof(cell, node) <= next && !space.isPressure(space.nodeDof(cell, node) + 2));
                    next += space.nodeDof(cell, node) == next ? 3 : 0;
                }
                for (int j = 0; j < space.pressuresPerCell(); j++) {
                    assertTrue(space.pressureDof(cell, j) <= next && space.isPressure(space.pressureDof(cell, j)));
                    next += space.pressureDof(cell, j) == next ? 1 : 0;
                }
            }
            assertEquals(space.size(), next);
        }
    }

    @ParameterizedTest
    @CsvSource({"2,2", "2,3", "2,4", "3,2", "3,3", "3,4"})
    void polynomialsAreExactOnADistortedMesh(int dimension, int degree) {
        for (Element element : pairs(dimension, degree)) {
            Space space = new Space(Meshes.distortedBox(dimension, 2, 3), element);
            double[] u = space.interpolate((x, out) -> Arrays.setAll(out, c -> (c + 1) * Math.pow(linear(x), degree)));
            space.interpolatePressure(x -> Math.pow(linear(x), degree - 1), u);
            PointEvaluator at = new PointEvaluator(space);
            double[] value = new double[dimension];
            double[] gradient = new double[dimension * dimension];
            Random random = new Random(1);
            for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
                at.reinit(cell, random.doubles(dimension).toArray());
                at.values(u, value);
                at.gradients(u, gradient);
                double s = linear(at.position());
                assertEquals(2 * Math.pow(s, degree), value[1], 1e-12);
                assertEquals(Math.pow(s, degree - 1), at.pressure(u), 1e-12);
                assertEquals(1, at.pressure(space.constantPressure()), 1e-13);
                for (int i = 0; i < gradient.length; i++) {
                    int component = i / dimension;
                    double slope = degree * Math.pow(s, degree - 1) / (i % dimension + 2);
                    assertEquals((component + 1) * slope, gradient[i], 1e-11);
                }
                double[] fromShapes = new double[2];
                for (int node = 0; node < space.nodesPerCell(); node++) {
                    fromShapes[0] += at.shape(node) * u[space.nodeDof(cell, node)];
                    fromShapes[1] += at.shapeGradient(node, 1) * u[space.nodeDof(cell, node)];
                }
                assertArrayEquals(new double[] {value[0], gradient[1]}, fromShapes, 1e-11);
            }
        }
    }

    private static double linear(double[] x) {
        return IntStream.range(0, x.length)
                        .mapToDouble(axis -> x[axis] / (axis + 2))
                        .sum()
                - 0.3;
    }

    @ParameterizedTest
    @CsvSource({"2,3,2", "2,1,3", "2,2,4", "3,2,2", "3,1,3", "3,1,4"})
    void prolongationKeepsEveryCoarseFunction(int dimension, int cells, int degree) {
        Mesh box = Meshes.distortedBox(dimension, cells, 5);
        for (Mesh mesh : List.of(box, periodic(box))) {
            for (Element element : pairs(dimension, degree)) {
                Space coarse = new Space(mesh, element);
                assertSameFunction(coarse, new Space(mesh.refine(), element));
                assertSameFunction(coarse, new Space(mesh, element.withDegree(degree + 1)));
            }
        }
    }

    private static void assertSameFunction(Space coarse, Space fine) {
        int dimension = fine.mesh().dimension();
        int children = fine.mesh().cellCount() / coarse.mesh().cellCount();
        SparseMatrix matrix = fine.prolongationFrom(coarse);
        assertEquals(fine.size(), matrix.rowCount());
        assertTrue(Arrays.stream(matrix.values()).allMatch(value -> Math.abs(value) > 1e-11));
        for (int row = 0; row < fine.size(); row++) {
            int[] columns = Arrays.copyOfRange(matrix.columns(), matrix.rowStart()[row], matrix.rowStart()[row + 1]);
            assertEquals(columns.length, Arrays.stream(columns).distinct().count());
        }
        Random random = new Random(2);
        double[] u = random.doubles(coarse.size()).toArray();
        double[] v = new double[fine.size()];
        matrix.apply(u, v);
        PointEvaluator below = new PointEvaluator(coarse);
        PointEvaluator above = new PointEvaluator(fine);
        double[] expected = new double[dimension];
        double[] actual = new double[dimension];
        for (int cell = 0; cell < fine.mesh().cellCount(); cell++) {
            double[] ref = random.doubles(dimension).toArray();
            above.reinit(cell, ref);
            for (int axis = 0; axis < dimension && children > 1; axis++) {
                ref[axis] = (ref[axis] + ((cell >> axis) & 1)) / 2;
            }
            below.reinit(cell / children, ref);
            below.values(u, expected);
            above.values(v, actual);
            assertArrayEquals(expected, actual, 1e-10);
            assertEquals(below.pressure(u), above.pressure(v), 1e-10);
        }
    }

    @Test
    void unrelatedSpacesAreRefused() {
        Mesh mesh = Meshes.unitBox(2, 2);
        Space space = new Space(mesh, Element.scalar(2));
        for (Space other : List.of(
                new Space(mesh, Element.scalar(3)),
                new Space(mesh, Element.taylorHood(2, 2)),
                new Space(mesh.refine(), Element.scalar(2)))) {
            assertThrows(InvalidInputException.class, () -> space.prolongationFrom(other));
        }
        assertThrows(InvalidInputException.class, () -> new Space(mesh, Element.taylorHood(3, 2)));
    }

    @ParameterizedTest
    @CsvSource({"2", "3", "4"})
    void wallErrorFallsAtTheIsoparametricOrder(int degree) {
        double order = Math.log(wallError(3, degree) / wallError(4, degree)) / Math.log(2);
        assertTrue(order > degree + 0.8, "order " + order);
    }

    // The distance from the exact map, in all the cells: blending must keep the order behind the wall too.
    private static double wallError(int level, int degree) {
        Mesh mesh = Meshes.dfg2d().refine(level);
        PointEvaluator at =
                new PointEvaluator(new Space(mesh, Element.scalar(degree)), new double[] {0.1, 0.1, 0.4, 0.6});
        double[] exact = new double[2];
        double error = 0;
        for (int i = 0; i < 2 * mesh.cellCount(); i++) {
            at.reinit(i / 2, i % 2);
            mesh.position(i / 2, at.reference(), exact);
            error = Math.max(error, Math.hypot(exact[0] - at.position()[0], exact[1] - at.position()[1]));
        }
        return error;
    }

    @ParameterizedTest
    @CsvSource({"2", "3"})
    void normalsAndAreasObeyTheDivergenceTheorem(int dimension) {
        Mesh mesh = Meshes.distortedBox(dimension, 2, 9).scaled(2);
        PointEvaluator at = new PointEvaluator(new Space(mesh, Element.scalar(2)));
        double[] normal = new double[dimension];
        double flux = 0;
        double volume = 0;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int point = 0; point < 1 << dimension; point++) {
                double[] ref = new double[dimension];
                for (int axis = 0; axis < dimension; axis++) {
                    ref[axis] = 0.5 + (((point >> axis) & 1) - 0.5) / Math.sqrt(3);
                }
                at.reinit(cell, ref);
                volume += at.determinant() / (1 << dimension);
                for (int face = 0; face < 2 * dimension; face++) {
                    double[] onFace = ref.clone();
                    onFace[face / 2] = face % 2;
                    at.reinit(cell, onFace);
                    flux += at.faceNormal(face, normal) * normal[1] * at.position()[1] / (1 << dimension);
                }
            }
        }
        assertEquals(1 << dimension, volume, 1e-12);
        assertEquals(1 << dimension, flux, 1e-12);
    }

    @Test
    void locatorFindsInnerAndWallPointsAndNoOthers() {
        for (Mesh mesh : List.of(Meshes.dfg2d(), Meshes.dfg2d().refine(2), Meshes.dfg3d())) {
            int dimension = mesh.dimension();
            Space space = new Space(mesh, Element.scalar(2));
            PointLocator locator = new PointLocator(space);
            PointEvaluator at = new PointEvaluator(space);
            Random random = new Random(4);
            for (int cell = 0; cell < mesh.cellCount(); cell++) {
                double[] ref = random.doubles(dimension).toArray();
                at.reinit(cell, ref);
                assertTrue(locator.locate(at.position().clone(), at));
                assertEquals(cell, at.cell());
                assertArrayEquals(ref, at.reference(), 1e-10);
            }
            double center = dimension == 2 ? 0.2 : 0.5;
            for (int degrees = 0; degrees < 360; degrees += 5) {
                for (double radius : new double[] {0.05, 0.04995, 0.049}) {
                    double angle = Math.toRadians(degrees);
                    double[] x = {center + radius * Math.cos(angle), 0.2 + radius * Math.sin(angle), 0.41};
                    assertEquals(
                            radius > 0.0499, locator.locate(Arrays.copyOf(x, dimension), at), degrees + " " + radius);
                }
            }
            assertTrue(locator.locate(new double[dimension], at));
            assertFalse(locator.locate(Arrays.copyOf(new double[] {1, 0.4101}, dimension), at));
            assertFalse(locator.locate(Arrays.copyOf(new double[] {Double.NaN}, dimension), at));
        }
    }
}
