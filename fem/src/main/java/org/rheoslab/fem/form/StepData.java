package org.rheoslab.fem.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.fem.form.Leaf.Channel;
import org.rheoslab.fem.form.Leaf.Sample;
import org.rheoslab.fem.matrixfree.PointData;
import org.rheoslab.fem.matrixfree.PointKernel;

/** Finds a term's data for a step: samples its given fields, reads its known functions, and computes from those. */
final class StepData {
    private final Term term;
    private final Parameters parameters;
    private final VectorSpace vectors;
    private final int timeNodes;

    /** By thread. */
    private final List<List<Sampler>> samplers = new ArrayList<>();

    private final List<Known> knowns = new ArrayList<>();
    private final Pipeline pipeline;

    /** {@code copy} stores the channels of a function, so that the next can be read. The last needs none. */
    private record Known(
            double[] coefficients, double[] slab, @Nullable PointKernel copy) {}

    StepData(
            Term term,
            Graph graph,
            Map<Scalar, Slot> targets,
            KernelWriter writer,
            Parameters parameters,
            VectorSpace vectors,
            List<Batch> batches) {
        this.term = term;
        this.parameters = parameters;
        this.vectors = vectors;
        timeNodes = batches.get(0).region.timeNodes();
        Map<Scalar, Slot> available = new HashMap<>();
        Map<Sample, Map<Integer, Slot>> byField = new LinkedHashMap<>();
        Map<Object, List<Scalar>> bySource = new LinkedHashMap<>();
        for (Scalar x : Graph.nodes(targets.keySet(), x -> false)) {
            if (x.detail instanceof Sample sample) {
                Slot slot = targets.containsKey(x) ? targets.get(x) : writer.newTemporary();
                available.put(x, slot);
                byField.computeIfAbsent(
                                new Sample(sample.field(), sample.components(), 0), unused -> new LinkedHashMap<>())
                        .put(sample.component(), slot);
            } else if (x.detail instanceof Channel channel) {
                bySource.computeIfAbsent(channel.source(), unused -> new ArrayList<>())
                        .add(x);
            }
        }
        for (Batch batch : batches) {
            samplers.add(byField.entrySet().stream()
                    .map(field -> new Sampler(term, batch, field.getKey(), field.getValue()))
                    .toList());
        }
        bySource.forEach((source, channels) -> {
            PointKernel copy = null;
            if (knowns.size() + 1 < bySource.size()) {
                Map<Scalar, Slot> stores = new LinkedHashMap<>();
                channels.forEach(x -> stores.put(x, targets.containsKey(x) ? targets.get(x) : writer.newTemporary()));
                copy = writer.storing("Known", stores, Map.of());
                available.putAll(stores);
            }
            knowns.add(new Known((double[]) source, slabFor((double[]) source), copy));
        });
        pipeline = new Pipeline(
                "Data",
                writer,
                graph,
                targets,
                List.of(),
                available,
                batches,
                call -> PointData.forOneBatch(batches.get(0).region, ((PointLaw) call.detail).memory()));
    }

    /** Gets ready for {@link #fill}. Collective. */
    void begin() {
        samplers.forEach(own -> own.forEach(sampler -> sampler.largest = 0));
        for (Known known : knowns) {
            if (known.coefficients.length != known.slab.length) {
                Arrays.setAll(known.slab, i -> known.coefficients[i / timeNodes]);
            }
            vectors.distribution().updateGhosts(known.slab);
        }
    }

    void fill(Batch batch) {
        for (Sampler sampler : samplers.get(batch.workspace.part())) {
            sampler.sample(parameters);
        }
        for (Known known : knowns) {
            batch.region.read(batch.number, known.slab, batch.workspace);
            if (known.copy != null) {
                batch.run(known.copy);
            }
        }
        pipeline.run(batch);
    }

    double largest(GivenField field) {
        return samplers.stream()
                .flatMap(List::stream)
                .filter(sampler -> sampler.field.equals(field))
                .mapToDouble(sampler -> sampler.largest)
                .max()
                .orElse(0);
    }

    private double[] slabFor(double[] coefficients) {
        if (coefficients.length != vectors.size() && coefficients.length * timeNodes != vectors.size()) {
            throw new InvalidInputException(
                    "a known function of " + term + " has " + coefficients.length + " coefficients; give the "
                            + vectors.size() / timeNodes + " of the space, or those at all time nodes");
        }
        return coefficients.length == vectors.size() ? coefficients : vectors.newVector();
    }
}
