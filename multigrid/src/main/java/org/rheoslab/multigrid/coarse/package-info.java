/**
 * The solve that ends a cycle, and the direct solve in thin layers of cells.
 */
package org.rheoslab.multigrid.coarse;
