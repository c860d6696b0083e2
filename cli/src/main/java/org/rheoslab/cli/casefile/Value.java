package org.rheoslab.cli.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.mesh.Mesh;

/**
 * One value of a case file. Each reader returns it as the wanted type, or refuses it and says where it stands.
 *
 * @param origin the file and line, or the {@code --set} flag
 * @param key the dotted key
 * @param content a {@link Table}, a {@link Tabulated} function, a list of values, or a string, number, truth value or date
 * @param constants those of the case
 */
record Value(String origin, String key, Object content, Constants constants) {
    String text() {
        if (content instanceof String text) {
            return text;
        }
        throw wrong("text in quotes");
    }

    /** Reads the name of a boundary or a region, which is a number if the mesh gives it no other. */
    String name() {
        return content instanceof Long number ? number.toString() : text();
    }

    <T> T choice(Map<String, T> choices) {
        T chosen = choices.get(text());
        if (chosen == null) {
            throw fault(Spelling.unknown(key, text(), choices.keySet()));
        }
        return chosen;
    }

    boolean truth() {
        if (content instanceof Boolean truth) {
            return truth;
        }
        throw wrong("true or false");
    }

    /** Reads a number, or a formula without variables such as {@code "2 * pi"}. */
    double number() {
        if (formula().term() instanceof Term.Constant constant && Double.isFinite(constant.value())) {
            return constant.value();
        }
        throw wrong("a finite number");
    }

    int wholeNumber(int least) {
        double number = number();
        if (number != Math.rint(number) || number < least || number > Integer.MAX_VALUE) {
            throw wrong("a whole number from " + least + " to " + Integer.MAX_VALUE);
        }
        return (int) number;
    }

    /** Reads a formula in {@code x y z t}. */
    Formula formula() {
        return formula(Vocabulary.PLACE_AND_TIME.toArray(String[]::new));
    }

    /** Reads a formula in the given variables. */
    Formula formula(String... variables) {
        if (content instanceof String text) {
            return Formula.parse(origin + ": " + key, text, List.of(variables), constants);
        } else if (content instanceof Tabulated table) {
            return table.formula(List.of(variables));
        } else if (content instanceof Number number && Double.isFinite(number.doubleValue())) {
            return new Formula(origin + ": " + key, List.of(variables), new Term.Constant(number.doubleValue()));
        }
        throw wrong("a finite number");
    }

    /** Reads a number, a formula in {@code t} or a table. */
    DoubleUnaryOperator ofTime() {
        return formula("t")::of;
    }

    List<Value> list() {
        if (!(content instanceof List<?> items)) {
            throw wrong("a list in square brackets");
        }
        List<Value> values = new ArrayList<>();
        items.forEach(item -> values.add((Value) item));
        return values;
    }

    List<Value> list(int size, String wanted) {
        if (!(content instanceof List<?> items) || items.size() != size) {
            throw wrong("a list of " + wanted);
        }
        return list();
    }

    List<Value> components(int dimension) {
        return list(dimension, dimension + " entries, as the mesh has " + dimension + " dimensions");
    }

    /** Reads the entries of a velocity or a force. */
    List<Value> components(Mesh mesh) {
        return switch (mesh.symmetry()) {
            case NONE -> components(mesh.dimension());
            case AXIAL -> list(2, "2 entries, axial and radial, or set mesh.swirl = true for an azimuthal one");
            case AXIAL_WITH_SWIRL -> list(3, "3 entries: axial, radial and azimuthal");
        };
    }

    double[] point(int dimension) {
        return components(dimension).stream().mapToDouble(Value::number).toArray();
    }

    Table table() {
        if (content instanceof Table table) {
            return table;
        }
        throw wrong("a table of keys");
    }

    /** Reads {@code [[name]]} sections; a single {@code [name]} counts as one. */
    List<Table> tables() {
        return content instanceof Table table
                ? List.of(table)
                : list().stream().map(Value::table).toList();
    }

    /** Calls the library, and adds this value's place to a refusal. */
    <T> T checked(Supplier<T> call) {
        try {
            return call.get();
        } catch (Located e) {
            throw e;
        } catch (InvalidInputException e) {
            throw new Located(origin + ": " + e.getMessage(), e);
        }
    }

    InvalidInputException fault(String message) {
        return new Located(origin + ": " + message);
    }

    /** Returns the content as plain maps, lists and scalars. */
    Object plain() {
        if (content instanceof Tabulated table) {
            return table.source().plain();
        } else if (content instanceof Table table) {
            return table.plain();
        } else if (content instanceof List) {
            return list().stream().map(Value::plain).toList();
        }
        return content;
    }

    private InvalidInputException wrong(String wanted) {
        String found;
        if (content instanceof Table || content instanceof Tabulated) {
            found = "a table";
        } else if (content instanceof List<?> items) {
            found = "a list of " + items.size();
        } else {
            found = content instanceof String text ? Spelling.quoted(text) : content.toString();
        }
        return fault(key + " is " + found + "; give " + wanted);
    }
}
