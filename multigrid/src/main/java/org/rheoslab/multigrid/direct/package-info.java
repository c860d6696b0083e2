/** A sparse direct solver for the saddle-point systems of the coarsest level: see {@link SparseLu}. */
package org.rheoslab.multigrid.direct;
