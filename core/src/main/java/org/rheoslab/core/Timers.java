package org.rheoslab.core;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Wall-clock time by named section, for one thread. Look a section up once, then call {@link Section#start} and {@link
 * Section#stop}, which allocate nothing. Sections nest, and their self times add up to the time that any was running.
 */
public final class Timers {
    private static final double SECONDS_PER_NANOSECOND = 1e-9;

    private final Map<String, Section> sections = new LinkedHashMap<>();
    private final LongSupplier clock;
    private @Nullable Section innermost;

    /** Creates timers with no sections. */
    public Timers() {
        this(System::nanoTime);
    }

    Timers(LongSupplier clock) {
        this.clock = clock;
    }

    /** Returns the section of this name, which is created on first use. */
    public Section section(String name) {
        return sections.computeIfAbsent(name, Section::new);
    }

    /** Returns the totals so far of the sections that have run, in order of creation. */
    public List<Total> totals() {
        return sections.values().stream()
                .map(Section::total)
                .filter(total -> total.count() > 0)
                .toList();
    }

    @Override
    public String toString() {
        return "Timers" + totals();
    }

    /**
     * What one section has accumulated.
     *
     * @param name the section's name
     * @param count how often it ran
     * @param seconds its time, with the sections inside it
     * @param selfSeconds its time, without the sections inside it
     */
    public record Total(String name, long count, double seconds, double selfSeconds) {}

    /** One stopwatch. Stop it in a {@code finally} block where an exception can pass. */
    public final class Section {
        private final String name;
        private @Nullable Section outer;
        private int depth;
        private long startedAt;
        private long innerNanos;
        private long count;
        private long nanos;
        private long selfNanos;

        private Section(String name) {
            this.name = name;
        }

        /** Starts the section. Starting it again before it stops, as a recursion does, counts as the same run. */
        public void start() {
            if (depth++ == 0) {
                outer = innermost;
                innermost = this;
                innerNanos = 0;
                startedAt = clock.getAsLong();
            }
        }

        /** Stops the section, and any that an exception left running inside it. */
        public void stop() {
            if (depth == 0) {
                throw new IllegalStateException("timer section '" + name + "' is not running; start it first");
            }
            if (--depth == 0) {
                long now = clock.getAsLong();
                for (Section open = innermost; open != null && open != this; open = open.outer) {
                    open.finish(now);
                }
                finish(now);
            }
        }

        /** Returns the totals of the runs that have ended. */
        public Total total() {
            return new Total(name, count, nanos * SECONDS_PER_NANOSECOND, selfNanos * SECONDS_PER_NANOSECOND);
        }

        @Override
        public String toString() {
            return total().toString();
        }

        private void finish(long now) {
            long elapsed = now - startedAt;
            depth = 0;
            count++;
            nanos += elapsed;
            selfNanos += elapsed - innerNanos;
            innermost = outer;
            if (outer != null) {
                outer.innerNanos += elapsed;
            }
        }
    }
}
