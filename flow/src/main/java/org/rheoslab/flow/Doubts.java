package org.rheoslab.flow;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.rheoslab.flow.checkpoint.Checkpoint;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.flow.internal.Vectors;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.FlowField;
import org.rheoslab.flow.result.FlowSolution;

/**
 * Looks at the solution for signs that it is not the flow that the user asked for. A run in time is looked at after each
 * sixteenth of its length, or each fourth of few steps, and judged by the sums, so that a short phase of little motion raises no alarm. Collective.
 */
final class Doubts {
    private static final String NOTES = "evidence";
    private static final int MOST_LOOKS = 16;
    private static final int LEAST_LOOKS = 4;

    /** A look costs a good part of a step. */
    private static final int STEPS_PER_LOOK = 4;

    /** The limits. {@code docs/warnings.md} has the flows that they were set by. */
    private static final double MOST_UNRESOLVED_POWER = 0.015;

    private static final double MOST_ROUGHNESS = 0.15;
    private static final double MOST_REGULARIZED_POWER = 5e-3;
    private static final double MOST_IMBALANCE = 2e-4;
    private static final double[] MOST_JUMP_BY_DEGREE = {0.05, 0.02, 0.05, 0.05};

    /** A smoother flow is resolved, even if it dissipates next to nothing, as a rigid motion does. */
    private static final double NEGLIGIBLE_ROUGHNESS = 3e-3;

    /** Variations below this part of the velocity are what the solver's tolerance leaves of a uniform stream. */
    private static final double UNIFORM = 1e-4;

    private final FlowProblem problem;
    private final Schedule schedule;
    private final Supplier<FlowSystem> present;
    private final boolean drivenByVelocity;
    private final Optional<HeatDoubts> ofHeat;
    private final Map<Sign, Evidence> evidence = new EnumMap<>(Sign.class);

    private enum Sign {
        ROUGHNESS,
        UNRESOLVED_POWER,
        JUMP,
        REGULARIZATION,
        IMBALANCE
    }

    Doubts(FlowProblem problem, Schedule schedule, Supplier<FlowSystem> present, DataSurvey survey) {
        this.problem = problem;
        this.schedule = schedule;
        this.present = present;
        drivenByVelocity = survey.velocityNorm() > 0;
        ofHeat = Optional.ofNullable(problem.heat())
                .map(heat -> new HeatDoubts(() -> present.get().heat().orElseThrow(), heat, problem.density()));
    }

    void stepEnded(int number, FlowField before, FlowSolution solution) {
        FlowField field = solution.atEnd();
        if (schedule.isSteady()) {
            lookAtSteady(field);
        } else if (part(field.time()) > part(before.time())) {
            boolean moves = look(field);
            // The first step jumps from initial data that need not fit the boundary's.
            if (moves && number > 1) {
                lookAtJump(before, solution);
            }
            if (number > 1) {
                ofHeat.ifPresent(heat -> heat.lookAtJump(jump(before, solution), field, before.time()));
            }
        }
    }

    /** A steady flow is judged by its present field alone. */
    void lookAtSteady(FlowField field) {
        evidence.clear();
        ofHeat.ifPresent(heat -> heat.restore(Map.of()));
        if (ofHeat.isPresent()) {
            present.get().steadyProblem();
        }
        look(field);
    }

    Checkpoint annotate(Checkpoint checkpoint) {
        Map<String, String> notes = new LinkedHashMap<>();
        evidence.forEach((sign, found) -> notes.put(sign.name(), found.toText()));
        ofHeat.ifPresent(heat -> heat.save(notes));
        return checkpoint.withNotes(NOTES, notes);
    }

    void restore(Checkpoint checkpoint) {
        ofHeat.ifPresent(heat -> heat.restore(schedule.isSteady() ? Map.of() : checkpoint.notes(NOTES)));
        evidence.clear();
        for (Sign sign : schedule.isSteady() ? new Sign[0] : Sign.values()) {
            evidence.put(sign, Evidence.from(checkpoint.notes(NOTES), sign.name()));
        }
    }

