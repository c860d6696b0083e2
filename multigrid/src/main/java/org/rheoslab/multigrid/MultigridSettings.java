package org.rheoslab.multigrid;

import java.util.List;
import java.util.Optional;
import org.rheoslab.core.Require;
import org.rheoslab.multigrid.coarse.CoarseSolver;
import org.rheoslab.multigrid.coarse.DirectSolver;
import org.rheoslab.multigrid.level.Hierarchy;
import org.rheoslab.multigrid.policy.MemoryBudget;
import org.rheoslab.multigrid.policy.RebuildRule;

/** The shape of the hierarchy and of the cycle. Immutable; start from {@link #defaults} or {@link #paper}. */
public final class MultigridSettings {
    private List<Coarsening> coarsening = List.of(Coarsening.SPACE_DEGREE, Coarsening.MESH);
    private Smoother.Factory smoother = Vanka.additive();
    private boolean ownSmoother;
    private boolean replacementAllowed;
    private int preSteps = 2;
    private int postSteps = 2;
    private int coarsestUnknowns = 12_000;
    private RebuildRule.Factory rebuild = RebuildPolicy.WHEN_IT_PAYS;
    private Surrogate surrogate = Surrogate.ALL_LEVELS;
    private boolean escalates = true;
    private boolean robustLevels;
    private boolean savesMemory = true;
    private boolean truncatesAtWalls = true;
    private boolean solvesThinLayers = true;
    private Optional<Hierarchy.Factory> hierarchy = Optional.empty();
    private Optional<CoarseSolver.Factory> coarseSolver = Optional.empty();
    private MemoryBudget memoryBudget = MemoryBudget.ofHeap();

    private MultigridSettings() {}

    /** Returns the settings that each accessor names as its default. */
    public static MultigridSettings defaults() {
        return new MultigridSettings();
    }

