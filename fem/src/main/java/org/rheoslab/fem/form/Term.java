package org.rheoslab.fem.form;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Space;

/** An integral in the residual of a weak form: an {@link Integrand}, and where it acts. Immutable. */
public final class Term {
    final Place place;
    final Integrand integrand;
    final @Nullable Lumping lumping;
    private final @Nullable String name;

    private Term(Place place, Integrand integrand, @Nullable Lumping lumping, @Nullable String name) {
        this.lumping = lumping;
        this.place = place;
        this.integrand = integrand;
        this.name = name;
    }

    /** Returns the integral over all cells. */
    public static Term inCells(Integrand integrand) {
        return new Term(new Place(Support.Kind.CELLS, null), integrand, null, null);
    }

    /** Returns the integral over the cells of a {@linkplain Mesh#region region}. */
    public static Term inCells(String region, Integrand integrand) {
        return new Term(new Place(Support.Kind.CELLS, region), integrand, null, null);
    }

    /** Returns the integral over a boundary. */
    public static Term onBoundary(String boundary, Integrand integrand) {
        return new Term(new Place(Support.Kind.BOUNDARY_FACES, boundary), integrand, null, null);
    }

    /** Returns the integral over the faces between cells, each taken once, periodic ones included. */
    public static Term onInteriorFaces(Integrand integrand) {
        return new Term(new Place(Support.Kind.INTERIOR_FACES, null), integrand, null, null);
    }

    /**
     * Returns the term {@code a(m(u)) l(z)} of rank one, as a lumped model of what lies outside the mesh gives it. Both
     * {@code m} and {@code l} are terms that only test, and are read once. The first is taken at the unknowns in the place of
     * the test function, and may be on a periodic boundary. The result acts where {@code l} does.
     *
     * @param measured {@code m}
     * @param tested {@code l}
     * @param law gives the amount {@code a}, and may have a state
     */
    public static Term lumped(Term measured, Term tested, LumpedLaw law) {
        return tested.with(new Lumping(measured, law, false));
    }

    /**
     * Returns the condition {@code m(u) = value(t)}, which a multiplier {@code a} in the term {@code a l(z)} meets. The
     * multiplier is eliminated, and so is no unknown. See {@link #lumped} for the two terms.
     *
     * @param stiffness gives, at each evaluation, about how large an {@code a} changes {@code m(u)} by 1. It must be positive,
     *     and sets the condition's weight in the residual, but does not change the solution
     */
    public static Term constraint(Term measured, Term tested, DoubleUnaryOperator value, DoubleSupplier stiffness) {
        LumpedLaw defect = (time, state, integrals) -> LumpedLaw.Response.affine(
                Require.positive("the stiffness of a constraint", stiffness.getAsDouble()),
                IntStream.range(0, integrals.length)
                        .mapToDouble(node -> integrals[node] - value.applyAsDouble(time.times()[node]))
                        .toArray());
        return tested.with(new Lumping(measured, defect, true));
    }

    /** Returns whether this is a {@linkplain #lumped lumped term} or a {@link #constraint}, which has no local matrices. */
    public boolean hasLowRank() {
        return lumping != null;
    }

    /** Returns this term with a name, for messages and profiles. */
    public Term named(String newName) {
        return new Term(place, integrand, lumping, newName);
    }

    /** Returns the boundary on which the term acts, if it acts on one. */
    public Optional<String> boundary() {
        return Optional.ofNullable(place.kind == Support.Kind.BOUNDARY_FACES ? place.name : null);
    }

    /**
     * Returns whether this term reads {@linkplain FormPoint#givenByCell data by cell} or a {@linkplain FormPoint#known known
     * function}, and so holds for one mesh only.
     */
    public boolean isBoundTo(Space space) {
        Analysis analysis = Analysis.of(this, space);
        return analysis.leaves(Leaf.Sample.class).stream().anyMatch(sample -> sample.field() instanceof CellField)
                || analysis.leaves(Leaf.Channel.class).stream()
                        .anyMatch(channel -> channel.source() instanceof double[])
                || (lumping != null && lumping.measured.isBoundTo(space));
    }

    /**
     * Checks that the term has a place to act in.
     *
     * @throws InvalidInputException if the mesh has no such region or boundary, or the boundary is periodic
     */
    public void requirePlaceIn(Mesh mesh) {
        if (place.name != null && place.kind == Support.Kind.CELLS) {
            mesh.region(place.name);
        } else if (place.name != null && mesh.isPeriodic(mesh.boundaryId(place.name))) {
            throw new InvalidInputException(this + " acts on a periodic boundary; use Term.onInteriorFaces");
        }
    }

    @Override
    public String toString() {
        String where = switch (place.kind) {
            case CELLS -> place.name == null ? "in the cells" : "in the region \"" + place.name + "\"";
            case BOUNDARY_FACES -> "on the boundary \"" + place.name + "\"";
            case INTERIOR_FACES -> "on the interior faces";
        };
        return "the term " + (name == null ? "" : "\"" + name + "\" ") + where;
    }

    /** Returns the integral that this term tests with. */
    Term integral() {
        return new Term(place, integrand, null, name);
    }

    private Term with(Lumping part) {
        if (hasLowRank() || part.measured.hasLowRank()) {
            throw new InvalidInputException(
                    (hasLowRank() ? this : part.measured) + " is of low rank itself; give an integral that only tests");
        }
        return new Term(place, integrand, part, name);
    }

    /** Returns a Java identifier. */
    String kernelName() {
        return name == null ? "Term" : "Term_" + name.replaceAll("\\W", "_");
    }

    record Lumping(Term measured, LumpedLaw law, boolean isConstraint) {}

    record Place(Support.Kind kind, @Nullable String name) {
        Support in(Space space) {
            if (name == null) {
                return kind == Support.Kind.CELLS ? Support.cells(space) : Support.interiorFaces(space);
            }
            return kind == Support.Kind.CELLS
                    ? Support.cells(space, space.mesh().region(name))
                    : Support.boundary(space, space.mesh().boundaryId(name));
        }
    }
}
