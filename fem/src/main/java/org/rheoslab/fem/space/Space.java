package org.rheoslab.fem.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.rheoslab.core.Distribution;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.fem.mesh.HangingNode;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.PointFunction;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/**
 * An {@link Element} on every cell of a mesh, with its unknowns numbered. Immutable.
 *
 * <p>Unknowns are numbered as the cells first touch them, each cell's new nodes before its new pressures, so a range of
 * cells owns a range of unknowns. A node's components are consecutive. On a {@linkplain Mesh#part part} of a
 * mesh the unknowns that other processes own come last.
 *
 * <p>On a locally refined mesh the hanging nodes have entries in a vector too, but are tied to the nodes of coarser cells by
 * the {@link #constraints}.
 */
public final class Space {
    private final Mesh mesh;
    private final Element element;
    final PressureBasis pressure;
    final DofMap dofs;
    final Constraints hangingNodes;
    private final Constraints constraints;
    private final long freeUnknowns;
    private final double[] positions;

    /** Numbers the unknowns, in linear time. Collective on a part of a mesh. */
    public Space(Mesh mesh, Element element) {
        if (element.pressure() != Element.Pressure.NONE && element.velocities() != mesh.vectorSize()) {
            throw new InvalidInputException("the element is for " + element.velocities() + "D and the mesh is in "
                    + mesh.vectorSize() + "D; make the element with "
                    + (mesh.isAxisymmetric() ? "mesh.vectorSize()" : "mesh.dimension()"));
        }
        this.mesh = mesh;
        this.element = element;
        positions = positionsOf(mesh, element.degree());
        pressure = switch (element.pressure()) {
            case NONE -> new UnmappedPressure(mesh, 0, null);
            case DISCONTINUOUS ->
                new UnmappedPressure(mesh, element.degree(), element.degree() == 2 ? positions : null);
            case CONTINUOUS -> new MappedPressure(mesh, element.degree() - 1);
        };
        List<HangingNode> nodes = new ArrayList<>();
        List<HangingNode> pressures = new ArrayList<>();
        dofs = new DofMap(mesh, element, pressure.size(), nodes, pressures);
        HangingNodes hanging = new HangingNodes(mesh, element, dofs, nodes, pressures);
        hanging.closeGaps(positions);
        hangingNodes = nodes.isEmpty() ? Constraints.none() : hanging.constraints();
        constraints = hangingNodes;
        double tied = mesh.isLocallyRefined()
                ? dofs.distribution.communicator().sum(hangingNodes.countBelow(dofs.distribution.owned()))
                : 0;
        freeUnknowns = dofs.distribution.globalSize() - (long) tied;
    }

    private Space(Space free, Constraints constraints) {
        mesh = free.mesh;
        element = free.element;
        pressure = free.pressure;
        dofs = free.dofs;
        positions = free.positions;
        hangingNodes = free.hangingNodes;
        freeUnknowns = free.freeUnknowns;
        this.constraints = constraints.isEmpty() ? hangingNodes : constraints;
    }

    /** Returns the space with the same numbering, whose unknowns reach cells and faces through these constraints. */
    public Space withConstraints(Constraints conditions) {
        if (!conditions.isEmpty() && conditions.numbering != dofs) {
            throw new InvalidInputException(
                    "the " + conditions + " belong to another space; build them with Constraints.builder(this space)");
        }
        return new Space(this, conditions);
    }

    /** Returns the constraints; by default those of the hanging nodes. */
    public Constraints constraints() {
        return constraints;
    }

    /** Returns the mesh. */
    public Mesh mesh() {
        return mesh;
    }

    /** Returns the element. */
    public Element element() {
        return element;
    }

    /** Returns the number of unknowns, which is the length of a coefficient vector. */
    public int size() {
        return dofs.distribution.size();
    }

    /** Returns the number of unknowns that this process owns; they come first. */
    public int ownedSize() {
        return dofs.distribution.owned();
    }

