package org.rheoslab.cli.fit;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a column of a flow curve can hold, and how headers name it and its unit. */
enum Measurand {
    SHEAR_RATE(
            "--rate-column",
            "(shear|strain) ?rate|^(rate|gamma ?dot|gdot|γ̇|ɣ̇|γ ?dot)( |$)|scher(rate|geschw)",
            "std|error"),
    VISCOSITY("--viscosity-column", "vis[ck]osi|^(visc|eta|mu|η|μ)( |$)", "kinematic|complex|std|error"),
    STRESS("--stress-column", "stress|schubspannung|^(tau|sigma|τ|σ)( |$)", "normal|yield|std|error");

    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");

    private final String option;
    private final Pattern names;
    private final Pattern otherThings;

    Measurand(String option, String names, String otherThings) {
        this.option = option;
        this.names = Pattern.compile(names);
        this.otherThings = Pattern.compile(otherThings);
    }

    String option() {
        return option;
    }

    boolean isNamedBy(String header) {
        String words = words(header);
        return names.matcher(words).find() && !otherThings.matcher(words).find();
    }

    /** Returns the factor to SI for the unit in a header; 1 for SI and for units that are not known. */
    double factorToSi(String header) {
        if (this == SHEAR_RATE) {
            return holds(header, "(1|per) min\\b|\\bmin 1") ? 1 / 60.0 : 1;
        } else if (this == STRESS && header.contains("MPa")) {
            return 1e6;
        } else if (holds(header, "\\b(mpa|mpas|cp|cps|centipoise)\\b")) {
            return 1e-3;
        } else if (holds(header, "\\bkpas?\\b")) {
            return 1e3;
        }
        return holds(header, "\\b(poise|dyne?s?)\\b") || (this == VISCOSITY && holds(header, "\\bp$")) ? 0.1 : 1;
    }

    /** Returns a header's words in lower case, with one space between them. */
    static String words(String header) {
        String plain = Normalizer.normalize(header, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return BETWEEN_WORDS.matcher(plain).replaceAll(" ").strip();
    }

    private static boolean holds(String header, String pattern) {
        return Pattern.compile(pattern).matcher(words(header)).find();
    }
}
