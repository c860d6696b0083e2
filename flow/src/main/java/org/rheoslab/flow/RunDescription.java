package org.rheoslab.flow;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Workers;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.form.Term;
import org.rheoslab.fem.form.TimeNodes;
import org.rheoslab.fem.form.WeakForm;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.adapt.Adaptation;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.form.Fluid;
import org.rheoslab.flow.form.LocalLaws;
import org.rheoslab.flow.form.Shift;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.Buoyancy;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.Heat;
import org.rheoslab.flow.problem.HeatCondition;
import org.rheoslab.flow.problem.ScalarField;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.nonlinear.law.InhomogeneousLaw;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/** Lists the {@link Setting}s of a run under the names that a case file gives them. Collective. */
final class RunDescription {
    private static final int BOUNDARY_TIMES = 8;
    private static final int FORCE_TIMES = 4;
    private static final int FLOW_RATE_TIMES = 32;
    private static final int RATE_DECADES = 12;

    /** A function of temperature is sampled, in the place of times, where any usual scale has its values. */
    private static final double[] TEMPERATURES = {0.3, 1.7, 37, 190, 320, 480, 1300};
    /** Weights of the axes and of a vector's components with no simple ratio, so that no symmetry hides a change. */
    private static final double[] UNEVEN = {1, Math.E / 2, Math.PI / 5};

    private final FlowProblem problem;
    private final Space space;
    private final Communicator communicator;
    private final List<String> boundaries;
    private final double length;

    RunDescription(FlowProblem problem, Space space) {
        this.problem = problem;
        this.space = space;
        communicator = space.distribution().communicator();
        boundaries = problem.mesh().boundaryNames();
        length = Math.pow(
                communicator.sum(space.mesh().volume()), 1.0 / space.mesh().dimension());
    }

    /** Returns what decides the discrete equations, with the data sampled from time 0 to the given end. */
    Map<String, Setting> equations(Discretization choices, double end) {
        Map<String, Setting> settings = new LinkedHashMap<>();
        settings.put("fluid", law(problem.law()));
        settings.put("fluid.density", Setting.of(problem.density()));
        if (problem.inertia() != problem.density()) {
            settings.put("fluid.inertia", Setting.of(false));
        }
        FlowProblem.PeriodicFlow periodic = problem.periodicFlow();
        if (periodic != null) {
            settings.put("force.flow_rate.boundary", Setting.of(periodic.boundary()));
            settings.put("force.flow_rate.value", inTime(periodic.value(), times(FLOW_RATE_TIMES, end)));
        }
        for (int id = 0; id < boundaries.size(); id++) {
            addCondition("boundary." + boundaries.get(id), id, times(BOUNDARY_TIMES, end), settings);
        }
        VectorField force = problem.force();
        Moments moments = new Moments(mixed(force == null ? VectorField.ZERO : force), times(FORCE_TIMES, end));
        if (force != null) {
            new MeshRule(space, Quadrature.gauss(1)).overCells((at, weight) -> moments.add(at.position(), weight));
        }
        settings.put("force", moments.total());
        if (problem.law() instanceof InhomogeneousLaw varying) {
            settings.put("fluid.places", places(varying, -1));
            for (int region = 0; region < varying.regions().size(); region++) {
                settings.put("fluid.region." + varying.regions().get(region), places(varying, region));
            }
        }
        addHeat(end, settings);
        List<Term> terms = problem.terms(Fluid.of(problem.law(), problem.density()));
        if (!terms.isEmpty()) {
            settings.put("terms", terms(terms, times(FORCE_TIMES, end)));
        }
        settings.put("solver.dirichlet", Setting.of(label(choices.dirichlet())));
        settings.put("solver.convection", Setting.of(label(choices.convection())));
        settings.put("solver.penalty", Setting.of(choices.penalty()));
        settings.put("solver.normal_penalty", Setting.of(choices.normalPenalty()));
        settings.put("solver.penalties_as_printed", Setting.of(choices.penaltiesAsPrinted()));
        settings.put("solver.cip", Setting.of(choices.cip()));
        settings.put("solver.cip_length", Setting.of(label(choices.cipLength())));
        choices.gradDiv().ifPresent(factor -> settings.put("solver.grad_div", Setting.of(factor)));
        return settings;
    }

