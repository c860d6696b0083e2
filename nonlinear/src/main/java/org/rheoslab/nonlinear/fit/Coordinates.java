package org.rheoslab.nonlinear.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rheoslab.nonlinear.law.LawKind;

/**
 * Describes the laws of one kind by coordinates that have no units and no constraints, one for each fitted key.
 *
 * <p>The coordinate of the law's main viscosity is the mean log error itself; the others are logarithms that shape the
 * curve. So a parameter that the data leave free moves along one axis, not along a curved valley.
 */
final class Coordinates {
    private static final Set<String> MAIN = Set.of("viscosity", "viscosity_zero", "consistency", "nu");
    private static final Set<String> ADDED = Set.of("viscosity_infinity", "yield_stress", "nu_infinity");

    /** The regularisation lies so many decades below the data, where it changes a viscosity by 1e-6 at most. */
    private static final int DECADES_BELOW = 3;

    /** Keeps a constraint satisfied when the parameters are rounded for print. */
    private static final double MARGIN = 1.0001;

    private final LawKind kind;
    private final FlowCurve curve;
    private final List<String> form;
    private final List<String> keys;
    private final List<Range> ranges;
    private final double middleRate;

    /** The bounds of a coordinate, and the values from which searches start. */
    private record Range(double least, double most, double... starts) {}

    Coordinates(LawKind kind, List<String> form, FlowCurve curve) {
        this.form = form;
        this.kind = kind;
        this.curve = curve;
        keys = form.stream().filter(key -> !key.equals("regularization")).toList();
        middleRate = Math.sqrt(curve.lowestRate() * curve.highestRate());
        ranges = keys.stream().map(this::range).toList();
    }

    List<String> keys() {
        return keys;
    }

    /** Returns every combination of the coordinates' starting values. */
    List<double[]> starts() {
        List<double[]> points = List.of(new double[keys.size()]);
        for (int i = 0; i < keys.size(); i++) {
            List<double[]> extended = new ArrayList<>();
            for (double[] point : points) {
                for (double start : ranges.get(i).starts()) {
                    point[i] = start;
                    extended.add(point.clone());
                }
            }
            points = extended;
        }
        return points;
    }

    double[] clamped(double[] x) {
        double[] inside = new double[x.length];
        Arrays.setAll(
                inside,
                i -> Math.max(ranges.get(i).least(), Math.min(ranges.get(i).most(), x[i])));
        return inside;
    }

    double[] logErrors(double[] x) {
        return curve.logErrors(kind.create(parameters(x)));
    }

    /** Returns all of the law's parameters, in the order of its keys. */
    Map<String, Double> parameters(double[] x) {
        Map<String, Double> parameters = new LinkedHashMap<>();
        form.forEach(key -> parameters.put(key, shape(key, x)));
        double offset = Arrays.stream(curve.logErrors(kind.create(parameters)))
                .average()
                .orElseThrow();
        double wanted = keys.stream()
                .filter(MAIN::contains)
                .mapToDouble(key -> x[keys.indexOf(key)])
                .sum();
        double scale = Math.exp(wanted - offset);
        parameters.replaceAll((key, value) -> MAIN.contains(key) || ADDED.contains(key) ? scale * value : value);
        return parameters;
    }

    /** Returns a parameter of the law whose main viscosity is 1. */
    private double shape(String key, double[] x) {
        double value = ratio(key, x);
        return switch (key) {
            case "regularization" ->
                Double.parseDouble("1e" + (Math.round(Math.log10(curve.lowestRate())) - DECADES_BELOW));
            case "index", "exponent", "yasuda_exponent" -> value;
            case "p" -> 1 + value;
            case "time_constant", "growth" -> value / middleRate;
            case "delta" -> middleRate / value;
            case "yield_stress" -> value * Math.pow(middleRate, ratio("index", x));
            case "nu_infinity" -> value * Math.pow(middleRate, ratio("p", x) - 1);
            case "viscosity_infinity" -> {
                double exponent = keys.contains("exponent") ? MARGIN * ratio("exponent", x) : 1;
                double least = Math.pow(Math.max(0, exponent - 1) / (exponent + 1), 2);
                yield least + (1 - least) * value / (1 + value);
            }
            default -> 1;
        };
    }

    /** Returns the exponential of a key's coordinate, or 1 if the law has no such coordinate. */
    private double ratio(String key, double[] x) {
        return keys.contains(key) ? Math.exp(x[keys.indexOf(key)]) : 1;
    }

    private Range range(String key) {
        double halfSpan = Math.log(curve.highestRate() / middleRate);
        return switch (key) {
            case "index", "p" -> new Range(Math.log(1e-3), Math.log(4), Math.log(0.3), Math.log(0.7), Math.log(1.4));
            case "exponent" -> new Range(Math.log(0.05), Math.log(5), Math.log(0.5), 0);
            case "yasuda_exponent" -> new Range(Math.log(0.1), Math.log(5), Math.log(0.7), Math.log(2));
            case "time_constant", "growth", "delta" ->
                new Range(-halfSpan - 7, halfSpan + 7, -halfSpan / 2, 0, halfSpan);
            case "viscosity_infinity" -> new Range(-40, 12, -7, -2);
            case "yield_stress", "nu_infinity" -> new Range(-halfSpan - 20, halfSpan + 20, -halfSpan, 0, halfSpan);
            default -> new Range(-20, 20, 0);
        };
    }
}
