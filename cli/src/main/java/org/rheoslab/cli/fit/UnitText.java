package org.rheoslab.cli.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the parts of a text that may be units from names, symbols and remarks. */
final class UnitText {
    private static final int MOST_WORDS_OF_A_UNIT = 6;
    private static final int LONGEST_HEADER = 300;

    /** Brackets, which may hold one more pair. */
    private static final Pattern BRACKETED =
            Pattern.compile("(?<!\\^)[(\\[{]((?:[^()\\[\\]{}]|[({][^(){}]*[)}])*)[)\\]}]");

    /** A condition of the measurement, as in "at 10 MPa". */
    private static final Pattern CONDITION = Pattern.compile(
            "(?i)(?:(?<![\\p{L}\\d])(?:at|bei|à)|@|=)[ _]*-?\\d[\\d.,]*[ _]*(?:1/s|[\\p{L}°%]+(?:-1)?)?");

    /** A multiplier outside the unit: the column may hold the quantity times it, or the quantity over it. */
    private static final Pattern MULTIPLIER =
            Pattern.compile("(?:(?<!\\p{L})x|[×*·]) ?(?:10(?:0*(?![\\d.])|\\^)|1[eE])[-+\\d⁻⁰¹²³⁴-⁹^]*");

    private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\s_.,;:]+|-(?!\\d)");

    /** Units of things that are often mistaken for a shear rate, a viscosity or a stress. */
    private static final Pattern FOREIGN =
            Pattern.compile("(?i)cst|(centi)?stokes?|(?-i:St)|rpm|rps|rad|rev|ku|ssu|sus|dial|fann|bu|rvu|%");

    private static final Pattern REMARK = Pattern.compile(
            "\\b(sample|run|test|trial|rep(licate)?|batch|series|step"
                    + "|up|down|forward|reverse|ascending|descending|apparent|true|dynamic|steady|shear|measured|corrected|raw"
                    + "|mean|average|avg|exp|experiment(al)?|data|fit|model|calc(ulated)?|waveform|name|si|at"
                    + "|viscosity|stress|rate|eta|mu|tau|sigma|gamma|n ?a|nan|null)\\d*\\b|^units?$|^[ητσμγɣ]\\p{M}?$|^\\p{L}?\\d*$");

    /** A number with or without a unit, such as a temperature or a concentration; but not 1/x or a power of ten. */
    private static final Pattern AMOUNT =
            Pattern.compile("(.*= ?)?-?(?!1 ?/|\\d+ ?/ ?\\p{L}|10[-^⁻²³⁴-⁹]|1[eE][-+\\d])\\d.*");

    private UnitText() {}

    /** Returns what stands where a unit would in a column's header, the likeliest first. */
    static List<String> inHeader(String header, Measurand measurand) {
        List<String> found = new ArrayList<>();
        String text = header.substring(0, Math.min(header.length(), LONGEST_HEADER));
        Matcher brackets = BRACKETED.matcher(text);
        while (brackets.find()) {
            String inside = brackets.group(1).strip();
            if (measurand.factorToSi(inside).isPresent()) {
                found.add(0, inside);
            } else {
                // A unit may share its brackets with a remark, as in (mPa s, 25 °C).
                Arrays.stream(CONDITION.matcher(inside).replaceAll(",").split("[,;](?!\\d)|^in ", -1))
                        .map(String::strip)
                        .forEach(part -> found.addAll(
                                REMARK.matcher(Measurand.words(part)).find() && !isUnit(part)
                                        ? amongWords(part, measurand)
                                        : List.of(part)));
            }
        }
        String outside = CONDITION.matcher(brackets.replaceAll(" ")).replaceAll(" ");
        if (found.stream().allMatch(part -> measurand.factorToSi(part).isEmpty())) {
            found.addAll(outsideBrackets(CONDITION.matcher(text).replaceAll(" "), outside, measurand));
        }
        // "(1000 cP)" is no mere remark: it may be a scale.
        found.removeIf(part -> measurand
                        .factorToSi(part.replaceFirst("^[\\d.,]+ ?(?=\\p{L}{2})", ""))
                        .isEmpty()
                && isRemark(part));
        return found;
    }

    /** Returns a multiplier that a header has outside its brackets, or nothing. */
    static String multiplier(String header) {
        String text = header.substring(0, Math.min(header.length(), LONGEST_HEADER));
        Matcher multiplier = MULTIPLIER.matcher(BRACKETED
                .matcher(text)
                .replaceAll(brackets -> isUnit(brackets.group(1)) ? " " : Matcher.quoteReplacement(brackets.group())));
        return multiplier.find() ? multiplier.group() : "";
    }

    /** Tells whether a text is surely a unit, of the curve's quantities or of one that could be mistaken for them. */
    static boolean isUnit(String text) {
        String bare = unbracketed(text);
        return (bare.length() > 1 && Unit.parse(bare).filter(Unit::isPerTime).isPresent())
                || FOREIGN.matcher(bare.replaceFirst("/.*", "")).matches();
    }

    /** Tells whether a text in a unit's place is something else, or says that there is no unit. */
    static boolean isRemark(String text) {
        return !isUnit(text)
                && (REMARK.matcher(Measurand.words(text)).find()
                        || AMOUNT.matcher(text).matches());
    }

    static String unbracketed(String text) {
        return text.replaceFirst("^# *", "")
                .replaceFirst("^[(\\[{]([^\\[\\]]*)[)\\]}]$", "$1")
                .strip();
    }

    /** Reads "viscosity / mPa s", where the slash divides the quantity by its unit, and "viscosity_mPa_s". */
    private static List<String> outsideBrackets(String whole, String outside, Measurand measurand) {
        int slash = whole.indexOf('/');
        if (slash > 0 && outside.startsWith(whole.substring(0, slash + 1))) {
            String name = whole.substring(0, slash).strip();
            String last = name.replaceFirst("^.*[\\s_.,]", "");
            boolean endsTheName = !measurand.isNamedBy(name.substring(0, name.length() - last.length()))
                    || REMARK.matcher(Measurand.words(last)).find()
                    || whole.charAt(slash - 1) == ' ';
            if (endsTheName && !last.matches("1|w|N|D|k?g|lbm|slug") && !isUnit(last)) {
                String unit = unbracketed(whole.substring(slash + 1).strip());
                String bare = outside.substring(slash + 1).strip();
                return List.of(List.of(unit, bare, "1/" + bare).stream()
                        .filter(spelling -> measurand.factorToSi(spelling).isPresent())
                        .findFirst()
                        .orElse(unit));
            }
        }
        return amongWords(outside, measurand);
    }

    /** Returns the longest runs of words that are units, known or not. */
    static List<String> amongWords(String text, Measurand measurand) {
        List<String> words = BETWEEN_WORDS
                .splitAsStream(text.replaceAll("(?i)(?<=viscosity|stress|rate)(?=\\p{L})", " ")
                        .replaceAll("(?i)(?<![/\\p{L}]|/ |sq )in[ _](?=[\\p{L}1])|\\bw/", " "))
                .filter(word -> !word.isEmpty())
                .toList();
        List<String> found = new ArrayList<>();
        for (int from = 0; from < words.size(); from++) {
            for (int to = Math.min(words.size(), from + MOST_WORDS_OF_A_UNIT); to > from; to--) {
                String run = String.join(" ", words.subList(from, to));
                // A single letter is a unit only at the end: P may be a sample's name.
                boolean known = measurand.factorToSi(run).isPresent() && (run.length() > 1 || to == words.size());
                boolean amount = AMOUNT.matcher(run).matches()
                        || (from > 0 && words.get(from - 1).matches("\\d+"));
                boolean unknown = (isUnit(run) && !run.equals("%")) || (to == from + 1 && run.contains("/"));
                if (known || (unknown && !amount)) {
                    found.add(run);
                    from = to - 1;
                    break;
                }
            }
        }
        return found;
    }
}