    /** Returns, by the name of each boundary, a signature of its faces. */
    Map<String, Setting> faces() {
        Map<String, Setting> settings = new LinkedHashMap<>();
        for (int id = 0; id < boundaries.size(); id++) {
            settings.put(
                    boundaries.get(id),
                    problem.mesh().isPeriodic(id)
                            ? Setting.of("periodic")
                            : onBoundary(id, ScalarField.constant(1), new double[] {0}));
        }
        return settings;
    }

    /** Returns the choices that leave a solved step a solution. */
    static Map<String, Setting> method(Schedule schedule, SolverSettings solver) {
        Map<String, Setting> settings = new LinkedHashMap<>();
        settings.put("time.step", Setting.of(schedule.step()));
        schedule.tolerance().ifPresent(tolerance -> settings.put("time.tolerance", Setting.of(tolerance)));
        settings.put("solver.tangent", Setting.of(wording(solver.tangent(), "a tangent of the driver's")));
        settings.put("solver.norm", Setting.of(label(solver.norm())));
        settings.put("solver.rtol", Setting.of(solver.newton().relativeTolerance()));
        settings.put("solver.atol", Setting.of(solver.newton().absoluteTolerance()));
        settings.put("solver.max_iterations", Setting.of(solver.newton().maxIterations()));
        return settings;
    }

    /** Returns the choices that decide the later meshes. */
    static Map<String, Setting> adaptation(Adaptation adaptation, Schedule schedule) {
        Map<String, Setting> settings = new LinkedHashMap<>();
        settings.put("adapt.tolerance", Setting.of(adaptation.tolerance()));
        if (!schedule.isSteady()) {
            settings.put("adapt.every", Setting.of(adaptation.every()));
        } else if (!adaptation.quantities().isEmpty()) {
            settings.put("adapt.quantities", Setting.of(adaptation.quantities()));
        }
        if (adaptation.maxUnknowns() < Long.MAX_VALUE) {
            settings.put("adapt.max_unknowns", Setting.of(adaptation.maxUnknowns()));
        }
        adaptation.maxLevels().ifPresent(levels -> settings.put("adapt.max_levels", Setting.of(levels)));
        adaptation
                .indicator()
                .ifPresent(own -> settings.put("adapt.indicator", Setting.of(wording(own, "the driver's"))));
        adaptation.marking().ifPresent(own -> settings.put("adapt.marking", Setting.of(wording(own, "the driver's"))));
        return settings;
    }

    /** Returns what each column measures. */
    static Map<String, Setting> columns(List<Quantity> quantities, FlowProblem problem) {
        Map<String, Setting> settings = new LinkedHashMap<>();
        for (Quantity quantity : quantities) {
            List<String> columns = quantity.columns(problem);
            for (int i = 0; i < columns.size(); i++) {
                String part = columns.size() == 1 ? "" : "value " + (i + 1) + " of ";
                settings.put(columns.get(i), Setting.of(part + quantity));
            }
        }
        return settings;
    }

