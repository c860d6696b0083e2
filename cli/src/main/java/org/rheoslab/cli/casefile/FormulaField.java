package org.rheoslab.cli.casefile;

import java.util.List;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.problem.VectorField;

/** A vector field with a formula for each component. */
final class FormulaField implements VectorField {
    private final Formula[] components;
    private final int dimension;

    FormulaField(Value value, Mesh mesh) {
        dimension = mesh.dimension();
        List<Value> entries = value.components(mesh);
        components = entries.stream().map(Value::formula).toArray(Formula[]::new);
    }

    @Override
    public void evaluate(double[] point, double time, double[] value) {
        for (int i = 0; i < components.length; i++) {
            value[i] = components[i].at(point, dimension, time);
        }
    }
}
