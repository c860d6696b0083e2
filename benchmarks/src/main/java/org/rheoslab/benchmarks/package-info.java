/** Measures the command line against its peers and its targets; see {@code docs/performance.md}. */
package org.rheoslab.benchmarks;
