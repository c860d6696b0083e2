package org.rheoslab.flow;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.flow.discrete.HeatSystem;
import org.rheoslab.flow.internal.Kinematics;
import org.rheoslab.flow.internal.Vectors;
import org.rheoslab.flow.problem.Heat;
import org.rheoslab.flow.result.FlowField;

/** Looks at a temperature for signs that the mesh or the step does not resolve it, as {@link Doubts} does at the flow. Collective. */
final class HeatDoubts {
    private static final String MIXING = "HEAT_MIXING";
    private static final String JUMP = "HEAT_JUMP";

    /** {@code docs/warnings.md} has the flows that this limit was set by. */
    private static final double MOST_ADDED_MIXING = 0.05;

    /** Mixing below this part of the variance that the flow carries does no harm, however little conduction there is. */
    private static final double HARMLESS = 1e-3;

    private final Supplier<HeatSystem> equation;
    private final Heat heat;
    private final double density;
    private Evidence mixing = Evidence.NONE;
    private Evidence jump = Evidence.NONE;

    HeatDoubts(Supplier<HeatSystem> equation, Heat heat, double density) {
        this.equation = equation;
        this.heat = heat;
        this.density = density;
    }

    void look(FlowField field, FieldIntegrals sizes) {
        double[] values = field.coefficients();
        double conducted = heat.conductivity()
                * MeshRule.gauss(field.space(), 0).integrate(at -> {
                    double[] gradient = Kinematics.temperatureGradient(at, values);
                    return Vectors.dot(gradient, gradient);
                });
        double carried = density
                * heat.capacity()
                * Math.sqrt(sizes.speedSquared * sizes.volume)
                / sizes.length
                * Math.pow(equation.get().variation(values), 2);
        mixing =
                mixing.plus(Math.abs(equation.get().addedMixing(values)), conducted + HARMLESS * carried, field.time());
    }

    void lookAtJump(double[] difference, FlowField end, double when) {
        jump = jump.plus(
                Math.pow(equation.get().rootMeanSquare(difference), 2),
                Math.pow(equation.get().variation(end.coefficients()), 2),
                when);
    }

    void save(Map<String, String> notes) {
        notes.put(MIXING, mixing.toText());
        notes.put(JUMP, jump.toText());
    }

    void restore(Map<String, String> notes) {
        mixing = Evidence.from(notes, MIXING);
        jump = Evidence.from(notes, JUMP);
    }

    void addWarnings(double mostJump, WarningTexts texts, List<Warning> warnings) {
        if (mixing.ratio() > MOST_ADDED_MIXING) {
            warnings.add(texts.unresolvedLayers(mixing));
        }
        if (Math.sqrt(jump.ratio()) > mostJump) {
            warnings.add(texts.unresolvedHeatStep(jump));
        }
    }
}
