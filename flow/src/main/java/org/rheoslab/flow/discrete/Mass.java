package org.rheoslab.flow.discrete;

import static org.rheoslab.fem.matrixfree.Tensors.addScaled;
import static org.rheoslab.fem.matrixfree.Tensors.matrix;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.fem.matrixfree.BatchLoop;
import org.rheoslab.fem.matrixfree.BatchTerm;
import org.rheoslab.fem.matrixfree.Form;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.fem.matrixfree.PointData;
import org.rheoslab.fem.matrixfree.PointKernel;
import org.rheoslab.fem.matrixfree.Region;
import org.rheoslab.fem.matrixfree.Workspace;
import org.rheoslab.flow.problem.VectorField;

/** Integrals against the test functions alone: the mass matrices, and a step's load. */
final class Mass {
    private final Region cells;
    private final int dimension;
    private final PointKernel kernel;
    private final PointData noForce;
    private final BatchLoop loop;
    private final Part[] parts;

    Mass(Region cells, VectorSpace vectors) {
        this.cells = cells;
        dimension = cells.support().space().mesh().dimension();
        kernel = cells.compile(
                "Mass",
                0,
                dimension,
                point -> point.submit(
                        Parameter.scale(point),
                        addScaled(
                                VolumeIntegrand.inertia(point, cells.timeNodes()),
                                point.constant(1),
                                point.given().get(0, dimension)),
                        matrix(dimension, dimension, (i, j) -> point.constant(0)),
                        // A load has no pressure rows.
                        point.pressure().times(point.constant(1).minus(Parameter.DATA_SWITCH.at(point)))));
        noForce = PointData.forOneBatch(cells, dimension);
        loop = new BatchLoop(vectors);
        parts = new Part[vectors.workers().count()];
        Arrays.setAll(parts, part -> new Part());
    }

    /** Returns the velocity mass matrices of the cells. */
    LocalMatrices cellMatrices() {
        double[] ones = new double[cells.timeNodes()];
        Arrays.fill(ones, 1);
        double[] firstNode = Arrays.copyOf(new double[] {1}, ones.length);
        return form(ones).localMatrices(firstNode, true);
    }

    /** Overwrites {@code y} with {@code (diag(scales) (x) M) x}, for velocity and pressure. */
    void apply(double[] scales, double[] x, double[] y) {
        loop.set(List.of(form(scales)), x, y);
    }

    /**
     * Overwrites {@code load} with {@code (inertia (x) M) held + (M_t (x) I) f}. The rows of {@code K_t} sum to {@code
     * m_t}, so with the previous value held at all nodes the first term is the jump's known part.
     *
     * @return the largest component of the force
     */
    double assembleLoad(
            @Nullable VectorField force, double[] times, double[] parameters, double[] held, double[] load) {
        for (Part part : parts) {
            part.largestForce = 0;
        }
        BatchTerm term = new BatchTerm() {
            @Override
            public int batchCount() {
                return cells.batchCount();
            }

            @Override
            public void add(int batch, double[] x, Workspace workspace) {
                Part part = parts[workspace.part()];
                if (force != null) {
                    part.sample(force, times, batch);
                }
                cells.read(batch, x, workspace);
                kernel.run(batch, workspace, parameters, noForce, force == null ? noForce : part.force);
                cells.write(batch, workspace);
            }
        };
        loop.set(List.of(term), held, load);
        return Arrays.stream(parts).mapToDouble(part -> part.largestForce).max().orElse(0);
    }

    private Form form(double[] scales) {
        double[][] diagonal = new double[scales.length][scales.length];
        for (int i = 0; i < scales.length; i++) {
            diagonal[i][i] = scales[i];
        }
        double[] parameters = Parameter.spatial(1);
        Parameter.setTime(parameters, scales, diagonal);
        return new Form(kernel, parameters, noForce, noForce);
    }

    private final class Part {
        final PointData force = PointData.forOneBatch(cells, dimension);
        final FieldSampler sampler = new FieldSampler(dimension, dimension);
        double largestForce;

        void sample(VectorField field, double[] times, int batch) {
            largestForce = Math.max(largestForce, sampler.sample(field, times, cells, batch, force, 0));
        }
    }
}
