package org.rheoslab.testing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;
import org.rheoslab.core.Require;
import org.rheoslab.nonlinear.law.LawKind;
import org.rheoslab.nonlinear.law.PDelta;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.nonlinear.tangent.PointBatch;

/** Generates numbers, tensors and laws over many orders of magnitude. */
public final class Generators {
    private static final int RESOLUTION = 10_000;
    private static final double SMALLEST_RATE = 1e-22;
    private static final double LARGEST_RATE = 1e6;

    private Generators() {}

    /** Returns numbers between two positive bounds, with each decade equally likely. */
    public static Arbitrary<Double> logUniform(double least, double most) {
        double ratio = Require.above("most", most, Require.positive("least", least)) / least;
        return uniform(0, 1).map(part -> least * Math.pow(ratio, part));
    }

    /** Returns shear rates from 1e-22 to 1e6. */
    public static Arbitrary<Double> shearRates() {
        return logUniform(SMALLEST_RATE, LARGEST_RATE);
    }

    /** Returns symmetric tensors with norms from 1e-22 to 1e6, as components in the order of {@link PointBatch}. */
    public static Arbitrary<double[]> symmetricTensors(int dimension) {
        return symmetricTensors(dimension, SMALLEST_RATE, LARGEST_RATE);
    }

    /** Returns symmetric tensors of any direction whose norms {@code sqrt(A:A)} lie between two positive bounds. */
    public static Arbitrary<double[]> symmetricTensors(int dimension, double least, double most) {
        Arbitrary<double[]> directions = uniform(-1, 1)
                .list()
                .ofSize(PointBatch.components(Require.inRange("dimension", dimension, 2, 3)))
                .map(entries -> entries.stream().mapToDouble(x -> x).toArray())
                .filter(direction -> Tensors.norm(direction) > 0);
        return Combinators.combine(directions, logUniform(least, most)).as(Tensors::withNorm);
    }

    /** Returns built-in laws of every kind. */
    public static Arbitrary<ViscosityLaw> laws() {
        return Arbitraries.of(LawKind.class).flatMap(Generators::laws);
    }

    /** Returns laws of one kind, both thinning and thickening where the kind allows. */
    public static Arbitrary<ViscosityLaw> laws(LawKind kind) {
        List<String> keys = kind.keys();
        return Combinators.combine(keys.stream().map(Generators::parameter).toList())
                .as(values -> {
                    Map<String, Double> parameters = new HashMap<>();
                    keys.forEach(key -> parameters.put(key, values.get(keys.indexOf(key))));
                    double atRest = parameters.getOrDefault("viscosity_zero", 0.0);
                    parameters.computeIfPresent("viscosity_infinity", (key, part) -> part * atRest);
                    return kind.create(parameters);
                });
    }

    /** Returns thinning (p, delta) laws with {@code p} from 1.01 to 2 and {@code delta} from 1e-20 to 1. */
    public static Arbitrary<PDelta> thinningPDeltaLaws() {
        return Combinators.combine(uniform(1.01, 2), parameter("delta"), parameter("nu"), parameter("nu_infinity"))
                .as(PDelta::new);
    }

    private static Arbitrary<Double> parameter(String key) {
        return switch (key) {
            case "p" -> uniform(1.01, 4);
            case "index" -> uniform(0.01, 3);
            case "exponent" -> uniform(0.1, 1);
            case "yasuda_exponent" -> uniform(0.2, 4);
            case "delta" -> logUniform(1e-20, 1);
            case "regularization" -> logUniform(1e-12, 1);
            case "viscosity_infinity", "nu_infinity" -> Arbitraries.oneOf(Arbitraries.just(0.0), logUniform(1e-6, 1));
            default -> logUniform(1e-3, 1e3);
        };
    }

    private static Arbitrary<Double> uniform(double least, double most) {
        return Arbitraries.integers()
                .between(0, RESOLUTION)
                .withDistribution(RandomDistribution.uniform())
                .map(step -> Math.min(most, least + (most - least) * step / RESOLUTION));
    }
}
