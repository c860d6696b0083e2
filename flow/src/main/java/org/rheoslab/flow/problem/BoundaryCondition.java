package org.rheoslab.flow.problem;

import java.util.function.DoubleUnaryOperator;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;

/** What holds on a boundary. Below, {@code n} is the outward normal and {@code S = 2 mu D} the viscous stress. */
public sealed interface BoundaryCondition {
    /** Returns the condition {@code u = 0}. */
    static Velocity noSlip() {
        return new Velocity(VectorField.ZERO);
    }

    /** Returns the condition {@code u = value}. */
    static Velocity velocity(VectorField value) {
        return new Velocity(value);
    }

    /** Returns an inlet with a constant flow rate, inward positive, and the developed profile. */
    static FlowRate flowRate(double value) {
        return flowRate(new ConstantScalar(value));
    }

    /** Returns an inlet with a flow rate that depends on time, such as a {@link Waveform}, and the developed profile. */
    static FlowRate flowRate(DoubleUnaryOperator value) {
        return new FlowRate(value, FlowRate.Profile.DEVELOPED);
    }

    /** Returns a wall at rest whose shear stress is {@code friction} times a power of the slip velocity. */
    static WallSlip wallSlip(double friction, double exponent) {
        return new WallSlip(friction, exponent, VectorField.ZERO, 0);
    }

    /** Returns the outlet whose pressure is a multiple of its flow rate. */
    static Windkessel resistance(double resistance) {
        return windkessel(resistance, 0, 0);
    }

    /** Returns the Windkessel of three elements, whose capacitor starts at the pressure 0. */
    static Windkessel windkessel(double proximal, double capacitance, double distal) {
        return new Windkessel(proximal, capacitance, distal, 0, outflow());
    }

    /** Returns the condition of a wall without friction. */
    static Slip slip() {
        return new Slip();
    }

    /** Returns the condition on the axis of an axisymmetric mesh. */
    static Axis axis() {
        return new Axis();
    }

    /** Returns the do-nothing outlet at pressure 0, through which a developed profile leaves or enters unchanged. */
    static Outflow outflow() {
        return new Outflow(
                Outflow.Form.DO_NOTHING, ScalarField.ZERO, Outflow.DEFAULT_BACKFLOW, Outflow.Resists.UNDEVELOPED_FLOW);
    }

    /** Returns the traction-free outlet at pressure 0. */
    static Outflow tractionFree() {
        return new Outflow(
                Outflow.Form.TRACTION_FREE,
                ScalarField.ZERO,
                Outflow.DEFAULT_BACKFLOW,
                Outflow.Resists.UNDEVELOPED_FLOW);
    }

    /**
     * A given velocity.
     *
     * @param value the velocity on the boundary
     */
    record Velocity(VectorField value) implements BoundaryCondition {
        @Override
        public String toString() {
            return "Velocity[value=" + FieldText.of(value) + "]";
        }
    }

    /** No flow through the wall and no shear stress on it: {@code u.n = 0}, and {@code S n} is parallel to {@code n}. */
    record Slip() implements BoundaryCondition {}

    /**
     * No flow through the wall, and on it the shear stress {@code b (s^2 + e^2)^((m-1)/2) s} for the slip velocity {@code s}.
     *
     * @param friction {@code b}
     * @param exponent {@code m}
     * @param value the wall's own velocity, of which the part along the wall counts
     * @param regularization {@code e}, a speed; 0 stands for a millionth of the speed that the data suggest
     */
    record WallSlip(double friction, double exponent, VectorField value, double regularization)
            implements BoundaryCondition {
        /** Checks the numbers. */
        public WallSlip {
            Require.nonNegative("friction", friction);
            Require.positive("exponent", exponent);
            Require.nonNegative("regularization", regularization);
        }

        /** Returns this wall with another velocity. */
        public WallSlip withValue(VectorField velocity) {
            return new WallSlip(friction, exponent, velocity, regularization);
        }

        /** Returns this wall with a given regularisation, which must be positive. */
        public WallSlip withRegularization(double speed) {
            return new WallSlip(friction, exponent, value, Require.positive("regularization", speed));
        }

        @Override
        public String toString() {
            return "WallSlip[friction=" + friction + ", exponent=" + exponent + ", value=" + FieldText.of(value)
                    + ", regularization=" + regularization + "]";
        }
    }

