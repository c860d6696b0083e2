package org.rheoslab.cli.fit;

import java.util.List;
import java.util.stream.Collectors;

/** Lists things in a message. */
final class Listing {
    private Listing() {}

    static String of(List<?> items, int most) {
        return items.stream().limit(most).map(Object::toString).collect(Collectors.joining(", "))
                + (items.size() > most ? " and " + (items.size() - most) + " more" : "");
    }
}
