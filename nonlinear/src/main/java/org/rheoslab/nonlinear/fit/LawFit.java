package org.rheoslab.nonlinear.fit;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.nonlinear.law.LawKind;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/**
 * The law of one kind that fits a flow curve best, by least squares in {@code ln(viscosity)}.
 *
 * <p>A {@code regularization} is not fitted. It is set three decades below the lowest shear rate, where it leaves the
 * fit as it is, and has no standard error.
 *
 * @param kind the kind of law
 * @param parameters its parameters by key, in the kind's order
 * @param standardErrors the standard error of each fitted parameter, from the linearised fit and the scatter about it,
 *     which is taken to be at least 0.1%
 * @param rmsLogError the root mean square of {@code ln(fitted / measured)}
 */
public record LawFit(
        LawKind kind, Map<String, Double> parameters, Map<String, Double> standardErrors, double rmsLogError) {
    private static final int POINTS_FOR_SEARCH = 64;
    private static final double LEAST_SCATTER = 1e-3;

    /** A parameter whose standard error is more than this part of it cannot be told from zero. */
    private static final double UNDETERMINED = 0.5;

    /** A further parameter must lower the sum of squares by so many variances, as one of three standard errors does. */
    private static final double SIGNIFICANT = 9;

    /** Copies the maps. */
    public LawFit {
        parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
        standardErrors = Collections.unmodifiableMap(new LinkedHashMap<>(standardErrors));
    }

    /**
     * Fits a law from several starting points and keeps the best. Needs more shear rates than parameters. Of a law's
     * {@linkplain LawKind#forms forms} it takes the simpler one, unless the other fits significantly better.
     */
    public static LawFit of(LawKind kind, FlowCurve curve) {
        LawFit best = of(kind, kind.keys(), curve);
        for (List<String> form : kind.forms().subList(1, kind.forms().size())) {
            LawFit simpler = of(kind, form, curve);
            double variance = Math.max(
                    LEAST_SCATTER * LEAST_SCATTER, best.squares(curve) / (curve.size() - best.standardErrors.size()));
            best = simpler.squares(curve) - best.squares(curve) < SIGNIFICANT * variance ? simpler : best;
        }
        return best;
    }

    private static LawFit of(LawKind kind, List<String> form, FlowCurve curve) {
        Coordinates all = new Coordinates(kind, form, curve);
        List<String> keys = all.keys();
        long rates = Arrays.stream(curve.shearRates()).distinct().count();
        if (rates <= keys.size()) {
            throw new InvalidInputException("the flow curve has " + rates + " different shear rates; give at least "
                    + (keys.size() + 1) + " to fit the law " + kind.label());
        }
        Coordinates few = new Coordinates(kind, form, curve.thinned(POINTS_FOR_SEARCH));
        double[] rough = few.starts().stream()
                .map(start -> minimize(few, start))
                .min(Comparator.comparingDouble(x -> LeastSquares.sumOfSquares(few.logErrors(x))))
                .orElseThrow();
        double[] best = minimize(all, rough);

        double squares = LeastSquares.sumOfSquares(all.logErrors(best));
        double scatter = Math.max(LEAST_SCATTER, Math.sqrt(squares / (curve.size() - keys.size())));
        double[] deviations = LeastSquares.deviations(
                all::logErrors,
                x -> keys.stream().mapToDouble(all.parameters(x)::get).toArray(),
                best);
        Map<String, Double> errors = new LinkedHashMap<>();
        keys.forEach(key -> errors.put(key, scatter * deviations[keys.indexOf(key)]));
        return new LawFit(kind, all.parameters(best), errors, Math.sqrt(squares / curve.size()));
    }

    /** Returns the fitted law. */
    public ViscosityLaw law() {
        return kind.create(parameters);
    }

    /**
     * Returns the keys that the data do not determine: their standard error is more than half their value. The law
     * still fits the data, but says nothing about shear rates outside them.
     */
    public List<String> undetermined() {
        return parameters.entrySet().stream()
                .filter(entry -> standardErrors.getOrDefault(entry.getKey(), 0.0) > UNDETERMINED * entry.getValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    private double squares(FlowCurve curve) {
        return rmsLogError * rmsLogError * curve.size();
    }

    private static double[] minimize(Coordinates coordinates, double[] start) {
        return coordinates.clamped(LeastSquares.minimize(x -> coordinates.logErrors(coordinates.clamped(x)), start));
    }
}
