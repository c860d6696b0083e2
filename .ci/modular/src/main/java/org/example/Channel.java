package org.example;

import org.ejml.dense.row.CommonOps_DDRM;
import org.rheoslab.core.math.Spectrum;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.RunSummary;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.nonlinear.law.PowerLaw;

/** Solves a power-law channel from a named module. The argument is the kind of kernels that must run. */
public final class Channel {
    private Channel() {}

    public static void main(String[] arguments) {
        require(Simulation.class.getModule().isNamed(), "the library is not on the module path");
        FlowProblem channel = FlowProblem.builder(
                        Meshes.unitBox(2, 8).withPeriodic("left", "right"), new PowerLaw(1, 0.5, 1e-3))
                .otherBoundaries(BoundaryCondition.noSlip())
                .force(VectorField.constant(2, 0))
                .build();
        try (Simulation simulation = Simulation.builder(channel)
                .quantity(Quantity.flowRate("rate", "right"))
                .build()) {
            RunSummary summary = simulation.run();
            require(Math.abs(summary.quantities().get("rate") - 1.0 / 8) < 2e-4, "the rate is not 1/8: " + summary);
            require(summary.kernel().equals(arguments[0]), "the kernels are " + summary.kernel());
        }
        // EJML is in the library's signatures, so it must be readable too.
        Spectrum spectrum = Spectrum.of(CommonOps_DDRM.diag(1, 2));
        require(spectrum.largestRealPart() == 2, "the spectrum is " + spectrum);
    }

    private static void require(boolean condition, String fault) {
        if (!condition) {
            throw new AssertionError(fault);
        }
    }
}
