/** JMH benchmarks on the public API, for tuning one piece at a time. */
package org.rheoslab.benchmarks.jmh;
