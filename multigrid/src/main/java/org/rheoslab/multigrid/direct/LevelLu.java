package org.rheoslab.multigrid.direct;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Timers;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.multigrid.internal.MatrixSweep;
import org.rheoslab.multigrid.internal.ModalInverse;
import org.rheoslab.multigrid.internal.TimeModes;
import org.rheoslab.multigrid.internal.TimeModes.Mode;
import org.rheoslab.multigrid.level.SlabLevel;

/**
 * A sparse LU of a whole level, made straight from its local matrices, as a preconditioner. Each process eliminates the
 * unknowns of its own cells.
 *
 * <p>It begins in the cheapest form: in {@code float}, and with a stand-in for the penalties on jumps, whose wider stencil
 * makes the factors several times as large. It goes over to {@code double} once a pivot shows that {@code float} has too few
 * digits, and gives up either saving when it is asked to {@link #strengthen}.
 */
public final class LevelLu {
    /** Below this pivot {@code float} has about two digits left. */
    private static final double LEAST_PIVOT_IN_FLOAT = 1e-4;

    /** Many pivots near this one can add up to the same loss. */
    private static final double DOUBTFUL_PIVOT_IN_FLOAT = 1e-2;

    /** Penalties with a smaller {@link JumpShare} need no stand-in. */
    private static final double NEGLIGIBLE_JUMP_SHARE = 0.03;

    /** With a smaller one the stand-in cannot be why a solve is slow. */
    private static final double HARMLESS_JUMP_SHARE = 1;

    /** The factors with the exact penalties may take this many multiplications for each entry of those without. */
    private static final double MOST_WORK_PER_ENTRY = 4000;

    /** The factors with their padding, lists and workspace, over their entries. */
    private static final double WORKSPACE = 1.35;

    private final SlabLevel level;
    private final String role;
    private final Dissection tree;
    private final TimeModes time;
    private final boolean hasJumps;
    private final Timers.Section factorizing;
    private final Timers.Section solving;
    private Plan plan;
    private double jumpShare;
    private double leastPivot;
    private Numbers<?> numbers;
    private @Nullable Factors<?> factors;

    /** The symbolic factorisation. Its counts are the largest of any process, in real numbers. */
    private record Plan(
            Elements elements,
            boolean[] shared,
            Front[] fronts,
            double entries,
            double multiplications,
            double elementEntries) {
        double bytes(Numbers<?> numbers) {
            return (WORKSPACE * entries + elementEntries) * numbers.precision.bytes();
        }
    }

    /** Orders the level's unknowns, and takes no memory for the factors yet. Collective. */
    public LevelLu(SlabLevel level) {
        this(level, "direct", false);
    }

    /** Does the same for factors with neither saving. The names of their timers begin with {@code role}. */
    public static LevelLu exact(SlabLevel level, String role) {
        return new LevelLu(level, role, true);
    }

    private LevelLu(SlabLevel level, String role, boolean exact) {
        this.level = level;
        this.role = role;
        numbers = exact ? Numbers.DOUBLE : Numbers.FLOAT;
        tree = Dissection.of(level.space().mesh(), level.vectors().workers());
        time = TimeModes.of(level.matrix());
        factorizing = level.resources().timers().section(role + " factorization");
        solving = level.resources().timers().section(role + " solve");
        hasJumps = level.matrix().sets().stream().anyMatch(LocalMatrices::vanishesOnSmoothFields);
        plan = plan(exact);
    }

    /** Returns the number of real entries in the factors, which a solve reads once; on several processes, the most of any. */
    public double entries() {
        return plan.entries;
    }

    /** Returns the number of real multiplications of a factorisation, likewise. */
    public double multiplications() {
        return plan.multiplications;
    }

    /** Returns about how much memory it takes in its present form, likewise. */
    public double bytes() {
        return plan.bytes(numbers);
    }

    /** Returns what it would take in {@code double}. */
    public double bytesInDouble() {
        return plan.bytes(Numbers.DOUBLE);
    }

    /**
     * Factorises the level's matrix as it is now. Collective.
     *
     * @throws SingularMatrixException if it is singular in {@code double}
     */
    public void factorize() {
        if (numbers == Numbers.FLOAT && !succeedsInFloat()) {
            numbers = Numbers.DOUBLE;
            factors = null;
        }
        if (numbers == Numbers.DOUBLE) {
            factors().factorize();
        }
    }

