/**
 * Unstructured meshes of quadrilaterals and hexahedra, with named boundaries, curved walls and uniform refinement.
 *
 * <p>The reference cell is {@code [0,1]^d}. Every tensor grid is numbered lexicographically, axis 0 fastest. Local face
 * {@code 2 * axis + side} is where reference coordinate {@code axis} equals {@code side}.
 */
package org.rheoslab.fem.mesh;
