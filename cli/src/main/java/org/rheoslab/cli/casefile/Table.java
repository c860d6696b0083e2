package org.rheoslab.cli.casefile;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A table of a case file.
 *
 * @param origin the file and line of its heading
 * @param key its dotted key, empty for the whole file
 * @param entries its values in the file's order
 * @param constants those of the case
 */
record Table(String origin, String key, Map<String, Value> entries, Constants constants) {
    Table(String origin, String key, Constants constants) {
        this(origin, key, new LinkedHashMap<>(), constants);
    }

    /** Refuses all other keys. Comes before any reading, so that a misspelt key is not reported as a missing one. */
    Table allow(Collection<String> known) {
        entries.forEach((name, value) -> {
            if (!known.contains(name)) {
                throw value.fault(
                        (key.isEmpty() ? "" : "[" + key + "] has the ") + Spelling.unknown("key", name, known));
            }
        });
        return this;
    }

    Table allow(String... known) {
        return allow(List.of(known));
    }

    Optional<Value> find(String name) {
        return Optional.ofNullable(entries.get(name));
    }

    Value get(String name) {
        return find(name)
                .orElseThrow(() -> asValue()
                        .fault((key.isEmpty() ? "the table [" + name + "]" : keyOf(name)) + " is missing; add it"));
    }

    /** Returns a table within this one, which is empty if the file has none. */
    Table optionalTable(String name) {
        return find(name).map(Value::table).orElseGet(() -> new Table(origin, keyOf(name), constants));
    }

    List<Table> tables(String name) {
        return find(name).map(Value::tables).orElse(List.of());
    }

    /** Returns which of some alternative keys is there. */
    String oneOf(String... names) {
        List<String> given =
                entries.keySet().stream().filter(List.of(names)::contains).toList();
        if (given.size() != 1) {
            throw asValue().fault("[" + key + "] needs exactly one of " + String.join(", ", names));
        }
        return given.get(0);
    }

    String keyOf(String name) {
        return key.isEmpty() ? name : key + "." + name;
    }

    Value asValue() {
        return new Value(origin, key, this, constants);
    }

    Map<String, Object> plain() {
        Map<String, Object> plain = new LinkedHashMap<>();
        entries.forEach((name, value) -> plain.put(name, value.plain()));
        return plain;
    }
}
