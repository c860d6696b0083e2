package org.rheoslab.fem.form;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.fem.matrixfree.PointData;
import org.rheoslab.fem.matrixfree.PointKernel;

/**
 * Fills slots with formulas, batch by batch. Laws run in plain Java, so kernels and laws take turns: each law follows the
 * kernel that stores its arguments, and a last kernel stores what depends on the last law.
 */
final class Pipeline {
    /** What is in a slot once the laws have run. */
    final Map<Scalar, Slot> afterLaws;

    private final List<Call> calls = new ArrayList<>();
    private final @Nullable PointKernel last;

    private record Call(
            @Nullable PointKernel before,
            boolean valuesNeedCoefficients,
            boolean remembers,
            List<PointLaw.Evaluator> evaluators,
            List<LawPoints> points) {}

    /**
     * Plans the work.
     *
     * @param targets the formulas to store
     * @param later the formulas that will be computed from {@link #afterLaws}
     * @param given what is in slots already
     * @param batches the batch of each thread
     * @param memories the memory of each call
     */
    Pipeline(
            String name,
            KernelWriter writer,
            Graph graph,
            Map<Scalar, Slot> targets,
            Collection<Scalar> later,
            Map<Scalar, Slot> given,
            List<Batch> batches,
            Function<Scalar, PointData> memories) {
        Map<Scalar, Slot> available = new HashMap<>(given);
        List<Scalar> laws =
                Graph.nodes(
                                Stream.concat(later.stream(), targets.keySet().stream())
                                        .toList(),
                                given::containsKey)
                        .stream()
                        .filter(x -> x.op == Op.CALL)
                        .toList();
        Set<Scalar> forValues =
                Graph.nodes(Stream.concat(later.stream(), laws.stream()).toList(), given::containsKey);
        for (Scalar call : laws) {
            PointLaw law = (PointLaw) call.detail;
            Map<Scalar, Slot> stores = ready(targets, available);
            call.inputs.stream()
                    .filter(argument -> !available.containsKey(argument))
                    .forEach(argument -> stores.computeIfAbsent(argument, unused -> writer.newTemporary()));
            PointKernel before = stores.isEmpty() ? null : writer.storing(name, stores, available);
            available.putAll(stores);
            List<Scalar> results = IntStream.range(0, law.results())
                    .mapToObj(i -> graph.intern(call.result(i)))
                    .toList();
            results.forEach(x -> available.put(x, targets.containsKey(x) ? targets.get(x) : writer.newTemporary()));
            List<Slot> argumentSlots = slotsOf(call.inputs, available);
            List<Slot> resultSlots = slotsOf(results, available);
            PointData memory = memories.apply(call);
            calls.add(new Call(
                    before,
                    results.stream().skip(law.values()).anyMatch(forValues::contains),
                    memory.slots() > 0 && call.dependsOn(Scalar.STATE),
                    batches.stream()
                            .map(batch -> law.newEvaluator(batch.points()))
                            .toList(),
                    batches.stream()
                            .map(batch -> new LawPoints(batch, argumentSlots, resultSlots, memory))
                            .toList()));
        }
        afterLaws = available;
        Map<Scalar, Slot> rest = ready(targets, available);
        last = rest.isEmpty() ? null : writer.storing(name, rest, available);
    }

    /** Fills all targets. */
    void run(Batch batch) {
        runLaws(batch, true);
        if (last != null) {
            batch.run(last);
        }
    }

    /** Fills as much of {@link #afterLaws} as the later formulas need, or with {@code all} the whole. */
    void runLaws(Batch batch, boolean all) {
        for (int i = 0; i < calls.size(); i++) {
            Call call = calls.get(i);
            storeArguments(call, batch);
            evaluate(call, batch, all);
        }
    }

    boolean remembers() {
        return calls.stream().anyMatch(Call::remembers);
    }

    /** Tells the laws with memory of a step from the given state to the vector that was last read. */
    void stepAccepted(Batch batch, PointData linearization, double length) {
        int part = batch.workspace.part();
        for (int i = 0; i < calls.size(); i++) {
            Call call = calls.get(i);
            storeArguments(call, batch);
            if (call.remembers) {
                call.points.get(part).state = linearization;
                call.evaluators.get(part).stepAccepted(call.points.get(part), length);
            }
            if (i + 1 < calls.size()) {
                evaluate(call, batch, false);
            }
        }
    }

    private static void storeArguments(Call call, Batch batch) {
        if (call.before != null) {
            batch.run(call.before);
        }
    }

    private static void evaluate(Call call, Batch batch, boolean all) {
        LawPoints points = call.points.get(batch.workspace.part());
        points.state = batch.state;
        call.evaluators.get(batch.workspace.part()).evaluate(points, all || call.valuesNeedCoefficients);
    }

    /** Returns the targets that are not stored yet and wait for no law. */
    private static Map<Scalar, Slot> ready(Map<Scalar, Slot> targets, Map<Scalar, Slot> available) {
        Map<Scalar, Slot> ready = new LinkedHashMap<>(targets);
        ready.keySet()
                .removeIf(x -> available.containsKey(x)
                        || Graph.nodes(List.of(x), available::containsKey).stream()
                                .anyMatch(y -> y.op == Op.CALL));
        return ready;
    }

    private static List<Slot> slotsOf(List<Scalar> formulas, Map<Scalar, Slot> available) {
        return formulas.stream()
                .map(x -> Objects.requireNonNull(available.get(x)))
                .toList();
    }
}
