package org.rheoslab.flow;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.multigrid.smoothing.RestrictedVanka;

/** How much heap a simulation needs, from counts alone, so that a mesh can be judged before it is refined or solved on. */
public final class MemoryEstimate {
    private static final double MEGABYTE = 1 << 20;

    // Fitted to the live heap during large solves with Q2 and DG(1), in 2D and 3D.
    private static final double BYTES_PER_MATRIX_ENTRY = 5;
    private static final double BYTES_PER_MATRIX_ENTRY_AND_NODE = 2;
    private static final double BYTES_PER_UNKNOWN_AND_NODE = 320;

    // The same with restricted patches, whose inverses have 16 bits and about a third of the rows.
    private static final double BYTES_PER_RESTRICTED_ENTRY_AND_NODE = 0.8;
    private static final double LEAST_BYTES_PER_UNKNOWN = 120;

    /** In 3D an unrefined mesh of more cells is corrected in hat functions, and its patches are restricted. */
    private static final int MOST_CELLS_OF_A_COARSEST_LEVEL = 430;

    /** The lists of the patches and the transfer to the hats, for each row of a patch. */
    private static final double BYTES_PER_PATCH_ROW = 36;

    /** The sparse matrices of the hats: their patterns and transfers, and their entries for each time node. */
    private static final double HAT_BYTES_PER_CELL = 2_000;

    private static final double HAT_BYTES_PER_CELL_AND_NODE = 3_500;

    /** A cell in a column keeps this many more bytes for each entry of its patch and time node. */
    private static final double BYTES_PER_COLUMN_ENTRY_AND_NODE = 2.6;

    /** The matrices of a Galerkin level's cell and its faces, for each entry of its patch. */
    private static final double BYTES_PER_GALERKIN_ENTRY = 15;

    /** The patches that a set-up sums at one time, over the number of cells to the power 2/3. Columns make it thrice that. */
    private static final double FRONT_OF_A_SET_UP = 3;

    /** The weights of all items round a face between two levels, over the nodes of a cell times those of a face. */
    private static final double BYTES_PER_HANGING_WEIGHT = 85;

    /** An estimate for a given mesh is good to this part of itself. */
    private static final double DOUBT = 0.25;

    /** Vectors of the step's size, besides two for each iteration of the longest linear solve. */
    private static final int VECTORS = 16;

    // The iterations of that solve.
    private static final int ITERATIONS_ON_LEVELS = 10;
    private static final int ITERATIONS_ON_HATS = 24;
    private static final int ITERATIONS_ON_LEVELS_OF_HATS = 12;
    private static final int ITERATIONS_ON_AN_OLD_LU = 16;

    /** FGMRES keeps the vectors of so many iterations, however tight the heap is. */
    private static final int SHORTEST_RESTART = 8;

    /** By dimension: multigrid's patches, levels and work, for each entry of the finest patches. */
    private static final double[] MULTIGRID_BYTES_PER_ENTRY = {0, 0, 16, 11};

    /** The classes' own data, and what reading and a start on coarser meshes leave until the first full collection. */
    private static final double BYTES_OF_ANY_RUN = 30 * MEGABYTE;

    private MemoryEstimate() {}

    /** Returns about the least that multigrid needs. It grows with the square of a smoother patch's unknowns, and with the number of time nodes. */
    public static double bytes(int dimension, double cells, Discretization discretization, Schedule schedule) {
        Require.inRange("dimension", dimension, 2, 3);
        double unknowns = patchUnknowns(dimension, discretization, discretization.spaceDegree());
        double timeNodes = schedule.isSteady() ? 1 : discretization.timeDegree() + 1;
        if (mayBeRestricted(dimension, discretization)) {
            return cells
                    * unknowns
                    * (unknowns * BYTES_PER_RESTRICTED_ENTRY_AND_NODE * timeNodes
                            + LEAST_BYTES_PER_UNKNOWN * (1 + timeNodes));
        }
        double perEntry = BYTES_PER_MATRIX_ENTRY + BYTES_PER_MATRIX_ENTRY_AND_NODE * timeNodes;
        return cells * unknowns * (unknowns * perEntry + BYTES_PER_UNKNOWN_AND_NODE * timeNodes);
    }

    /**
     * Checks the estimate for an equal share among the {@linkplain Communicator#world world}'s processes against the
     * limit of this JVM's heap.
     *
     * @throws InvalidInputException with both figures, if the problem does not fit
     */
    public static void require(int dimension, double cells, Discretization discretization, Schedule schedule) {
        require(dimension, cells, Communicator.world().size(), discretization, schedule);
    }

