package org.rheoslab.cli.fit;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a column of a flow curve can hold, and how files name it and its unit. */
enum Measurand {
    SHEAR_RATE(
            "rate",
            "(shear|strain) ?rate|^(rate|gamma ?dot|gdot|γ̇|ɣ̇|γ ?dot)( |$)|scher(rate|geschw)"
                    + "|(gradient|vitesse|taux) de cisaillement",
            "oscillat|complex|std|error",
            "1/s",
            "1/min"),
    VISCOSITY(
            "viscosity",
            "vis[ck]osi|^(visc|eta|mu|η|μ)( |$)",
            "kinematic|[ck]omplex|std|error",
            "Pa s",
            "mPa.s, cP or P"),
    STRESS(
            "stress",
            "stress|schubspannung|contrainte|^(tau|sigma|τ|σ)( |$)",
            "normal|yield|oscillat|complex|std|error",
            "Pa",
            "mPa, MPa, dyn/cm2 or lbf/100ft2");

    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");
    private static final Pattern COMPLEX_SYMBOL = Pattern.compile("(?i)^\\|?(η|eta|σ|τ) ?\\*");
    /** What is left of 1/s or 1/min in a name that may hold only letters and digits, or in a poorer encoding. */
    private static final Pattern BARE_RATE = Pattern.compile("(?:1 ?)?(s|sec)(?: ?1)?|1 ?(min)|(min) ?1");
    /** Spellings that have lost the difference between milli and mega. In a viscosity, mpa and MPA are milli. */
    private static final Pattern MILLI_OR_MEGA = Pattern.compile("[(\\[ ]*Mpa.*|\\W*(mpa|MPA)\\W*");

    private final String option;
    private final Pattern names;
    private final Pattern otherThings;
    private final String siName;
    private final String otherUnits;

    Measurand(String option, String names, String otherThings, String siName, String otherUnits) {
        this.option = option;
        this.names = Pattern.compile(names);
        this.otherThings = Pattern.compile(otherThings);
        this.siName = siName;
        this.otherUnits = otherUnits;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    String label() {
        return words(name());
    }

    String siName() {
        return siName;
    }

    String columnOption() {
        return "--" + option + "-column";
    }

    String unitOption() {
        return "--" + option + "-unit";
    }

    /** Says what to do about a unit that cannot be used. */
    String unitRemedy() {
        return "give " + unitOption() + " with a unit such as " + siName.replace(' ', '.') + ", " + otherUnits + ", or "
                + unitOption() + " as-is to convert nothing";
    }

    boolean isNamedBy(String header) {
        String words = words(header);
        return names.matcher(words).find()
                && !otherThings.matcher(words).find()
                && !COMPLEX_SYMBOL.matcher(header).find();
    }

    /** Returns the factor to SI, if the whole text is a unit of this measurand. */
    Optional<Double> factorToSi(String text) {
        if (MILLI_OR_MEGA.matcher(text).matches()) {
            return Optional.empty();
        }
        boolean bare = this == SHEAR_RATE && BARE_RATE.matcher(words(text)).matches();
        return Unit.parse(
                        bare ? (words(text).contains("min") ? "1/min" : "1/s") : text,
                        Unit.parse(siName).orElseThrow())
                .map(Unit::factor);
    }

    /** Returns a header's words in lower case, with one space between them. */
    static String words(String header) {
        String plain = Normalizer.normalize(header, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return BETWEEN_WORDS.matcher(plain).replaceAll(" ").strip();
    }
}
