/**
 * Monolithic space-time multigrid: a V-cycle over meshes and degrees, with Galerkin coarse operators, Vanka smoothing
 * and a direct coarse solve. It knows the equations only as sums of {@link org.rheoslab.multigrid.KroneckerTerm}s.
 *
 * <p>This package puts a cycle together from {@link org.rheoslab.multigrid.MultigridSettings}. The parts are in the
 * packages beneath it, and can be joined by hand as well.
 */
package org.rheoslab.multigrid;
