package org.rheoslab.fem.mesh;

/**
 * The maps of an unrefined mesh's cells. A refined cell is a part of its ancestor's map, so refinement loses nothing of
 * the shape and stores no coordinates.
 */
interface Geometry {
    /** The degree of the polynomials that stand for a map which is not itself one. */
    int SMOOTH_DEGREE = 4;

    /** Writes the image of {@code (u, v, w)} from {@code out[offset]} on; 2D ignores {@code w}. */
    void position(int cell, double u, double v, double w, double[] out, int offset);

    /** Returns the map's polynomial degree, or {@link #SMOOTH_DEGREE}. */
    int degree(int cell);

    /** Another geometry with every coordinate multiplied by a factor. */
    record Scaled(Geometry inner, int dimension, double factor) implements Geometry {
        @Override
        public void position(int cell, double u, double v, double w, double[] out, int offset) {
            inner.position(cell, u, v, w, out, offset);
            for (int axis = 0; axis < dimension; axis++) {
                out[offset + axis] *= factor;
            }
        }

        @Override
        public int degree(int cell) {
            return inner.degree(cell);
        }
    }

    /** The cells of a whole mesh, which may be refined, as unrefined ones. */
    record CellsOf(Mesh mesh) implements Geometry {
        @Override
        public void position(int cell, double u, double v, double w, double[] out, int offset) {
            double[] point = new double[mesh.dimension()];
            mesh.position(cell, new double[] {u, v, w}, point);
            System.arraycopy(point, 0, out, offset, point.length);
        }

        @Override
        public int degree(int cell) {
            return mesh.degree(cell);
        }
    }

    /** Another geometry followed by a smooth map. */
    record Mapped(Geometry inner, int dimension, PointFunction map) implements Geometry {
        @Override
        public void position(int cell, double u, double v, double w, double[] out, int offset) {
            double[] point = new double[dimension];
            inner.position(cell, u, v, w, point, 0);
            double[] image = point.clone();
            map.evaluate(point, image);
            System.arraycopy(image, 0, out, offset, dimension);
        }

        @Override
        public int degree(int cell) {
            return SMOOTH_DEGREE;
        }
    }
}
