package org.rheoslab.benchmarks;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;

/** A JSON object that a program wrote. A figure that is missing is a failed measurement. */
record Figures(JsonObject json) {
    static Figures parse(String text) throws IOException {
        try {
            return new Figures(JsonParser.parseString(text).getAsJsonObject());
        } catch (JsonParseException | IllegalStateException e) {
            throw new IOException("a program printed no JSON object, but: " + Processes.lastLine(text), e);
        }
    }

    double number(String... path) throws IOException {
        return get(path).getAsDouble();
    }

    JsonElement get(String... path) throws IOException {
        JsonElement element = json;
        for (String key : path) {
            element = element.getAsJsonObject().get(key);
            if (element == null || element.isJsonNull()) {
                throw new IOException("a program reported no " + String.join(".", path));
            }
        }
        return element;
    }
}
