package org.rheoslab.cli.fit;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The unit {@code factor kg^mass m^length s^time}. The parser takes the spellings of instruments and spreadsheets, such
 * as {@code mPas}, {@code Pa-s}, {@code s-¹} and {@code lb/100ft²}, which no standard grammar of units allows.
 */
record Unit(double factor, int mass, int length, int time) {
    private static final Unit PER_SECOND = new Unit(1, 0, 0, -1);
    private static final Unit PASCAL = new Unit(1, 1, -1, -2);
    private static final Unit PASCAL_SECOND = new Unit(1, 1, -1, -1);

    private static final Unit ONE = new Unit(1, 0, 0, 0);
    private static final Unit SECOND = new Unit(1, 0, 0, 1);
    private static final Unit METRE = new Unit(1, 0, 1, 0);
    private static final Unit KILOGRAM = new Unit(1, 1, 0, 0);
    private static final Unit NEWTON = new Unit(1, 1, 1, -2);
    private static final double GRAVITY = 9.80665;
    private static final double POUND = 0.45359237;
    private static final double INCH = 0.0254;
    private static final double FOOT = 12 * INCH;
    private static final double PSI = POUND * GRAVITY / (INCH * INCH);
    private static final int LONGEST_TEXT = 60;

    private static final Map<String, Double> PREFIXES = new HashMap<>();
    /** By lower-case name. Only these take a prefix. */
    private static final Map<String, Unit> METRIC = new HashMap<>();

    private static final Map<String, Unit> OTHERS = new HashMap<>();

    /** A slash, a power of ten, a number that scales an area, or a name with its exponent. */
    private static final Pattern TERM = Pattern.compile(" *(?:(?<over>/|(?i:per|inv|inverse|reciprocal)\\b)"
            + "|[x×]? ?(?:10\\^|10(?=-)|1[eE])(?<decades>[-+]?\\d{1,2})"
            + "|(?<number>1(?= ?/| per)|(?<=/|/ |per )100(?!\\d))"
            + "|(?<square>(?i:sq(?:uare)?) ?)?(?<name>\\p{L}+)(?: ?\\^? ?(?<power>-[1-3]|(?<! )[1-3]))?) *");

    /** With any prefix and in any case, the poise would be found in "up", "PS" and many a sample's name. */
    private static final Pattern SHORT_VISCOSITY = Pattern.compile("(?i)\\p{L}{0,2}p[sol]?");

    private static final Pattern SHORT_VISCOSITY_IN_USE = Pattern.compile("p|(?i:cp[so]?)|[μumdk]?P[sol]?");

    private static final Pattern POUND_OF_EITHER_KIND = Pattern.compile("(?i)^(lbs?|pounds?)$");
    private static final Pattern RAISED_DECADES = Pattern.compile("(?<=10)(?=[⁰¹²³⁴-⁹])");

    /** Exponents come after a caret, and any sign of multiplication, also a wrongly decoded one, becomes a space. */
    private static final List<Map.Entry<Pattern, String>> RESPELLINGS = List.of(
            Map.entry(Pattern.compile("[−–‐]"), "-"),
            Map.entry(Pattern.compile("\\*\\*"), "^"),
            Map.entry(Pattern.compile("[Â{}$]"), ""),
            Map.entry(Pattern.compile("(?<=Pa)\\P{ASCII}+[EP]?(?=s)"), " "),
            Map.entry(Pattern.compile("(?<=^s-)\\P{ASCII}+$"), "1"),
            Map.entry(Pattern.compile("\\^\\((-?\\d+)\\)"), "^$1"),
            Map.entry(Pattern.compile("(?i)\\bD(?=/cm)"), "dyn"),
            Map.entry(
                    Pattern.compile("(?:[\\s_.*·⋅∙•?\uFFFD()\\[\\]]|-(?!\\d)|(?<=\\p{L}) ?(?:×| x )(?= ?\\p{L}))+"),
                    " "));

