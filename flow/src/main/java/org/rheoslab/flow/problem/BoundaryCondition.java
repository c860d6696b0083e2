package org.rheoslab.flow.problem;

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
