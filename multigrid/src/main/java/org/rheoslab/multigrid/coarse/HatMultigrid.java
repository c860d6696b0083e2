package org.rheoslab.multigrid.coarse;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Require;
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
    private final Supply supply;
    private final SubspaceCorrection correction;
    private final String description;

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
        FirstLevelBasis basis = new FirstLevelBasis(level, hats, levels);
        TimeModes time = TimeModes.of(level.matrix());
        List<FirstLevelAssembly> assemblies = IntStream.range(0, time.modes().size())
                .mapToObj(mode -> new FirstLevelAssembly(basis, levels, time, mode))
                .toList();
        supply = new Supply(level, assemblies);
        int blocks = time.modes().get(0).blocks();
        ModalInverse inverse = new ModalInverse(
                level.matrix(),
                time,
                basis.owned(),
                assemblies.stream()
                        .map(assembly -> new AlgebraicCycle(level, assembly.matrix, levels.steps, blocks))
                        .toList());
        correction =
                new SubspaceCorrection(level, inverse, basis.vectors.size(), basis::restrict, basis::prolongAndAdd);
        description = (levels.steps.isEmpty() ? "sparse LU in " : "multigrid in ")
                + levels.sizes().mapToObj(String::valueOf).collect(Collectors.joining(", ")) + " hat functions";
    }

    @Override
    public List<MatrixSink> sinks() {
        return supply.sinks();
    }

    @Override
    public void rebuilt() {
        supply.complete();
        correction.factorize();
    }

    @Override
    public void addCorrection(double[] defect, double[] x) {
        correction.add(defect, x);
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
