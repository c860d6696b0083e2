package org.rheoslab.multigrid.level;

import org.rheoslab.core.Timers;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.multigrid.policy.MemoryBudget;

/**
 * What all parts of a cycle work with.
 *
 * @param simd the form of the kernels, which must be the one that the finest local matrices are made for
 * @param timers where the parts record their time
 * @param memory what they may take
 */
public record Resources(Simd simd, Timers timers, MemoryBudget memory) {}
