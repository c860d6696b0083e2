package org.rheoslab.fem.space;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntRBTreeMap;
import it.unimi.dsi.fastutil.longs.Long2IntSortedMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Distribution;
import org.rheoslab.core.Interruption;
import org.rheoslab.core.Require;
import org.rheoslab.fem.mesh.HangingNode;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Partition;

/**
 * The one map from cells to unknowns. They are numbered by first touch: each cell's new nodes, then its new pressures.
 *
 * <p>A <em>place</em> is a node or, after the nodes, a pressure of a cell. An unknown belongs to the owner of the first
 * cell that touches it, so the owned unknowns of all ranks, end to end, are numbered as on one process.
 */
final class DofMap {
    final int nodesPerCell;
    final int pressuresPerCell;
    final int[] nodeDofs;
    final int[] pressureDofs;
    final BitSet pressures = new BitSet();
    final BitSet scalars = new BitSet();
    final Distribution distribution;

    private final Mesh mesh;
    private final Element element;
    private final int placesPerCell;
    private int count;

    /** Adds the nodes and the continuous pressures that hang to two lists. Collective. */
    DofMap(
            Mesh mesh,
            Element element,
            int pressuresPerCell,
            List<HangingNode> hangingNodes,
            List<HangingNode> hangingPressures) {
        this.mesh = mesh;
        this.element = element;
        this.pressuresPerCell = pressuresPerCell;
        nodeDofs = mesh.nodeNumbers(element.degree() + 1, hangingNodes::add);
        nodesPerCell = nodeDofs.length / mesh.cellCount();
        placesPerCell = nodesPerCell + pressuresPerCell;
        pressureDofs = element.pressure() == Element.Pressure.CONTINUOUS
                ? mesh.nodeNumbers(element.degree(), hangingPressures::add)
                : IntStream.range(0, mesh.cellCount() * pressuresPerCell).toArray();
        distribution = new Numbering().run();
    }

    /** Returns the unknown at a place; at a node, that of component 0. */
    int dofAt(int cell, int place) {
        return place < nodesPerCell
                ? nodeDofs[cell * nodesPerCell + place]
                : pressureDofs[cell * pressuresPerCell + place - nodesPerCell];
    }

    /** Visits one place of each node and of each pressure, in the order of the unknowns. */
    void forEachPlace(Space.PlaceVisitor visitor) {
        int[] firstCell = new int[distribution.size()];
        for (int cell = mesh.cellCount() - 1; cell >= 0; cell--) {
            for (int place = 0; place < placesPerCell; place++) {
                firstCell[dofAt(cell, place)] = cell;
            }
        }
        for (int dof = 0; dof < firstCell.length; ) {
            Interruption.poll();
            int place = 0;
            while (dofAt(firstCell[dof], place) != dof) {
                place++;
            }
            visitor.visit(dof, firstCell[dof], place);
            dof += width(place);
        }
    }

    private int width(int place) {
        return place < nodesPerCell ? element.components() : 1;
    }

    private int next(int place) {
        int dof = count;
        count = Require.arrayLength("a vector of unknowns", (long) count + width(place));
        pressures.set(dof, place >= nodesPerCell);
        if (place < nodesPerCell) {
            scalars.set(count - element.scalars(), count);
        }
        return dof;
    }

    /** Replaces the mesh's numbers in {@link #nodeDofs} and {@link #pressureDofs}, which are called ids here. */
    private final class Numbering {
        private static final int UNSEEN = -1;
        private static final int GHOST = -2;

        private final Partition partition = mesh.partition();
        private final int nodeIds = Arrays.stream(nodeDofs).max().orElse(-1) + 1;
        private final int[] dofOfId =
                new int[nodeIds + Arrays.stream(pressureDofs).max().orElse(-1) + 1];
        /** By the place in the whole mesh where it first occurs, which sorts the ghosts by their owners. */
        private final Long2IntSortedMap ghostDofs = new Long2IntRBTreeMap();

