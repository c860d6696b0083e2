package org.rheoslab.flow.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.internal.Facet.Corner;

/**
 * The normals of the smooth walls that the facets of a mesh stand for. The normal at a vertex is that of a quadric
 * through its neighbours, and is interpolated over each facet. Facets that meet at more than the corner angle belong to
 * different walls. Every process works on the whole unrefined mesh, so all get the same normals.
 */
public final class SmoothWalls {
    /** Angles below this, in radians, are rounding in the coordinates. */
    private static final double FLAT = 1e-6;

    private final Mesh mesh;
    private final double cornerAngle;
    private final Map<Integer, Facet> bentFacets = new HashMap<>();

    /** For each corner, those at the same vertex that belong to the same smooth wall. */
    private final Map<Corner, List<Corner>> fans = new HashMap<>();

    private final Map<Corner, Vector3D> normals = new HashMap<>();

    /** Finds the smooth walls among the chosen boundaries; the angle is in degrees. */
    public SmoothWalls(Mesh mesh, IntPredicate boundaryIds, double cornerAngle) {
        this.mesh = mesh;
        this.cornerAngle = Math.toRadians(cornerAngle) + FLAT;
        List<Facet> facets = Facet.of(mesh.unrefined(), boundaryIds);
        List<List<Corner>> all = Corner.byVertex(facets).values().stream()
                .flatMap(around -> fansOf(around).stream())
                .toList();
        all.forEach(fan -> fan.forEach(corner -> fans.put(corner, fan)));
        for (List<Corner> fan : all) {
            Vector3D normal = normalOf(fan);
            for (Corner corner : fan) {
                normals.put(corner, normal);
                if (Vector3D.angle(normal, corner.facet().normal()) > FLAT) {
                    for (int face : corner.facet().faces()) {
                        bentFacets.put(face, corner.facet());
                    }
                }
            }
        }
    }

    /**
     * Returns the smooth wall's outward unit normal at a point inside a boundary face, or null where the face is flat or
     * curved in its own right, so that its own normal holds.
     */
    public double @Nullable [] normal(int cell, int face, double[] position) {
        int dimension = mesh.dimension();
        Facet facet = bentFacets.get(mesh.ancestor(cell) * 2 * dimension + face);
        if (facet == null) {
            return null;
        }
        double[] weights = facet.weightsAt(Facet.vector(position, 0, dimension));
        Vector3D sum = Vector3D.ZERO;
        for (int corner = 0; corner < weights.length; corner++) {
            sum = sum.add(weights[corner], normals.get(new Corner(facet, corner)));
        }
        return Arrays.copyOf(sum.normalize().toArray(), dimension);
    }

    private List<List<Corner>> fansOf(List<Corner> around) {
        List<List<Corner>> found = new ArrayList<>();
        List<Corner> left = new ArrayList<>(around);
        while (!left.isEmpty()) {
            List<Corner> fan = new ArrayList<>(List.of(left.remove(0)));
            for (int i = 0; i < fan.size(); i++) {
                Corner member = fan.get(i);
                List<Corner> joining = left.stream()
                        .filter(other -> joinSmoothly(member, other))
                        .toList();
                left.removeAll(joining);
                fan.addAll(joining);
            }
            found.add(fan);
        }
        return found;
    }

    private boolean joinSmoothly(Corner one, Corner other) {
        boolean adjacent = mesh.dimension() == 2
                || one.neighbors().stream()
                        .anyMatch(end -> other.neighbors().stream().anyMatch(also -> also.vertex() == end.vertex()));
        return adjacent && Vector3D.angle(one.facet().normal(), other.facet().normal()) <= cornerAngle;
    }

    private Vector3D normalOf(List<Corner> fan) {
        Vector3D mean = fan.stream().map(corner -> corner.facet().normal()).reduce(Vector3D.ZERO, Vector3D::add);
        if (mean.getNorm() < FLAT) {
            return fan.get(0).facet().normal();
        }
        List<Vector3D> chords = new ArrayList<>();
        boolean rim = isRim(fan);
        for (Corner corner : fan) {
            for (Corner end : corner.neighbors()) {
                Vector3D chord = end.point().subtract(corner.point());
                chords.add(chord);
                // Seen from one side only, a slope cannot be told from a curvature without a second row of vertices.
                for (Corner next : rim ? fans.getOrDefault(end, List.of()) : List.<Corner>of()) {
                    next.neighbors().stream()
                            .filter(far -> far.vertex() != corner.vertex())
                            .forEach(far -> chords.add(chord.add(far.point().subtract(next.point()))));
                }
            }
        }
        if (mesh.dimension() == 2) {
            // A curve is fitted as the surface that it sweeps along z.
            double reach = chords.get(0).getNorm();
            chords.addAll(List.of(new Vector3D(0, 0, reach), new Vector3D(0, 0, -reach)));
        }
        Vector3D fitted = OsculatingQuadric.normal(chords, mean.normalize());
        return Vector3D.angle(fitted, mean) <= cornerAngle ? fitted : mean.normalize();
    }

    private boolean isRim(List<Corner> fan) {
        if (mesh.dimension() == 2) {
            return fan.size() == 1;
        }
        return fan.stream()
                .flatMap(corner -> corner.neighbors().stream())
                .collect(Collectors.groupingBy(Corner::vertex, Collectors.counting()))
                .containsValue(1L);
    }
}
