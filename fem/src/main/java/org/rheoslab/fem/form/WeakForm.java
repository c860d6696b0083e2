package org.rheoslab.fem.form;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.Require;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.Workers;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.matrixfree.BatchLoop;
import org.rheoslab.fem.matrixfree.BatchTerm;
import org.rheoslab.fem.matrixfree.Region;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.space.Space;

/**
 * A sum of {@link Term}s on a space: the equations of one time step over all its nodes, or steady ones. Vectors have the
 * entries {@code dof * timeNodes + node}.
 *
 * <p>Not for concurrent use. On several processes each has a part of every vector, and all must make the same calls.
 */
public final class WeakForm implements NonlinearProblem {
    private final Space space;
    private final VectorSpace vectors;
    private final int timeNodes;
    private final Simd simd;
    private final BatchLoop loop;
    private final Map<Key, Region> regions;
    private final List<DiscreteTerm> terms;
    private final List<DiscreteTerm> unknownTerms;
    private final LawMemory memory;
    private final LowRankPart lowRank;

    /** The summands of {@link #constant}: the loads, and the rates of the previous value. */
    private final List<BatchTerm> constantTerms;

    private final boolean hasLoads;
    /** Empty as long as all steps have been steady and without loads. */
    private double[] constant = {};

    private double[] minusPrevious = {};
    private @Nullable TimeNodes time;
    private @Nullable Linearization jacobian;

    private record Key(Term.Place place, boolean needsPositions) {}

    /**
     * Records the terms and compiles their kernels. With terms of low rank this is collective.
     *
     * @throws InvalidInputException naming a term that does not suit the space or its mesh
     */
    public WeakForm(Space space, List<Term> terms, int timeNodes, Workers workers, Simd simd) {
        this(
                space,
                placed(terms, space),
                new VectorSpace(space.distribution(), workers).interleaved(Require.atLeast("time nodes", timeNodes, 1)),
                timeNodes,
                simd,
                new HashMap<>());
    }

    private WeakForm(
            Space space, List<Term> summands, VectorSpace vectors, int timeNodes, Simd simd, Map<Key, Region> regions) {
        this.space = space;
        this.vectors = vectors;
        this.timeNodes = timeNodes;
        this.simd = simd;
        this.regions = regions;
        loop = new BatchLoop(vectors);
        terms = summands.stream()
                .filter(term -> !term.hasLowRank())
                .map(this::discretize)
                .toList();
        lowRank = new LowRankPart(
                summands.stream()
                        .<LumpedTerm>mapMulti((term, found) -> {
                            if (term.lumping != null) {
                                found.accept(new LumpedTerm(term, term.lumping, space, this::vectorOf));
                            }
                        })
                        .toList(),
                vectors.communicator(),
                this::time);
        unknownTerms = terms.stream().filter(term -> !term.analysis.isLoad).toList();
        memory = new LawMemory(terms, space.mesh().ownedCellCount(), vectors.workers());
        constantTerms = Stream.<BatchTerm>concat(
                        terms.stream().filter(term -> term.analysis.isLoad),
                        terms.stream()
                                .filter(term -> !term.analysis.rates.isZero())
                                .map(term -> term.form(term.analysis.rates, term.parameters.ofStep)))
                .toList();
        hasLoads = unknownTerms.size() < terms.size();
    }

    /** Returns the steady form of some terms on one thread, with its data read. */
    public static WeakForm steady(Space space, Term... terms) {
        WeakForm form = new WeakForm(space, List.of(terms), 1, Workers.serial(), Simd.best());
        form.begin(TimeNodes.steady(), new double[space.size()]);
        return form;
    }

    /** Returns the form of other terms on the same vectors. It shares this form's geometry, which saves memory. */
    public WeakForm another(List<Term> otherTerms) {
        return new WeakForm(space, placed(otherTerms, space), vectors, timeNodes, simd, regions);
    }

    /** Returns the spatial unknowns. */
    public Space unknowns() {
        return space;
    }

    @Override
    public VectorSpace space() {
        return vectors;
    }

