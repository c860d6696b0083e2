/**
 * Discontinuous Galerkin time stepping, DG(k), on right Gauss-Radau nodes, for any system {@code M u' + F(t, u) = 0}.
 *
 * <p>A slab vector holds the solution of one step, interleaved: entry {@code dof * (k + 1) + node} is the spatial
 * unknown {@code dof} at the Radau node {@code node}.
 */
package org.rheoslab.timedg;
