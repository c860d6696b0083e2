package org.rheoslab.multigrid;

import java.util.List;
import org.rheoslab.core.Require;

/** The shape of the hierarchy and of the cycle. Immutable; start from {@link #defaults} or {@link #paper}. */
public final class MultigridSettings {
    private List<Coarsening> coarsening = List.of(Coarsening.SPACE_DEGREE, Coarsening.MESH);
    private Smoother.Factory smoother = Vanka.additive().withDamping(0.6);
    private int preSteps = 2;
    private int postSteps = 2;
    private int coarsestUnknowns = 12_000;
    private RebuildPolicy rebuild = RebuildPolicy.WHEN_IT_PAYS;
    private Surrogate surrogate = Surrogate.ALL_LEVELS;
    private boolean escalates = true;
    private boolean truncatesAtWalls = true;
    private boolean solvesThinLayers = true;

    private MultigridSettings() {}

    /** Returns the settings that each accessor names as its default. */
    public static MultigridSettings defaults() {
        return new MultigridSettings();
    }

    /** Returns the cycle of arXiv 2603.28706: 2+2 additive steps, Galerkin levels, a rebuild in every time step. */
    public static MultigridSettings paper() {
        return defaults()
                .withSmoother(Vanka.additive())
                .withSteps(2, 2)
                .withRebuild(RebuildPolicy.EVERY_STEP)
                .withSurrogate(Surrogate.FINEST_PATCHES)
                .withEscalation(false)
                .withTruncationAtWalls(false)
                .withThinLayers(false);
    }

    /** Returns the ways of coarsening in the order of use, each until it is spent. Default: space degree, then mesh. */
    public List<Coarsening> coarsening() {
        return coarsening;
    }

    /** Returns a copy with another order of coarsening. */
    public MultigridSettings withCoarsening(Coarsening... order) {
        MultigridSettings copy = copy();
        copy.coarsening = List.of(order);
        return copy;
    }

    /** Returns the smoother. Default: {@link Vanka#additive} with damping 0.6. */
    public Smoother.Factory smoother() {
        return smoother;
    }

    /** Returns a copy with another smoother. */
    public MultigridSettings withSmoother(Smoother.Factory factory) {
        MultigridSettings copy = copy();
        copy.smoother = factory;
        return copy;
    }

    /** Returns the number of smoothing steps before the coarse correction. Default: 2. */
    public int preSteps() {
        return preSteps;
    }

    /** Returns the number of smoothing steps after the coarse correction. Default: 2. */
    public int postSteps() {
        return postSteps;
    }

    /** Returns a copy with other numbers of smoothing steps. */
    public MultigridSettings withSteps(int before, int after) {
        MultigridSettings copy = copy();
        copy.preSteps = Require.atLeast("pre-smoothing steps", before, 0);
        copy.postSteps = Require.atLeast("post-smoothing steps", after, before == 0 ? 1 : 0);
        return copy;
    }

    /**
     * Returns the most spatial unknowns of a coarse level that is solved directly. A small problem goes on to a mesh in
     * proportion; a larger level that cannot be coarsened is solved in a space of hat functions. Default: 12,000.
     */
    public int coarsestUnknowns() {
        return coarsestUnknowns;
    }

    /** Returns a copy with another size of the coarsest level. */
    public MultigridSettings withCoarsestUnknowns(int unknowns) {
        MultigridSettings copy = copy();
        copy.coarsestUnknowns = Require.atLeast("coarsest unknowns", unknowns, 0);
        return copy;
    }

    /** Returns when patches and coarse levels are made anew. Default: when it pays. */
    public RebuildPolicy rebuild() {
        return rebuild;
    }

    /** Returns a copy with another rebuild policy. */
    public MultigridSettings withRebuild(RebuildPolicy policy) {
        MultigridSettings copy = copy();
        copy.rebuild = policy;
        return copy;
    }

    /** Returns where coefficients are frozen in time. Default: on all levels. */
    public Surrogate surrogate() {
        return surrogate;
    }

    /** Returns a copy that freezes coefficients elsewhere. */
    public MultigridSettings withSurrogate(Surrogate where) {
        MultigridSettings copy = copy();
        copy.surrogate = where;
        return copy;
    }

    /**
     * Returns whether a cycle that converges poorly gives way for a while to stronger ones, as memory allows: first
     * without a surrogate, then with a multiplicative smoother on vertex stars. Default: yes.
     */
    public boolean escalates() {
        return escalates;
    }

    /** Returns a copy that does or does not escalate. */
    public MultigridSettings withEscalation(boolean escalate) {
        MultigridSettings copy = copy();
        copy.escalates = escalate;
        return copy;
    }

    /**
     * Returns whether coarse functions are cut off at a wall with a weakly given velocity, as they are where it is fixed.
     * They are then free on the wall, and drop to zero only within the finest cells there. So a coarse level can move a
     * stiff plug that slides on a thin layer of sheared fluid.
     */
    public boolean truncatesAtWalls() {
        return truncatesAtWalls;
    }

    /** Returns a copy with another {@link #truncatesAtWalls}. */
    public MultigridSettings withTruncationAtWalls(boolean truncate) {
        MultigridSettings copy = copy();
        copy.truncatesAtWalls = truncate;
        return copy;
    }

    /**
     * Returns whether each cycle solves directly in the stretched cells of every level, as in a boundary layer, where
     * smoothing fails. Default: yes.
     */
    public boolean solvesThinLayers() {
        return solvesThinLayers;
    }

    /** Returns a copy with another {@link #solvesThinLayers}. */
    public MultigridSettings withThinLayers(boolean solve) {
        MultigridSettings copy = copy();
        copy.solvesThinLayers = solve;
        return copy;
    }

    private MultigridSettings copy() {
        MultigridSettings copy = new MultigridSettings();
        copy.coarsening = coarsening;
        copy.smoother = smoother;
        copy.preSteps = preSteps;
        copy.postSteps = postSteps;
        copy.coarsestUnknowns = coarsestUnknowns;
        copy.rebuild = rebuild;
        copy.surrogate = surrogate;
        copy.escalates = escalates;
        copy.truncatesAtWalls = truncatesAtWalls;
        copy.solvesThinLayers = solvesThinLayers;
        return copy;
    }
}
