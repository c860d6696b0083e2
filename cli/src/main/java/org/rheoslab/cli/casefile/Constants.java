package org.rheoslab.cli.casefile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The names of {@code [constants]}. Each is a number or a formula of others, in any order. A case's values share one. */
final class Constants {
    private static final int MAX_DEPTH = 20;

    private final Map<String, Value> definitions = new LinkedHashMap<>();
    private final Map<String, Double> used = new HashMap<>();
    private final List<String> underWay = new ArrayList<>();

    void define(Table table) {
        table.entries().forEach((name, value) -> {
            if (!name.matches(FormulaParser.NAME)) {
                throw value.fault("a formula cannot name the constant " + Spelling.quoted(name)
                        + "; begin with a letter, and go on with letters from a to z, digits and _");
            } else if (Vocabulary.isReserved(name)) {
                throw value.fault(Spelling.quoted(name) + " already has a meaning in formulas; rename the constant");
            }
            definitions.put(name, value);
        });
    }

    Set<String> names() {
        return definitions.keySet();
    }

    double value(String name) {
        Double known = used.get(name);
        if (known != null) {
            return known;
        }
        Value definition = Objects.requireNonNull(definitions.get(name));
        if (underWay.contains(name)) {
            throw definition.fault("the constant " + name + " is defined by itself, through "
                    + String.join(", ", underWay.subList(underWay.indexOf(name), underWay.size()))
                    + "; give one of these as a number");
        } else if (underWay.size() == MAX_DEPTH) {
            throw definition.fault("constants are defined by one another more than " + MAX_DEPTH + " deep");
        }
        underWay.add(name);
        double value = definition.number();
        underWay.remove(name);
        used.put(name, value);
        return value;
    }

    /**
     * Checks the constants that no formula has used, once the case has been read. One that a flag has added or
     * sweeps is taken for a mistake, which would otherwise change nothing and pass unnoticed.
     */
    void checkUnused(Set<String> ofFile) {
        List<String> unused =
                names().stream().filter(name -> !used.containsKey(name)).toList();
        unused.forEach(this::value);
        definitions.forEach((name, definition) -> {
            if (unused.contains(name)
                    && (!ofFile.contains(name) || definition.origin().startsWith(Sweep.FLAG))) {
                throw definition.fault(
                        ofFile.isEmpty() || ofFile.contains(name)
                                ? "no formula uses the constant " + Spelling.quoted(name) + "; use it, or leave it out"
                                : Spelling.unknown("constant", name, ofFile));
            }
        });
    }
}
