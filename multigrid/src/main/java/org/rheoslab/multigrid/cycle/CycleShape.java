package org.rheoslab.multigrid.cycle;

import java.util.List;
import java.util.stream.Collectors;

/**
 * What a {@link VCycle} is made of. Counts are those of all processes together.
 *
 * @param levels the levels, finest first
 * @param coarseSolver the solver on the last of them
 */
public record CycleShape(List<LevelShape> levels, String coarseSolver) {
    /** Copies the list. */
    public CycleShape {
        levels = List.copyOf(levels);
    }

    @Override
    public String toString() {
        return levels.stream().map(level -> level + "\n").collect(Collectors.joining()) + coarseSolver;
    }

    /**
     * One level of a cycle.
     *
     * @param cells the number of cells
     * @param spaceDegree the degree of the velocity
     * @param timeDegree the degree in time
     * @param unknowns the number of unknowns at all time nodes
     * @param splitsInTime whether its matrix is diagonalised in time, as it is with frozen coefficients
     * @param smoothing each relaxation, after its numbers of steps before and after the coarse correction
     */
    public record LevelShape(
            long cells, int spaceDegree, int timeDegree, long unknowns, boolean splitsInTime, List<String> smoothing) {
        /** Copies the list. */
        public LevelShape {
            smoothing = List.copyOf(smoothing);
        }

        @Override
        public String toString() {
            return cells + " cells, Q" + spaceDegree + ", DG(" + timeDegree + "), " + unknowns + " unknowns: "
                    + (smoothing.isEmpty() ? "no smoothing" : String.join("; ", smoothing));
        }
    }
}
