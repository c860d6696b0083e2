/**
 * Monolithic space-time multigrid: a V-cycle over meshes and degrees, with Galerkin coarse operators, Vanka smoothing
 * and a direct coarse solve. It knows the equations only as sums of {@link org.rheoslab.multigrid.KroneckerTerm}s.
 */
package org.rheoslab.multigrid;
