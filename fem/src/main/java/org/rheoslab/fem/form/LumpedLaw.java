package org.rheoslab.fem.form;

import java.util.Arrays;

/**
 * The function in a {@linkplain Term#lumped lumped term}, from an integral of the unknowns to the amount of a load. It
 * sees all time nodes of a step at once, so it can solve an ordinary differential equation with the step's own scheme.
 *
 * <p>The form keeps the state, so a law must keep none. Every process calls it with the same numbers.
 */
@FunctionalInterface
public interface LumpedLaw {
    /** Returns the law whose amount is a multiple of the integral. */
    static LumpedLaw linear(double factor) {
        return (time, state, integrals) -> Response.affine(factor, integrals);
    }

    /** Returns the state before the first step; by default there is none. */
    default double[] initialState() {
        return new double[0];
    }

    /**
     * Returns the response in a step, and leaves the arguments as they are.
     *
     * @param state that with which the step before ended
     * @param integrals the measured integral at each time node
     */
    Response evaluate(TimeNodes time, double[] state, double[] integrals);

    /**
     * What a law gives for a step.
     *
     * @param amounts the amount at each time node
     * @param derivative the derivative of the amount at node {@code i} by the integral at node {@code j}
     * @param state the state at the end of the step
     */
    record Response(double[] amounts, double[][] derivative, double[] state) {
        static Response affine(double factor, double[] arguments) {
            double[][] derivative = new double[arguments.length][arguments.length];
            for (int node = 0; node < arguments.length; node++) {
                derivative[node][node] = factor;
            }
            return new Response(Arrays.stream(arguments).map(x -> factor * x).toArray(), derivative, new double[0]);
        }

        @Override
        public String toString() {
            return "Response[amounts=" + Arrays.toString(amounts) + ", state=" + Arrays.toString(state) + "]";
        }
    }
}
