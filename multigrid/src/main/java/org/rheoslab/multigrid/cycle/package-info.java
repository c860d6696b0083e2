/**
 * The V-cycle, the preconditioner that keeps it up to date, and their reports.
 */
package org.rheoslab.multigrid.cycle;
