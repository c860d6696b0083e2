package org.rheoslab.fem.form;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rheoslab.fem.form.Leaf.Channel;
import org.rheoslab.fem.matrixfree.PointKernel;
import org.rheoslab.fem.matrixfree.Region;

/**
 * Compiles the formulas of a term. The JVM only interprets a long method, so formulas that are too long for one kernel
 * are cut into stages, which hand their values on through temporaries.
 */
final class KernelWriter {
    // Lengths of code, in that of a product. A stage also needs room for the gradient and the test functions.
    private static final int STAGE = 420;
    private static final int SHORTEST_STAGE = 50;
    private static final int ACCESS = 4;
    private static final int CAST = 2;
    private static final int CALL = 5;

    private final Region region;
    private final String termName;
    private final Parameters parameters;
    private final int stateSlots;
    private final int dataSlots;
    private int temporaries;

    KernelWriter(Region region, String termName, Parameters parameters, int stateSlots, int dataSlots) {
        this.region = region;
        this.termName = termName;
        this.parameters = parameters;
        this.stateSlots = stateSlots;
        this.dataSlots = dataSlots;
    }

    Slot newTemporary() {
        region.reserveTemporaries(temporaries + 1);
        return new Slot(Slot.Area.TEMPORARY, temporaries++);
    }

    /** Returns the kernel that writes formulas into slots. */
    PointKernel storing(String name, Map<Scalar, Slot> stores, Map<Scalar, Slot> available) {
        return write(name, stores, null, available);
    }

    /** Returns the kernel that multiplies the test function's channels by formulas. */
    PointKernel testing(String name, Map<Channel, Scalar> tests, Map<Scalar, Slot> available) {
        return write(name, Map.of(), tests, available);
    }

    private PointKernel write(
            String name, Map<Scalar, Slot> stores, @Nullable Map<Channel, Scalar> tests, Map<Scalar, Slot> given) {
        // The length of the code is known only once it is written.
        for (int stageLength = STAGE; ; stageLength /= 2) {
            try {
                return write(name, stores, tests, given, stageLength);
            } catch (IllegalArgumentException tooLong) {
                if (stageLength / 2 < SHORTEST_STAGE) {
                    throw tooLong;
                }
            }
        }
    }

    private PointKernel write(
            String name,
            Map<Scalar, Slot> stores,
            @Nullable Map<Channel, Scalar> tests,
            Map<Scalar, Slot> given,
            int stageLength) {
        List<Scalar> order = Graph.nodes(tests == null ? stores.keySet() : tests.values(), given::containsKey).stream()
                .filter(x -> stores.containsKey(x) || (x.op.isArithmetic() && !given.containsKey(x)))
                .toList();
        Map<Scalar, Integer> lastUse = new HashMap<>();
        for (int i = 0; i < order.size(); i++) {
            for (Scalar input : order.get(i).inputs) {
                lastUse.put(input, i);
            }
        }
        if (tests != null) {
            tests.values().forEach(output -> lastUse.put(output, order.size()));
        }
        Map<Scalar, Slot> available = new HashMap<>(given);
        List<PointKernel> stages = new ArrayList<>();
        for (int first = 0; first < order.size() || stages.isEmpty(); ) {
            int end = endOfStage(order, first, stores, lastUse, stageLength);
            List<Scalar> stage = order.subList(first, end);
            boolean last = end == order.size();
            Map<Scalar, Slot> written = new LinkedHashMap<>();
            for (Scalar x : stage) {
                if (stores.containsKey(x) || (!last && lastUse.getOrDefault(x, -1) >= end)) {
                    written.put(x, stores.containsKey(x) ? stores.get(x) : newTemporary());
                }
            }
            stages.add(compile(name, available, lowering -> {
                written.forEach(lowering::store);
                if (last && tests != null) {
                    lowering.submit(tests);
                }
            }));
            available.putAll(written);
            first = end;
        }
        return stages.stream().reduce(PointKernel::andThen).orElseThrow();
    }

    private static int endOfStage(
            List<Scalar> order, int first, Map<Scalar, Slot> stores, Map<Scalar, Integer> lastUse, int stageLength) {
        Set<Scalar> atHand = new HashSet<>();
        Set<Scalar> alive = new HashSet<>();
        int length = 0;
        int end = first;
        while (end < order.size() && length + ACCESS * alive.size() < stageLength) {
            Scalar x = order.get(end);
            length += lengthOf(x);
            length += stores.containsKey(x) ? ACCESS : 0;
            for (Scalar input : x.inputs) {
                length += input.op != Op.CONSTANT && atHand.add(input) ? ACCESS : 0;
            }
            atHand.add(x);
            if (!stores.containsKey(x)) {
                alive.add(x);
            }
            int done = ++end;
            alive.removeIf(value -> lastUse.getOrDefault(value, -1) < done);
        }
        return end;
    }

    private static int lengthOf(Scalar x) {
        return switch (x.op) {
            // A sum takes in a product.
            case ADD -> x.first().op == Op.MULTIPLY || x.last().op == Op.MULTIPLY ? 0 : 1;
            case MULTIPLY -> 1;
            default -> x.op.cost > Op.SQRT.cost ? CALL : CAST;
        };
    }

    private PointKernel compile(String name, Map<Scalar, Slot> available, Consumer<Lowering> body) {
        return region.compile(
                termName + name,
                stateSlots,
                dataSlots,
                point -> body.accept(new Lowering(point, region, parameters, available)));
    }
}
