package org.rheoslab.multigrid.level;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.fem.space.Space;

/** A {@link SlabLevel} that holds its parts. */
final class PlainLevel implements SlabLevel {
    private final Space space;
    private final VectorSpace vectors;
    private final LinearOperator operator;
    private final KroneckerSum matrix;
    private final BitSet fixed = new BitSet();
    private final boolean pressureFloats;
    private final Resources resources;
    private double[] defect = {};

    PlainLevel(
            Space space,
            VectorSpace vectors,
            LinearOperator operator,
            KroneckerSum matrix,
            IntPredicate fixed,
            boolean pressureFloats,
            Resources resources) {
        if (vectors.size() != (long) space.size() * matrix.timeNodes() || operator.size() != vectors.size()) {
            throw new InvalidInputException("the vectors have " + vectors.size() + " entries and the operator takes "
                    + operator.size() + "; give both one for each of " + space.size() + " unknowns and "
                    + matrix.timeNodes() + " time nodes");
        }
        this.space = space;
        this.vectors = vectors;
        this.operator = operator;
        this.matrix = matrix;
        this.pressureFloats = pressureFloats;
        this.resources = resources;
        IntStream.range(0, space.size())
                .filter(fixed.or(space.constraints()::isConstrained))
                .forEach(this.fixed::set);
    }

    @Override
    public Space space() {
        return space;
    }

    @Override
    public VectorSpace vectors() {
        return vectors;
    }

    @Override
    public LinearOperator operator() {
        return operator;
    }

    @Override
    public KroneckerSum matrix() {
        return matrix;
    }

    @Override
    public boolean isFixed(int dof) {
        return fixed.get(dof);
    }

    @Override
    public boolean pressureFloats() {
        return pressureFloats;
    }

    @Override
    public Resources resources() {
        return resources;
    }

    @Override
    public double[] defect(double[] b, double[] x) {
        if (defect.length != vectors.size()) {
            defect = vectors.newVector();
        }
        operator.apply(x, defect);
        vectors.combine(1, b, -1, defect, defect);
        return defect;
    }

    @Override
    public String toString() {
        return "SlabLevel[timeNodes=" + timeNodes() + ", space=" + space + "]";
    }
}