    private void addCondition(String name, int id, double[] times, Map<String, Setting> settings) {
        BoundaryCondition condition = problem.condition(id);
        BoundaryCondition.Outflow outlet = problem.outlet(id);
        if (condition instanceof BoundaryCondition.Velocity given) {
            settings.put(name + ".type", Setting.of("velocity"));
            settings.put(name + ".value", onBoundary(id, mixed(given.value()), times));
        } else if (condition instanceof BoundaryCondition.FlowRate inlet) {
            settings.put(name + ".type", Setting.of("flow-rate"));
            settings.put(name + ".value", inTime(inlet.value(), times(FLOW_RATE_TIMES, times[times.length - 1])));
            settings.put(name + ".profile", Setting.of(label(inlet.profile())));
        } else if (condition instanceof BoundaryCondition.WallSlip wall) {
            settings.put(name + ".type", Setting.of("wall-slip"));
            settings.put(name + ".friction", Setting.of(wall.friction()));
            settings.put(name + ".exponent", Setting.of(wall.exponent()));
            settings.put(name + ".regularization", Setting.of(wall.regularization()));
            settings.put(name + ".value", onBoundary(id, mixed(wall.value()), times));
            settings.put("mesh.corner_angle", Setting.of(problem.cornerAngle()));
        } else if (outlet != null) {
            boolean doNothing = outlet.form() == BoundaryCondition.Outflow.Form.DO_NOTHING;
            settings.put(name + ".type", Setting.of(doNothing ? "outflow" : "traction-free"));
            if (condition instanceof BoundaryCondition.Windkessel model) {
                settings.put(name + ".type", Setting.of(doNothing ? "windkessel" : "traction-free windkessel"));
                settings.put(name + ".proximal", Setting.of(model.proximal()));
                settings.put(name + ".capacitance", Setting.of(model.capacitance()));
                settings.put(name + ".distal", Setting.of(model.distal()));
            }
            settings.put(name + ".pressure", onBoundary(id, outlet.pressure(), times));
            settings.put(
                    name + ".backflow",
                    outlet.resists() == BoundaryCondition.Outflow.Resists.WHOLE_VELOCITY
                            ? Setting.of(outlet.backflow())
                            : Setting.of(outlet.backflow() + " on undeveloped flow"));
        } else if (condition instanceof BoundaryCondition.Axis) {
            settings.put(name + ".type", Setting.of("axis"));
        } else if (condition instanceof BoundaryCondition.Slip) {
            settings.put(name + ".type", Setting.of("slip"));
            settings.put("mesh.corner_angle", Setting.of(problem.cornerAngle()));
        }
    }

    private static Setting inTime(DoubleUnaryOperator function, double[] times) {
        return new Setting(
                "",
                Arrays.stream(times)
                        .map(time -> orZero(() -> function.applyAsDouble(time)))
                        .flatMap(value -> DoubleStream.of(value, Math.abs(value)))
                        .toArray());
    }

    private Setting onBoundary(int id, ScalarField field, double[] times) {
        Moments moments = new Moments(field, times);
        new MeshRule(space, Quadrature.gauss(2))
                .overBoundary(id, (at, normal, weight) -> moments.add(at.position(), weight));
        return moments.total();
    }

    /** Samples the local laws, with the powers of ten of the shear rate in the place of times. */
    private Setting places(InhomogeneousLaw law, int region) {
        LocalLaws laws = new LocalLaws(space.mesh(), law, null);
        Moments moments = new Moments(
                (point, power) -> law.at(point, region).viscosity(Math.pow(10, power)), new double[] {-4, -2, 0, 2, 4});
        new MeshRule(space, Quadrature.gauss(1))
                .overCells((at, weight) -> moments.add(at.position(), laws.regionOf(at.cell()) == region ? weight : 0));
        return moments.total();
    }

    private void addHeat(double end, Map<String, Setting> settings) {
        Heat heat = problem.heat();
        Shift shift = problem.shift();
        if (shift != null) {
            settings.put(
                    "fluid.shift", inCells(shift::factor, heat == null ? new double[] {Double.NaN} : TEMPERATURES));
        }
        if (heat == null) {
            return;
        }
        settings.put("heat.conductivity", Setting.of(heat.conductivity()));
        settings.put("heat.capacity", Setting.of(heat.capacity()));
        settings.put("heat.viscous_heating", Setting.of(heat.viscousHeating()));
        settings.put("heat.source", inCells(heat.source(), times(FORCE_TIMES, end)));
        Buoyancy buoyancy = heat.buoyancy();
        if (buoyancy != null) {
            settings.put(
                    "force.value",
                    inCells(
                            mixed((point, temperature, value) ->
                                    buoyancy.evaluate(point, end / Math.E, temperature, value)),
                            TEMPERATURES));
        }
        double[] times = times(BOUNDARY_TIMES, end);
        for (int id = 0; id < boundaries.size(); id++) {
            String name = "boundary." + boundaries.get(id);
            if (problem.heatCondition(id) instanceof HeatCondition.Temperature given) {
                settings.put(name + ".temperature", onBoundary(id, given.value(), times));
            } else if (problem.heatCondition(id) instanceof HeatCondition.Transfer transfer) {
                settings.put(name + ".heat_transfer.coefficient", onBoundary(id, transfer.coefficient(), times));
                settings.put(name + ".heat_transfer.ambient", onBoundary(id, transfer.ambient(), times));
            } else if (problem.heatCondition(id) instanceof HeatCondition.Flux flux) {
                settings.put(name + ".heat_flux", onBoundary(id, flux.value(), times));
            }
        }
    }

