package org.rheoslab.multigrid.coarse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Require;
import org.rheoslab.core.Timers;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.internal.ModalInverse;
import org.rheoslab.multigrid.internal.Supply;
import org.rheoslab.multigrid.internal.TimeModes;
import org.rheoslab.multigrid.level.MatrixSink;
import org.rheoslab.multigrid.level.SlabLevel;

/**
 * The coarse correction of a level whose mesh has no parent, on as many further levels as it needs. Their functions are
 * found from the mesh alone, and their sparse matrices are shared among the processes. The level must be smoothed too.
 *
 * <p>The first of these levels is solved by a few Krylov iterations, so the correction is not linear in the defect, and it
 * depends a little on the numbers of ranks and threads.
 */
public final class HatMultigrid implements CoarseSolver {
    private final FirstLevelBasis basis;
    private final Supply supply;
    private final ModalInverse inverse;
    private final double[] rightHandSide;
    private final double[] correction;
    private final String description;
    private final Timers.Section factorizing;
    private final Timers.Section solving;
    private final Timers.Section transferring;

    /**
     * Plans the levels, which are usable once they are {@link #rebuilt}. Collective.
     *
     * @param coarsestUnknowns the most spatial unknowns of the last level, which every process factorises
     */
    public HatMultigrid(SlabLevel level, int coarsestUnknowns) {
        Require.atLeast("coarsest unknowns", coarsestUnknowns, 0);
        Space space = level.space();
        HatFunctions hats = new HatFunctions(space.mesh().part(Communicator.self()));
        HatLevels levels =
                new HatLevels(hats, space.element().components(), space.pressuresPerCell() > 0, coarsestUnknowns);
        basis = new FirstLevelBasis(level, hats, levels);
        TimeModes time = TimeModes.of(level.matrix());
        List<FirstLevelAssembly> assemblies = IntStream.range(0, time.modes().size())
                .mapToObj(mode -> new FirstLevelAssembly(basis, levels, time, mode))
                .toList();
        supply = new Supply(level, assemblies);
        int blocks = time.modes().get(0).blocks();
        inverse = new ModalInverse(
                level.matrix(),
                time,
                basis.owned(),
                assemblies.stream()
                        .map(assembly -> new AlgebraicCycle(level, assembly.matrix, levels.steps, blocks))
                        .toList());
        rightHandSide = basis.vectors.newVector();
        correction = basis.vectors.newVector();
        description = (levels.steps.isEmpty() ? "sparse LU in " : "multigrid in ")
                + levels.sizes().mapToObj(String::valueOf).collect(Collectors.joining(", ")) + " hat functions";
        Timers timers = level.resources().timers();
        factorizing = timers.section("coarse factorization");
        solving = timers.section("coarse solve");
        transferring = timers.section("transfers");
    }

    @Override
    public List<MatrixSink> sinks() {
        return supply.sinks();
    }

    @Override
    public void rebuilt() {
        supply.complete();
        factorizing.start();
        try {
            inverse.factorize();
        } finally {
            factorizing.stop();
        }
    }

    @Override
    public void addCorrection(double[] defect, double[] x) {
        transferring.start();
        basis.restrict(defect, rightHandSide);
        transferring.stop();
        solving.start();
        try {
            Arrays.fill(correction, 0);
            inverse.addSolution(rightHandSide, correction);
        } finally {
            solving.stop();
        }
        transferring.start();
        basis.prolongAndAdd(correction, x);
        transferring.stop();
    }

    @Override
    public boolean isExact() {
        return false;
    }

    @Override
    public String describe() {
        return description;
    }

    @Override
    public String toString() {
        return describe();
    }
}
