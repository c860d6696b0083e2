package org.rheoslab.multigrid.smoothing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.core.Timers;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.internal.Columns;
import org.rheoslab.multigrid.internal.Supply;
import org.rheoslab.multigrid.internal.TimeModes;
import org.rheoslab.multigrid.level.MatrixSink;
import org.rheoslab.multigrid.level.SlabLevel;
import org.rheoslab.multigrid.smoothing.PatchChains.Link;

/**
 * Restricted additive Schwarz smoothing on cells, and on columns of thin cells: {@code x += omega sum_K W_K R_K^T (R_K A
 * R_K^T)^-1 R_K (b - A x)}, where {@code W_K} gives each unknown to one patch. Only that patch keeps the unknown's row of
 * its inverse, which in 3D is a third of the memory of a {@link PatchSmoother}.
 *
 * <p>A column is solved by block elimination along its cells, so its cost is in proportion to their number. Couplings
 * beyond one cell are left out of it, and it ends at a cut between processes. The pressure must be discontinuous.
 */
public final class RestrictedVanka implements Relaxation {
    /** The patches of the smoother. */
    public enum Shape {
        /** One for each cell. */
        CELLS,
        /** One for each column that has a cell flatter than 16 to 1, to go with another smoother. */
        COLUMNS,
        /** One for each such column, and one for each other cell. */
        CELLS_AND_COLUMNS
    }

    private final SlabLevel level;
    private final double damping;
    private final String description;
    private final Workers workers;
    private final List<Link[]> chains;
    private final int[] chainOfPatch;

    /** The first chain of each thread, and last their number. */
    private final int[] firstChains;

    /** {@code [mode][chain]} */
    private final float[][][] factors;

    /** {@code [thread][mode]} */
    private final ChainSolver[][] solvers;

    private final FloatSums sums;
    private final Supply supply;

    /**
     * Plans the smoother, which is usable once it is {@link #rebuilt}. Collective.
     *
     * @param packed whether the inverses of cells get 16 bits for each real number, and not 32 as those of columns
     */
    public RestrictedVanka(SlabLevel level, Shape shape, double damping, boolean packed) {
        boolean onCells = shape != Shape.COLUMNS;
        this.level = level;
        this.damping = Require.between("damping", damping, 0, 2);
        Space space = level.space();
        if (space.element().pressure() != Element.Pressure.DISCONTINUOUS) {
            throw new InvalidInputException("the pressure is " + space.element().pressure()
                    + ", and restricted Vanka needs a discontinuous one; use Vanka.additive()");
        }
        workers = level.vectors().workers();
        List<int[]> columns = shape != Shape.CELLS ? new Columns(space.mesh()).thin() : List.of();
        Patches patches = Patches.of(level, onCells ? PatchRule.cells() : cellsOf(columns));
        chains = PatchChains.of(
                level,
                patches,
                columns.stream()
                        .map(column -> patchesOf(column, patches))
                        .filter(column -> column.length > 1)
                        .toList());
        chainOfPatch = new int[patches.count()];
        firstChains = new int[workers.count() + 1];
        Arrays.fill(firstChains, 1, firstChains.length, chains.size());
        for (int chain = 0, links = 0, part = 1; chain < chains.size(); chain++) {
            for (; part < workers.count() && links >= workers.start(part, patches.count()); part++) {
                firstChains[part] = chain;
            }
            for (Link link : chains.get(chain)) {
                chainOfPatch[link.patch()] = chain;
                links++;
            }
        }
        TimeModes time = TimeModes.of(level.matrix());
        factors = new float[time.modes().size()][][];
        solvers = new ChainSolver[workers.count()][];
        Arrays.setAll(
                solvers,
                part -> time.modes().stream()
                        .map(mode -> new ChainSolver(level, patches, mode, packed))
                        .toArray(ChainSolver[]::new));
        for (int mode = 0; mode < factors.length; mode++) {
            factors[mode] = chains.stream().map(solvers[0][mode]::newFactors).toArray(float[][]::new);
        }
        sums = new FloatSums(level, patches, new Factorization(time));
        supply = CutMatrices.supply(
                level,
                patches,
                List.of(new PatchAssembly(
                        level, patches, sums, onCells ? NarrowFront.turnsOfCells(space, patches) : Optional.empty())));
        long inColumns = (long) level.vectors().communicator().sum((double) cellCount(columns));
        String thin = "columns of " + inColumns + " thin cells";
        description = "restricted Vanka on " + (!onCells ? thin : inColumns > 0 ? "cells and " + thin : "cells")
                + ", damping " + damping;
    }

    /** Returns how many of a mesh's owned cells would be in columns. */
    public static long cellsInColumns(Mesh mesh) {
        return cellCount(new Columns(mesh).thin());
    }

    @Override
    public List<MatrixSink> sinks() {
        return supply.sinks();
    }

    @Override
    public void rebuilt() {
        supply.complete();
    }

    @Override
    public void smooth(double[] b, double[] x, boolean xIsZero) {
        double[] defect = xIsZero ? b : level.defect(b, x);
        level.vectors().distribution().updateGhosts(defect);
        workers.run(part -> {
            for (int chain = firstChains[part]; chain < firstChains[part + 1]; chain++) {
                for (int mode = 0; mode < factors.length; mode++) {
                    solvers[part][mode].addCorrection(chains.get(chain), factors[mode][chain], defect, x);
                }
            }
        });
    }

    @Override
    public String describe() {
        return description;
    }

    @Override
    public String toString() {
        return describe();
    }

    private static long cellCount(List<int[]> columns) {
        return columns.stream().mapToLong(column -> column.length).sum();
    }

    private static PatchRule cellsOf(List<int[]> columns) {
        return PatchRule.ofCells(space -> {
            BitSet cells = new BitSet();
            columns.forEach(column -> Arrays.stream(column).forEach(cells::set));
            return cells.stream().mapToObj(cell -> new int[] {cell}).toList();
        });
    }

    /** A cell's patch is the one that has its pressure. */
    private int[] patchesOf(int[] cells, Patches patches) {
        return Arrays.stream(cells)
                .map(cell -> level.space().pressureDof(cell, 0))
                .filter(patches::holds)
                .map(dof -> patches.patchAt(patches.firstPlace(dof)))
                .toArray();
    }

    /** Factorises each chain as soon as it has the matrices of all its patches, which may come on several threads. */
    private final class Factorization implements FloatSums.Receiver {
        private final TimeModes modes;
        private final Timers.Section inverting = level.resources().timers().section("patch inversion");

        private final Map<Integer, Integer> arrived = new ConcurrentHashMap<>();

        Factorization(TimeModes modes) {
            this.modes = modes;
        }

        @Override
        public void begin() {

            arrived.clear();
            TimeModes time = modes.renewed(level.matrix());
            for (ChainSolver[] ofThread : solvers) {
                for (int number = 0; number < ofThread.length; number++) {
                    ofThread[number].select(time, time.modes().get(number), damping);
                }
            }
        }

        @Override
        public void completed(int part, int patch) {
            int number = chainOfPatch[patch];
            Link[] chain = chains.get(number);
            if (chain.length == 1 || arrived.merge(number, 1, Integer::sum) == chain.length) {
                factorize(part, number);
                for (Link link : chain) {
                    sums.release(part, link.patch());
                }
            }
        }

        private void factorize(int part, int number) {
            if (part == 0) {
                inverting.start();
            }
            for (int mode = 0; mode < factors.length; mode++) {

                solvers[part][mode].factorize(chains.get(number), sums, factors[mode][number]);
            }
            if (part == 0) {
                inverting.stop();
            }
        }
    }
}
