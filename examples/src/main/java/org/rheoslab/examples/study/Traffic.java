package org.rheoslab.examples.study;

/**
 * What a rank sends for each V-cycle, with the rest of a step's messages shared out among its cycles.
 *
 * @param messages the messages to single ranks
 * @param bytes their length
 * @param reductions the sums and maxima over all ranks
 * @param reducedBytes the length of what is summed
 */
record Traffic(double messages, double bytes, double reductions, double reducedBytes) {}
