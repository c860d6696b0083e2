package org.rheoslab.fem.mesh;

/**
 * What a mesh in two dimensions stands for. An axisymmetric one is half a section through a body of revolution: x is the
 * axis and y the radius, and integrals are those over the whole revolution.
 */
public enum Symmetry {
    /** The mesh is the domain itself. */
    NONE,
    /** Vectors have an axial and a radial component. */
    AXIAL,
    /** Vectors have a third, azimuthal component, which turns from y towards z. */
    AXIAL_WITH_SWIRL;

    /** Returns the factor on a volume or an area at a coordinate y: {@code 2 pi y}, or 1 without symmetry. */
    public double weight(double y) {
        return this == NONE ? 1 : 2 * Math.PI * Math.max(0, y);
    }
}
