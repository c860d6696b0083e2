package org.rheoslab.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.Timers;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.Workers;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.PointEvaluator;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.KroneckerTerm;
import org.rheoslab.multigrid.SlabMatrix;
import org.rheoslab.multigrid.Surrogate;
import org.rheoslab.multigrid.internal.StoredMatrices;
import org.rheoslab.multigrid.internal.StoredOperator;
import org.rheoslab.multigrid.level.Resources;
import org.rheoslab.multigrid.level.SlabLevel;
import org.rheoslab.multigrid.policy.MemoryBudget;
import org.rheoslab.timedg.RadauBasis;

/**
 * One step of DG in time for {@code du/dt - nu laplace(u) + grad p = f}, {@code div u = 0}, or for the heat equation if
 * the element has no pressure. The field is fixed on the left side, and free on the others.
 */
final class ModelProblem implements LinearOperator {
    private static final Simd SIMD = Simd.best();

    final Space space;
    final VectorSpace vectors;
    final SlabMatrix matrix;
    final SlabLevel level;

    private final StoredMatrices stokes;
    private final StoredOperator cells;

    ModelProblem(Mesh mesh, Element element, int timeDegree) {
        space = new Space(mesh, element);
        RadauBasis basis = new RadauBasis(timeDegree);
        vectors = new VectorSpace(space.distribution(), Workers.serial()).interleaved(basis.size());
        StoredMatrices mass = new StoredMatrices(Support.cells(space), true, false, SIMD.lanes());
        stokes = new StoredMatrices(Support.cells(space), false, false, SIMD.lanes());
        integrate(mass, (point, i, j) -> point.shape(i) * point.shape(j));
        setViscosity(1);
        List<KroneckerTerm> terms = List.of(
                new KroneckerTerm(basis.stiffness(), List.of(mass)),
                new KroneckerTerm(
                        MatrixUtils.createRealDiagonalMatrix(basis.weights()).getData(), List.of(stokes)));
        int left = mesh.boundaryId("left");
        matrix = new SlabMatrix(space, this, terms, terms, id -> id == left, id -> id == left, false);
        level = matrix.toLevel(Surrogate.NONE, vectors, new Resources(SIMD, new Timers(), MemoryBudget.ofHeap()));
        cells = new StoredOperator(level.matrix(), vectors, SIMD);
    }

    void setViscosity(double viscosity) {
        stokes.clear(0, stokes.batchCount());
        integrate(stokes, (point, i, j) -> stokesEntry(point, viscosity, i, j));
    }

    /** Returns a random vector that is zero where the field is fixed. */
    double[] randomVector(long seed) {
        Random random = new Random(seed);
        double[] x = vectors.newVector();
        Arrays.setAll(x, i -> isFixed(i) ? 0 : random.nextDouble(-1, 1));
        return x;
    }

    boolean isFixed(int entry) {
        return level.isFixed(entry / level.timeNodes());
    }

    @Override
    public int size() {
        return vectors.size();
    }

    @Override
    public void apply(double[] x, double[] y) {
        cells.apply(x, y);
        Arrays.setAll(y, i -> isFixed(i) ? x[i] : y[i]);
    }

    private double stokesEntry(PointEvaluator point, double viscosity, int row, int column) {
        int nodes = space.nodesPerCell();
        int velocities = space.element().components() * nodes;
        int first = Math.min(row, column);
        int last = Math.max(row, column);
        if (last >= velocities) {
            return first >= velocities
                    ? 0
                    : -point.pressureShape(last - velocities) * point.shapeGradient(first % nodes, first / nodes);
        }
        double sum = 0;
        for (int axis = 0; row / nodes == column / nodes && axis < space.mesh().dimension(); axis++) {
            sum += point.shapeGradient(row % nodes, axis) * point.shapeGradient(column % nodes, axis);
        }
        return viscosity * sum;
    }

    private void integrate(StoredMatrices target, Entry entry) {
        Quadrature gauss = Quadrature.gauss(space.element().degree() + 1);
        PointEvaluator point = new PointEvaluator(space);
        double[] reference = new double[space.mesh().dimension()];
        int size = target.size();
        double[] local = new double[size * size];
        for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
            for (int q = 0; q < space.nodesPerCell(); q++) {
                double weight = 1;
                for (int axis = 0, rest = q; axis < reference.length; axis++, rest /= gauss.size()) {
                    reference[axis] = gauss.points()[rest % gauss.size()];
                    weight *= gauss.weights()[rest % gauss.size()];
                }
                point.reinit(cell, reference);
                double volume = weight * point.determinant();
                Arrays.setAll(local, i -> volume * entry.at(point, i / size, i % size));
                target.add(cell, local);
            }
        }
    }

    private interface Entry {
        double at(PointEvaluator point, int row, int column);
    }
}
