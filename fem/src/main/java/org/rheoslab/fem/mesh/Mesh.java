package org.rheoslab.fem.mesh;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.fem.mesh.internal.Points;

/**
 * A conforming mesh of quadrilaterals or hexahedra, each the positively oriented image of {@code [0,1]^d}. Immutable.
 *
 * <p>Get one from {@link Meshes}, a {@link MeshBuilder} or a mesh file. A refined mesh keeps its {@link #parent}, and
 * its cells are parts of their ancestors' maps, so that it has the same curved shape. Cells near in number are near in
 * space.
 *
 * <p>A mesh may be one process's {@linkplain #part part} of a whole. It then counts and numbers the cells of its {@link
 * Partition}. The methods that make another mesh work on the whole.
 */
public final class Mesh {
    /** The name of the boundary that holds the outer faces to which no name was given. */
    public static final String UNTAGGED = "untagged";

    /** The highest degree of {@link #nodePositions}. */
    public static final int MAX_DEGREE = 8;

    private static final double[][] LOBATTO_NODES = IntStream.rangeClosed(1, MAX_DEGREE)
            .mapToObj(degree -> Quadrature.lobatto(degree + 1).points())
            .toArray(double[][]::new);

    private final Refinement refinement;
    private final Partition partition;
    private final Topology root;
    private final Geometry geometry;
    private final List<String> boundaryNames;
    private final Regions regions;
    private final Symmetry symmetry;
    private final @Nullable Mesh parent;
    private final int dimension;
    private final int depth;
    private final double sizeInAncestor;

    Mesh(Topology root, Geometry geometry, List<String> boundaryNames, Regions regions) {
        this(new Refinement(root, 0), geometry, boundaryNames, regions, Symmetry.NONE, null);
    }

    private Mesh(
            Refinement refinement,
            Geometry geometry,
            List<String> boundaryNames,
            Regions regions,
            Symmetry symmetry,
            @Nullable Mesh parent) {
        this(
                refinement,
                new Partition(refinement, Communicator.self(), refinement.cellCount()),
                geometry,
                boundaryNames,
                regions,
                symmetry,
                parent);
    }

    private Mesh(
            Refinement refinement,
            Partition partition,
            Geometry geometry,
            List<String> boundaryNames,
            Regions regions,
            Symmetry symmetry,
            @Nullable Mesh parent) {
        this.refinement = refinement;
        this.partition = partition;
        this.geometry = geometry;
        this.boundaryNames = boundaryNames;
        this.regions = regions;
        this.symmetry = symmetry;
        this.parent = parent;
        root = refinement.root();
        dimension = root.dimension;
        depth = refinement.depth();
        sizeInAncestor = Math.scalb(1.0, -depth);
    }

    /** Returns 2 or 3. */
    public int dimension() {
        return dimension;
    }

    /** Returns what the mesh stands for. */
    public Symmetry symmetry() {
        return symmetry;
    }

    /** Returns whether the mesh is half a section through a body of revolution, with or without swirl. */
    public boolean isAxisymmetric() {
        return symmetry != Symmetry.NONE;
    }

    /** Returns the number of components of a velocity or a force: the dimension, or 3 with swirl. */
    public int vectorSize() {
        return symmetry == Symmetry.AXIAL_WITH_SWIRL ? 3 : dimension;
    }

    /** Returns whether the mesh is axisymmetric and a face of a cell lies on {@code y = 0}. */
    public boolean isOnAxis(int cell, int face) {
        return isAxisymmetric() && Meridian.isOnAxis(this, cell, face);
    }

    /** Returns the number of cells, ghost cells included. */
    public int cellCount() {
        return partition.cellCount();
    }

    /** Returns the number of cells that this process works on; they come first. */
    public int ownedCellCount() {
        return partition.stretch();
    }

    /** Returns how the cells here lie in the whole mesh. */
    public Partition partition() {
        return partition;
    }

    /**
     * Returns this process's part of the mesh, with its parts of the parents.
     *
     * @throws InvalidInputException if there are more processes than cells
     */
    public Mesh part(Communicator communicator) {
        return communicator.equals(partition.communicator()) ? this : part(communicator, refinement.cellCount());
    }

