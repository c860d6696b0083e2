package org.rheoslab.fem.form;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.fem.matrixfree.BatchLoop;
import org.rheoslab.fem.matrixfree.BatchTerm;
import org.rheoslab.fem.matrixfree.Form;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.fem.matrixfree.PointData;
import org.rheoslab.fem.matrixfree.PointKernel;
import org.rheoslab.fem.matrixfree.Region;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.matrixfree.Workspace;

/** A term on a region, with its kernels and its numbers at the points. As a batch term it is the residual. */
final class DiscreteTerm implements BatchTerm {
    final Term term;
    final Analysis analysis;
    final Region region;
    final Parameters parameters;
    final StepData stepData;

    /** The memory of each law that has one. */
    final Map<Scalar, PointData> memories = new LinkedHashMap<>();

    private final KernelWriter writer;
    private final PointData data;
    private final Map<Scalar, Slot> dataSlots;
    private final Map<Scalar, Slot> allSlots;
    private final List<Batch> batches;
    private final Pipeline pipeline;
    private final PointKernel residual;
    private final Map<LinearMap, PointKernel> linearKernels = new HashMap<>();
    private @Nullable PointData state;

    DiscreteTerm(Term term, Analysis analysis, Region region, VectorSpace vectors) {
        this.term = term;
        this.analysis = analysis;
        this.region = region;
        Graph graph = analysis.jacobian.graph();
        parameters = new Parameters(term, region.timeNodes(), analysis.leaves(Leaf.Parameter.class));
        writer = new KernelWriter(region, term.kernelName(), parameters, analysis.state.size(), analysis.data.size());
        dataSlots = Slot.numbered(analysis.data, Slot.Area.DATA);
        Map<Scalar, Slot> stateSlots = Slot.numbered(analysis.state, Slot.Area.STATE);
        allSlots = new HashMap<>(dataSlots);
        allSlots.putAll(stateSlots);
        // A load's data are used once, and need not be kept.
        data = PointData.of(region, analysis.isLoad ? 0 : dataSlots.size());
        batches = Stream.generate(() -> new Batch(
                        region,
                        parameters.ofStep,
                        analysis.isLoad ? PointData.forOneBatch(region, dataSlots.size()) : data,
                        stateSlots.size()))
                .limit(vectors.workers().count())
                .toList();
        analysis.remembering.forEach(
                call -> memories.put(call, PointData.of(region, ((PointLaw) call.detail).memory())));
        stepData = new StepData(term, graph, dataSlots, writer, parameters, vectors, batches);
        PointData none = PointData.of(region, 0);
        pipeline = new Pipeline(
                "State",
                writer,
                graph,
                stateSlots,
                analysis.residual.values(),
                dataSlots,
                batches,
                call -> memories.getOrDefault(call, none));
        residual = writer.testing("Residual", analysis.residual, pipeline.afterLaws);
    }

    void begin(TimeNodes time, BatchLoop loop) {
        parameters.read(time);
        stepData.begin();
        if (data.slots() > 0) {
            loop.forEach(batchCount(), (batch, workspace) -> stepData.fill(at(batch, workspace)));
        }
    }

    @Override
    public int batchCount() {
        return region.batchCount();
    }

    @Override
    public double position(int batch) {
        return region.batchPosition(batch);
    }

    @Override
    public int highestEntry(int batch) {
        return region.highestEntry(batch);
    }

    @Override
    public void add(int number, double[] u, Workspace workspace) {
        Batch batch = at(number, workspace);
        if (analysis.isLoad) {
            stepData.fill(batch);
        } else {
            region.read(number, u, workspace);
            pipeline.runLaws(batch, false);
        }
        batch.run(residual);
        region.write(number, workspace);
    }

    void linearizeAt(double[] u, BatchLoop loop) {
        PointData target = state();
        loop.forEach(target.slots() == 0 ? 0 : batchCount(), (number, workspace) -> {
            Batch batch = at(number, workspace);
            batch.state = target;
            region.read(number, u, workspace);
            pipeline.run(batch);
        });
    }

    void stepAccepted(double[] u, double length, BatchLoop loop) {
        if (pipeline.remembers()) {
            PointData linearization = state();
            loop.forEach(batchCount(), (number, workspace) -> {
                region.read(number, u, workspace);
                pipeline.stepAccepted(at(number, workspace), linearization, length);
            });
        }
    }

    /** Returns one of the analysis's maps, or what is made from it, at the last linearisation. */
    Form form(LinearMap map, double[] values) {
        boolean needsState = map.coefficients().stream().anyMatch(x -> x.dependsOn(Scalar.STATE));
        PointKernel kernel = linearKernels.computeIfAbsent(
                map, unused -> writer.testing("Linear", map.outputs(), needsState ? allSlots : dataSlots));
        return new Form(kernel, values, needsState ? state() : batches.get(0).passing, data);
    }

    /** Returns a map's local matrices, which say what the recording shows of its couplings. */
    LocalMatrices matrices(LinearMap map, double[] values, double[] nodeWeights) {
        boolean perComponent =
                map.isPerComponent(region.support().space().element().components());
        return new Recorded(form(map, values).localMatrices(nodeWeights, perComponent), map.vanishesOnSmoothFields());
    }

    private PointData state() {
        if (state == null) {
            state = PointData.of(region, analysis.state.size());
        }
        return state;
    }

    private Batch at(int batch, Workspace workspace) {
        return batches.get(workspace.part()).moveTo(batch, workspace);
    }

    private record Recorded(LocalMatrices probed, boolean vanishesOnSmoothFields) implements LocalMatrices {
        @Override
        public Support support() {
            return probed.support();
        }

        @Override
        public boolean isPerComponent() {
            return probed.isPerComponent();
        }

        @Override
        public double[] matrices(int batch, Workspace workspace, double[] room) {
            return probed.matrices(batch, workspace, room);
        }
    }
}