    /** Returns all owned cells, as the form integrates over them. */
    public Region cells() {
        return region(new Key(new Term.Place(Support.Kind.CELLS, null), false));
    }

    /** Returns what the laws remember from step to step. */
    public LawMemory memory() {
        return memory;
    }

    /**
     * Begins a step: reads the parameters, the given fields and the known functions.
     *
     * @param previous the spatial vector with which the step before ended
     */
    public void begin(TimeNodes nodes, double[] previous) {
        Require.length("the list of times", nodes.times(), timeNodes);
        Require.length("the previous value", previous, space.size());
        time = nodes;
        terms.forEach(term -> term.begin(nodes, loop));
        boolean hasRates = Arrays.stream(nodes.derivative())
                .flatMapToDouble(Arrays::stream)
                .anyMatch(entry -> entry != 0);
        if (constant.length == 0 && !constantTerms.isEmpty() && (hasLoads || hasRates)) {
            constant = vectors.newVector();
            minusPrevious = vectors.newVector();
        }
        if (constant.length > 0) {
            vectors.workers().forRanges(previous.length, (part, from, to) -> {
                for (int dof = from; dof < to; dof++) {
                    for (int node = 0; node < timeNodes; node++) {
                        minusPrevious[dof * timeNodes + node] = -previous[dof];
                    }
                }
            });
            loop.set(constantTerms, minusPrevious, constant);
        }
    }

    /** Returns the nodes of the present step. */
    public TimeNodes time() {
        if (time == null) {
            throw new IllegalStateException("the form has no step yet; call begin first");
        }
        return time;
    }

    @Override
    public void residual(double[] u, double[] r) {
        sum(unknownTerms, u, r);
        lowRank.addToResidual(u, r);
    }

    /** Overwrites {@code r} with the residual less the terms on one boundary, from which the flux through it follows. */
    public void residualWithout(String boundary, double[] u, double[] r) {
        Optional<String> left = Optional.of(boundary);
        sum(
                unknownTerms.stream()
                        .filter(term -> !term.term.boundary().equals(left))
                        .toList(),
                u,
                r);
        lowRank.of(term -> !term.boundary().equals(left)).addToResidual(u, r);
    }

    /** Returns, at each time node of {@code u}, the amount of one of this form's lumped terms or the multiplier of a constraint. */
    public double[] amounts(Term term, double[] u) {
        int index = lowRank.terms().stream().map(lumped -> lumped.term).toList().indexOf(term);
        if (index < 0) {
            throw new InvalidInputException(term + " is no term of low rank in this form; give one that is");
        }
        double[] r = vectors.newVector();
        sum(unknownTerms, u, r);
        return lowRank.addToResidual(u, r)[index];
    }

    /**
     * Ends the present step with the solution {@code u}: keeps the {@link #memory}, and advances the states of lumped terms.
     * Until then those do not change, so a step that is given up leaves them as they were.
     */
    public void accept(double[] u) {
        memory.keep();
        lowRank.accept(u);
    }

    /** Returns, by a name for each lumped term that has one, the state to save. It is the same on all processes. */
    public Map<String, double[]> states() {
        Map<String, double[]> states = new LinkedHashMap<>();
        lumpedByName().forEach((name, term) -> states.put(name, term.saved()));
        states.values().removeIf(state -> state.length == 0);
        return states;
    }

    /** Restores saved {@link #states}. A term that finds none of its name and size starts from its initial state. */
    public void setStates(Map<String, double[]> states) {
        lumpedByName().forEach((name, term) -> term.restore(states.getOrDefault(name, new double[0])));
    }

    /** Stores the coefficients of the Jacobian at each point, and returns the one {@link #jacobian}. */
    @Override
    public Linearization linearizeAt(double[] u) {
        requireStep(u);
        vectors.distribution().updateGhosts(u);
        unknownTerms.forEach(term -> term.linearizeAt(u, loop));
        lowRank.linearizeAt(u);
        return jacobian();
    }

    @Override
    public void stepAccepted(double[] u, double length) {
        vectors.distribution().updateGhosts(u);
        unknownTerms.forEach(term -> term.stepAccepted(u, length, loop));
    }