    /**
     * A given flow rate. The fluid enters along the normal, or along the duct if the boundary cuts that at a slant.
     *
     * @param value the volume that enters in unit time, as a function of time
     * @param profile how it is spread over the boundary
     */
    record FlowRate(DoubleUnaryOperator value, Profile profile) implements BoundaryCondition {
        /** Returns this inlet with another profile. */
        public FlowRate withProfile(Profile other) {
            return new FlowRate(value, other);
        }

        @Override
        public String toString() {
            return "FlowRate[value=" + FieldText.of(value) + ", profile=" + profile + "]";
        }

        /** The shape of the velocity on an inlet. */
        public enum Profile {
            /** That of this fluid's steady flow at the present rate, in a long duct of this section and with its walls. */
            DEVELOPED,
            /** The same speed everywhere. */
            UNIFORM
        }
    }

    /**
     * An outlet into a lumped model of the vessels beyond it. For the flow rate {@code Q} its pressure is {@code R_p Q + c},
     * where {@code R_d C dc/dt = R_d Q - c}.
     *
     * @param proximal {@code R_p}
     * @param capacitance {@code C}
     * @param distal {@code R_d}
     * @param pressure {@code c} at time 0
     * @param outlet the open boundary, to whose pressure this one is added
     */
    record Windkessel(double proximal, double capacitance, double distal, double pressure, Outflow outlet)
            implements BoundaryCondition {
        /** Checks the numbers. */
        public Windkessel {
            Require.nonNegative("proximal", proximal);
            Require.nonNegative("capacitance", capacitance);
            Require.nonNegative("distal", distal);
            if (Require.finite("pressure", pressure) != 0 && capacitance * distal == 0) {
                throw new InvalidInputException(
                        "pressure is " + pressure
                                + ", but it is the capacitor's first pressure, and there is no capacitor to hold it; give capacitance and distal above 0, or remove it");
            }
        }

        /** Returns this outlet with another first pressure of the capacitor. */
        public Windkessel withPressure(double first) {
            return new Windkessel(proximal, capacitance, distal, first, outlet);
        }

        /** Returns this model on another open boundary. */
        public Windkessel withOutlet(Outflow other) {
            return new Windkessel(proximal, capacitance, distal, pressure, other);
        }
    }

    /** The axis {@code y = 0} of an axisymmetric mesh, where the radial and the azimuthal velocity vanish. */
    record Axis() implements BoundaryCondition {}

    /**
     * An open boundary.
     *
     * @param form which traction is given
     * @param pressure the pressure {@code P} outside
     * @param backflow the weight of the term {@code rho (u.n)^- u}, which resists fluid that comes back in; from 0.5
     *     up and on the whole velocity, such fluid brings no kinetic energy
     * @param resists which part of {@code u} that term acts on
     */
    record Outflow(Form form, ScalarField pressure, double backflow, Resists resists) implements BoundaryCondition {
        private static final double DEFAULT_BACKFLOW = 0.5;

        /** Checks the weight. */
        public Outflow {
            Require.nonNegative("backflow", backflow);
        }

        /** Makes an open boundary whose backflow term acts on the whole velocity. */
        public Outflow(Form form, ScalarField pressure, double backflow) {
            this(form, pressure, backflow, Resists.WHOLE_VELOCITY);
        }

        /** Returns this outlet with another pressure outside. */
        public Outflow withPressure(ScalarField outside) {
            return new Outflow(form, outside, backflow, resists);
        }

        /** Returns this outlet with a backflow term of the given weight on the whole velocity; 0 turns the term off. */
        public Outflow withBackflow(double weight) {
            return new Outflow(form, pressure, weight);
        }

        @Override
        public String toString() {
            return "Outflow[form=" + form + ", pressure=" + FieldText.of(pressure) + ", backflow=" + backflow
                    + ", resists=" + resists + "]";
        }

        /** The part of the entering fluid's velocity that the backflow term acts on. */
        public enum Resists {
            /**
             * The part along the boundary, and the velocity's change across it. A developed flow has neither, so it enters
             * undisturbed at the static pressure {@code P}.
             */
            UNDEVELOPED_FLOW,
            /** All of it. With the weight 0.5, {@code P} is the total pressure of the fluid that enters. */
            WHOLE_VELOCITY
        }

        /** The traction that an outlet sets. */
        public enum Form {
            /** {@code mu (grad u) n - p n = -P n}. */
            DO_NOTHING,
            /** {@code S n - p n = -P n}. */
            TRACTION_FREE
        }
    }
}
