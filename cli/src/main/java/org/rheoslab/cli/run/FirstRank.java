package org.rheoslab.cli.run;

import java.io.Closeable;
import java.io.IOException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Communicator;

/**
 * Something that only rank 0 has, such as an open table. On the other ranks nothing is done with it.
 *
 * @param <T> its type
 */
final class FirstRank<T> implements Closeable {
    private final @Nullable T held;

    FirstRank(Communicator communicator, Opening<T> opening) throws IOException {
        held = communicator.rank() == 0 ? opening.open() : null;
    }

    private FirstRank(@Nullable T held) {
        this.held = held;
    }

    void run(Action<T> action) throws IOException {
        if (held != null) {
            action.run(held);
        }
    }

    boolean satisfies(Predicate<T> test) {
        return held != null && test.test(held);
    }

    <U> FirstRank<U> map(Making<T, U> making) throws IOException {
        return new FirstRank<>(held == null ? null : making.from(held));
    }

    @Override
    public void close() throws IOException {
        if (held instanceof Closeable resource) {
            resource.close();
        }
    }

    interface Opening<T> {
        T open() throws IOException;
    }

    interface Making<T, U> {
        U from(T held) throws IOException;
    }

    interface Action<T> {
        void run(T held) throws IOException;
    }
}
