package org.rheoslab.cli.casefile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rheoslab.nonlinear.law.LawKind;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/** Reads a viscosity law. */
final class LawSection {
    private static final Map<String, Reader> LAWS = readers();

    private record Reader(List<String> keys, Function<Table, ViscosityLaw> read) {}

    private LawSection() {}

    /** Reads the law from a table that may have some other keys too. */
    static ViscosityLaw read(Table table, String... otherKeys) {
        Optional<Reader> named = table.find("law").map(law -> law.choice(LAWS));
        Stream<String> ofLaws =
                named.map(Stream::of).orElseGet(() -> LAWS.values().stream()).flatMap(reader -> reader.keys.stream());
        table.allow(Stream.of(Stream.of("law"), Stream.of(otherKeys), ofLaws)
                .flatMap(keys -> keys)
                .distinct()
                .toList());
        return table.get("law").choice(LAWS).read.apply(table);
    }

    private static Map<String, Reader> readers() {
        Map<String, Reader> readers = new TreeMap<>();
        for (LawKind kind : LawKind.values()) {
            List<String> keys =
                    kind.forms().stream().flatMap(List::stream).distinct().toList();
            readers.put(kind.label(), new Reader(keys, table -> {
                Map<String, Double> parameters = new HashMap<>();
                keys.forEach(key -> table.find(key).ifPresent(value -> parameters.put(key, value.number())));
                return table.asValue().checked(() -> kind.create(parameters));
            }));
        }
        readers.put("formula", new Reader(List.of("viscosity"), table -> new FormulaLaw(table.get("viscosity"))));
        return readers;
    }
}
