/**
 * Relaxation on one level, and overlapping Schwarz (Vanka) smoothing on any patches.
 */
package org.rheoslab.multigrid.smoothing;