    /** Returns the cycle of arXiv 2603.28706: 2+2 additive steps, Galerkin levels, a rebuild in every time step. */
    public static MultigridSettings paper() {
        return defaults()
                // The paper gives no damping. With 0.7 FGMRES stalls where the viscosity leaps between single points.
                .withSmoother(Vanka.additive().withDamping(0.4))
                .withSmootherReplacement(true)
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

    /** Returns the smoother. Default: {@link Vanka#additive}. */
    public Smoother.Factory smoother() {
        return smoother;
    }

    /** Returns a copy with another smoother, which escalation keeps unless {@link #withSmootherReplacement} allows. */
    public MultigridSettings withSmoother(Smoother.Factory factory) {
        MultigridSettings copy = copy();
        copy.smoother = factory;
        copy.ownSmoother = true;
        return copy;
    }

    /**
     * Returns whether {@linkplain #escalates escalation} may change the smoother and its steps. It may change the default
     * smoother, and one from {@link #withSmoother} only if that has been allowed.
     */
    public boolean replacesSmoother() {
        return !ownSmoother || replacementAllowed;
    }

    /** Returns a copy that does or does not let escalation replace a smoother from {@link #withSmoother}. */
    public MultigridSettings withSmootherReplacement(boolean allow) {
        MultigridSettings copy = copy();
        copy.replacementAllowed = allow;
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
     * proportion; a larger level that cannot be coarsened is corrected on levels of hat functions, of which the last
     * has at most a quarter as many. Default: 12,000.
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

    /**
     * Returns the library's rule that is in use, or the default if the rule is the caller's own.
     *
     * @deprecated use {@link #rebuildRule}, which gives any rule
     */
    @Deprecated
    public RebuildPolicy rebuild() {
        return rebuild instanceof RebuildPolicy policy ? policy : RebuildPolicy.WHEN_IT_PAYS;
    }

    /** Returns what says when patches and coarse levels are made anew. Default: {@link RebuildPolicy#WHEN_IT_PAYS}. */
    public RebuildRule.Factory rebuildRule() {
        return rebuild;
    }

    /** Returns a copy with another of the library's rules. */
    public MultigridSettings withRebuild(RebuildPolicy policy) {
        return withRebuildRule(policy);
    }

    /** Returns a copy with any rule for rebuilding. */
    public MultigridSettings withRebuildRule(RebuildRule.Factory factory) {
        MultigridSettings copy = copy();
        copy.rebuild = factory;
        return copy;
    }

    /**
     * Returns the settings for a steady problem, which has no time steps: {@code EVERY_STEP} becomes {@code ALWAYS}. */
    public MultigridSettings forSteadyProblems() {
        return rebuild == RebuildPolicy.EVERY_STEP ? withRebuild(RebuildPolicy.ALWAYS) : this;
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
     * Returns whether a cycle that converges poorly gives way for a while to stronger ones, as the memory budget
     * allows. The first has no surrogate and a larger coarsest level. If it {@linkplain #replacesSmoother may replace the
     * smoother}, that one takes vertex stars for a 2D system with one time node, and else 4+4 steps with damping 0.4. A
     * second is multiplicative. Default: yes.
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
     * Returns whether the stretched cells of every level, as in a boundary layer, get a direct solve or patches on their
     * columns. Patches on single cells fail there. Default: yes.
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

    /** Returns whether coarse levels are stabilised for their own cells, and end at the first that may be solved directly. */
    boolean hasRobustLevels() {
        return robustLevels;
    }

    MultigridSettings withRobustLevels() {
        MultigridSettings copy = copy();
        copy.robustLevels = true;
        return copy;
    }

    /** Returns whether restricted Vanka keeps its inverses in 16 bits, and thin layers get a direct solve only if it is cheap. */
    boolean savesMemory() {
        return savesMemory;
    }

    MultigridSettings withoutSavingMemory() {
        MultigridSettings copy = copy();
        copy.savesMemory = false;
        return copy;
    }

    /** Returns what chooses the levels, if not {@link #coarsening}, {@link #coarsestUnknowns} and the walls' truncation. */
    public Optional<Hierarchy.Factory> hierarchy() {
        return hierarchy;
    }

    /** Returns a copy with levels and transfers of the caller's choice. */
    public MultigridSettings withHierarchy(Hierarchy.Factory factory) {
        MultigridSettings copy = copy();
        copy.hierarchy = Optional.of(factory);
        return copy;
    }

    /** Returns what solves on the last level, if not a {@link DirectSolver} that is chosen by the level's size. */
    public Optional<CoarseSolver.Factory> coarseSolver() {
        return coarseSolver;
    }

    /** Returns a copy with another solver on the last level. */
    public MultigridSettings withCoarseSolver(CoarseSolver.Factory factory) {
        MultigridSettings copy = copy();
        copy.coarseSolver = Optional.of(factory);
        return copy;
    }

    /** Returns the memory by which each process judges stronger cycles and direct solves. Default: the heap's limit. */
    public MemoryBudget memoryBudget() {
        return memoryBudget;
    }

    /** Returns a copy with another memory budget. */
    public MultigridSettings withMemoryBudget(MemoryBudget budget) {
        MultigridSettings copy = copy();
        copy.memoryBudget = budget;
        return copy;
    }

    @Override
    public String toString() {
        return "MultigridSettings[" + hierarchy.map(own -> "hierarchy=" + own).orElse("coarsening=" + coarsening)
                + ", smoother=" + smoother + ", steps=" + preSteps + "+" + postSteps + ", coarsestUnknowns="
                + coarsestUnknowns
                + coarseSolver.map(own -> ", coarseSolver=" + own).orElse("") + ", rebuild=" + rebuild
                + ", surrogate=" + surrogate + ", escalates=" + escalates + ", replacesSmoother=" + replacesSmoother()
                + ", truncatesAtWalls=" + truncatesAtWalls + ", solvesThinLayers=" + solvesThinLayers
                + ", memoryBudget=" + memoryBudget + "]";
    }

    private MultigridSettings copy() {
        MultigridSettings copy = new MultigridSettings();
        copy.coarsening = coarsening;
        copy.smoother = smoother;
        copy.ownSmoother = ownSmoother;
        copy.replacementAllowed = replacementAllowed;
        copy.preSteps = preSteps;
        copy.postSteps = postSteps;
        copy.coarsestUnknowns = coarsestUnknowns;
        copy.rebuild = rebuild;
        copy.surrogate = surrogate;
        copy.escalates = escalates;
        copy.robustLevels = robustLevels;
        copy.savesMemory = savesMemory;
        copy.truncatesAtWalls = truncatesAtWalls;
        copy.solvesThinLayers = solvesThinLayers;
        copy.hierarchy = hierarchy;
        copy.coarseSolver = coarseSolver;
        copy.memoryBudget = memoryBudget;
        return copy;
    }
}