        private final Int2LongOpenHashMap firstPlaceOfGhostId = new Int2LongOpenHashMap();

        Distribution run() {
            Arrays.fill(dofOfId, UNSEEN);
            findGhosts();
            for (int cell = 0; cell < mesh.ownedCellCount(); cell++) {
                for (int place = 0; place < placesPerCell; place++) {
                    if (dofOfId[id(cell, place)] == UNSEEN) {
                        dofOfId[id(cell, place)] = next(place);
                    }
                }
            }
            int owned = count;
            int[] ghostCounts = new int[partition.communicator().size()];
            for (Long2IntMap.Entry ghost : ghostDofs.long2IntEntrySet()) {
                int place = (int) (ghost.getLongKey() % placesPerCell);
                ghost.setValue(next(place));
                ghostCounts[ownerOf(ghost.getLongKey())] += width(place);
            }
            firstPlaceOfGhostId
                    .int2LongEntrySet()
                    .forEach(ghost -> dofOfId[ghost.getIntKey()] = ghostDofs.get(ghost.getLongValue()));
            Arrays.setAll(nodeDofs, i -> dofOfId[nodeDofs[i]]);
            Arrays.setAll(pressureDofs, i -> dofOfId[nodeIds + pressureDofs[i]]);
            return Distribution.of(partition.communicator(), owned, ghostCounts, askOwners());
        }

        private int id(int cell, int place) {
            return dofAt(cell, place) + (place < nodesPerCell ? 0 : nodeIds);
        }

        private void findGhosts() {
            for (int cell = 0; cell < mesh.cellCount(); cell++) {
                for (int place = 0; !partition.owns(cell) && place < placesPerCell; place++) {
                    int id = id(cell, place);
                    long firstPlace = dofOfId[id] == UNSEEN ? firstPlace(cell, place) : -1;
                    if (firstPlace >= 0
                            && ownerOf(firstPlace) != partition.communicator().rank()) {
                        dofOfId[id] = GHOST;
                        firstPlaceOfGhostId.put(id, firstPlace);
                        ghostDofs.put(firstPlace, GHOST);
                    }
                }
            }
        }

        /** Returns where in the whole mesh a place first occurs, as {@code cell * placesPerCell + place}. */
        private long firstPlace(int cell, int place) {
            if (place < nodesPerCell) {
                long node = partition.firstOccurrence(cell, place, element.degree() + 1);
                return node / nodesPerCell * placesPerCell + node % nodesPerCell;
            } else if (element.pressure() == Element.Pressure.CONTINUOUS) {
                long node = partition.firstOccurrence(cell, place - nodesPerCell, element.degree());
                return node / pressuresPerCell * placesPerCell + nodesPerCell + node % pressuresPerCell;
            }
            return (long) partition.globalCell(cell) * placesPerCell + place;
        }

        private int ownerOf(long globalPlace) {
            return partition.owner((int) (globalPlace / placesPerCell));
        }

        /** Tells each rank which of its places are ghosts here, and returns the unknowns that each wants from here. */
        private int[][] askOwners() {
            Communicator communicator = partition.communicator();
            DoubleStream.Builder[] wanted = new DoubleStream.Builder[communicator.size()];
            Arrays.setAll(wanted, rank -> DoubleStream.builder());
            ghostDofs.keySet().longStream().forEachOrdered(place -> wanted[ownerOf(place)].add((double) place));
            double[][] asked = communicator.allToAll(Arrays.stream(wanted)
                    .map(places -> places.build().toArray())
                    .toArray(double[][]::new));
            return Arrays.stream(asked)
                    .map(places -> Arrays.stream(places)
                            .boxed()
                            .flatMapToInt(place -> dofsAt(place.longValue()))
                            .toArray())
                    .toArray(int[][]::new);
        }

        private IntStream dofsAt(long globalPlace) {
            int place = (int) (globalPlace % placesPerCell);
            int dof = dofAt(partition.localCell((int) (globalPlace / placesPerCell)), place);
            return IntStream.range(dof, dof + width(place));
        }
    }
}
