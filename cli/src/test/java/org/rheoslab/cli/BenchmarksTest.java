package org.rheoslab.cli;

import static org.rheoslab.cli.SharedCasesTest.assertRelative;

import java.io.IOException;

class BenchmarksTest {
    static void assertDfg2d1(Results results) throws IOException {
        assertRelative(5.57953523, results.quantity("c.x"), 1e-4);
        assertRelative(0.01061895, results.quantity("c.y"), 1e-2);
        assertRelative(0.11752017, results.quantity("front.p") - results.quantity("back.p"), 1e-3);
    }
}
