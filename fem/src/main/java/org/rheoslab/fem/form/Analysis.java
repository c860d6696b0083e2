package org.rheoslab.fem.form;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.form.Leaf.Channel;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.space.Space;

/**
 * What follows from the recording of a term: its derivatives, and what is stored at each point. Numbers that do not
 * depend on the unknowns are <em>data</em>, and are found once in a step. Those that do are the <em>state</em>, and are
 * found at each linearisation.
 */
final class Analysis {
    /** Storing data that could be computed takes one more kernel, which must be worth it. */
    private static final int DATA_SURCHARGE = 2;

    private static final int NEVER = 1_000_000;

    final Map<Channel, Scalar> residual;
    final LinearMap jacobian;

    /** The Jacobian for local matrices; the same object if nothing is lagged in the preconditioner alone. */
    final LinearMap approximate;

    /** The part of the residual that holds the rates. */
    final LinearMap rates;

    /** All calls of laws with memory, in the order of recording, whether their results are used or not. */
    final List<Scalar> remembering;

    /** Whether this is a term in cells that does not depend on the unknowns, and so is summed once in a step. */
    final boolean isLoad;

    final List<Scalar> data;
    final List<Scalar> state;
    private final int cost;

    private Analysis(Graph graph, FormPoint q, boolean throughSharedProducts) {
        UnaryOperator<Scalar> value = Derivative.values(graph);
        Map<Channel, Scalar> tests = graph.map(q.tests, x -> x);
        residual = graph.map(tests, value);
        jacobian = derive(graph, tests, Scalar.STATE, false).simplified(throughSharedProducts);
        LinearMap lagged = derive(graph, tests, Scalar.STATE, true).simplified(throughSharedProducts);
        approximate = lagged.equals(jacobian) ? jacobian : lagged;
        rates = derive(graph, residual, Scalar.RATE, false).simplified(throughSharedProducts);
        remembering = q.calls.stream()
                .map(value)
                .filter(call -> call.dependsOn(Scalar.STATE) && ((PointLaw) call.detail).memory() > 0)
                .distinct()
                .toList();
        isLoad = q.place == Support.Kind.CELLS && formulas().stream().noneMatch(Analysis::isUnknown);

        Set<Scalar> nodes = Graph.nodes(formulas(), x -> !isUnknown(x));
        requireLinearRates(nodes);
        Storage ofData = Storage.cheapest(
                nodes.stream().filter(x -> !isUnknown(x)).toList(),
                x -> x.inputs.isEmpty() && !x.dependsOn(Scalar.DATA),
                isLoad ? NEVER : DATA_SURCHARGE);
        data = ofData.stored();

        Set<Scalar> kept = keptForMemory(nodes);
        Predicate<Scalar> isFree = x -> !x.dependsOn(Scalar.STATE) || kept.contains(x);
        Storage ofState = Storage.cheapest(
                Stream.concat(jacobian.coefficients().stream(), approximate.coefficients().stream())
                        .toList(),
                isFree,
                0);
        state = Stream.concat(kept.stream(), ofState.stored().stream()).toList();
        cost = jacobian.operations() + ofData.cost() + ofState.cost();
    }

    /** Records a term, and takes the cheaper of the two ways to write its derivatives. */
    static Analysis of(Term term, Space space) {
        FormPoint q = new FormPoint(space, term.place.kind());
        try {
            term.integrand.record(q);
            if (q.tests.isEmpty()) {
                throw new InvalidInputException("it tests with nothing; call test or testGradient in it");
            }
            Graph graph = new Graph();
            Analysis plain = new Analysis(graph, q, false);
            Analysis merged = new Analysis(graph, q, true);
            return merged.cost < plain.cost ? merged : plain;
        } catch (InvalidInputException e) {
            throw new InvalidInputException(term + ": " + e.getMessage(), e);
        }
    }

    /** Returns the leaves of all formulas that are of one kind. */
    <L extends Leaf> List<L> leaves(Class<L> kind) {
        return Graph.nodes(formulas(), x -> false).stream()
                .map(x -> x.detail)
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    private Collection<Scalar> formulas() {
        List<Scalar> all = new ArrayList<>(residual.values());
        Stream.of(jacobian, approximate, rates)
                .forEach(map -> all.addAll(map.outputs().values()));
        return all;
    }

    private static LinearMap derive(Graph graph, Map<Channel, Scalar> formulas, int by, boolean forPreconditioner) {
        return new LinearMap(graph, graph.map(formulas, new Derivative(graph, by, forPreconditioner)));
    }

    private static boolean isUnknown(Scalar x) {
        return x.dependsOn(Scalar.STATE | Scalar.DIRECTION);
    }

    /** The previous step's value enters through the load, which takes a term that is linear in the rates. */
    private void requireLinearRates(Set<Scalar> nodes) {
        if (rates.coefficients().stream().anyMatch(x -> x.dependsOn(Scalar.STATE))
                || nodes.stream().anyMatch(x -> x.op == Op.CALL && x.dependsOn(Scalar.RATE))) {
            throw new InvalidInputException("a rate does not enter it linearly, or has a factor that depends on the"
                    + " unknowns; take as the unknown the quantity whose rate it is");
        }
    }

    /** A law with memory needs its last linearisation again when a step is accepted. */
    private Set<Scalar> keptForMemory(Set<Scalar> nodes) {
        Set<Scalar> kept = new LinkedHashSet<>();
        for (Scalar call : remembering.stream().filter(nodes::contains).toList()) {
            PointLaw law = (PointLaw) call.detail;
            for (int i = 0; i < law.results(); i++) {
                kept.add(jacobian.graph().intern(call.result(i)));
            }
            for (int i = 0; i < call.inputs.size(); i++) {
                if (law.keeps(i) && !data.contains(call.inputs.get(i))) {
                    kept.add(call.inputs.get(i));
                }
            }
        }
        return kept;
    }
}
