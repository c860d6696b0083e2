package org.rheoslab.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class WorkersTest {
    @Test
    void everyItemIsVisitedOncePerLoop() {
        try (Workers workers = Workers.start(3)) {
            for (int items : new int[] {0, 2, 100}) {
                int[] visits = new int[items];
                for (int loop = 0; loop < 2000; loop++) {
                    workers.forRanges(items, (part, from, to) -> {
                        for (int i = from; i < to; i++) {
                            visits[i]++;
                        }
                    });
                }
                int[] expected = new int[items];
                Arrays.fill(expected, 2000);
                assertArrayEquals(expected, visits);
            }
        }
    }

    @Test
    void aFailureReachesTheCallerAndTheTeamGoesOn() {
        RuntimeException fault = new IllegalStateException("part 1");
        try (Workers workers = Workers.start(2)) {
            Throwable thrown = assertThrows(
                    IllegalStateException.class,
                    () -> workers.run(part -> {
                        if (part == 1) {
                            throw fault;
                        }
                    }));
            assertSame(fault, thrown);
            int[] done = new int[2];
            workers.run(part -> done[part]++);
            assertArrayEquals(new int[] {1, 1}, done);
        }
    }

    @Test
    void partsRunAtOnceAndClosingLeavesNoThread() {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        Phaser allBegun = new Phaser(3);
        try (Workers workers = Workers.start(3)) {
            workers.run(part -> {
                threads.add(Thread.currentThread());
                allBegun.arriveAndAwaitAdvance();
            });
        }
        threads.remove(Thread.currentThread());
        assertEquals(2, threads.size());
        threads.forEach(thread -> assertFalse(thread.isAlive()));
    }
}
