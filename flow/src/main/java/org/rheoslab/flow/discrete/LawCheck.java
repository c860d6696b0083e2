package org.rheoslab.flow.discrete;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.solver.SolveReport;
import org.rheoslab.core.solver.StopReason;
import org.rheoslab.nonlinear.law.DerivativeCheck;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.nonlinear.tangent.Tangent;

/**
 * Checks the derivative of a system's law at the shear rates of its flow: from 1e-6 to 1e4 times the largest speed over
 * the size of the domain. A wrong one slows Newton's method or makes it fail, but does not change a solution. Picard's
 * tangent needs none, and is not checked. All processes must make the same calls.
 */
public final class LawCheck {
    private static final double LOWEST = 1e-6;
    private static final double HIGHEST = 1e4;

    /** The check is made again once the flow's shear rate has changed by this factor. */
    private static final double CHANGE = 3;

    private final FlowSystem system;
    private @Nullable ViscosityLaw checkedLaw;
    private double checkedRate;
    private Optional<String> fault = Optional.empty();

    /** Creates the check for whichever law the system has at each call. */
    public LawCheck(FlowSystem system) {
        this.system = system;
    }

    /** Returns what is wrong with the law in the flow of a slab vector or a spatial one, as a clause for a message. */
    public Optional<String> fault(double[] u) {
        return faultAt(system.scales().speed(u));
    }

    /**
     * Returns, if the derivative is wrong, the end of the message for a failed solve of the present equations that began
     * at the flow {@code u}. It takes the place of any other advice.
     */
    public Optional<String> advice(SolveReport failed, double[] u) {
        if (failed.converged() || failed.reason() == StopReason.INTERRUPTED) {
            return Optional.empty();
        }
        return faultAt(Math.max(system.scales().speed(u), system.scales().speed(system.atRest())))
                .map(cause -> "; the likely cause is that " + cause);
    }

    @Override
    public String toString() {
        return "LawCheck[law=" + system.law() + "]";
    }

    private Optional<String> faultAt(double speed) {
        double rate = system.scales().lawRate(speed);
        boolean sheared = LOWEST * rate > 0 && Double.isFinite(HIGHEST * rate);
        if (!sheared || system.settings().tangent().equals(Tangent.picard())) {
            return Optional.empty();
        }
        if (!system.law().equals(checkedLaw) || Math.abs(Math.log(rate / checkedRate)) > Math.log(CHANGE)) {
            checkedLaw = system.law();
            checkedRate = rate;
            fault = DerivativeCheck.fault(checkedLaw, LOWEST * rate, HIGHEST * rate);
        }
        return fault;
    }
}
