package org.rheoslab.multigrid;

/** Which unknowns a Vanka patch holds. In time it always holds all nodes. */
public enum PatchShape {
    /**
     * The unknowns of one cell. A continuous pressure acts on velocities beyond the cell, and iterations then grow with
     * the mesh, so Taylor-Hood elements get vertex stars instead.
     */
    CELL,
    /**
     * The velocities of all cells round a vertex, and the pressures that live on these cells alone. Stronger than cell
     * patches, at about nine times the memory in 2D.
     */
    VERTEX_STAR
}
