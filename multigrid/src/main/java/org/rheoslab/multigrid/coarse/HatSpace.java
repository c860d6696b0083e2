package org.rheoslab.multigrid.coarse;

import java.util.BitSet;
import java.util.List;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.fem.matrixfree.BoundaryNodes;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.coarse.HatFunctions.Value;
import org.rheoslab.multigrid.level.SlabLevel;

/**
 * A small subspace of a level whose mesh has no parent.
 *
 * <p>Each of the {@link HatFunctions} {@code phi} gives the velocities {@code phi e_c}, the pressure {@code phi}, and the
 * radial velocity {@code phi (x - peak)}. The radial ones make the pair inf-sup stable: on simplices they combine to the
 * edge bubbles with which Taylor-Hood elements are proved so.
 */
final class HatSpace {
    private final SlabLevel level;
    private final Space space;
    private final HatFunctions hats;
    private final int dimension;
    private final int blockSize;
    private final boolean pressureFloats;
    private final SparseMatrix.Builder rows;

    private HatSpace(SlabLevel level) {
        this.level = level;
        pressureFloats = level.pressureFloats();
        space = level.space();
        dimension = space.mesh().dimension();
        hats = new HatFunctions(space.mesh().part(Communicator.self()));
        blockSize = space.element().components() + (space.pressuresPerCell() > 0 ? 2 : 0);
        rows = new SparseMatrix.Builder(hats.count() * blockSize);
    }

    /** Returns the subspace, with a block for each hat. A floating pressure loses its first hat. */
    static CoarseBasis of(SlabLevel level) {
        return new HatSpace(level).build();
    }

    private CoarseBasis build() {
        Mesh mesh = space.mesh();
        int degree = space.element().degree();
        double[][] nodeWeights = CornerWeights.ofNodes(space);
        double[][] pressureWeights = CornerWeights.ofPressures(space);
        boolean[] onBoundary = BoundaryNodes.mask(space, id -> true);
        double[] positions = new double[space.nodesPerCell() * dimension];
        space.forEachPlace((dof, cell, place) -> {
            int wholeCell = mesh.partition().globalCell(cell);
            mesh.nodePositions(cell, degree, positions);
            if (place < space.nodesPerCell()) {
                addNode(dof, hats.at(wholeCell, nodeWeights[place], positions, place * dimension), onBoundary[dof]);
            } else if (level.isFixed(dof)) {
                rows.endRow();
            } else {
                addPressure(hats.at(wholeCell, pressureWeights[place - space.nodesPerCell()], positions, 0));
            }
        });
        BitSet pressures = new BitSet();
        for (int hat = 0; hat < hats.count(); hat++) {
            pressures.set((hat + 1) * blockSize - 1, space.pressuresPerCell() > 0);
        }
        return CoarseBasis.of(level, rows.build(), false, blockSize, pressures);
    }

    private void addNode(int dof, List<Value> values, boolean onBoundary) {
        int components = space.element().components();
        for (int component = 0; component < components; component++) {
            for (Value hat : level.isFixed(dof + component) ? List.<Value>of() : values) {
                rows.add(hat.hat() * blockSize + component, hat.value());
                // On a boundary a penalty would lock the radial velocity, and the pressure would lose its hold.
                if (blockSize > components && !onBoundary && component < dimension) {
                    rows.add(hat.hat() * blockSize + components, hat.moment()[component]);
                }
            }
            rows.endRow();
        }
    }

    private void addPressure(List<Value> values) {
        for (Value hat : values) {
            if (hat.value() != 0 && !(pressureFloats && hat.hat() == 0)) {
                rows.add((hat.hat() + 1) * blockSize - 1, hat.value());
            }
        }
        rows.endRow();
    }
}
