package org.rheoslab.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class PollingTest {
    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void everyWorkerLeavesAnEndlessLoopAndLaterLoopsRunAsUsual() {
        Thread caller = Thread.currentThread();
        CountDownLatch begun = new CountDownLatch(3);
        try (Workers workers = Workers.start(3)) {
            Runnable endless = () -> workers.run(part -> {
                begun.countDown();
                while (true) {
                    if (begun.getCount() == 0) {
                        caller.interrupt();
                    }
                    Interruption.poll();
                }
            });
            assertThrows(Interruption.class, () -> Interruption.allowInLocalWork(Communicator.self(), endless));

            AtomicInteger parts = new AtomicInteger();
            workers.run(part -> {
                Interruption.poll();
                parts.incrementAndGet();
            });
            assertEquals(3, parts.get());
        } finally {
            assertTrue(Thread.interrupted());
        }
    }
}
