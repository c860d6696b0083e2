package org.rheoslab.cli.method;

import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Writes the constants of an enum as users do: {@code STRESS_VELOCITY} is {@code stress-velocity}. */
public final class Labels {
    private Labels() {}

    /** Returns the label of a constant. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns an enum's constants by their labels. */
    public static <E extends Enum<E>> Map<String, E> all(Class<E> type) {
        Map<String, E> constants = new TreeMap<>();
        for (E constant : type.getEnumConstants()) {
            constants.put(of(constant), constant);
        }
        return constants;
    }
}
