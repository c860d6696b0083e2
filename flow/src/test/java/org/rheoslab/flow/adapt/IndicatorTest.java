package org.rheoslab.flow.adapt;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.rheoslab.flow.adapt.Marking.Mark.COARSEN;
import static org.rheoslab.flow.adapt.Marking.Mark.KEEP;
import static org.rheoslab.flow.adapt.Marking.Mark.REFINE;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.mesh.PointFunction;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.fem.space.Space;

class IndicatorTest {
    private static final PointFunction WAVES = (x, u) -> {
        u[0] = Math.sin(3 * x[0] + 2 * x[1]);
        u[1] = Math.exp(2 * x[x.length - 1] - x[0]) / 3;
    };

    @ParameterizedTest
    @CsvSource({
        "2, 2, false, 0.1",
        "2, 3, false, 0.1",
        "2, 4, false, 0.1",
        "3, 2, false, 0.15",
        "2, 2, true, 0.5",
        "2, 3, true, 0.5"
    })
    void theEstimateIsTheErrorOfInterpolation(int dimension, int degree, boolean irregular, double within) {
        Mesh mesh = irregular
                ? Meshes.distortedBox(2, 8, 1).refineCells(cell -> cell % 5 == 0)
                : Meshes.unitBox(dimension, dimension == 2 ? 16 : 8);
        Space space = new Space(mesh, Element.discontinuousPressure(dimension, degree));
        double[] values = space.interpolate(WAVES);
        double[] exact = new double[2];
        double[] found = new double[2];
        double error = Math.sqrt(MeshRule.gauss(space, 1).integrate(at -> {
            WAVES.evaluate(at.position(), exact);
            at.values(values, found);
            return Math.pow(found[0] - exact[0], 2) + Math.pow(found[1] - exact[1], 2);
        }));

        assertEquals(1, total(space, values, new Indicator.Scales(2, 0)) / (error / 2), within);
    }

    @Test
    void whatTheSpaceHoldsHasNoErrorAndATemperatureHasItsOwnScale() {
        Space space = new Space(
                Meshes.unitBox(2, 4).refineCells(cell -> cell == 5),
                Element.discontinuousPressure(2, 2).withScalars(1));
        double[] values = space.interpolate((x, u) -> {
            u[0] = x[1] * (1 - x[1]);
            u[2] = 300 + Math.sin(3 * x[0]);
        });

        assertEquals(0, total(space, values, new Indicator.Scales(1, 0)), 1e-13);
        assertEquals(
                4,
                total(space, values, new Indicator.Scales(1, 1)) / total(space, values, new Indicator.Scales(1, 4)),
                1e-9);
    }

    @Test
    void markings() {
        Mesh mesh = Meshes.unitBox(2, 2);

        assertArrayEquals(
                new Marking.Mark[] {REFINE, KEEP, KEEP, COARSEN},
                Marking.equidistribution(3).mark(mesh, new double[] {0.51, 0.49, 0.032, 0.031}, 1));
        assertArrayEquals(
                new Marking.Mark[] {KEEP, REFINE, REFINE, REFINE},
                Marking.bulk(0.6).mark(mesh, new double[] {1, 2, 5, 2 - 1e-9}, 1));
        assertArrayEquals(
                new Marking.Mark[] {KEEP, KEEP, KEEP, KEEP}, Marking.bulk(0.6).mark(mesh, new double[4], 1));
    }

    private static double total(Space space, double[] values, Indicator.Scales scales) {
        return Math.sqrt(Arrays.stream(DerivativeJumps.errors(space, values, scales))
                .map(error -> error * error)
                .sum());
    }
}
