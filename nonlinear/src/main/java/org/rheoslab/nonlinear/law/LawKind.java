package org.rheoslab.nonlinear.law;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
    P_DELTA("p delta nu nu_infinity");

    private final String keys;

    LawKind(String keys) {
        this.keys = keys;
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

    /** Creates the law from a value for each of its {@link #keys}; those ending in {@code _infinity} default to 0. */
    public ViscosityLaw create(Map<String, Double> parameters) {
        for (String key : parameters.keySet()) {
            if (!keys().contains(key)) {
                throw keyFault("has no parameter " + key);
            }
        }
        double[] x = keys().stream().mapToDouble(key -> value(parameters, key)).toArray();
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
        };
    }

    private double value(Map<String, Double> parameters, String key) {
        if (!parameters.containsKey(key) && !key.endsWith("_infinity")) {
            throw keyFault("needs " + key);
        }
        return parameters.getOrDefault(key, 0.0);
    }

    private InvalidInputException keyFault(String fault) {
        return new InvalidInputException("the law " + label() + " " + fault + "; give " + String.join(", ", keys()));
    }
}
