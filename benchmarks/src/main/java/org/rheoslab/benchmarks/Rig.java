package org.rheoslab.benchmarks;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What the parts measure with. */
record Rig(
        Path checkout,
        Path out,
        Sizes sizes,
        Launcher rheoslab,
        Peers peers,
        Cases cases,
        @Nullable Path otherJdk) {}