    static {
        name(PREFIXES, 1e-9, "n nano");
        name(PREFIXES, 1e-6, "μ u micro");
        name(PREFIXES, 1e-3, "m milli");
        name(PREFIXES, 1e-2, "c C centi");
        name(PREFIXES, 1e-1, "d D deci");
        name(PREFIXES, 1e1, "da deca");
        name(PREFIXES, 1e2, "h hecto");
        name(PREFIXES, 1e3, "k K kilo");
        name(PREFIXES, 1e6, "M mega");
        name(PREFIXES, 1e9, "G giga");
        name(METRIC, PASCAL, "pa pascal pascals");
        name(METRIC, PASCAL.scaled(1e5), "bar");
        name(METRIC, PASCAL_SECOND, "pas pasec pl poiseuille");
        name(METRIC, PASCAL_SECOND.scaled(0.1), "p po ps poise poises");
        name(METRIC, PASCAL_SECOND.scaled(PSI), "reyn reyns");
        name(METRIC, NEWTON, "n newton newtons");
        name(METRIC, NEWTON.times(SECOND, 1), "ns");
        name(METRIC, METRE, "m metre meter");
        name(METRIC, KILOGRAM.scaled(1e-3), "g gram");
        name(METRIC, SECOND, "s sec secs second seconds");
        name(METRIC, PER_SECOND, "hz");
        name(OTHERS, SECOND.scaled(60), "min minute minutes");
        name(OTHERS, SECOND.scaled(3600), "h hr hour hours");
        name(OTHERS, METRE.scaled(INCH), "in inch");
        name(OTHERS, METRE.scaled(FOOT), "ft foot feet");
        name(OTHERS, KILOGRAM.scaled(POUND), "lbm");
        name(OTHERS, KILOGRAM.scaled(POUND * GRAVITY / FOOT), "slug");
        name(OTHERS, NEWTON.scaled(1e-5), "dyn dyne dynes");
        name(OTHERS, NEWTON.scaled(GRAVITY), "kgf");
        name(OTHERS, NEWTON.scaled(POUND * GRAVITY), "lbf");
        name(OTHERS, PASCAL.scaled(0.1), "ba barye");
        name(OTHERS, PASCAL.scaled(PSI), "psi");
        name(OTHERS, PASCAL.scaled(PSI / 144), "psf");
    }

    private static <T> void name(Map<String, T> table, T value, String names) {
        for (String name : names.split(" ", -1)) {
            table.put(name, value);
        }
    }

    /** Returns the unit that a text spells, if it has the dimension of {@code like}. */
    static Optional<Unit> parse(String text, Unit like) {
        // A pound is a force or a mass; the dimension tells which.
        return parse(text)
                .filter(like::hasDimensionOf)
                .or(() -> product(plain(text), "lbm").filter(like::hasDimensionOf));
    }

    /** Returns the unit of any dimension that a text spells. All that follows a slash is in the denominator. */
    static Optional<Unit> parse(String text) {
        return product(plain(text), "lbf").filter(unit -> !unit.hasDimensionOf(ONE));
    }

    private static String plain(String text) {
        if (text.length() > LONGEST_TEXT) {
            return text;
        }
        String plain = Normalizer.normalize(RAISED_DECADES.matcher(text).replaceAll("^"), Normalizer.Form.NFKC);
        for (Map.Entry<Pattern, String> rule : RESPELLINGS) {
            plain = rule.getKey().matcher(plain).replaceAll(rule.getValue());
        }
        return plain.strip();
    }

    private static Optional<Unit> product(String text, String pound) {
        if (text.length() > LONGEST_TEXT) {
            return Optional.empty();
        }
        Unit product = ONE;
        int sign = 1;
        Matcher term = TERM.matcher(text).useTransparentBounds(true);
        for (int at = 0; at < text.length(); at = term.end()) {
            if (!term.region(at, text.length()).lookingAt()) {
                return Optional.empty();
            } else if (term.group("over") != null) {
                sign = -1;
            } else if (term.group("decades") != null) {
                product = product.scaled(Math.pow(10, sign * Integer.parseInt(term.group("decades"))));
            } else if (term.group("number") != null) {
                product = product.scaled(Math.pow(Integer.parseInt(term.group("number")), sign));
            } else {
                Unit named =
                        named(POUND_OF_EITHER_KIND.matcher(term.group("name")).replaceFirst(pound));
                if (named == null) {
                    return Optional.empty();
                }
                int power = term.group("power") == null ? 1 : Integer.parseInt(term.group("power"));
                product = product.times(named, sign * power * (term.group("square") == null ? 1 : 2));
            }
        }
        return Optional.of(product);
    }

    private static @Nullable Unit named(String name) {
        if (SHORT_VISCOSITY.matcher(name).matches()
                && !SHORT_VISCOSITY_IN_USE.matcher(name).matches()) {
            return null;
        }
        String lower = name.toLowerCase(Locale.ROOT);
        Unit whole = OTHERS.getOrDefault(lower, METRIC.get(lower));
        for (int cut = 1; whole == null && cut < name.length(); cut++) {
            // In a name that is all capitals, M says no more than m does.
            boolean caseTells = cut == 1 && !name.startsWith("MPA");
            Double prefix = PREFIXES.get((caseTells ? name : lower).substring(0, cut));
            Unit base = METRIC.get(lower.substring(cut));
            if (prefix != null && base != null) {
                whole = base.scaled(prefix);
            }
        }
        return whole;
    }

    /** Rates, viscosities and stresses are, unlike the times, lengths and masses that names of samples resemble. */
    boolean isPerTime() {
        return time < 0;
    }

    private boolean hasDimensionOf(Unit other) {
        return mass == other.mass && length == other.length && time == other.time;
    }

    private Unit scaled(double scale) {
        return new Unit(scale * factor, mass, length, time);
    }

    private Unit times(Unit other, int power) {
        return new Unit(
                factor * Math.pow(other.factor, power),
                mass + power * other.mass,
                length + power * other.length,
                time + power * other.time);
    }
}
