package org.rheoslab.flow.discrete;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.Preconditioner;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.solver.Fgmres;
import org.rheoslab.core.solver.Norm;
import org.rheoslab.fem.form.TimeNodes;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;

/**
 * Makes a preconditioner for the Jacobian {@code J} without Windkessels one for {@code J + C D C^T} with them, by Woodbury's
 * formula. The columns of {@code C} measure the outlets' flow rates at the time nodes. With the responses {@code Z = J^-1
 * C}, a result {@code x} becomes {@code x - Z (I + D C^T Z)^-1 D C^T x}.
 *
 * <p>The responses are kept, and are improved when {@code J} has drifted. If all outlets are Windkessels, their sum is a
 * uniform pressure without flow. That is taken exactly, since the resistances magnify any flow in it.
 */
final class OutletCorrection {
    /** Responses are improved to the first relative residual once they have the second. */
    private static final double GOOD = 0.02;

    private static final double STALE = 0.2;
    private static final int MOST_ITERATIONS = 10;

    private final FlowOperator operator;
    private final Space space;
    private final VectorSpace vectors;
    private final int nodes;
    private final List<BoundaryIntegral> fluxes = new ArrayList<>();
    private final List<WindkesselLaw> laws = new ArrayList<>();
    private final boolean onlyWindkessels;
    private final List<double[]> responses;

    /** Collective. */
    OutletCorrection(FlowProblem problem, FlowOperator operator, Space space) {
        this.operator = operator;
        this.space = space;
        vectors = operator.space();
        nodes = vectors.size() / space.size();
        boolean plain = false;
        for (int id = 0; id < space.mesh().boundaryNames().size(); id++) {
            if (problem.condition(id) instanceof BoundaryCondition.Windkessel model) {
                fluxes.add(BoundaryIntegral.flux(space, id));
                laws.add(new WindkesselLaw(model));
            }
            plain |= problem.condition(id) instanceof BoundaryCondition.Outflow;
        }
        onlyWindkessels = !plain;
        responses = Stream.generate(vectors::newVector).limit(rank()).toList();
    }

    /** Returns the corrected preconditioner, or the given one if there is no Windkessel. */
    Preconditioner around(Preconditioner inner, Norm norm) {
        return laws.isEmpty() ? inner : new Corrected(inner, norm);
    }

    private int rank() {
        return laws.size() * nodes;
    }

    /** Returns {@code D C^T x}. */
    private DMatrixRMaj loads(List<double[][]> derivatives, double[] x) {
        DMatrixRMaj loads = new DMatrixRMaj(rank(), 1);
        double[] scales = operator.form.time().scales();
        for (int outlet = 0; outlet < laws.size(); outlet++) {
            double[] flowRates = fluxes.get(outlet).of(x);
            for (int i = 0; i < nodes; i++) {
                for (int j = 0; j < nodes; j++) {
                    loads.add(outlet * nodes + i, 0, scales[i] * derivatives.get(outlet)[i][j] * flowRates[j]);
                }
            }
        }
        return loads;
    }

    /** Finds the last outlet's responses from those of the others. */
    private void completeResponses() {
        double[] one = space.constantPressure();
        for (int node = 0; node < nodes; node++) {
            double[] last = responses.get(rank() - nodes + node);
            vectors.clear(last);
            for (int dof = 0; dof < one.length; dof++) {
                last[dof * nodes + node] = -one[dof] / operator.form.time().scales()[node];
            }
            for (int other = node; other < rank() - nodes; other += nodes) {
                vectors.combine(1, last, -1, responses.get(other), last);
            }
        }
    }

    private final class Corrected implements Preconditioner {
        private final Preconditioner inner;
        private final Norm norm;
        private final Fgmres krylov;
        private final double[] defect = vectors.newVector();
        private final double[] work = vectors.newVector();

        Corrected(Preconditioner inner, Norm norm) {
            this.inner = inner;
            this.norm = norm;
            krylov = new Fgmres(norm, MOST_ITERATIONS, MOST_ITERATIONS);
        }

        @Override
        public LinearOperator prepare(LinearOperator jacobian) {
            LinearOperator inverse = inner.prepare(jacobian);
            for (int column = 0; column < rank() - (onlyWindkessels ? nodes : 0); column++) {
                improve(column, inverse);
            }
            if (onlyWindkessels) {
                completeResponses();
            }
            TimeNodes time = operator.form.time();
            List<double[][]> derivatives = laws.stream()
                    .map(law -> law.evaluate(time, law.initialState(), new double[nodes])
                            .derivative())
                    .toList();
            DMatrixRMaj coupling = new DMatrixRMaj(rank(), rank());
            for (int column = 0; column < rank(); column++) {
                CommonOps_DDRM.insert(loads(derivatives, responses.get(column)), coupling, 0, column);
                coupling.add(column, column, 1);
            }
            if (!CommonOps_DDRM.invert(coupling)) {
                return inverse;
            }
            return new LinearOperator() {
                @Override
                public int size() {
                    return vectors.size();
                }

                @Override
                public void apply(double[] r, double[] x) {
                    inverse.apply(r, x);
                    DMatrixRMaj amounts = CommonOps_DDRM.mult(coupling, loads(derivatives, x), null);
                    for (int column = 0; column < rank(); column++) {
                        vectors.combine(1, x, -amounts.get(column), responses.get(column), x);
                    }
                }
            };
        }

        private void improve(int column, LinearOperator inverse) {
            LinearOperator local = operator.localJacobian();
            double[] response = responses.get(column);
            double[] unit = new double[nodes];
            unit[column % nodes] = 1;
            vectors.clear(defect);
            fluxes.get(column / nodes).addTo(defect, 1, unit);
            operator.clearFixed(defect);
            double size = norm.of(defect);
            local.apply(response, work);
            vectors.combine(1, defect, -1, work, work);
            double left = norm.of(work) / size;
            if (left < 1) {
                vectors.copy(work, defect);
            } else {
                vectors.clear(response);
                left = 1;
            }
            if (left > STALE) {
                krylov.trySolve(local, inverse, defect, work, GOOD / left);

                vectors.combine(1, response, 1, work, response);
            }
        }

        @Override
        public int patience() {
            return inner.patience();
        }

        @Override
        public boolean isHopeless(int iterations, double reduction, double tolerance) {
            return inner.isHopeless(iterations, reduction, tolerance);
        }

        @Override
        public void linearSolveEnded(int iterations, double reduction) {
            inner.linearSolveEnded(iterations, reduction);
        }

        @Override
        public void nonlinearStepEnded(double reduction) {
            inner.nonlinearStepEnded(reduction);
        }

        @Override
        public boolean strengthen() {
            return inner.strengthen();
        }

        @Override
        public Optional<String> failure() {
            return inner.failure();
        }
    }
}
