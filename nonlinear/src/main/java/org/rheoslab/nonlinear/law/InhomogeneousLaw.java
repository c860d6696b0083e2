package org.rheoslab.nonlinear.law;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.rheoslab.core.InvalidInputException;

/**
 * A law that differs from place to place. Its own {@link #viscosity} is that of a typical place, from which the solver
 * takes its scales. Its {@link #limitViscosity} and {@link #regularization} must hold everywhere, as 0 always does.
 *
 * <p>It is evaluated one point at a time, which is slower than a law that is the same everywhere.
 */
public interface InhomogeneousLaw extends ViscosityLaw {
    /** Returns the law that a function gives for each position. Several threads call the function at once. */
    static InhomogeneousLaw of(ViscosityLaw typical, Function<double[], ViscosityLaw> local) {
        return new LawByPosition(typical, local);
    }

    /**
     * Returns the law that is another in each of some regions of a mesh, by their names. Where regions overlap, the first in
     * the map's order holds. The typical law is the one that holds elsewhere.
     */
    static InhomogeneousLaw byRegion(ViscosityLaw elsewhere, Map<String, ViscosityLaw> laws) {
        if (Stream.concat(Stream.of(elsewhere), laws.values().stream())
                .anyMatch(law -> law instanceof InhomogeneousLaw varying
                        && !varying.regions().isEmpty())) {
            throw new InvalidInputException("a law by region is part of another; give all regions in one map");
        }
        return new LawByRegion(elsewhere, List.copyOf(laws.keySet()), List.copyOf(laws.values()));
    }

    /** Returns the law that holds at a position, whether the given one is inhomogeneous or not. */
    static ViscosityLaw localOf(ViscosityLaw law, double[] position) {
        return law instanceof InhomogeneousLaw varying ? varying.at(position) : law;
    }

    /** Returns the law at a position outside the {@link #regions}, and leaves the position as it is. */
    ViscosityLaw at(double[] position);

    /** Returns the law at a position in one of the {@link #regions}, by its index, or for -1 in none. */
    default ViscosityLaw at(double[] position, int region) {
        return at(position);
    }

    /** Returns the names of the mesh's regions that have laws of their own; by default none. */
    default List<String> regions() {
        return List.of();
    }

    /** Returns the law that has, in every place, a changed form of this one's. */
    default InhomogeneousLaw map(UnaryOperator<ViscosityLaw> change) {
        return of(change.apply(this), position -> change.apply(at(position)));
    }
}