    /** Returns the cell across a face, or -1 on a boundary that is not periodic and beyond the ghost cells. */
    public int neighbor(int cell, int face) {
        return partition.localCell(refinement.neighbor(partition.globalCell(cell), face));
    }

    /** Returns the number that the {@link #neighbor} has for this face, or -1 if there is no neighbour. */
    public int neighborFace(int cell, int face) {
        return neighbor(cell, face) < 0 ? -1 : FaceLinks.face(link(cell, face));
    }

    /** Returns a face's index in {@link #boundaryNames}, or -1 inside. A periodic face keeps its boundary. */
    public int boundaryId(int cell, int face) {
        return refinement.boundaryId(partition.globalCell(cell), face);
    }

    /** Returns whether a boundary is joined to another. */
    public boolean isPeriodic(int boundaryId) {
        return IntStream.range(0, root.neighbors.length)
                .anyMatch(slot -> root.boundaryIds[slot] == boundaryId && root.neighbors[slot] >= 0);
    }

    /**
     * Returns a name's index in {@link #boundaryNames}.
     *
     * @throws InvalidInputException listing the mesh's boundaries, if it has none of that name
     */
    public int boundaryId(String name) {
        int id = boundaryNames.indexOf(name);
        if (id < 0) {
            throw new InvalidInputException("the mesh has no boundary \"" + name + "\"; its boundaries are "
                    + String.join(", ", boundaryNames));
        }
        return id;
    }

    /** Returns the names of the boundaries. Each has at least one face, and each outer face is in exactly one. */
    public List<String> boundaryNames() {
        return boundaryNames;
    }

    /** Returns the number of faces of each boundary of the whole mesh, in the order of {@link #boundaryNames}. */
    public Map<String, Integer> boundaryFaceCounts() {
        Map<String, Integer> counts = new LinkedHashMap<>();
        boundaryNames.forEach(name -> counts.put(name, 0));
        IntStream.of(root.boundaryIds)
                .filter(id -> id >= 0)
                .forEach(id -> counts.merge(boundaryNames.get(id), 1 << (depth * (dimension - 1)), Integer::sum));
        return Collections.unmodifiableMap(counts);
    }

    /** Returns the names of the regions: sets of cells, which may overlap and need not cover the mesh. */
    public List<String> regionNames() {
        return regions.names();
    }

    /**
     * Returns the test of whether a cell lies in a region.
     *
     * @throws InvalidInputException listing the mesh's regions, if it has none of that name
     */
    public IntPredicate region(String name) {
        List<String> names = regionNames();
        if (!names.contains(name)) {
            throw new InvalidInputException("the mesh has no region \"" + name + "\"; "
                    + (names.isEmpty()
                            ? "name one in the mesh file, or with Mesh.withRegion"
                            : "its regions are " + String.join(", ", names)));
        }
        Regions.Region region = regions.all().get(names.indexOf(name));
        return cell -> region.holds(partition.globalCell(cell), depth, dimension);
    }

    /**
     * Returns the mesh with a new region: the cells whose centres pass a test. Refinement hands it on to their children.
     *
     * @throws InvalidInputException if the name is taken, or no cell passes
     */
    public Mesh withRegion(String name, Predicate<double[]> holdsCenter) {
        if (regionNames().contains(name)) {
            throw new InvalidInputException("the mesh has a region \"" + name + "\" already; give another name");
        }
        Mesh whole = part(Communicator.self());
        double[] middle = {0.5, 0.5, 0.5};
        double[] center = new double[dimension];
        int[] cells = IntStream.range(0, whole.cellCount())
                .filter(cell -> {
                    whole.position(cell, middle, center);
                    return holdsCenter.test(center);
                })
                .toArray();
        if (cells.length == 0) {
            throw new InvalidInputException("no cell has its centre in the region \"" + name
                    + "\"; check the test and its units, or refine the mesh first");
        }
        return derived(root, geometry, regions.with(new Regions.Region(name, depth, cells)))
                .refine(depth);
    }

