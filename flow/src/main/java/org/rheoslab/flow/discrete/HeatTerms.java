package org.rheoslab.flow.discrete;

import static org.rheoslab.flow.form.Fluid.TEMPERATURE;
import static org.rheoslab.flow.form.Fluid.VELOCITY;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.rheoslab.fem.form.FormPoint;
import org.rheoslab.fem.form.Scalar;
import org.rheoslab.fem.form.Term;
import org.rheoslab.fem.form.Vector;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.form.Fluid;
import org.rheoslab.flow.problem.Buoyancy;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.Heat;
import org.rheoslab.flow.problem.HeatCondition;
import org.rheoslab.flow.problem.ScalarField;
import org.rheoslab.nonlinear.tangent.Tangent;

/** The terms of the heat equation, and the buoyancy. Their test function is called {@code s}. */
final class HeatTerms {
    final LayerCapturing capturing;

    /** The factor on convection and on all sources: 1, or 0 for a start by conduction alone. */
    double coupling = 1;

    private final FlowProblem problem;
    private final Heat heat;
    private final Fluid fluid;
    private final Discretization choices;
    private final DoubleSupplier capacity;
    private double heating = 1;
    private final DoubleSupplier share;

    HeatTerms(FlowProblem problem, Heat heat, Fluid fluid, Discretization choices, Tangent tangent, Space space) {
        this.problem = problem;
        this.heat = heat;
        this.fluid = fluid;
        this.choices = choices;
        share = () -> coupling;
        capacity = () -> problem.density() * heat.capacity();
        capturing = new LayerCapturing(space, heat.conductivity() / capacity.getAsDouble(), tangent.hasMemory());
    }

    /** Has the next equations take a part of the viscous heating: all at the softness 0, and a hundredth at 1. */
    void soften(double softness) {
        heating = Math.pow(0.01, softness);
    }

    /** Records {@code (rho c (T_t + u . grad T) - S : D - source) s + k grad T . grad s - f(T) . z}, and the {@link LayerCapturing}. */
    void inCells(FormPoint q) {
        Vector gradient = q.gradient(TEMPERATURE);
        Scalar power = q.value(VELOCITY).map(fluid::advecting).dot(gradient).times(q.parameter(capacity));
        if (heat.viscousHeating()) {
            power = power.minus(fluid.stress(q)
                    .tensor()
                    .contract(q.gradient(VELOCITY).symmetricPart())
                    .times(q.parameter(() -> heating)));
        }
        if (heat.source() != ScalarField.ZERO) {
            power = power.minus(given(q, heat.source()));
        }
        q.test(TEMPERATURE, q.rate(TEMPERATURE).times(q.parameter(capacity)).plus(coupled(q, power)));
        q.testGradient(TEMPERATURE, gradient.times(q.parameter(heat::conductivity)));
        capture(q);
        Buoyancy buoyancy = heat.buoyancy();
        if (buoyancy != null) {
            q.test(VELOCITY, BuoyancyLaw.force(q, buoyancy).negated());
        }
    }

    /** Records the power of a friction as a source, unless viscous heating is off. */
    void dissipate(FormPoint q, Scalar power) {
        if (heat.viscousHeating()) {
            q.test(TEMPERATURE, coupled(q, power).negated());
        }
    }

    void capture(FormPoint q) {
        q.testGradient(
                TEMPERATURE,
                capturing
                        .flux(q, q.value(VELOCITY).map(fluid::weight), q.parameter(share))
                        .times(q.parameter(capacity)));
    }

    /** Records the continuous interior penalty {@code gamma rho c h^2 |u . n| [grad T . n] [grad s . n]}, with the cells' thickness. */
    void onInteriorFaces(FormPoint q) {
        Scalar speed = fluid.weight(q.value(VELOCITY).dot(q.normal()).abs()).lagInPreconditioner();
        q.testNormalDerivativeJump(
                TEMPERATURE,
                q.normalDerivativeJump(TEMPERATURE).times(penalty(q, speed)).times(choices.cip()));
    }

    /** Returns the terms on all boundaries. */
    List<Term> onBoundaries() {
        List<Term> terms = new ArrayList<>();
        List<String> names = problem.mesh().boundaryNames();
        for (int id = 0; id < names.size(); id++) {
            HeatCondition condition = problem.heatCondition(id);
            if (condition instanceof HeatCondition.Flux flux && flux.value() != ScalarField.ZERO) {
                terms.add(Term.onBoundary(
                                names.get(id),
                                q -> q.test(
                                        TEMPERATURE,
                                        coupled(q, given(q, flux.value())).negated()))
                        .named("heat flux"));
            } else if (condition instanceof HeatCondition.Transfer transfer) {
                terms.add(Term.onBoundary(
                                names.get(id),
                                q -> q.test(
                                        TEMPERATURE,
                                        q.value(TEMPERATURE)
                                                .minus(given(q, transfer.ambient()))
                                                .times(given(q, transfer.coefficient()))))
                        .named("heat transfer"));
            }
            if (problem.outlet(id) != null && !(condition instanceof HeatCondition.Temperature)) {
                terms.add(Term.onBoundary(names.get(id), this::backflow).named("heat backflow"));
            }
        }
        return terms;
    }

    /** The penalty against a temperature outside that does not change along the normal, without which nothing fixes what comes back in. */
    private void backflow(FormPoint q) {
        Vector n = q.normal();
        Scalar inflow = fluid.weight(q.value(VELOCITY).dot(n).negated().max(0));
        q.testGradient(
                TEMPERATURE,
                n.times(q.gradient(TEMPERATURE)
                        .dot(n)
                        .times(penalty(q, inflow))
                        .over(Math.pow(choices.spaceDegree(), 3))));
    }

    private Scalar penalty(FormPoint q, Scalar speed) {
        return coupled(q, q.parameter(capacity))
                .over(q.inverseThickness().pow(2))
                .times(speed);
    }

    private Scalar coupled(FormPoint q, Scalar x) {
        return x.times(q.parameter(share));
    }

    private static Scalar given(FormPoint q, ScalarField field) {
        return q.given(1, (point, time, value) -> value[0] = field.evaluate(point, time))
                .get(0);
    }
}
