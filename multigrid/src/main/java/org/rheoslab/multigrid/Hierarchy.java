package org.rheoslab.multigrid;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.Workers;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.matrixfree.BoundaryNodes;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;

/** The levels, finest first, with the transfers between them and the steps that bring their operators up to date. */
final class Hierarchy {
    private static final int LOWEST_STABLE_DEGREE = 2;

    /** A finest level with no coarser one and more spatial unknowns is smoothed, and solved directly only in a {@link HatSpace}. */
    private static final int LARGEST_WHOLE_LEVEL = 4_000;

    // A larger coarsest level resolves more of the convection. These keep its share of a cycle's time small.
    private static final int ALWAYS_CHEAP = 1_000;
    private static final int CHEAP_TWO_LEVELS_DOWN = 4_000;
    private static final int TWO_LEVELS_DOWN = 14;
    private static final int FINEST_OVER_COARSEST = 15;

    final List<Level> levels = new ArrayList<>();

    /** Entry {@code i} is between level {@code i} and the next one, or the {@link #coarseBasis} if there is none. */
    final List<Transfer> transfers = new ArrayList<>();

    /** The functions on the coarsest level in which the direct solver works. */
    final CoarseBasis coarseBasis;

    private final SlabMatrix matrix;
    private final Workers workers;
    private final Simd simd;
    private final Surrogate surrogate;
    private final IntPredicate walls;
    private final int coarseEnough;
    private final List<MatrixSweep> sweeps = new ArrayList<>();

    Hierarchy(SlabMatrix matrix, MultigridSettings settings, VectorSpace vectors, Simd simd) {
        this.matrix = matrix;
        this.simd = simd;
        surrogate = settings.surrogate();
        walls = settings.truncatesAtWalls() ? matrix.givenBoundaries() : matrix.fixedBoundaries();
        workers = vectors.workers();
        int timeNodes = vectors.size() / matrix.space().size();
        long finest = matrix.space().distribution().globalSize();
        long affordable = Math.max(
                finest / ((long) FINEST_OVER_COARSEST * timeNodes * timeNodes),
                Math.min(CHEAP_TWO_LEVELS_DOWN, finest / TWO_LEVELS_DOWN));
        coarseEnough = (int) Math.min(settings.coarsestUnknowns(), Math.max(ALWAYS_CHEAP, affordable));
        levels.add(new Level(
                matrix.space(),
                vectors,
                matrix.operator(),
                matrix.patchTerms(surrogate),
                BoundaryNodes.mask(matrix.space(), matrix.fixedBoundaries()),
                simd));
        for (Coarsening coarsening : settings.coarsening()) {
            boolean more = true;
            while (more) {
                more = coarsen(coarsening);
            }
        }
        // Hat functions resolve convection poorly, so a level that is coarse already is solved whole if it may be.
        int whole = Math.max(LARGEST_WHOLE_LEVEL, levels.size() > 1 ? settings.coarsestUnknowns() : 0);
        coarseBasis = coarsest().space().distribution().globalSize() <= whole
                ? CoarseBasis.whole(coarsest(), matrix.pressureFloats())
                : HatSpace.of(coarsest(), matrix.pressureFloats());
        transfers.add(SpaceTransfer.toGathered(coarsest(), coarseBasis));
    }

    Level coarsest() {
        return levels.get(levels.size() - 1);
    }

    boolean pressureFloats() {
        return matrix.pressureFloats();
    }

    /** Gives each level's local matrices to its sinks, which makes the next level's. */
    void rebuild() {
        for (int i = 0; i < levels.size(); i++) {
            Level level = levels.get(i);
            level.beforeSweep.forEach(Runnable::run);
            if (i == sweeps.size()) {
                sweeps.add(new MatrixSweep(level.terms, level.sinks, workers, simd.lanes()));
            }
            sweeps.get(i).run();
            level.afterSweep.forEach(Runnable::run);
        }
    }

    private boolean coarsen(Coarsening coarsening) {
        Level fine = coarsest();
        Element element = fine.space().element();
        Mesh parent = fine.space().mesh().parent();
        boolean smallEnough = levels.size() > 1 && fine.space().distribution().globalSize() <= coarseEnough;
        if (coarsening == Coarsening.SPACE_DEGREE && element.degree() > LOWEST_STABLE_DEGREE) {
            coarsenSpace(new Space(fine.space().mesh(), element.withDegree((element.degree() + 1) / 2)));
        } else if (coarsening == Coarsening.MESH && parent != null && !smallEnough) {
            coarsenSpace(new Space(parent, element));
        } else if (coarsening == Coarsening.TIME_DEGREE && fine.timeNodes() > 1) {
            List<KroneckerTerm> terms = levels.size() > 1 ? fine.terms : project(fine.space(), identity(fine));
            TimeTransfer transfer = new TimeTransfer(fine, (fine.timeNodes() - 1) / 2 + 1, terms);
            fine.beforeSweep.add(transfer::projectTimeFactors);
            addLevel(fine.space(), fine.fixed, transfer.coarseTerms(), transfer);
        } else {
            return false;
        }
        return true;
    }

    private void coarsenSpace(Space coarse) {
        Level fine = coarsest();
        SparseMatrix prolongation = fine.space().prolongationFrom(coarse);
        if (fine.space() == matrix.space()) {
            prolongation = SpaceTransfer.withoutRows(prolongation, BoundaryNodes.mask(fine.space(), walls));
        }
        Transfer transfer =
                SpaceTransfer.toShared(fine, prolongation, coarse.distribution().interleaved(fine.timeNodes()));
        addLevel(coarse, new boolean[coarse.size()], project(coarse, prolongation), transfer);
    }

    private List<KroneckerTerm> project(Space coarse, SparseMatrix prolongation) {
        Level fine = coarsest();
        List<KroneckerTerm> terms = levels.size() == 1 ? matrix.galerkinTerms(surrogate) : fine.terms;
        GalerkinProjection projection =
                new GalerkinProjection(terms, fine.space(), coarse, prolongation, workers, simd.lanes());
        if (terms.equals(fine.terms)) {
            fine.sinks.add(projection);
        } else {
            fine.beforeSweep.add(new MatrixSweep(terms, List.of(projection), workers, simd.lanes())::run);
        }
        return projection.coarseTerms();
    }

    private void addLevel(Space space, boolean[] fixed, List<KroneckerTerm> terms, Transfer transfer) {
        VectorSpace vectors = new VectorSpace(space.distribution(), workers)
                .interleaved(terms.get(0).time().length);
        StoredOperator operator = new StoredOperator(terms, vectors, simd);
        Level level = new Level(space, vectors, operator, terms, fixed, simd);
        level.beforeSweep.add(operator::readTimeFactors);
        levels.add(level);
        transfers.add(transfer);
    }

    /** Projecting with the identity stores the finest level's local matrices, which a coarser degree in time shares. */
    private static SparseMatrix identity(Level level) {
        SparseMatrix.Builder identity = new SparseMatrix.Builder(level.space().size());
        for (int dof = 0; dof < level.space().size(); dof++) {
            if (!level.isFixed(dof)) {
                identity.add(dof, 1);
            }
            identity.endRow();
        }
        return identity.build();
    }
}
