package org.rheoslab.core;

import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Finds {@link Communicator#world} when it is first asked for. */
final class World {
    private static @Nullable Communicator world;

    private World() {}

    static synchronized Communicator get() {
        if (world == null) {
            world = ServiceLoader.load(Communicator.Provider.class)
                    .findFirst()
                    .map(Communicator.Provider::join)
                    .orElse(Communicator.self());
        }
        return world;
    }
}
