package org.rheoslab.fem.matrixfree;

import static org.rheoslab.fem.matrixfree.Tensors.dot;
import static org.rheoslab.fem.matrixfree.Tensors.matrix;
import static org.rheoslab.fem.matrixfree.Tensors.vector;

import org.rheoslab.core.simd.Index;
import org.rheoslab.core.simd.Lane;
import org.rheoslab.core.simd.Operand;
import org.rheoslab.core.simd.Program;

/**
 * One quadrature point at one time node, as a kernel sees it while it is recorded. The physics reads the trial function
 * {@code (u, p)} and submits what multiplies the test function {@code (z, q)}.
 */
public final class Point {
    private final Layout layout;
    private final Geometry geometry;
    private final Program program;
    private final Operand scratch;
    private final Index point;
    private final Index timeNode;
    private final Operand map;
    private final Operand state;
    private final Operand given;
    private final Lane[][] metric;

    Point(
            Region region,
            Program program,
            Operand scratch,
            Index point,
            Index timeNode,
            Operand map,
            Operand state,
            Operand given) {
        layout = region.layout;
        geometry = region.geometry;
        this.program = program;
        this.scratch = scratch;
        this.point = point;
        this.timeNode = timeNode;
        this.map = map;
        this.state = state;
        this.given = given;
        int d = layout.dimension;
        metric = region.support().kind() == Support.Kind.INTERIOR_FACES
                ? new Lane[][] {map.get(geometry.metric, d + 1)}
                : matrix(d, d, (axis, i) -> map.get(geometry.metric + axis * d + i));
    }

    /** Returns the number of this point's time node. */
    public Index timeNode() {
        return timeNode;
    }

    /** Returns a constant. */
    public Lane constant(double value) {
        return program.constant(value);
    }

    /** Returns one of the numbers that are passed when the kernel runs. */
    public Lane parameter(Index number) {
        return scratch.broadcast(number);
    }

    /** Returns this point's slots of the data that change with the linearisation. */
    public Operand state() {
        return state;
    }

    /** Returns this point's slots of the data that the problem gives, such as boundary values. */
    public Operand given() {
        return given;
    }

    /** Returns this point's slot of a {@linkplain Region#reserveTemporaries temporary}, which lasts for one batch. */
    public Operand temporary(int number) {
        return scratch.from(point.times(layout.timeNodes).plus(timeNode))
                .from(layout.end + number * layout.points * layout.timeNodes);
    }

    /** Returns {@code u}. */
    public Lane[] value() {
        return valueAt(timeNode);
    }

    /** Returns {@code u} at any time node. */
    public Lane[] valueAt(Index node) {
        return vector(layout.components, c -> channels(c, node).get(0));
    }

    /** Returns {@code grad u}, with a row per component; not on interior faces. */
    public Lane[][] gradient() {
        Lane[][] reference = referenceGradient();
        Lane[][] columns = Tensors.transpose(metric);
        return matrix(layout.components, layout.dimension, (c, i) -> dot(reference[c], columns[i]));
    }

    /** Returns the jump of {@code (grad u) n} across an interior face. */
    public Lane[] normalDerivativeJump() {
        return Tensors.apply(referenceGradient(), metric[0]);
    }

    /** Returns {@code p}; not on interior faces. */
    public Lane pressure() {
        return scratch.get(pressureSlot(layout.trialPressure));
    }

    /** Returns the unit normal of a face, pointing out of its first cell. */
    public Lane[] normal() {
        return map.get(geometry.normal, layout.dimension);
    }

    /** Returns {@code 1 / h} on a face, with {@code h} the cell's thickness across it; for two cells the mean. */
    public Lane inverseThickness() {
        // In the jump, each side's derivative across the face has the factor -1 / h.
        return metric.length == 1
                ? metric[0][0].plus(metric[0][layout.dimension]).times(-0.5)
                : map.get(geometry.scale);
    }

    /** Returns {@code h_F^2} on an interior face: the square of its length, or its area. */
    public Lane faceSizeSquared() {
        return map.get(geometry.scale);
    }

    /** Submits the integrand {@code scale (value . z + gradient : grad z + pressure q)}; not on interior faces. */
    public void submit(Lane scale, Lane[] value, Lane[][] gradient, Lane pressure) {
        Lane weight = map.get(Geometry.WEIGHT).times(scale);
        Lane[][] weighted = Tensors.scale(weight, metric);
        for (int c = 0; c < layout.components; c++) {
            store(c, value[c].times(weight), Tensors.apply(weighted, gradient[c]));
        }
        if (layout.pressures > 0) {
            scratch.set(pressureSlot(layout.testPressure), pressure.times(weight));
        }
    }

    /** Submits the integrand {@code scale jump . [(grad z) n]} on an interior face. */
    public void submitJump(Lane scale, Lane[] jump) {
        submitJump(scale, program.zeros(layout.components), jump);
    }

    /** Submits the integrand {@code scale (value . z + jump . [(grad z) n])} on an interior face. */
    public void submitJump(Lane scale, Lane[] value, Lane[] jump) {
        Lane weight = map.get(Geometry.WEIGHT).times(scale);
        for (int c = 0; c < layout.components; c++) {
            store(c, value[c].times(weight), Tensors.scale(jump[c].times(weight), metric[0]));
        }
    }

    private void store(int component, Lane value, Lane[] derivatives) {
        Operand test = channels(component, timeNode);
        test.set(layout.channels * layout.points, value);
        for (int axis = 0; axis < derivatives.length; axis++) {
            test.set((1 + axis) * layout.points, derivatives[axis]);
        }
    }

    private Lane[][] referenceGradient() {
        return matrix(
                layout.components,
                layout.channels - 1,
                (c, axis) -> channels(c, timeNode).get((1 + axis) * layout.points));
    }

    private Operand channels(int component, Index node) {
        return scratch.from(node.times(layout.fieldLength).plus(point))
                .from(layout.trial + component * layout.timeNodes * layout.fieldLength);
    }

    private Index pressureSlot(int area) {
        return timeNode.times(layout.points).plus(point).plus(area);
    }
}
