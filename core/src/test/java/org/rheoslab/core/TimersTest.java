package org.rheoslab.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class TimersTest {
    private final AtomicLong seconds = new AtomicLong();
    private final Timers timers = new Timers(() -> seconds.get() * 1_000_000_000);
    private final Timers.Section outer = timers.section("outer");
    private final Timers.Section inner = timers.section("inner");

    @Test
    void selfTimeLeavesOutNestedSections() {
        timers.section("never run");
        outer.start();
        for (int i = 0; i < 2; i++) {
            seconds.addAndGet(1);
            timers.section("inner").start();
            seconds.addAndGet(3);
            inner.stop();
        }
        outer.stop();
        assertEquals(List.of(new Timers.Total("outer", 1, 8, 2), new Timers.Total("inner", 2, 6, 6)), timers.totals());
    }

    @Test
    void recursionCountsOnceAndAnOuterStopEndsWhatWasLeftRunning() {
        outer.start();
        outer.start();
        seconds.addAndGet(1);
        outer.stop();
        inner.start();
        seconds.addAndGet(1);
        outer.stop();
        assertEquals(List.of(new Timers.Total("outer", 1, 2, 1), new Timers.Total("inner", 1, 1, 1)), timers.totals());
        assertThrows(IllegalStateException.class, inner::stop);
    }
}
