package org.rheoslab.core;

import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Finds {@link Communicator#world} when it is first asked for. */
final class World {
    // Not a class initialiser, which would hide a provider's message inside an Error.
    private static final AtomicReference<@Nullable Communicator> FOUND = new AtomicReference<>();

    private World() {}

    static synchronized Communicator get() {
        Communicator world = FOUND.get();
        if (world == null) {
            world = ServiceLoader.load(Communicator.Provider.class)
                    .findFirst()
                    .map(Communicator.Provider::join)
                    .orElse(Communicator.self());
            FOUND.set(world);
        }
        return world;
    }
}