    /**
     * Returns the mesh that was refined to give this one, if any. In the whole mesh the children of its cell {@code c} are {@code c * 2^d
     * + i}, with {@code i} lexicographic, and are oriented as {@code c} is.
     */
    public @Nullable Mesh parent() {
        return parent;
    }

    /** Returns the cell of the {@link #parent} that a cell was cut from. */
    public int parentCell(int cell) {
        return Objects.requireNonNull(parent, "the mesh has no parent")
                .partition
                .localCell(partition.globalCell(cell) >> dimension);
    }

    /** Returns which child of its {@link #parentCell} a cell is: bit {@code i} is set in the upper half of axis {@code i}. */
    public int childIndex(int cell) {
        return partition.globalCell(cell) & ((1 << dimension) - 1);
    }

    /** Returns the whole mesh before any refinement. */
    public Mesh unrefined() {
        return new Mesh(new Refinement(root, 0), geometry, boundaryNames, regions, symmetry, null);
    }

    /** Returns the cell of the {@link #unrefined} mesh that a cell lies in. */
    public int ancestor(int cell) {
        return partition.globalCell(cell) >> (dimension * depth);
    }

    /** Writes the point of a cell that has the reference coordinates {@code ref}, on the exact curved shape. */
    public void position(int cell, double[] ref, double[] out) {
        geometry.position(
                ancestor(cell),
                origin(cell, 0) + sizeInAncestor * ref[0],
                origin(cell, 1) + sizeInAncestor * ref[1],
                dimension == 2 ? 0 : origin(cell, 2) + sizeInAncestor * ref[2],
                out,
                0);
    }

    /** Writes {@code out[node * d + axis]}: the positions of a cell's Gauss-Lobatto nodes of the given degree. */
    public void nodePositions(int cell, int degree, double[] out) {
        double[] line = LOBATTO_NODES[Require.inRange("degree", degree, 1, MAX_DEGREE) - 1];
        int ancestor = ancestor(cell);
        double u = origin(cell, 0);
        double v = origin(cell, 1);
        double w = dimension == 2 ? 0 : origin(cell, 2);
        double size = sizeInAncestor;
        int offset = 0;
        for (int layer = 0; layer <= (dimension - 2) * degree; layer++) {
            for (double t : line) {
                for (double s : line) {
                    geometry.position(ancestor, u + size * s, v + size * t, w + size * line[layer], out, offset);
                    offset += dimension;
                }
            }
        }
    }

    /**
     * Returns a cell's nodes as seen from one face. Entry {@code i} is the node at place {@code i} of a grid whose axis
     * 0 starts on the face and runs into the cell, and whose other axes are the cell's remaining axes in ascending
     * order. The table is shared: do not change it.
     *
     * @deprecated Plumbing, which hands out a shared table. Integrate over faces with an
     *     {@code org.rheoslab.fem.space.MeshRule} or a {@code Term}.
     */
    @Deprecated
    public int[] faceAlignedNodes(int cell, int face, int nodesPerAxis) {
        return root.faceNodes(face, nodesPerAxis);
    }

    /**
     * Returns the {@link #neighbor}'s nodes as seen from the same face: axis 0 runs into the neighbour, and on the face
     * each place is the same point as in {@link #faceAlignedNodes}. The table is shared: do not change it.
     */
    public int[] neighborAlignedNodes(int cell, int face, int nodesPerAxis) {
        if (neighbor(cell, face) < 0) {
            throw new InvalidInputException("face " + face + " of cell " + cell + " has no neighbour; test neighbor()");
        }
        return root.faceLinks.alignedNodes(link(cell, face), nodesPerAxis);
    }

    /**
     * Numbers the nodes of a grid in each cell, {@code [cell * nodesPerAxis^d + node]}, from 0 in the order in which
     * they first occur. Cells that meet, also across a periodic pair, share numbers. Two nodes an axis give the vertices.
     */
    public int[] nodeNumbers(int nodesPerAxis) {
        return refinement
                .select(cellCount(), partition::globalCell, partition::localCell)
                .nodeNumbers(Require.inRange("nodes per axis", nodesPerAxis, 2, MAX_DEGREE + 1), true);
    }

