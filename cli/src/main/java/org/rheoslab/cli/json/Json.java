package org.rheoslab.cli.json;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.util.LinkedHashMap;
import java.util.Map;

/** Writes nested maps, lists, strings and numbers as indented JSON. A number that is not finite becomes null. */
public final class Json {
    private static final Gson GSON = new GsonBuilder()
            .setPrettyPrinting()
            .serializeNulls()
            .disableHtmlEscaping()
            .registerTypeAdapter(Double.class, (JsonSerializer<Double>)
                    (value, type, context) -> Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE)
            .create();

    private Json() {}

    /** Returns a map that keeps the order of its entries. */
    @SafeVarargs
    public static Map<String, Object> object(Map.Entry<String, ?>... entries) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (Map.Entry<String, ?> entry : entries) {
            object.put(entry.getKey(), entry.getValue());
        }
        return object;
    }

    /** Returns the text of an object, with the keys in the map's order. */
    public static String of(Map<String, ?> object) {
        return GSON.toJson(object);
    }
}
