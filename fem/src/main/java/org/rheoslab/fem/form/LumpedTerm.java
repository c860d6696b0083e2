package org.rheoslab.fem.form;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.fem.matrixfree.BoundaryNodes;
import org.rheoslab.fem.space.Space;

/** A lumped term or a constraint on a space: its vectors, its states and its last derivative. */
final class LumpedTerm {
    final Term term;
    final boolean isConstraint;
    final Functional measured;
    final Functional tested;

    /** For a constraint, the part of {@link #tested} in whose rows the residual shows the multiplier. */
    final Functional dual;

    private final LumpedLaw law;

    /** By the time at which each accepted step ended. A force is found by beginning its step again. */
    private final NavigableMap<Double, double[]> states = new TreeMap<>();

    private double[][] derivative = new double[0][];

    /** {@code assemble} gives the spatial vector of a term that only tests. Collective. */
    LumpedTerm(Term term, Term.Lumping lumping, Space space, Function<Term, double[]> assemble) {
        this.term = term;
        law = lumping.law();
        isConstraint = lumping.isConstraint();
        double[] integral = assemble.apply(lumping.measured());
        double[] load = assemble.apply(term.integral());
        measured = new Functional(space.ownedSize(), dof -> integral[dof]);
        tested = new Functional(space.ownedSize(), dof -> load[dof]);
        dual = isConstraint ? dualOf(space, load) : tested;
    }

    double[] amounts(TimeNodes time, double[] integrals) {
        return respond(time, integrals).amounts();
    }

    void linearizeAt(TimeNodes time, double[] integrals) {
        derivative = respond(time, integrals).derivative();
        Require.inRange("the rows of the derivative of " + term, derivative.length, time.count(), time.count());
        for (double[] row : derivative) {
            Require.length("a row of the derivative of " + term, row, time.count());
        }
    }

    /** Returns the product of the last derivative, or of its transpose, with a number for each time node. */
    double[] change(double[] x, boolean transposed) {
        double[] y = new double[x.length];
        for (int i = 0; i < derivative.length; i++) {
            for (int j = 0; j < x.length; j++) {
                y[i] += (transposed ? derivative[j][i] : derivative[i][j]) * x[j];
            }
        }
        return y;
    }

    void accept(TimeNodes time, double[] integrals) {
        double[] state = respond(time, integrals).state();
        if (Require.length("the state of " + term, state, law.initialState().length).length > 0) {
            states.tailMap(time.times()[0]).clear();
            states.put(time.times()[time.count() - 1], state.clone());
        }
    }

    /** Returns the time and the state at the end of the last step, and then those of the step before. */
    double[] saved() {
        return states.descendingMap().entrySet().stream()
                .limit(2)
                .flatMapToDouble(entry ->
                        DoubleStream.concat(DoubleStream.of(entry.getKey()), DoubleStream.of(entry.getValue())))
                .toArray();
    }

    void restore(double[] saved) {
        int stride = 1 + law.initialState().length;
        states.clear();
        for (int at = 0; saved.length % stride == 0 && at < saved.length; at += stride) {
            states.put(saved[at], Arrays.copyOfRange(saved, at + 1, at + stride));
        }
    }

    private LumpedLaw.Response respond(TimeNodes time, double[] integrals) {
        Map.Entry<Double, double[]> before = states.lowerEntry(time.times()[0]);
        LumpedLaw.Response response =
                law.evaluate(time, before == null ? law.initialState() : before.getValue(), integrals);
        Require.length("the list of a lumped law's amounts", response.amounts(), time.count());
        return response;
    }

    /** Other boundaries may fix their nodes, and the rows of those then hold no equation of the form. */
    private Functional dualOf(Space space, double[] load) {
        int own = term.boundary().map(space.mesh()::boundaryId).orElse(-1);
        boolean[] shared =
                BoundaryNodes.mask(space, id -> id != own && !space.mesh().isPeriodic(id));
        Functional part = new Functional(space.ownedSize(), dof -> shared[dof] ? 0 : load[dof]);
        if (space.distribution().communicator().sum(part.dot(part)) == 0) {
            throw new InvalidInputException(term + " tests only with nodes that lie on other boundaries,"
                    + " or with none; refine the mesh, or let its multiplier act on more");
        }
        return part;
    }
}
