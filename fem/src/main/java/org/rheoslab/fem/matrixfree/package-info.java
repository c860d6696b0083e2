/**
 * Integrals over cells and faces, applied without a matrix.
 *
 * <p>A {@link org.rheoslab.fem.matrixfree.Region} takes a batch of cells or faces, one per SIMD lane, from coefficients
 * to quadrature points and back by sum factorisation. A {@link org.rheoslab.fem.matrixfree.Form} puts the physics at a
 * point in between, and a {@link org.rheoslab.fem.matrixfree.BatchLoop} sums forms on a team of threads. Vectors may
 * hold several time nodes: entry {@code dof * timeNodes + node}.
 */
package org.rheoslab.fem.matrixfree;