    private Setting inCells(ScalarField field, double[] times) {
        Moments moments = new Moments(field, times);
        new MeshRule(space, Quadrature.gauss(1)).overCells((at, weight) -> moments.add(at.position(), weight));
        return moments.total();
    }

    /** Samples the terms' residual at a smooth flow that is positive and has no symmetry, tested with that flow. */
    private Setting terms(List<Term> terms, double[] times) {
        double[] u =
                space.interpolate((point, value) -> Arrays.setAll(value, c -> 2 + Math.sin(c + mix(point) / length)));
        space.interpolatePressure(point -> 2 + Math.cos(mix(point) / length), u);
        WeakForm form = new WeakForm(space, terms, 1, Workers.serial(), Simd.plain());
        double[] residual = new double[u.length];
        double[] sums = new double[2 * times.length];
        for (int i = 0; i < times.length; i++) {
            form.begin(
                    new TimeNodes(new double[] {times[i]}, new double[] {1}, new double[][] {{1}}),
                    new double[u.length]);
            form.residual(u, residual);
            for (int dof = 0; dof < space.ownedSize(); dof++) {
                double part = Double.isFinite(residual[dof]) ? residual[dof] * u[dof] : 0;
                sums[2 * i] += part;
                sums[2 * i + 1] += Math.abs(part);
            }
        }
        communicator.sum(sums, sums.length);
        return new Setting("", sums);
    }

    private ScalarField mixed(VectorField field) {
        double[] value = new double[space.mesh().vectorSize()];
        return (point, time) -> {
            Arrays.fill(value, 0);
            field.evaluate(point, time, value);
            return mix(value);
        };
    }

    private static double mix(double[] components) {
        double sum = 0;
        for (int i = 0; i < components.length; i++) {
            sum += UNEVEN[i] * components[i];
        }
        return sum;
    }

    private static Setting law(ViscosityLaw law) {
        double[] samples = new double[2 * (2 * RATE_DECADES + 1)];
        for (int i = 0; i < samples.length; i += 2) {
            double rate = Math.pow(10, i / 2.0 - RATE_DECADES);
            samples[i] = orZero(() -> law.viscosity(rate));
            samples[i + 1] = Math.abs(samples[i]);
        }
        return new Setting(wording(law, ""), samples);
    }

    private static double[] times(int count, double end) {
        return Arrays.stream(Quadrature.rightRadau(end == 0 ? 1 : count).points())
                .map(part -> part * end)
                .toArray();
    }

    /** A function may be undefined where the solver never asks, and that must not prevent a checkpoint. */
    private static double orZero(DoubleSupplier function) {
        try {
            double value = function.getAsDouble();
            return Double.isFinite(value) ? value : 0;
        } catch (RuntimeException undefined) {
            return 0;
        }
    }

    /** The default text of an object holds its address, which differs from one process to the next. */
    private static String wording(Object choice, String otherwise) {
        String text = choice.toString();
        return text.contains("@") ? otherwise : text;
    }

    private static String label(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }

    /** At each time, the integrals of {@code w f} and {@code w |f|}, with a positive weight that varies in space. */
    private final class Moments {
        private final ScalarField field;
        private final double[] times;
        private final double[] sums;

        Moments(ScalarField field, double[] times) {
            this.field = field;
            this.times = times;
            sums = new double[2 * times.length];
        }

        void add(double[] point, double share) {
            double weight = share * (2 + Math.sin(1 + mix(point) / length));
            for (int i = 0; i < times.length; i++) {
                double time = times[i];
                double term = weight * orZero(() -> field.evaluate(point, time));
                sums[2 * i] += term;
                sums[2 * i + 1] += Math.abs(term);
            }
        }

        Setting total() {
            communicator.sum(sums, sums.length);
            return new Setting("", sums);
        }
    }
}