    /**
     * Returns the area or volume of the owned cells, on an axisymmetric mesh that of their whole revolution. It is exact for
     * polynomial cells, and from degree 4 for curved ones.
     */
    public double volume() {
        return CellShapes.volume(this);
    }

    /** Returns the mesh with each cell halved along every axis. */
    public Mesh refine() {
        return refine(1);
    }

    /** Returns the mesh refined the given number of times, which takes no memory. */
    public Mesh refine(int times) {
        double cells = refinement.cellCount() * Math.pow(1 << dimension, Require.atLeast("refine", times, 0));
        if (cells * root.facesPerCell > Integer.MAX_VALUE) {
            throw new InvalidInputException(
                    "a mesh of " + Points.number(cells) + " cells has too many to number; refine it less");
        }
        Mesh mesh = part(Communicator.self());
        for (int i = 0; i < times; i++) {
            mesh = new Mesh(new Refinement(root, mesh.depth + 1), geometry, boundaryNames, regions, symmetry, mesh);
        }
        return mesh;
    }

    /** Returns the mesh, and its parents, with two boundaries joined. One must be a translate of the other, face by face. */
    public Mesh withPeriodic(String first, String second) {
        return derived(PeriodicPairing.join(unrefined(), root, first, second), geometry, regions)
                .refine(depth);
    }

    /**
     * Returns the mesh, and its parents, with a boundary on a curve. The unrefined cells at that wall bend with it by
     * transfinite interpolation, as do thin layers of cells behind them; flat walls that it meets stay flat.
     *
     * @throws InvalidInputException if the boundary's vertices are not on the curve, or a cell is too thin to bend
     */
    public Mesh withCurve(String boundary, Curve curve) {
        return withCurves(Map.of(boundary, curve));
    }

    /**
     * Returns the mesh, and its parents, with several boundaries on curves, as {@link #withCurve} does for one. The two
     * walls of a thin gap must be given together, since one of them, curved alone, would cut through the other.
     */
    public Mesh withCurves(Map<String, Curve> curves) {
        Map<Integer, Curve> byId = new TreeMap<>();
        curves.forEach((boundary, curve) -> {
            if (curve.dimension() != dimension) {
                throw new InvalidInputException("a " + curve + " does not suit a mesh in " + dimension + "D; give "
                        + (dimension == 2 ? "a circle" : "a sphere or a cylinder"));
            }
            byId.put(boundaryId(boundary), curve);
        });
        Mesh curved = withGeometry(CurvedGeometry.attach(geometry, root, boundaryNames, byId));
        List<String> names = byId.keySet().stream().map(boundaryNames::get).toList();
        curved.unrefined()
                .requireValid("when \"" + String.join("\" with \"", names) + "\" is curved; use more faces along that"
                        + " wall or thicker cells at it, and curve the two walls of a thin gap together");
        return curved;
    }

    /**
     * Returns the mesh with a name for the outer faces whose centres pass a test. They leave the boundaries that they were
     * in, and a boundary with no face left is dropped. Parents are kept as far as their faces are chosen whole.
     *
     * @throws InvalidInputException if no face passes
     */
    public Mesh withBoundary(String name, Predicate<double[]> holdsCenter) {
        BoundaryNaming naming = new BoundaryNaming(part(Communicator.self()), name, holdsCenter);
        int levels = naming.levelsKept(depth);
        Mesh base = unrefined().refine(depth - levels);
        Topology topology = base.refinement.select(base.cellCount(), cell -> cell, cell -> cell);
        // A curved geometry knows its walls by the numbers of their boundaries, which change.
        Geometry shape = base.depth > 0 || geometry instanceof CurvedGeometry ? new Geometry.CellsOf(base) : geometry;
        return new Mesh(topology, shape, naming.apply(topology, levels), regions.rootedAt(base.depth))
                .withSymmetry(symmetry)
                .refine(levels);
    }