    private static void require(
            int dimension, double cells, int ranks, Discretization discretization, Schedule schedule) {
        double needed = bytes(dimension, cells / ranks, discretization, schedule);
        if (!(needed <= Runtime.getRuntime().maxMemory())) {
            throw new InvalidInputException(shortage(cells, needed, ranks));
        }
    }

    /**
     * Returns the estimate for a problem's own mesh, on each rank.
     *
     * @param directBytes the size of a direct solve, if that is what it has
     */
    static double bytes(
            FlowProblem problem,
            int ranks,
            Discretization discretization,
            Schedule schedule,
            OptionalDouble directBytes) {
        return bytes(problem, ranks, discretization, discretization.spaceDegree(), schedule, directBytes);
    }

    /** Returns the estimate for a steady flow's equations together with those that estimate its errors, one degree higher. */
    private static double bytesWithEstimate(FlowProblem problem, int ranks, Discretization discretization) {
        int degree = discretization.spaceDegree();
        Schedule steady = Schedule.steady();
        return bytes(problem, ranks, discretization, degree, steady, OptionalDouble.of(0))
                + bytes(problem, ranks, discretization, degree + 1, steady, OptionalDouble.empty());
    }

    /** Returns whether the errors of a steady flow can be estimated in this JVM's heap, if the estimate of the memory is right. */
    static boolean mayFitWithEstimate(FlowProblem problem, int ranks, Discretization discretization) {
        return bytesWithEstimate(problem, ranks, discretization)
                <= Runtime.getRuntime().maxMemory();
    }

    private static double bytes(
            FlowProblem problem,
            int ranks,
            Discretization discretization,
            int degree,
            Schedule schedule,
            OptionalDouble directBytes) {
        int d = problem.mesh().dimension();
        double cells = (double) problem.mesh().partition().globalCellCount() / ranks;
        int nodes = schedule.isSteady() ? 1 : discretization.timeDegree() + 1;
        int components = discretization.element(problem).components();
        double pressures = CombinatoricsUtils.binomialCoefficientDouble(degree - 1 + d, d);
        double points = Math.pow(degree + 1, d);
        double strains = d * (d + 1) / 2.0;
        // The geometry, the linearisation and the tangent's memory in the cells; the same and the indices on their
        // faces.
        double inCells = points * (1 + d * d + 2 * d + pressures + strains + nodes * (1 + 3 * strains + components));
        double onFaces = d * points / (degree + 1) * (2 * d + 2 * degree + 4 + nodes * (components + 2));
        Mesh mesh = problem.mesh();
        boolean restricted = mayBeRestricted(d, discretization)
                && mesh.unrefined().partition().globalCellCount() > MOST_CELLS_OF_A_COARSEST_LEVEL;
        int iterations = directBytes.isPresent()
                ? ITERATIONS_ON_AN_OLD_LU
                : restricted
                        ? ITERATIONS_ON_LEVELS_OF_HATS
                        : mesh.parent() == null && degree == 2 ? ITERATIONS_ON_HATS : ITERATIONS_ON_LEVELS;
        double vectors = (VECTORS + 2 * iterations) * nodes * (components * Math.pow(degree, d) + pressures);
        double rows = patchUnknowns(d, discretization, degree) + (components - d) * points;
        double solver = directBytes.orElseGet(() -> restricted
                ? restrictedBytes(mesh, cells, rows, nodes, degree)
                : cells * rows * rows * MULTIGRID_BYTES_PER_ENTRY[d]);
        return BYTES_OF_ANY_RUN + cells * (inCells + onFaces + vectors) * Double.BYTES + solver;
    }

    /** Returns the memory of a 3D cycle with restricted patches, on a rank that has so many cells. */
    private static double restrictedBytes(Mesh mesh, double cells, double rows, int nodes, int degree) {
        double all = mesh.partition().globalCellCount();
        double inColumns = (double) RestrictedVanka.cellsInColumns(mesh) / mesh.ownedCellCount();
        double perEntry = nodes * (BYTES_PER_RESTRICTED_ENTRY_AND_NODE + inColumns * BYTES_PER_COLUMN_ENTRY_AND_NODE);
        double coarseRows = patchUnknowns(3, Discretization.defaults(), 2);
        double unrefined = mesh.unrefined().partition().globalCellCount() * cells / all;
        Mesh parent = mesh.parent();
        double inParent = parent == null ? 0 : parent.partition().globalCellCount() * cells / all;
        double coarseCells =
                (degree > 2 ? cells : 0) + inParent + (inParent > unrefined ? inParent / 7 + unrefined : 0);
        return cells * rows * (rows * perEntry + BYTES_PER_PATCH_ROW)
                + coarseCells * coarseRows * coarseRows * (BYTES_PER_GALERKIN_ENTRY + perEntry)
                + cells * hangingFacesPerCell(mesh) * Math.pow(degree + 1, 5) * BYTES_PER_HANGING_WEIGHT
                + unrefined * (HAT_BYTES_PER_CELL + HAT_BYTES_PER_CELL_AND_NODE * nodes)
                + FRONT_OF_A_SET_UP * (1 + 2 * inColumns) * Math.pow(cells, 2.0 / 3) * rows * rows * Float.BYTES;
    }

