package org.rheoslab.flow.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rheoslab.fem.space.PointEvaluator;
import org.rheoslab.fem.vtk.BoundaryGrid;
import org.rheoslab.flow.internal.Vectors;
import org.rheoslab.flow.problem.BoundaryCondition;

/** See {@link FlowProfile#alongBoundary}. A row holds {@code s} and then the coordinates. */
final class BoundaryProfile extends FlowProfile {
    private final String boundary;

    BoundaryProfile(String name, String boundary) {
        super(name);
        this.boundary = boundary;
    }

    @Override
    void requirePlaceIn(FlowField field) {
        field.mesh().boundaryId(boundary);
    }

    @Override
    public Map<String, double[]> measure(FlowSolution solution) {
        FlowField field = solution.atEnd();
        int id = field.mesh().boundaryId(boundary);
        boolean plane = field.mesh().dimension() == 2;
        BoundaryCondition condition = field.problem().condition(id);
        WallLoad.Shear shear = condition == null || condition instanceof BoundaryCondition.Axis
                ? null
                : solution.wallLoad(boundary, solution.endTime()).shear(field);
        FlowPoint point = field.newPoint();
        double[] normal = new double[field.mesh().dimension()];
        double[] stress = new double[shear == null ? 0 : field.mesh().vectorSize()];
        List<String> names = new ArrayList<>(row(field, point).keySet());
        if (shear != null) {
            names.add("wall_shear");
            Quantity.AXES.stream().limit(stress.length).forEach(axis -> names.add("wall_shear." + axis));
        }
        if (plane) {
            names.add("piece");
        }
        BoundaryGrid grid =
                new BoundaryGrid(field.space(), plane ? field.space().element().degree() : 2, other -> other == id);
        // The centre of a face of degree 2 is its last point.
        int stride = plane ? 1 : grid.pointsPerFace();
        int width = 1 + names.size();
        double[] own = new double[grid.size() / stride * width];
        for (int i = 0; i < grid.size() / stride; i++) {
            PointEvaluator at = grid.moveTo((i + 1) * stride - 1, normal);
            int place = i * width + 1;
            for (double value : row(field, point.read(at)).values()) {
                own[place++] = value;
            }
            if (shear != null) {
                shear.at(at, normal, stress);
                own[place] = Vectors.length(stress);
                System.arraycopy(stress, 0, own, place + 1, stress.length);
            }
        }
        double[] all = field.communicator().concatenate(own);
        List<double[]> rows = IntStream.range(0, all.length / width)
                .mapToObj(i -> Arrays.copyOfRange(all, i * width, (i + 1) * width))
                .toList();
        return columns(names, plane ? new FaceChain(rows, grid.pointsPerFace()).walk() : alongLongestAxis(rows));
    }

    @Override
    String place() {
        return "along " + boundary;
    }

    private static List<double[]> alongLongestAxis(List<double[]> rows) {
        int longest = 1;
        for (int column = 2; column <= 3; column++) {
            longest = spread(rows, column) > 1.001 * spread(rows, longest) ? column : longest;
        }
        int chosen = longest;
        List<double[]> sorted = rows.stream()
                .sorted(Comparator.comparingDouble(row -> row[chosen]))
                .toList();
        sorted.forEach(row -> row[0] = row[chosen] - sorted.get(0)[chosen]);
        return sorted;
    }

    private static double spread(List<double[]> rows, int column) {
        return rows.stream().mapToDouble(row -> row[column]).max().orElse(0)
                - rows.stream().mapToDouble(row -> row[column]).min().orElse(0);
    }
}