    /** Returns the number of unknowns on the whole mesh, without those of hanging nodes. */
    public long freeUnknowns() {
        return freeUnknowns;
    }

    /**
     * Fills in the ghosts and the constrained entries of a spatial or a slab vector, as is needed before it is evaluated at
     * points or written. Collective.
     */
    public void distribute(double[] x) {
        int timeNodes = Math.max(1, x.length / size());
        Require.length("the coefficient vector", x, timeNodes * size());
        double[] atNode = new double[size()];
        for (int node = 0; node < timeNodes && distribution().communicator().size() > 1; node++) {
            int first = node;
            Arrays.setAll(atNode, dof -> x[dof * timeNodes + first]);
            distribution().updateGhosts(atNode);
            for (int ghost = ownedSize(); ghost < size(); ghost++) {
                x[ghost * timeNodes + node] = atNode[ghost];
            }
        }
        constraints.distribute(x, timeNodes);
    }

    /** Returns how the processes share the unknowns. */
    public Distribution distribution() {
        return dofs.distribution;
    }

    /** Returns {@code (r + 1)^d}. */
    public int nodesPerCell() {
        return dofs.nodesPerCell;
    }

    /** Returns the unknown of component 0 at a cell's node; component {@code c} is that plus {@code c}. */
    public int nodeDof(int cell, int node) {
        return dofs.nodeDofs[cell * dofs.nodesPerCell + node];
    }

    /**
     * Writes {@code out[node * d + axis]}: the {@link Mesh#nodePositions} of a cell at this degree, which the space keeps. A hanging
     * node lies on the coarser cell's polynomial, and not quite on a curved shape.
     */
    public void nodePositions(int cell, double[] out) {
        int length = dofs.nodesPerCell * mesh.dimension();
        System.arraycopy(positions, cell * length, out, 0, length);
    }

    /** Returns the number of pressure shape functions of a cell, 0 if the element has no pressure. */
    public int pressuresPerCell() {
        return dofs.pressuresPerCell;
    }

    /** Returns the unknown of a cell's pressure shape function {@code j}. */
    public int pressureDof(int cell, int j) {
        return dofs.pressureDofs[cell * dofs.pressuresPerCell + j];
    }

    /** Returns whether an unknown belongs to the pressure. */
    public boolean isPressure(int dof) {
        return dofs.pressures.get(dof);
    }

    /** Returns whether an unknown belongs to one of the element's {@linkplain Element#scalars further scalars}. */
    public boolean isScalar(int dof) {
        return dofs.scalars.get(dof);
    }

    /**
     * Writes a cell's pressure shape functions at the point with the given reference and physical coordinates.
     * Discontinuous ones are products of Legendre polynomials of {@code 2 J(centre)^-1 (position - centre)}, by rising
     * total degree and starting with 1. Continuous ones are Lagrange polynomials of {@code ref}.
     */
    public void pressureShapes(int cell, double[] ref, double[] position, double[] out) {
        pressure.shapes(cell, ref, position, out);
    }

    /** Returns a new vector with the coefficients of the pressure 1 and a zero field. */
    public double[] constantPressure() {
        double[] coefficients = new double[size()];
        for (int i = 0; i < dofs.pressureDofs.length; i++) {
            coefficients[dofs.pressureDofs[i]] = pressure.constant(i % dofs.pressuresPerCell);
        }
        return coefficients;
    }

    /**
     * Returns the matrix that takes the coefficients of a coarse function to those of the same function in this space.
     * The coarse space has the same kind of element, of this degree or a lower one, on this mesh or one of its parents. On one
     * process it may be on any mesh that this one {@linkplain Mesh#refines refines}.
     */
    public SparseMatrix prolongationFrom(Space coarse) {
        int coarseDegree = coarse.element.degree();
        if (!isNestedIn(coarse.mesh)
                || coarseDegree > element.degree()
                || !coarse.element.withDegree(element.degree()).equals(element)) {
            throw new InvalidInputException("a space of " + coarse.element + " is not nested in this one of " + element
                    + "; build it on mesh() or mesh().parent(), with element() or a lower degree of it");
        }
        return new Prolongation(this, coarse).build();
    }

