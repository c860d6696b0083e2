/** A solution anywhere in space and time, and what is measured on it: forces, flow rates, probes and errors. */
package org.rheoslab.flow.result;