    /**
     * Removes a likely cause of slow solves from the next factorisation on, and returns whether there was one: the stand-in for
     * the penalties, if the exact ones can be afforded, or else {@code float}. Collective.
     */
    public boolean strengthen() {
        if (takesExactPenalties()) {
            return true;
        }
        boolean doubtful = numbers == Numbers.FLOAT && leastPivot < DOUBTFUL_PIVOT_IN_FLOAT;
        if (doubtful) {
            numbers = Numbers.DOUBLE;
            factors = null;
        }
        return doubtful;
    }

    private boolean takesExactPenalties() {
        if (plan.elements.exact || !(jumpShare > HARMLESS_JUMP_SHARE)) {
            return false;
        }
        Plan exact = plan(true);
        boolean fits = !level.vectors()
                .communicator()
                .any(!level.resources().memory().allowsDirectSolve(exact.bytes(Numbers.DOUBLE)));
        if (fits && exact.multiplications <= MOST_WORK_PER_ENTRY * plan.entries) {
            plan = exact;
            factors = null;
        }
        return plan.elements.exact;
    }

    /** Adds the solution for a defect to {@code x}. Collective. */
    public void addSolution(double[] defect, double[] x) {
        if (factors == null) {
            throw new IllegalStateException("there are no factors to solve with; call factorize first");
        }
        solving.start();
        factors.inverse.addSolution(defect, x);
        solving.stop();
    }

    @Override
    public String toString() {
        return "sparse LU of the cells in " + numbers.precision
                + (hasJumps && !plan.elements.exact ? ", with one-sided penalties" : "");
    }

    private boolean succeedsInFloat() {
        try {
            leastPivot = factors().factorize();
            return leastPivot >= LEAST_PIVOT_IN_FLOAT;
        } catch (SingularMatrixException e) {
            return false;
        }
    }

    private Factors<?> factors() {
        if (factors == null) {
            level.resources().memory().requireFactors(level.space().size(), (long) plan.bytes(numbers));
            factors = new Factors<>(numbers);
        }
        return factors;
    }

    private Plan plan(boolean exact) {
        Elements elements = new Elements(level, tree, exact);
        boolean[] shared = elements.shared();
        Front[] fronts = elements.fronts(time.modes().get(0).blocks(), shared);
        double entries = 0;
        double work = 0;
        for (Front front : fronts) {
            entries += (double) front.factorEntries();
            work += front.work();
        }
        Communicator communicator = level.vectors().communicator();

        return new Plan(
                elements,
                shared,
                fronts,
                communicator.max(entries)
                        * time.modes().stream().mapToInt(Mode::parts).sum(),
                communicator.max(work)
                        * time.modes().stream()
                                .mapToInt(mode -> mode.parts() * mode.parts())
                                .sum(),
                communicator.max((double) elements.entries()));
    }

    private final class Factors<A> {
        final ElementMatrices<A> matrices;
        final MatrixSweep cells;
        final MatrixSweep penalties;
        final List<ModeLu<A>> modes;
        final ModalInverse inverse;

        Factors(Numbers<A> precision) {
            ElementMatrices<A> own = new ElementMatrices<>(plan.elements, precision);
            matrices = own;
            cells = new MatrixSweep(level, List.of(own.sink(false, role)));
            penalties = new MatrixSweep(level, List.of(own.sink(true, role)));
            modes = time.modes().stream()
                    .map(mode -> new ModeLu<>(level, own, precision, plan.fronts, plan.shared, mode))
                    .toList();
            inverse = new ModalInverse(level.matrix(), time, level.space().size(), modes);
        }

        /** Returns the smallest pivot. */
        double factorize() {
            cells.run();
            if (hasJumps && !plan.elements.exact) {
                Mode mode = time.renewed(level.matrix()).modes().get(0);
                jumpShare = JumpShare.of(level, mode, matrices.diagonal(mode));
                if (jumpShare > NEGLIGIBLE_JUMP_SHARE) {
                    penalties.run();
                }
            }
            factorizing.start();
            try {
                inverse.factorize();
            } finally {
                factorizing.stop();
            }

            return modes.stream().mapToDouble(ModeLu::leastPivot).min().orElseThrow();
        }
    }
}