    /** Visits each node once, in the order of the unknowns. A periodic node is seen on one of its sides. */
    public void forEachNode(NodeVisitor visitor) {
        int dimension = mesh.dimension();
        double[] nodes = new double[nodesPerCell() * dimension];
        double[] position = new double[dimension];
        int[] cellAtHand = {-1};
        forEachPlace((dof, cell, place) -> {
            if (place < nodesPerCell()) {
                if (cellAtHand[0] != cell) {
                    cellAtHand[0] = cell;
                    nodePositions(cell, nodes);
                }
                System.arraycopy(nodes, place * dimension, position, 0, dimension);
                visitor.visit(dof, position);
            }
        });
    }

    /** Visits each node and each pressure once, in the order of the unknowns, in the first cell that has it. */
    public void forEachPlace(PlaceVisitor visitor) {
        dofs.forEachPlace(visitor);
    }

    /** Returns a new vector with a field's values at the nodes that do not hang, and a zero pressure. */
    public double[] interpolate(PointFunction field) {
        double[] coefficients = new double[size()];
        double[] value = new double[element.components()];
        forEachNode((dof, position) -> {
            field.evaluate(position, value);
            System.arraycopy(value, 0, coefficients, dof, value.length);
        });
        hangingNodes.distribute(coefficients, 1);
        return coefficients;
    }

    /** Overwrites the pressure in a vector with an approximation of a function, exact if the space holds the function. */
    public void interpolatePressure(ToDoubleFunction<double[]> function, double[] coefficients) {
        Require.length("the coefficient vector", coefficients, size());
        double[] local = new double[pressuresPerCell()];
        for (int cell = 0; cell < mesh.cellCount() && local.length > 0; cell++) {
            pressure.approximate(cell, function, local);
            for (int j = 0; j < local.length; j++) {
                coefficients[pressureDof(cell, j)] = local[j];
            }
        }
        hangingNodes.distribute(coefficients, 1);
    }

    @Override
    public String toString() {
        return "Space[element=" + element + ", unknowns=" + freeUnknowns
                + (constraints.isEmpty() ? "" : ", " + constraints) + ", mesh=" + mesh + "]";
    }

    private boolean isNestedIn(Mesh coarse) {
        if (distribution().communicator().size() == 1) {
            return coarse.partition().communicator().size() == 1 && mesh.refines(coarse);
        }
        // Only the parents are cut as this mesh is.
        return Stream.iterate(mesh, Objects::nonNull, Mesh::parent).anyMatch(coarse::equals);
    }

    private static double[] positionsOf(Mesh mesh, int degree) {
        double[] nodes = new double[TensorGrid.size(degree + 1, mesh.dimension()) * mesh.dimension()];
        double[] all =
                new double[Require.arrayLength("the positions of the nodes", (long) nodes.length * mesh.cellCount())];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            mesh.nodePositions(cell, degree, nodes);
            System.arraycopy(nodes, 0, all, cell * nodes.length, nodes.length);
        }
        return all;
    }

    /** Receives the nodes and pressures of a space. */
    @FunctionalInterface
    public interface PlaceVisitor {
        /**
         * Receives an unknown, at a node that of component 0, and where it is in a cell. A {@code place} below {@link
         * #nodesPerCell} is a node; the pressure's shape functions follow.
         */
        void visit(int dof, int cell, int place);
    }

    /** Receives the nodes of a space. */
    @FunctionalInterface
    public interface NodeVisitor {
        /** Receives the unknown of a node's component 0, and its position in an array that is used again. */
        void visit(int dof, double[] position);
    }
}
