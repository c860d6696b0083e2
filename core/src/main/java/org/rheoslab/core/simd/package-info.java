/**
 * Kernels that are written once, as expressions on lanes, and compiled at run time to Vector API calls or to plain
 * loops.
 *
 * <p>The Java that describes a kernel runs once, so it may loop over dimensions and tensor entries and call helpers
 * freely. What it records is straight-line arithmetic with the dimension and degree fixed, which is what the JIT
 * compiler needs to keep vectors in registers. No class links against {@code jdk.incubator.vector}.
 */
package org.rheoslab.core.simd;