    List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        WarningTexts texts = new WarningTexts(problem, schedule.isSteady());
        double roughness = Math.sqrt(of(Sign.ROUGHNESS).ratio());
        if (roughness > MOST_ROUGHNESS
                || (roughness > NEGLIGIBLE_ROUGHNESS
                        && of(Sign.UNRESOLVED_POWER).ratio() > MOST_UNRESOLVED_POWER)) {
            warnings.add(texts.unresolvedMesh(of(Sign.ROUGHNESS), of(Sign.UNRESOLVED_POWER)));
        }
        double mostJump = MOST_JUMP_BY_DEGREE[present.get().basis().degree()];
        if (Math.sqrt(of(Sign.JUMP).ratio()) > mostJump) {
            warnings.add(texts.unresolvedStep(of(Sign.JUMP)));
        }
        if (of(Sign.REGULARIZATION).ratio() > MOST_REGULARIZED_POWER) {
            warnings.add(texts.regularization(of(Sign.REGULARIZATION)));
        }
        if (of(Sign.IMBALANCE).ratio() > MOST_IMBALANCE) {
            warnings.add(texts.massBalance(of(Sign.IMBALANCE)));
        }
        ofHeat.ifPresent(heat -> heat.addWarnings(mostJump, texts, warnings));
        return warnings;
    }

    /** Returns whether the fluid moves; what is left of a fluid at rest is noise. */
    private boolean look(FlowField field) {
        double[] coefficients = field.coefficients();
        FieldIntegrals sizes = new FieldIntegrals(problem, field.space(), coefficients);
        if (sizes.atRest) {
            return false;
        }
        ofHeat.ifPresent(heat -> heat.look(field, sizes));
        Roughness roughness = new Roughness(problem, field.space(), coefficients);
        add(
                Sign.ROUGHNESS,
                roughness.error,
                sizes.variance + UNIFORM * UNIFORM * sizes.speedSquared,
                field.time(),
                roughness.place);
        add(Sign.UNRESOLVED_POWER, roughness.unresolvedPower, sizes.dissipation, field.time());
        if (sizes.strains) {
            // Under given forces the speed yields to a change of stress by the law's slope, not by its viscosity.
            add(
                    Sign.REGULARIZATION,
                    sizes.regularizedPower,
                    drivenByVelocity ? sizes.dissipation : sizes.stiffness,
                    field.time(),
                    DoubleStream.concat(
                                    DoubleStream.of(sizes.mostRegularizedPlace),
                                    DoubleStream.of(Math.sqrt(sizes.stressSquared / sizes.volume)))
                            .toArray());
        }
        MassBalance balance = new MassBalance(problem, field, sizes);
        add(Sign.IMBALANCE, balance.imbalance, balance.throughput, field.time(), balance.fluxes);
        return true;
    }

    private static double[] jump(FlowField before, FlowSolution solution) {
        double[] difference = solution.at(solution.startTime()).coefficients();
        Vectors.add(-1, before.coefficients(), difference);
        return difference;
    }

    private void lookAtJump(FlowField before, FlowSolution solution) {
        FlowSystem system = present.get();
        double[] previous = before.coefficients();
        double jump = system.velocityNorm(jump(before, solution));
        double size = Math.max(
                system.velocityNorm(previous),
                system.velocityNorm(solution.atEnd().coefficients()));
        add(Sign.JUMP, jump * jump, size * size, before.time());
    }

    private int part(double time) {
        int looks =
                (int) Math.max(LEAST_LOOKS, Math.min(MOST_LOOKS, schedule.end() / schedule.step() / STEPS_PER_LOOK));
        return (int) (looks * time / schedule.end() + 1e-9);
    }

    private Evidence of(Sign sign) {
        return evidence.getOrDefault(sign, Evidence.NONE);
    }

    private void add(Sign sign, double error, double size, double time, double... seen) {
        evidence.put(sign, of(sign).plus(error, size, time, seen));
    }
}
