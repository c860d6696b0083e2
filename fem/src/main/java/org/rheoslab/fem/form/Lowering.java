package org.rheoslab.fem.form;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.rheoslab.core.simd.Index;
import org.rheoslab.core.simd.Lane;
import org.rheoslab.core.simd.Operand;
import org.rheoslab.fem.form.Leaf.Channel;
import org.rheoslab.fem.form.Leaf.Kind;
import org.rheoslab.fem.form.Leaf.Source;
import org.rheoslab.fem.matrixfree.Point;
import org.rheoslab.fem.matrixfree.Region;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.matrixfree.Tensors;

/** Turns formulas into the lanes of one kernel. A channel that is in no slot is one of the vector that was last read. */
final class Lowering {
    private final Point point;
    private final Region region;
    private final Parameters parameters;
    private final Map<Scalar, Slot> available;
    private final Map<Scalar, Lane> lanes = new HashMap<>();
    private final Map<Kind, Lane[][]> channels = new HashMap<>();

    Lowering(Point point, Region region, Parameters parameters, Map<Scalar, Slot> available) {
        this.point = point;
        this.region = region;
        this.parameters = parameters;
        this.available = available;
    }

    Lane lane(Scalar x) {
        Lane lane = lanes.get(x);
        if (lane == null) {
            Slot slot = available.get(x);
            lane = x.op == Op.CONSTANT ? point.constant(x.number()) : slot != null ? at(slot).get(0) : compute(x);
            lanes.put(x, lane);
        }
        return lane;
    }

    void store(Scalar x, Slot slot) {
        at(slot).set(0, lane(x));
    }

    void submit(Map<Channel, Scalar> tests) {
        int components = region.support().space().element().components();
        Lane[] value = Tensors.vector(components, c -> test(tests, Kind.VALUE, c, 0));
        if (region.support().kind() == Support.Kind.INTERIOR_FACES) {
            Lane[] jump = Tensors.vector(components, c -> test(tests, Kind.JUMP, c, 0));
            point.submitJump(parameters.scale(point), value, jump);
        } else {
            int dimension = region.support().space().mesh().dimension();
            Lane[][] flux = Tensors.matrix(components, dimension, (c, axis) -> test(tests, Kind.GRADIENT, c, axis));
            point.submit(parameters.scale(point), value, flux, test(tests, Kind.PRESSURE, 0, 0));
        }
    }

    private Lane test(Map<Channel, Scalar> tests, Kind kind, int component, int axis) {
        return lane(tests.getOrDefault(new Channel(Source.DIRECTION, kind, component, axis), Scalar.ZERO));
    }

    private Operand at(Slot slot) {
        return switch (slot.area()) {
            case DATA -> point.given().from(slot.number());
            case STATE -> point.state().from(slot.number());
            case TEMPORARY -> point.temporary(slot.number());
        };
    }

    private Lane compute(Scalar x) {
        if (x.detail instanceof Channel channel) {
            return channels.computeIfAbsent(channel.kind(), this::read)[channel.component()][channel.axis()];
        } else if (x.detail instanceof Leaf.Normal normal) {
            return point.normal()[normal.axis()];
        } else if (x.detail instanceof Leaf.Parameter parameter) {
            return parameters.own(point, parameter);
        } else if (x.detail instanceof Leaf.Fixed fixed) {
            return switch (fixed) {
                case TIME -> parameters.time(point);
                case INVERSE_THICKNESS -> point.inverseThickness();
                case FACE_SIZE_SQUARED -> point.faceSizeSquared();
            };
        }
        return Objects.requireNonNull(x.op.onLanes).apply(lane(x.first()), lane(x.last()));
    }

    /** Returns {@code [component][axis]}. */
    private Lane[][] read(Kind kind) {
        return switch (kind) {
            case VALUE -> column(point.value());
            case GRADIENT -> point.gradient();
            case JUMP -> column(point.normalDerivativeJump());
            case PRESSURE -> column(point.pressure());
            case RATE -> column(rate());
        };
    }

    private Lane[] rate() {
        Lane[] sum = Tensors.scale(parameters.rateFactor(point, 0), point.valueAt(Index.of(0)));
        for (int node = 1; node < region.timeNodes(); node++) {
            sum = Tensors.addScaled(sum, parameters.rateFactor(point, node), point.valueAt(Index.of(node)));
        }
        return sum;
    }

    private static Lane[][] column(Lane... entries) {
        return Tensors.matrix(entries.length, 1, (i, j) -> entries[i]);
    }
}
