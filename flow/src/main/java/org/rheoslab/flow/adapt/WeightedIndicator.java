package org.rheoslab.flow.adapt;

import java.util.Arrays;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.problem.ScalarField;
import org.rheoslab.flow.result.FlowSolution;

/** See {@link Indicator#weighted}. */
record WeightedIndicator(Indicator indicator, ScalarField weight) implements Indicator {
    @Override
    public double[] errors(FlowSolution solution, Scales scales) {
        Mesh mesh = solution.atEnd().mesh();
        double[] middle = {0.5, 0.5, 0.5};
        double[] center = new double[mesh.dimension()];
        double[] errors = indicator.errors(solution, scales).clone();
        Arrays.setAll(errors, cell -> {
            mesh.position(cell, middle, center);
            return errors[cell] * Math.abs(weight.evaluate(center, solution.endTime()));
        });
        return errors;
    }
}