    private static double hangingFacesPerCell(Mesh mesh) {
        int hanging = 0;
        for (int cell = 0; mesh.isLocallyRefined() && cell < mesh.ownedCellCount(); cell++) {
            for (int face = 0; face < 2 * mesh.dimension(); face++) {
                int neighbor = mesh.neighbor(cell, face);
                hanging += neighbor >= 0 && mesh.level(neighbor) < mesh.level(cell) ? 1 : 0;
            }
        }
        return (double) hanging / mesh.ownedCellCount();
    }

    private static boolean mayBeRestricted(int dimension, Discretization discretization) {
        return dimension == 3 && discretization.pressure() == Discretization.Pressure.DISCONTINUOUS;
    }

    /**
     * Returns the warning that a problem may not fit into this JVM's heap. Multigrid is what a solve falls back on.
     *
     * @throws InvalidInputException with both figures, if it cannot fit
     */
    static Optional<Warning> check(FlowProblem problem, int ranks, Discretization discretization, Schedule schedule) {
        double cells = problem.mesh().partition().globalCellCount();
        require(problem.mesh().dimension(), cells, ranks, discretization, schedule);
        double needed = bytes(problem, ranks, discretization, schedule, OptionalDouble.empty());
        long limit = Runtime.getRuntime().maxMemory();
        if ((1 - DOUBT) * needed > limit) {
            throw new InvalidInputException(shortage(cells, needed, ranks));
        }
        return Optional.of(new Warning(Warning.MEMORY, "the memory may run out: " + shortage(cells, needed, ranks)))
                .filter(warning -> (1 + DOUBT) * needed > limit);
    }

    /** Returns the settings with a restart of FGMRES for whose vectors every rank's heap has room. Collective. */
    static SolverSettings withRestartThatFits(
            SolverSettings solver, FlowProblem problem, Space space, Discretization discretization, Schedule schedule) {
        Communicator communicator = space.distribution().communicator();
        int nodes = schedule.isSteady() ? 1 : discretization.timeDegree() + 1;
        double spare = Runtime.getRuntime().maxMemory()
                - (1 + DOUBT / 4)
                        * bytes(problem, communicator.size(), discretization, schedule, OptionalDouble.empty());
        double iterations = ITERATIONS_ON_LEVELS + spare / (2.0 * space.size() * nodes * Double.BYTES);
        double restart =
                Math.min(solver.newton().restart(), Math.max(SHORTEST_RESTART, -communicator.max(-iterations)));
        return restart == solver.newton().restart()
                ? solver
                : solver.withNewton(solver.newton().withRestart((int) restart));
    }

    /** Returns whether a problem fits into this JVM's heap beyond doubt. */
    static boolean surelyFits(FlowProblem problem, int ranks, Discretization discretization, Schedule schedule) {
        // A steady flow is adapted by its estimates.
        double needed = schedule.isSteady()
                ? bytesWithEstimate(problem, ranks, discretization)
                : bytes(problem, ranks, discretization, schedule, OptionalDouble.empty());
        return (1 + DOUBT) * needed <= Runtime.getRuntime().maxMemory();
    }

    private static String shortage(double cells, double needed, int ranks) {
        return String.format(
                Locale.ROOT,
                "a flow on %,.0f cells needs about %,.0f MB of memory%s and Java has %,.0f MB;"
                        + " use a coarser mesh or lower degrees, or raise -Xmx",
                cells,
                Math.ceil(needed / MEGABYTE),
                ranks == 1 ? "" : " on each of " + ranks + " ranks",
                Runtime.getRuntime().maxMemory() / MEGABYTE);
    }

    /** A continuous pressure needs patches of all cells round a vertex; otherwise a patch is one cell. */
    private static double patchUnknowns(int dimension, Discretization discretization, int degree) {
        return discretization.pressure() == Discretization.Pressure.TAYLOR_HOOD
                ? dimension * Math.pow(2 * degree + 1, dimension)
                : dimension * Math.pow(degree + 1, dimension)
                        + CombinatoricsUtils.binomialCoefficientDouble(degree - 1 + dimension, dimension);
    }
}
