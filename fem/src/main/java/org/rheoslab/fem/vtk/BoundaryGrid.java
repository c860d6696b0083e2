package org.rheoslab.fem.vtk;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rheoslab.core.Require;
import org.rheoslab.core.math.LagrangeBasis;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.CellTransfer;
import org.rheoslab.fem.space.PointEvaluator;
import org.rheoslab.fem.space.Space;

/**
 * Points on some boundaries of a mesh, at which to keep values and to write them for ParaView. Each of this process's
 * faces has evenly spaced points of its own, corners first. The faces follow their cells, so the points of all processes,
 * end to end, are the same on any number of them. For one thread.
 */
public final class BoundaryGrid {
    private final Space space;
    private final int dimension;
    private final int pointsPerFace;
    private final int degree;
    private final PointEvaluator at;

    /** The reference coordinates in a cell, by face, point and axis. */
    private final double[] references;

    /** Each is {@code 2 dimension cell + face}. */
    private final IntArrayList faces = new IntArrayList();

    /** Takes the boundaries with the chosen {@linkplain Mesh#boundaryId(String) numbers}, as faces of a given degree. */
    public BoundaryGrid(Space space, int degree, IntPredicate boundaries) {
        this.space = space;
        this.degree = degree;
        Mesh mesh = space.mesh();
        dimension = mesh.dimension();
        double[] onFace =
                LagrangeCell.referencePoints(dimension - 1, Require.inRange("degree", degree, 1, Mesh.MAX_DEGREE));
        pointsPerFace = onFace.length / (dimension - 1);
        references = new double[2 * dimension * pointsPerFace * dimension];
        for (int slot = 0; slot < 2 * dimension * pointsPerFace; slot++) {
            int face = slot / pointsPerFace;
            references[slot * dimension + face / 2] = face % 2;
            for (int i = 0; i < dimension - 1; i++) {
                // The order of the axes makes the face's normal point outward.
                int axis = (face / 2 + (face % 2 == 1 ? 1 + i : dimension - 1 - i)) % dimension;
                references[slot * dimension + axis] = onFace[slot % pointsPerFace * (dimension - 1) + i];
            }
        }
        at = new PointEvaluator(space, references);
        for (int slot = 0; slot < 2 * dimension * mesh.ownedCellCount(); slot++) {
            int id = mesh.boundaryId(slot / (2 * dimension), slot % (2 * dimension));
            if (id >= 0 && boundaries.test(id)) {
                faces.add(slot);
            }
        }
    }

    /** Returns the number of this process's points. */
    public int size() {
        return faces.size() * pointsPerFace;
    }

    /** Returns how many points in a row belong to one face. */
    public int pointsPerFace() {
        return pointsPerFace;
    }

    /** Returns the number of the boundary that a point is on. */
    public int boundaryId(int point) {
        int slot = faces.getInt(point / pointsPerFace);
        return space.mesh().boundaryId(slot / (2 * dimension), slot % (2 * dimension));
    }

    /** Returns an evaluator at a point, which the next call moves on, and writes the outward unit normal. */
    public PointEvaluator moveTo(int point, double[] normal) {
        int slot = faces.getInt(point / pointsPerFace);
        int face = slot % (2 * dimension);
        at.reinit(slot / (2 * dimension), face * pointsPerFace + point % pointsPerFace);
        at.faceNormal(face, normal);
        return at;
    }

    /**
     * Returns, at these points, the interpolant of values at those of the same boundaries in another refinement of this mesh's
     * root. Both are laid out as {@code [point * components + component]}. Collective.
     */
    public double[] interpolate(BoundaryGrid other, int components, double[] values) {
        Require.length("the values on the other grid", values, components * other.size());
        CellTransfer transfer = new CellTransfer(other.space.mesh(), space.mesh());
        double[][] blocks = transfer.fetch(cell -> other.onFacesOf(cell, components, values));
        LagrangeBasis line = new LagrangeBasis(IntStream.rangeClosed(0, other.degree)
                .mapToDouble(i -> (double) i / other.degree)
                .toArray());
        double[] result = new double[components * size()];
        double[] there = new double[dimension];
        for (int point = 0; point < size(); point++) {
            int slot = faces.getInt(point / pointsPerFace);
            int face = slot % (2 * dimension);
            int first = (face * pointsPerFace + point % pointsPerFace) * dimension;
            double[] block = blocks[
                    transfer.locate(
                            slot / (2 * dimension), Arrays.copyOfRange(references, first, first + dimension), there)];
            for (int node = face * other.pointsPerFace; node < (face + 1) * other.pointsPerFace; node++) {
                double weight = 1;
                for (int axis = 0; axis < dimension; axis++) {
                    int place = (int) Math.round(other.references[node * dimension + axis] * other.degree);
                    weight *= axis == face / 2 ? 1 : line.value(place, there[axis]);
                }
                for (int c = 0; c < components; c++) {
                    result[point * components + c] += weight * block[node * components + c];
                }
            }
        }
        return result;
    }

    /** Writes the faces with values at their points, as {@link VtuFile#write} writes cells. */
    public Path writeVtu(Path file, List<Values> fields) throws IOException {
        Faces grid = new Faces();
        return VtuFile.write(file, space, grid, fields.stream().map(grid::field).toList());
    }

    @Override
    public String toString() {
        return "BoundaryGrid[faces=" + faces.size() + ", space=" + space + "]";
    }

    /** Returns the values on all faces of a cell, with zeros for those that have none; nothing if none has any. */
    private double[] onFacesOf(int cell, int components, double[] values) {
        int length = pointsPerFace * components;
        double[] block = new double[0];
        for (int face = 0; face < 2 * dimension; face++) {
            int place = Arrays.binarySearch(faces.elements(), 0, faces.size(), 2 * dimension * cell + face);
            if (place >= 0) {
                block = Arrays.copyOf(block, 2 * dimension * length);
                System.arraycopy(values, place * length, block, face * length, length);
            }
        }
        return block;
    }

    /**
     * A field at the points.
     *
     * @param name any text
     * @param components as in {@link PointField}
     * @param values {@code [point * components + component]}
     */
    public record Values(String name, int components, double[] values) {
        @Override
        public String toString() {
            return "Values[name=" + name + ", components=" + components + "]";
        }
    }

    private final class Faces implements Grid {
        private final double[] normal = new double[dimension];
        private int current;

        @Override
        public int dimension() {
            return dimension - 1;
        }

        @Override
        public int cellCount() {
            return faces.size();
        }

        @Override
        public int pointsPerCell() {
            return pointsPerFace;
        }

        @Override
        public PointEvaluator moveTo(int face, int point) {
            current = face * pointsPerFace + point;
            return BoundaryGrid.this.moveTo(current, normal);
        }

        PointField field(Values given) {
            int count = given.components();
            Require.length("the field " + given.name(), given.values(), count * size());
            return new PointField(
                    given.name(),
                    count,
                    (place, out) -> System.arraycopy(given.values(), current * count, out, 0, count));
        }
    }
}
