package org.rheoslab.nonlinear.law;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.rheoslab.core.InvalidInputException;

/** The built-in laws by the names and keys that case files and fits use. */
public enum LawKind {
    /** {@link Newtonian}. */
    NEWTONIAN("viscosity"),
    /** {@link PowerLaw}. */
    POWER_LAW("consistency index regularization"),
    /** {@link Carreau}. */
    CARREAU("viscosity_zero viscosity_infinity time_constant index"),
    /** {@link CarreauYasuda}. */
    CARREAU_YASUDA("viscosity_zero viscosity_infinity time_constant index yasuda_exponent"),
    /** {@link Cross}. */
    CROSS("viscosity_zero viscosity_infinity time_constant exponent"),
    /** {@link Bingham}. */
    BINGHAM("yield_stress viscosity regularization"),
    /** {@link HerschelBulkley}. */
    HERSCHEL_BULKLEY("yield_stress consistency index regularization"),
    /** {@link Casson}. */
    CASSON("yield_stress viscosity regularization"),
    /** {@link PDelta}. */
    P_DELTA("p delta nu nu_infinity"),
    /** {@link Papanastasiou}. */
    PAPANASTASIOU("yield_stress growth consistency index regularization", "yield_stress growth viscosity");

    private final String keys;

    /** Those of a simpler form of the law, or nothing. */
    private final String fewerKeys;

    LawKind(String keys) {
        this(keys, "");
    }

    LawKind(String keys, String fewerKeys) {
        this.keys = keys;
        this.fewerKeys = fewerKeys;
    }

    /** Returns the kind with the given {@link #label}. */
    public static LawKind named(String label) {
        List<String> labels = Arrays.stream(values()).map(LawKind::label).toList();
        if (!labels.contains(label)) {
            throw new InvalidInputException("law is \"" + label + "\"; give one of " + String.join(", ", labels));
        }
        return values()[labels.indexOf(label)];
    }

    /** Returns the name in a case file, such as {@code power-law}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns the names of the parameters, in the order of the law's constructor. */
    public List<String> keys() {
        return List.of(keys.split(" ", -1));
    }

    /** Returns each list of keys by which the law can be given: its {@link #keys}, and then those of any simpler form. */
    public List<List<String>> forms() {
        return fewerKeys.isEmpty() ? List.of(keys()) : List.of(keys(), List.of(fewerKeys.split(" ", -1)));
    }

    /** Creates the law from a value for each key of one of its {@link #forms}; those ending in {@code _infinity} default to 0. */
    public ViscosityLaw create(Map<String, Double> parameters) {
        List<String> form = forms().stream()
                .filter(some -> some.containsAll(parameters.keySet()))
                .min(Comparator.comparingInt(List::size))
                .orElse(keys());
        for (String key : parameters.keySet()) {
            if (!form.contains(key)) {
                throw keyFault(
                        forms().stream().anyMatch(some -> some.contains(key))
                                ? "cannot have " + key + " beside the keys of its other form"
                                : "has no parameter " + key);
            }
        }
        double[] x = form.stream().mapToDouble(key -> value(parameters, key)).toArray();
        return switch (this) {
            case NEWTONIAN -> new Newtonian(x[0]);
            case POWER_LAW -> new PowerLaw(x[0], x[1], x[2]);
            case CARREAU -> new Carreau(x[0], x[1], x[2], x[3]);
            case CARREAU_YASUDA -> new CarreauYasuda(x[0], x[1], x[2], x[3], x[4]);
            case CROSS -> new Cross(x[0], x[1], x[2], x[3]);
            case BINGHAM -> new Bingham(x[0], x[1], x[2]);
            case HERSCHEL_BULKLEY -> new HerschelBulkley(x[0], x[1], x[2], x[3]);
            case CASSON -> new Casson(x[0], x[1], x[2]);
            case P_DELTA -> new PDelta(x[0], x[1], x[2], x[3]);
            case PAPANASTASIOU ->
                x.length == 3 ? new Papanastasiou(x[0], x[1], x[2]) : new Papanastasiou(x[0], x[1], x[2], x[3], x[4]);
        };
    }

    private double value(Map<String, Double> parameters, String key) {
        if (!parameters.containsKey(key) && !key.endsWith("_infinity")) {
            throw keyFault("needs " + key);
        }
        return parameters.getOrDefault(key, 0.0);
    }

    private InvalidInputException keyFault(String fault) {
        return new InvalidInputException("the law " + label() + " " + fault + "; give "
                + forms().stream().map(form -> String.join(", ", form)).collect(Collectors.joining("; or ")));
    }
}
