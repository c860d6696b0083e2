package org.rheoslab.core;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Ends long work soon after that is {@linkplain #isRequested requested}. A long loop calls {@link #poll}, as {@link
 * Workers} do before each of theirs, and Newton's method turns this exception into its report.
 *
 * <p>A rank must not leave work in which others will wait for it. So polling has no effect except inside {@link
 * #allowOnOneProcess} or {@link #allowInLocalWork}, on the calling thread and on the workers that help it.
 */
public final class Interruption extends CancellationException {
    private static final long serialVersionUID = 1;
    private static final ThreadLocal<@Nullable Scope> SCOPE = new ThreadLocal<>();

    private Interruption() {
        super("the solve was interrupted");
    }

    /** Does work in which a condition acts as an interrupt does, but leaves the thread's blocking calls alone. */
    public static <T extends @Nullable Object> T requestedBy(BooleanSupplier condition, Supplier<T> work) {
        return within(new Scope(Thread.currentThread(), condition, false), work);
    }

    /** Returns whether, on this process, the working thread is interrupted or the condition of {@link #requestedBy} holds. */
    public static boolean isRequested() {
        Scope scope = SCOPE.get();
        return scope == null ? Thread.currentThread().isInterrupted() : scope.isRequested();
    }

    /** Throws if an end is requested and the present work may be left. A thread's interrupt flag stays set. */
    public static void poll() {
        Scope scope = SCOPE.get();
        if (scope != null && scope.mayLeave && scope.isRequested()) {
            throw new Interruption();
        }
    }

    /** Does work that may communicate, and lets a poll end it if there is no other process. */
    public static <T extends @Nullable Object> T allowOnOneProcess(Communicator communicator, Supplier<T> work) {
        return within(inner(communicator.size() == 1), work);
    }

    /**
     * Does work that does not communicate, and lets a poll end it. Collective.
     *
     * @throws Interruption on all ranks, if a poll ended the work on any
     */
    public static void allowInLocalWork(Communicator communicator, Runnable work) {
        RuntimeException fault = null;
        Scope outer = enter(inner(true));
        try {
            work.run();
        } catch (RuntimeException e) {
            fault = e;
        } finally {
            enter(outer);
        }
        if (communicator.any(fault instanceof Interruption)) {
            throw new Interruption();
        } else if (fault != null) {
            throw fault;
        }
    }

    static @Nullable Scope scope() {
        return SCOPE.get();
    }

    /** Puts this thread into a scope, or into none, and returns the one that it was in. */
    static @Nullable Scope enter(@Nullable Scope scope) {
        Scope before = SCOPE.get();
        SCOPE.set(scope);
        return before;
    }

    private static Scope inner(boolean mayLeave) {
        Scope outer = SCOPE.get();
        return new Scope(Thread.currentThread(), outer == null ? () -> false : outer.condition, mayLeave);
    }

    private static <T extends @Nullable Object> T within(Scope scope, Supplier<T> work) {
        Scope outer = enter(scope);
        try {
            return work.get();
        } finally {
            enter(outer);
        }
    }

    /** Whose work a thread is doing, and whether it may leave that in the middle. */
    record Scope(Thread owner, BooleanSupplier condition, boolean mayLeave) {
        boolean isRequested() {
            return owner.isInterrupted() || condition.getAsBoolean();
        }
    }
}
