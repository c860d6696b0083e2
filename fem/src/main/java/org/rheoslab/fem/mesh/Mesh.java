package org.rheoslab.fem.mesh;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.core.math.Quadrature;

/**
 * A mesh of quadrilaterals or hexahedra, each the positively oriented image of {@code [0,1]^d}. Immutable.
 *
 * <p>Get one from {@link Meshes}, a {@link MeshBuilder} or a mesh file. A refined mesh keeps its {@link #parent}, and
 * its cells are parts of their ancestors' maps, so that it has the same curved shape. Cells near in number are near in
 * space.
 *
 * <p>A mesh is conforming unless it is {@linkplain #adapt refined locally}. Then cells that share part of a face or an edge
 * differ by one {@link #level} at most, and the finer one has hanging nodes there.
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

    private final Forest forest;
    private final Partition partition;
    private final Topology root;
    private final Geometry geometry;
    private final List<String> boundaryNames;
    private final Regions regions;
    private final Symmetry symmetry;
    private final int dimension;

    /** Made when it is first asked for. */
    private @Nullable Mesh parent;

    Mesh(Topology root, Geometry geometry, List<String> boundaryNames, Regions regions) {
        this(new Forest(root, 0), geometry, boundaryNames, regions, Symmetry.NONE);
    }

    private Mesh(Forest forest, Geometry geometry, List<String> boundaryNames, Regions regions, Symmetry symmetry) {
        this(forest, new Partition(forest, Communicator.self()), geometry, boundaryNames, regions, symmetry);
    }

    private Mesh(
            Forest forest,
            Partition partition,
            Geometry geometry,
            List<String> boundaryNames,
            Regions regions,
            Symmetry symmetry) {
        this.forest = forest;
        this.partition = partition;
        this.geometry = geometry;
        this.boundaryNames = boundaryNames;
        this.regions = regions;
        this.symmetry = symmetry;
        root = forest.root;
        dimension = root.dimension;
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
        return communicator.equals(partition.communicator()) ? this : with(forest, new Partition(forest, communicator));
    }

    /**
     * Returns the cell across a face, or the first of several finer ones. It is -1 on a boundary that is not periodic and
     * beyond the ghost cells.
     */
    public int neighbor(int cell, int face) {
        return partition.localCell(forest.neighbor(partition.globalCell(cell), face));
    }

    /**
     * Returns the cells across a face: none on a boundary that is not periodic, one, or {@code 2^(d-1)} finer ones. Those are
     * at the corners of the face, lexicographic in the cell's other axes. A cell beyond the ghost cells is -1.
     */
    public int[] neighbors(int cell, int face) {
        int[] cells = forest.neighbors(partition.globalCell(cell), face);
        Arrays.setAll(cells, i -> partition.localCell(cells[i]));
        return cells;
    }

    /** Returns the number that the {@link #neighbor} has for this face, or -1 if there is no neighbour. */
    public int neighborFace(int cell, int face) {
        return neighbor(cell, face) < 0 ? -1 : FaceLinks.face(link(cell, face));
    }

    /** Returns a face's index in {@link #boundaryNames}, or -1 inside. A periodic face keeps its boundary. */
    public int boundaryId(int cell, int face) {
        return forest.boundaryId(partition.globalCell(cell), face);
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
        Forest counted = forest.isEven() ? new Forest(root, 0) : forest;
        int facesInEach = 1 << ((forest.depth - counted.depth) * (dimension - 1));
        IntStream.range(0, counted.cellCount() * root.facesPerCell)
                .map(slot -> counted.boundaryId(slot / root.facesPerCell, slot % root.facesPerCell))
                .filter(id -> id >= 0)
                .forEach(id -> counts.merge(boundaryNames.get(id), facesInEach, Integer::sum));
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
        return cell -> region.holds(curvePosition(cell), forest.depth, dimension);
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
        return derived(root, geometry, regions.with(Regions.Region.of(name, forest.depth, cells, forest::start)))
                .refinedAs(forest);
    }

    /**
     * Returns the next coarser mesh, unless this one is unrefined. In it every family of {@code 2^d} cells is merged, as far
     * as the balance allows, and other cells stay as they are. So {@code mesh.refine().parent()} is {@code mesh}, and in the
     * whole of it the children of cell {@code c} are {@code c * 2^d + i}, with {@code i} lexicographic. Children are oriented
     * as their parent is.
     */
    public synchronized @Nullable Mesh parent() {
        if (parent == null && forest.depth > 0) {
            parent = with(forest.parent(), partition.ofParent());
        }
        return parent;
    }

    /** Returns the cell of the {@link #parent} that a cell was cut from, or that it still is. */
    public int parentCell(int cell) {
        Mesh coarse = Objects.requireNonNull(parent(), "the mesh has no parent");
        return coarse.partition.localCell(coarse.forest.cellAt(forest, partition.globalCell(cell)));
    }

    /** Returns which of its family a cell is: bit {@code i} is set in the upper half of axis {@code i}. */
    public int childIndex(int cell) {
        return (int) forest.index(partition.globalCell(cell)) & ((1 << dimension) - 1);
    }

    /** Returns the whole mesh before any refinement. */
    public Mesh unrefined() {
        return with(new Forest(root, 0));
    }

    /** Returns the cell of the {@link #unrefined} mesh that a cell lies in. */
    public int ancestor(int cell) {
        return forest.ancestor(partition.globalCell(cell));
    }

    /** Returns how often a cell's {@link #ancestor} was halved to give it. */
    public int level(int cell) {
        return forest.level(partition.globalCell(cell));
    }

    /** Returns the highest {@link #level} in the whole mesh. */
    public int maxLevel() {
        return forest.depth;
    }

    /** Returns the highest level that a cell can reach. It is 20, but lower in 3D from eight unrefined cells on: 14 at a million. */
    public int levelLimit() {
        return Forest.levelLimit(root);
    }

    /** Returns whether the cells of the whole mesh differ in their levels. */
    public boolean isLocallyRefined() {
        return !forest.isEven();
    }

    /** Returns the number that a cell's first descendant would have if the whole mesh were refined to its {@link #maxLevel}. */
    public long curvePosition(int cell) {
        return forest.start(partition.globalCell(cell));
    }

    /** Returns the level of each cell of the whole mesh. From them {@link #withLevels} makes the mesh again. */
    public int[] levels() {
        return forest.levels();
    }

    /** Returns whether two whole meshes have the same cells with the same neighbours, wherever they lie. */
    public boolean hasSameCells(Mesh other) {
        return forest.hasSameCells(other.forest);
    }

    /** Returns whether both meshes come from one unrefined mesh, and each cell of this one lies within a cell of the other. */
    public boolean refines(Mesh other) {
        return root == other.root
                && geometry == other.geometry
                && (forest.isEven()
                        ? forest.depth >= other.forest.depth
                        : IntStream.range(0, forest.cellCount())
                                .allMatch(cell ->
                                        other.forest.level(other.forest.cellAt(forest, cell)) <= forest.level(cell)));
    }

    /**
     * Returns where a cell lies in another mesh that was refined from the same cells: in one cell, or over several finer ones,
     * in their order.
     */
    public List<Overlap> overlaps(int cell, Mesh other) {
        return Overlap.of(forest, partition.globalCell(cell), other.forest);
    }

    /** Writes the point of a cell that has the reference coordinates {@code ref}, on the exact curved shape. */
    public void position(int cell, double[] ref, double[] out) {
        double size = sizeInAncestor(cell);
        geometry.position(
                ancestor(cell),
                size * (offset(cell, 0) + ref[0]),
                size * (offset(cell, 1) + ref[1]),
                dimension == 2 ? 0 : size * (offset(cell, 2) + ref[2]),
                out,
                0);
    }

    /** Writes {@code out[node * d + axis]}: the positions of a cell's Gauss-Lobatto nodes of the given degree. */
    public void nodePositions(int cell, int degree, double[] out) {
        double[] line = LOBATTO_NODES[Require.inRange("degree", degree, 1, MAX_DEGREE) - 1];
        int ancestor = ancestor(cell);
        double size = sizeInAncestor(cell);
        double u = size * offset(cell, 0);
        double v = size * offset(cell, 1);
        double w = dimension == 2 ? 0 : size * offset(cell, 2);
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
     * each place is the same point as in {@link #faceAlignedNodes}, or would be if both cells had one level. The table is shared: do not change it.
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
        return nodeNumbers(nodesPerAxis, node -> {});
    }

    /** Does as {@link #nodeNumbers(int)}, and passes on each hanging node once. Cells of different levels share vertices only. */
    public int[] nodeNumbers(int nodesPerAxis, Consumer<HangingNode> hanging) {
        return NodeNumbering.of(
                forest, partition, Require.inRange("nodes per axis", nodesPerAxis, 2, MAX_DEGREE + 1), hanging);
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

    /** Returns the mesh refined the given number of times, which takes no memory unless it is locally refined. */
    public Mesh refine(int times) {
        Forest.requireCountable(
                root, forest.cellCount() * Math.pow(1 << dimension, Require.atLeast("refine", times, 0)));
        Mesh mesh = part(Communicator.self());
        for (int i = 0; i < times; i++) {
            Mesh finer = with(mesh.forest.refined());
            finer.parent = mesh;
            mesh = finer;
        }
        return mesh;
    }

    /** Does as {@link #adapt}, and coarsens nothing. {@link LocalRefinement} marks cells by their places. */
    public Mesh refineCells(IntPredicate marked) {
        return adapt(marked, cell -> false);
    }

    /**
     * Returns the whole mesh with some cells halved along every axis, and the families merged whose cells are all marked for
     * that. More cells are halved, or fewer merged, so that neighbours across faces and edges differ by one level at most. A
     * cell at the {@link #levelLimit} is not halved.
     *
     * <p>On a part this is collective, and each process marks its owned cells.
     */
    public Mesh adapt(IntPredicate refine, IntPredicate coarsen) {
        return with(Splits.adapt(forest, root, partition.shared(refine), partition.shared(coarsen)));
    }

    /**
     * Returns the whole mesh that is refined from the same cells as this one, and has the given {@link #levels}.
     *
     * @throws InvalidInputException if no mesh has them
     */
    public Mesh withLevels(int[] levels) {
        Forest other = Forest.of(root, levels);
        if (!other.isEven() && !other.hasSameCells(Splits.adapt(other, root, cell -> false, cell -> false))) {
            throw new InvalidInputException("the levels of some neighbours differ by more than one;"
                    + " give the levels of a mesh that was refined from the same cells");
        }
        return with(other);
    }

    /** Returns the mesh, and its parents, with two boundaries joined. One must be a translate of the other, face by face. */
    public Mesh withPeriodic(String first, String second) {
        return derived(PeriodicPairing.join(unrefined(), root, first, second), geometry, regions)
                .refinedAs(forest);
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
     * @throws InvalidInputException if no face passes, or the mesh is locally refined
     */
    public Mesh withBoundary(String name, Predicate<double[]> holdsCenter) {
        requireEven("name its boundaries");
        BoundaryNaming naming = new BoundaryNaming(part(Communicator.self()), name, holdsCenter);
        int levels = naming.levelsKept(maxLevel());
        Mesh base = unrefined().refine(maxLevel() - levels);
        Topology topology = base.forest.select(base.cellCount(), cell -> cell, cell -> cell);
        // A curved geometry knows its walls by the numbers of their boundaries, which change.
        Geometry shape =
                base.maxLevel() > 0 || geometry instanceof CurvedGeometry ? new Geometry.CellsOf(base) : geometry;
        return new Mesh(topology, shape, naming.apply(topology, levels), regions.rootedAt(base.maxLevel()))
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
        Mesh mesh = new Mesh(new Forest(root, 0), geometry, boundaryNames, regions, other);
        if (other != Symmetry.NONE) {
            Meridian.require(mesh);
        }
        return mesh.refinedAs(forest);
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
     *
     * @throws InvalidInputException if the mesh is locally refined
     */
    public Mesh jittered(double fraction, long seed) {
        requireEven("jitter it");
        Geometry moved =
                Jitter.of(part(Communicator.self()), sampledDegree(), Require.nonNegative("fraction", fraction), seed);
        Topology topology = forest.select(forest.cellCount(), cell -> cell, cell -> cell);
        return derived(topology, moved, regions.rootedAt(maxLevel()))
                .requireValid("by the jitter; give a smaller fraction");
    }

    @Override
    public String toString() {
        int cells = partition.globalCellCount();
        return "Mesh[dimension=" + dimension + ", cells=" + (ownedCellCount() == cells ? "" : ownedCellCount() + " of ")
                + cells + ", refinements=" + (isLocallyRefined() ? "up to " : "") + maxLevel() + ", boundaries="
                + boundaryNames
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
        return derived(root, other, regions).refinedAs(forest);
    }

    /** Returns an unrefined mesh with this one's boundary names and symmetry. */
    private Mesh derived(Topology topology, Geometry shape, Regions sets) {
        return new Mesh(topology, shape, boundaryNames, sets).withSymmetry(symmetry);
    }

    private void requireEven(String action) {
        if (isLocallyRefined()) {
            throw new InvalidInputException("the mesh is locally refined; " + action + " before that");
        }
    }

    private Mesh refinedAs(Forest other) {
        return with(other.on(root));
    }

    private Mesh with(Forest cells) {
        return new Mesh(cells, geometry, boundaryNames, regions, symmetry);
    }

    private Mesh with(Forest cells, Partition part) {
        return new Mesh(cells, part, geometry, boundaryNames, regions, symmetry);
    }

    private int link(int cell, int face) {
        return forest.link(partition.globalCell(cell), face);
    }

    private double sizeInAncestor(int cell) {
        return 1.0 / (1 << level(cell));
    }

    private int offset(int cell, int axis) {
        return Overlap.offset(forest.index(partition.globalCell(cell)), level(cell), dimension, axis);
    }
}