    /** Returns the Jacobian, which follows each new linearisation. */
    public Linearization jacobian() {
        if (jacobian == null) {
            jacobian = new Linearization(unknownTerms, lowRank, vectors, loop, this::time, false);
        }
        return jacobian;
    }

    /** Returns the largest magnitude of a component that a given field has at this process's points in this step. */
    public double largest(GivenField field) {
        return terms.stream()
                .mapToDouble(term -> term.stepData.largest(field))
                .max()
                .orElse(0);
    }

    /** Returns whether one of this form's terms depends on an unknown field. */
    public boolean reads(Term term, Field field) {
        int first = field.first(space);
        int end = first + field.size(space.mesh());
        Stream<Leaf.Channel> channels = term.lumping != null
                ? Analysis.of(term.lumping.measured(), space).residual.keySet().stream()
                : terms.stream()
                        .filter(discrete -> discrete.term.equals(term))
                        .flatMap(discrete -> discrete.analysis.leaves(Leaf.Channel.class).stream());
        return channels.filter(channel -> !(channel.source() instanceof double[]))
                .anyMatch(channel -> channel.kind() == Leaf.Kind.PRESSURE
                        ? field.isPressure()
                        : channel.component() >= first && channel.component() < end);
    }

    /** Returns, integral by integral, how many numbers are kept at each point and time node, without the laws' memory. */
    public int[] storedPerPoint() {
        return terms.stream()
                .map(term -> term.analysis)
                .mapToInt(analysis -> analysis.isLoad ? 0 : analysis.data.size() + analysis.state.size())
                .toArray();
    }

    @Override
    public String toString() {
        return "WeakForm[terms=" + terms.size() + ", timeNodes=" + timeNodes + ", space=" + space + "]";
    }

    private void sum(List<DiscreteTerm> summands, double[] u, double[] r) {
        requireStep(u);
        if (constant.length == 0) {
            loop.set(summands, u, r);
        } else {
            vectors.copy(constant, r);
            loop.add(summands, u, r);
        }
    }

    /** The kernels do not check their indices. */
    private void requireStep(double[] u) {
        Require.length("a vector of " + time().count() + " time nodes", u, vectors.size());
    }

    private Map<String, LumpedTerm> lumpedByName() {
        Map<String, LumpedTerm> byName = new LinkedHashMap<>();
        for (LumpedTerm lumped : lowRank.terms()) {
            String name = lumped.term.toString();
            byName.put(byName.containsKey(name) ? name + " " + byName.size() : name, lumped);
        }
        return byName;
    }

    /** Returns the spatial vector of a term that only tests. */
    private double[] vectorOf(Term term) {
        WeakForm alone = new WeakForm(space, List.of(term), vectors, timeNodes, simd, regions);
        if (!alone.terms.get(0).analysis.jacobian.isZero()) {
            throw new InvalidInputException(
                    term + " reads the unknowns, and so cannot be part of a term of low rank; let it only test");
        }
        double[] ones = DoubleStream.generate(() -> 1).limit(timeNodes).toArray();
        alone.begin(
                new TimeNodes(new double[timeNodes], ones, new double[timeNodes][timeNodes]), new double[space.size()]);
        double[] slab = vectors.newVector();
        alone.residual(vectors.newVector(), slab);
        return IntStream.range(0, space.size())
                .mapToDouble(dof -> slab[dof * timeNodes])
                .toArray();
    }

    private static List<Term> placed(List<Term> terms, Space space) {
        terms.forEach(term -> term.requirePlaceIn(space.mesh()));
        return terms;
    }

    private DiscreteTerm discretize(Term term) {
        Analysis analysis = Analysis.of(term, space);
        boolean needsPositions = term.place.kind() == Support.Kind.INTERIOR_FACES
                && !analysis.leaves(Leaf.Sample.class).isEmpty();
        return new DiscreteTerm(term, analysis, region(new Key(term.place, needsPositions)), vectors);
    }

    private Region region(Key key) {
        return regions.computeIfAbsent(
                key, unused -> new Region(key.place.in(space), timeNodes, simd, key.needsPositions));
    }
}
