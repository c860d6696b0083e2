/**
 * Coarse levels whose operators are the Galerkin products {@code P^T A P}, formed cell by cell.
 */
package org.rheoslab.multigrid.galerkin;
