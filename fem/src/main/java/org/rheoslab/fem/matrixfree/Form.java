package org.rheoslab.fem.matrixfree;

/**
 * An integral over a region, as a term of an operator. The arrays are read at each use, so changing their contents
 * changes the form.
 *
 * @param kernel the integrand
 * @param parameters the values of {@link Point#parameter}
 * @param state the values of {@link Point#state}
 * @param given the values of {@link Point#given}
 */
public record Form(PointKernel kernel, double[] parameters, PointData state, PointData given) implements BatchTerm {
    @Override
    public int batchCount() {
        return kernel.region().batchCount();
    }

    @Override
    public double position(int batch) {
        return kernel.region().batchPosition(batch);
    }

    @Override
    public int highestEntry(int batch) {
        return kernel.region().highestEntry(batch);
    }

    @Override
    public void add(int batch, double[] x, Workspace workspace) {
        kernel.region().read(batch, x, workspace);
        kernel.run(batch, workspace, parameters, state, given);
        kernel.region().write(batch, workspace);
    }

    /**
     * Returns the spatial matrices {@code sum_i nodeWeights[i] A_i} of a linear form that does not couple time nodes,
     * with {@code A_i} its matrices at node {@code i}.
     *
     * @param perComponent whether the form acts on each velocity component alone and alike, and not on the pressure
     */
    public LocalMatrices localMatrices(double[] nodeWeights, boolean perComponent) {
        return new FormMatrices(this, nodeWeights, perComponent);
    }
}
