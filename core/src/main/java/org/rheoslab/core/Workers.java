package org.rheoslab.core;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A fixed team of threads, of which the caller is the first.
 *
 * <p>A V-cycle on a small mesh is dozens of loops of some microseconds each, less than an executor needs to wake a
 * thread. So idle threads spin briefly before they sleep. Each runs its own part of a loop first, which keeps that
 * part's data in its cache, and then any part not yet begun, so that a busy machine does not hold up the team. Results
 * depend on the number of parts, never on which thread ran them. One thread at a time may call {@link #run}.
 */
public final class Workers implements AutoCloseable {
    private static final Workers SERIAL = new Workers(1);
    private static final int SPINS_BEFORE_YIELD = 2_000;
    private static final int SPINS_BEFORE_SLEEP = 2_400;

    private final Thread[] helpers;
    private final AtomicInteger[] lastRoundBegun;
    private final AtomicInteger unfinished = new AtomicInteger();
    private final AtomicInteger sleepers = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private IntConsumer task = part -> {};
    private Interruption.@Nullable Scope scope;
    private volatile int round;
    private volatile boolean closed;

    private Workers(int count) {
        helpers = new Thread[count - 1];
        lastRoundBegun = new AtomicInteger[count];
        Arrays.setAll(lastRoundBegun, part -> new AtomicInteger());
    }

    /** Returns the team that is the caller alone. It may be shared and need not be closed. */
    public static Workers serial() {
        return SERIAL;
    }

    /** Starts a team of {@code count} threads, the caller included. Close it when done. */
    public static Workers start(int count) {
        Workers team = new Workers(Require.inRange("threads", count, 1, 4096));
        for (int i = 0; i < team.helpers.length; i++) {
            int part = i + 1;
            team.helpers[i] = new Thread(() -> team.serve(part), "rheoslab-worker-" + part);
            team.helpers[i].setDaemon(true);
            team.helpers[i].start();
        }
        return team;
    }

    /** Returns the number of threads, which is also the number of parts of every loop. */
    public int count() {
        return lastRoundBegun.length;
    }

    /** Returns where a part begins when {@code items} are shared out evenly; part {@link #count} gives the end. */
    public int start(int part, int items) {
        return (int) ((long) items * part / count());
    }

    /**
     * Runs the task once for each part from 0 to {@code count() - 1}, waits, and rethrows the first failure. Before that
     * it {@linkplain Interruption#poll polls}.
     */
    public void run(IntConsumer partTask) {
        Interruption.poll();
        if (helpers.length == 0) {
            partTask.accept(0);
            return;
        }
        task = partTask;
        scope = Interruption.scope();
        unfinished.set(count());
        int current = round + 1;
        round = current;
        if (sleepers.get() > 0) {
            for (Thread helper : helpers) {
                LockSupport.unpark(helper);
            }
        }
        work(0, current);
        for (int spins = 0; unfinished.get() > 0; spins = Math.min(spins + 1, SPINS_BEFORE_SLEEP)) {
            pause(spins);
        }
        rethrow(failure.getAndSet(null));
    }

    /** Shares the items from 0 to {@code items - 1} out evenly and runs the task on each part's range. */
    public void forRanges(int items, RangeTask rangeTask) {
        run(part -> rangeTask.run(part, start(part, items), start(part + 1, items)));
    }

    /** Ends the threads and waits for them. Later loops run on the caller alone. */
    @Override
    public void close() {
        closed = true;
        boolean interrupted = Thread.interrupted();
        for (Thread helper : helpers) {
            LockSupport.unpark(helper);
            while (helper.isAlive()) {
                try {
                    helper.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public String toString() {
        return "Workers[count=" + count() + "]";
    }

    private void serve(int ownPart) {
        int seen = 0;
        int spins = 0;
        while (!closed) {
            if (round != seen) {
                seen = round;
                work(ownPart, seen);
                spins = 0;
            } else if (spins < SPINS_BEFORE_SLEEP) {
                pause(spins++);
            } else {
                sleepers.incrementAndGet();
                if (round == seen && !closed) {
                    LockSupport.park(this);
                }
                sleepers.decrementAndGet();
            }
        }
    }

    private void work(int ownPart, int current) {
        for (int i = 0; i < count(); i++) {
            int part = (ownPart + i) % count();
            if (lastRoundBegun[part].compareAndSet(current - 1, current)) {
                try {
                    Interruption.enter(scope);
                    task.accept(part);
                } catch (Throwable thrown) {
                    failure.compareAndSet(null, thrown);
                } finally {
                    unfinished.decrementAndGet();
                }
            }
        }
    }

    @SuppressWarnings("ThreadPriorityCheck") // only a courtesy to other processes; nothing relies on it
    private static void pause(int spins) {
        if (spins < SPINS_BEFORE_YIELD) {
            Thread.onSpinWait();
        } else {
            Thread.yield();
        }
    }

    private static void rethrow(@Nullable Throwable thrown) {
        if (thrown instanceof RuntimeException unchecked) {
            throw unchecked;
        } else if (thrown instanceof Error error) {
            throw error;
        } else if (thrown != null) {
            throw new IllegalStateException("a worker thread failed", thrown);
        }
    }

    /** One part's share of a loop. */
    @FunctionalInterface
    public interface RangeTask {
        /** Works on the items from {@code from} to {@code to - 1}. */
        void run(int part, int from, int to);
    }
}
