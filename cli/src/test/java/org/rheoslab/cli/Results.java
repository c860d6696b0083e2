package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads an output folder as a user's script would. */
record Results(Path folder) {
    /** Runs a case in this process, with assignments between spaces, and requires it to succeed. */
    static Results ofCase(Path file, Path out, String assignments) {
        Invocation.of("run", file, "--out", out, "--threads", 1, Invocation.set(assignments))
                .succeeded();
        return new Results(out);
    }

    JsonElement summary(String... path) throws IOException {
        JsonElement element = JsonParser.parseString(text("summary.json"));
        for (String key : path) {
            element = element.getAsJsonObject().get(key);
        }
        return element;
    }

    String status() throws IOException {
        return summary("status").getAsString();
    }

    List<String> warnings() throws IOException {
        return summary("warnings").getAsJsonArray().asList().stream()
                .map(warning -> warning.getAsJsonObject().get("code").getAsString())
                .toList();
    }

    double quantity(String name) throws IOException {
        return summary("quantities", name).getAsDouble();
    }

    /** Requires a quantity to have a value, within a relative tolerance. */
    void assertQuantity(String name, double expected, double tolerance) throws IOException {
        assertEquals(expected, quantity(name), tolerance * Math.abs(expected), name);
    }

    double[] column(String name) throws IOException {
        return column("history.csv", name);
    }

    double[] column(String file, String name) throws IOException {
        List<String> lines = text(file).lines().toList();
        int place = List.of(lines.get(0).split(",")).indexOf(name);
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[place]))
                .toArray();
    }

    Curve history(String name) throws IOException {
        return new Curve(column("time"), column(name));
    }

    /** Returns one column of a profile against another. */
    Curve profile(String name, String across, String up) throws IOException {
        String file = "profile-" + name + ".csv";
        return Curve.sorted(column(file, across), column(file, up));
    }

    long rowCount() throws IOException {
        return Files.exists(folder.resolve("history.csv"))
                ? text("history.csv").lines().count() - 1
                : 0;
    }

    List<String> listedFields() throws IOException {
        return Pattern.compile("file=\"(.*?)\"")
                .matcher(text("solution.pvd"))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    List<String> files(String ending) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(ending))
                    .sorted()
                    .toList();
        }
    }

    String text(String file) throws IOException {
        return Files.readString(folder.resolve(file));
    }
}
