package org.rheoslab.fem.form;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Space;

/** An integral in the residual of a weak form: an {@link Integrand}, and where it acts. Immutable. */
public final class Term {
    final Place place;
    final Integrand integrand;
    private final @Nullable String name;

    private Term(Place place, Integrand integrand, @Nullable String name) {
        this.place = place;
        this.integrand = integrand;
        this.name = name;
    }

    /** Returns the integral over all cells. */
    public static Term inCells(Integrand integrand) {
        return new Term(new Place(Support.Kind.CELLS, null), integrand, null);
    }

    /** Returns the integral over the cells of a {@linkplain Mesh#region region}. */
    public static Term inCells(String region, Integrand integrand) {
        return new Term(new Place(Support.Kind.CELLS, region), integrand, null);
    }

    /** Returns the integral over a boundary. */
    public static Term onBoundary(String boundary, Integrand integrand) {
        return new Term(new Place(Support.Kind.BOUNDARY_FACES, boundary), integrand, null);
    }

    /** Returns the integral over the faces between cells, each taken once, periodic ones included. */
    public static Term onInteriorFaces(Integrand integrand) {
        return new Term(new Place(Support.Kind.INTERIOR_FACES, null), integrand, null);
    }

    /** Returns this term with a name, for messages and profiles. */
    public Term named(String newName) {
        return new Term(place, integrand, newName);
    }

    /** Returns the boundary on which the term acts, if it acts on one. */
    public Optional<String> boundary() {
        return Optional.ofNullable(place.kind == Support.Kind.BOUNDARY_FACES ? place.name : null);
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

    /** Returns a Java identifier. */
    String kernelName() {
        return name == null ? "Term" : "Term_" + name.replaceAll("\\W", "_");
    }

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
