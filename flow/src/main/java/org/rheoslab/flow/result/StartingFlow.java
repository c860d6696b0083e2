package org.rheoslab.flow.result;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Space;
import org.rheoslab.fem.vtk.SampledFields;

/**
 * Another run's velocity, pressure and temperature, for {@code Simulation.startFrom}. It may have any mesh of the same
 * domain, any element and any fluid. Where two meshes render a curved wall differently, a node outside the other mesh
 * takes the values at its wall. For one thread.
 */
public final class StartingFlow {
    private static final String VELOCITY = "velocity";
    private static final String PRESSURE = "pressure";
    private static final String TEMPERATURE = "temperature";

    private final String origin;
    private final @Nullable FlowField field;
    private final Supplier<SampledFields> samples;

    private StartingFlow(String origin, @Nullable FlowField field, Supplier<SampledFields> samples) {
        this.origin = origin;
        this.field = field;
        this.samples = samples;
    }

    /** Takes a field of the same processes. */
    public static StartingFlow of(FlowField field) {
        return new StartingFlow("the other flow", field, () -> SampledFields.of(field.space(), field.pointFields()));
    }

    /**
     * Reads the last flow in an output folder of the command line or in a PVD file, or a file from {@link
     * FlowField#writeVtu}. Any number of processes may have written it.
     *
     * @throws InvalidInputException if there is no such flow
     */
    public static StartingFlow read(Path path) {
        Path file = Files.isDirectory(path) ? path.resolve("solution.pvd") : path;
        if (!Files.exists(file)) {
            throw new InvalidInputException(path + (Files.exists(path) ? " has no solution.pvd" : " does not exist")
                    + "; give the output folder of a run that has solved a step");
        }
        SampledFields read = SampledFields.read(file, List.of(VELOCITY, PRESSURE, TEMPERATURE));
        if (read.components(VELOCITY) != 3 || read.components(PRESSURE) != 1) {
            throw new InvalidInputException(file + " has no velocity and pressure; give the solution of a flow");
        }
        return new StartingFlow("the flow in " + path, null, () -> read);
    }

    /**
     * Returns this flow in the space of a field, which keeps its own temperature if this flow has none. Collective.
     *
     * @throws InvalidInputException if the field's mesh reaches more than half a cell beyond this flow's
     */
    public FlowField on(FlowField target) {
        if (field != null && !target.communicator().any(!sameUnknowns(field.space(), target.space()))) {
            return target.with(field.coefficients(), target.time());
        }
        SampledFields source = samples.get();
        Space space = target.space();
        if (source.dimension() != space.mesh().dimension()) {
            throw new InvalidInputException(origin + " is in " + source.dimension() + "D and this mesh is in "
                    + space.mesh().dimension() + "D; start from a flow in the same domain");
        }
        double reach = Math.max(source.largestCell(), target.communicator().max(largestCell(space.mesh()))) / 2;
        double[] values = target.coefficients();
        int velocities = space.element().velocities();
        boolean withTemperature = space.element().scalars() > 0 && source.components(TEMPERATURE) > 0;
        double[][] outside = {{}};
        space.forEachNode((dof, position) -> {
            if (outside[0].length > 0) {
                return;
            } else if (!source.moveTo(position, reach)) {
                outside[0] = position.clone();
                return;
            }
            for (int c = 0; c < velocities; c++) {
                values[dof + c] = source.value(VELOCITY, c);
            }
            if (withTemperature) {
                values[dof + velocities] = source.value(TEMPERATURE, 0);
            }
        });
        requireCovered(target.communicator().concatenate(outside[0]), source.dimension());
        // The pressure's points lie on a parallelepiped, which may stick out of its cell.
        space.interpolatePressure(x -> source.moveTo(x, 4 * reach) ? source.value(PRESSURE, 0) : 0, values);
        space.distribute(values);
        return target.with(values, target.time());
    }

    @Override
    public String toString() {
        return "StartingFlow[" + origin + "]";
    }

    private void requireCovered(double[] outside, int dimension) {
        if (outside.length > 0) {
            List<String> point = Arrays.stream(outside, 0, dimension)
                    .mapToObj(x -> String.format(Locale.ROOT, "%.6g", x))
                    .toList();
            throw new InvalidInputException(origin + " does not reach the point " + point
                    + " of this mesh; start from a flow in the same domain, with the same unit of length");
        }
    }

    private static boolean sameUnknowns(Space a, Space b) {
        Mesh mesh = a.mesh();
        boolean same = a.element().equals(b.element())
                && a.size() == b.size()
                && mesh.dimension() == b.mesh().dimension()
                && mesh.cellCount() == b.mesh().cellCount();
        double[] ofA = new double[a.nodesPerCell() * mesh.dimension()];
        double[] ofB = new double[ofA.length];
        for (int cell = 0; same && cell < mesh.cellCount(); cell++) {
            mesh.nodePositions(cell, a.element().degree(), ofA);
            b.mesh().nodePositions(cell, a.element().degree(), ofB);
            same = Arrays.equals(ofA, ofB);
            for (int node = 0; same && node < a.nodesPerCell(); node++) {
                same = a.nodeDof(cell, node) == b.nodeDof(cell, node);
            }
        }
        return same;
    }

    private static double largestCell(Mesh mesh) {
        int dimension = mesh.dimension();
        double[] corners = new double[(dimension == 2 ? 4 : 8) * dimension];
        double largest = 0;
        for (int cell = 0; cell < mesh.ownedCellCount(); cell++) {
            mesh.nodePositions(cell, 1, corners);
            double squared = 0;
            for (int axis = 0; axis < dimension; axis++) {
                squared += Math.pow(corners[corners.length - dimension + axis] - corners[axis], 2);
            }
            largest = Math.max(largest, squared);
        }
        return Math.sqrt(largest);
    }
}
