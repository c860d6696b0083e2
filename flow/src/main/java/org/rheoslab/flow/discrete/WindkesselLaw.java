package org.rheoslab.flow.discrete;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.rheoslab.fem.form.LumpedLaw;
import org.rheoslab.fem.form.Term;
import org.rheoslab.fem.form.TimeNodes;
import org.rheoslab.flow.problem.BoundaryCondition.Windkessel;

/**
 * A Windkessel's pressure {@code P = R_p Q + c} as a function of the flow rate {@code Q}. The state is the capacitor's
 * pressure {@code c}, and {@code R_d C dc/dt = R_d Q - c} is solved by the step's own scheme:
 *
 * <pre>(R_d C K_t + M_t) c = R_d M_t Q + R_d C K_t 1 c_previous</pre>
 */
record WindkesselLaw(Windkessel parts) implements LumpedLaw {
    /** Returns the term {@code P n . z}. */
    Term term(String boundary) {
        Term flux = BoundaryTerms.flux(boundary);
        return Term.lumped(flux, flux, this).named("Windkessel");
    }

    @Override
    public double[] initialState() {
        return new double[] {parts.pressure()};
    }

    @Override
    public Response evaluate(TimeNodes time, double[] state, double[] flowRates) {
        int nodes = time.count();
        DMatrixRMaj mass = CommonOps_DDRM.diag(time.scales());
        DMatrixRMaj matrix = new DMatrixRMaj(nodes, nodes);
        CommonOps_DDRM.add(parts.distal() * parts.capacitance(), new DMatrixRMaj(time.derivative()), mass, matrix);
        // The capacitor's change is this matrix times R_d Q - c_previous.
        DMatrixRMaj relaxation = new DMatrixRMaj(nodes, nodes);
        CommonOps_DDRM.solve(matrix, mass, relaxation);
        double[] pressures = new double[nodes];
        double[][] derivative = new double[nodes][nodes];
        double capacitor = 0;
        for (int i = 0; i < nodes; i++) {
            capacitor = state[0];
            for (int j = 0; j < nodes; j++) {
                capacitor += relaxation.get(i, j) * (parts.distal() * flowRates[j] - state[0]);
                derivative[i][j] = relaxation.get(i, j) * parts.distal() + (i == j ? parts.proximal() : 0);
            }
            pressures[i] = parts.proximal() * flowRates[i] + capacitor;
        }
        return new Response(pressures, derivative, new double[] {capacitor});
    }
}