    /**
     * Returns the mesh, and its parents, with another symmetry.
     *
     * @throws InvalidInputException if an axisymmetric mesh would be in 3D, have a negative radius, or repeat along y
     */
    public Mesh withSymmetry(Symmetry other) {
        if (other == symmetry) {
            return this;
        }
        Mesh mesh = new Mesh(new Refinement(root, 0), geometry, boundaryNames, regions, other, null);
        if (other != Symmetry.NONE) {
            Meridian.require(mesh);
        }
        return mesh.refine(depth);
    }

    /** Returns the mesh, and its parents, with every coordinate multiplied by a positive factor. */
    public Mesh scaled(double factor) {
        Mesh scaled = withGeometry(new Geometry.Scaled(geometry, dimension, Require.positive("scale", factor)));
        scaled.unrefined().requireValid("when scaled by " + factor + "; give a scale nearer to 1");
        return scaled;
    }

    /**
     * Returns the mesh, and its parents, with every point moved by a smooth map, which grades or bends it. The map must
     * be safe for several threads, keep the orientation, and keep periodic boundaries translates of each other.
     */
    public Mesh mapped(PointFunction map) {
        return withGeometry(new Geometry.Mapped(geometry, dimension, map))
                .requireValid("by the map; give a map with a positive Jacobian");
    }

    /**
     * Returns a mesh with no parent in which each coordinate of each inner vertex has moved at random, by up to a
     * fraction of the shortest edge there. Curved cells become second-order cells.
     */
    public Mesh jittered(double fraction, long seed) {
        Geometry moved =
                Jitter.of(part(Communicator.self()), sampledDegree(), Require.nonNegative("fraction", fraction), seed);
        Topology topology = refinement.select(refinement.cellCount(), cell -> cell, cell -> cell);
        return derived(topology, moved, regions.rootedAt(depth)).requireValid("by the jitter; give a smaller fraction");
    }

    @Override
    public String toString() {
        int cells = partition.globalCellCount();
        return "Mesh[dimension=" + dimension + ", cells=" + (ownedCellCount() == cells ? "" : ownedCellCount() + " of ")
                + cells + ", refinements=" + depth + ", boundaries=" + boundaryNames
                + (isAxisymmetric() ? ", symmetry=" + symmetry : "")
                + (regionNames().isEmpty() ? "" : ", regions=" + regionNames()) + "]";
    }

    /** Returns the degree, 1 or 2, at which the cells' shapes are judged. */
    int sampledDegree() {
        return Math.min(2, cellDegrees().max().orElseThrow());
    }

    IntStream cellDegrees() {
        return IntStream.range(0, root.cellCount()).map(geometry::degree);
    }

    int degree(int cell) {
        return geometry.degree(ancestor(cell));
    }

    private Mesh requireValid(String causeAndRemedy) {
        CellShapes.requireValid(this, causeAndRemedy);
        return this;
    }

    private Mesh withGeometry(Geometry other) {
        return derived(root, other, regions).refine(depth);
    }

    /** Returns an unrefined mesh with this one's boundary names and symmetry. */
    private Mesh derived(Topology topology, Geometry shape, Regions sets) {
        return new Mesh(topology, shape, boundaryNames, sets).withSymmetry(symmetry);
    }

    private Mesh part(Communicator communicator, int finestCells) {
        return new Mesh(
                refinement,
                new Partition(refinement, communicator, finestCells),
                geometry,
                boundaryNames,
                regions,
                symmetry,
                parent == null ? null : parent.part(communicator, finestCells));
    }

    private int link(int cell, int face) {
        return refinement.link(partition.globalCell(cell), face);
    }

    /** Returns where a cell begins, along one axis, in the reference cell of its unrefined ancestor. */
    private double origin(int cell, int axis) {
        int index = 0;
        for (int level = 0; level < depth; level++) {
            index |= ((partition.globalCell(cell) >> (level * dimension + axis)) & 1) << level;
        }
        return index * sizeInAncestor;
    }
}
