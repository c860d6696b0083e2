package org.rheoslab.benchmarks;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.gson.reflect.TypeToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import org.rheoslab.core.text.AtomicFiles;

/** {@code performance.json} and {@code performance.md}. A part replaces its own earlier table and keeps the others. */
final class Report {
    private static final Gson GSON = new GsonBuilder()
            .setPrettyPrinting()
            .disableHtmlEscaping()
            .serializeSpecialFloatingPointValues()
            .create();

    private final Path json;
    private final Path markdown;
    private final Map<Part, Table> tables = new EnumMap<>(Part.class);

    Report(Path folder) throws IOException {
        json = folder.resolve("performance.json");
        markdown = folder.resolve("performance.md");
        if (Files.exists(json)) {
            try {
                tables.putAll(GSON.fromJson(Files.readString(json), new TypeToken<Map<Part, Table>>() {}));
            } catch (JsonParseException e) {
                throw new IOException(json + " is damaged; delete it", e);
            }
        }
    }

    void replace(Part part, Table table) throws IOException {
        tables.put(part, table);
        StringBuilder text = new StringBuilder();
        String machine = "";
        for (Table each : tables.values()) {
            if (!each.machine().equals(machine)) {
                machine = each.machine();
                text.append("Measured on ").append(machine).append(".\n\n");
            }
            text.append(each.toMarkdown()).append('\n');
        }
        AtomicFiles.write(json, GSON.toJson(tables) + "\n");
        AtomicFiles.write(markdown, text.toString().stripTrailing() + "\n");
    }
}
