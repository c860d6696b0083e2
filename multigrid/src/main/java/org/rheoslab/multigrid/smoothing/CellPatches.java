package org.rheoslab.multigrid.smoothing;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rheoslab.core.Require;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.level.SlabLevel;

/** Patches that are made of whole cells. */
final class CellPatches {
    private CellPatches() {}

    enum Named implements PatchRule {
        CELLS,
        VERTEX_STARS;

        @Override
        public List<int[]> patches(SlabLevel level) {
            Space space = level.space();
            return this == CELLS
                    ? ownedCells(space).mapToObj(cell -> dofsOf(space, cell)).toList()
                    : ofGroups(space, stars(space));
        }

        @Override
        public String toString() {
            return this == CELLS ? "cells" : "vertex stars";
        }
    }

    /** Collective. A coarse cell whose children lie on several processes is on all of them, and has one owner. */
    static List<int[]> ofOwnedGroups(Space space, List<int[]> groups) {
        Mesh mesh = space.mesh();
        groups.stream()
                .flatMapToInt(Arrays::stream)
                .forEach(cell -> Require.inRange("a cell of a patch", cell, 0, mesh.cellCount() - 1));
        return ofGroups(
                space,
                groups.stream()
                        .filter(group -> group.length > 0 && mesh.partition().owns(group[0]))
                        .toList());
    }

    private static List<int[]> ofGroups(Space space, List<int[]> groups) {
        int[] cellsOfDof = Patches.countEverywhere(
                space.distribution(), ownedCells(space).flatMap(cell -> Arrays.stream(dofsOf(space, cell))));
        int[] seen = new int[space.size()];
        List<int[]> patches = new ArrayList<>();
        for (int[] group : groups) {
            IntArrayList found = new IntArrayList();
            for (int cell : Arrays.stream(group).distinct().toArray()) {
                for (int dof : dofsOf(space, cell)) {
                    if (seen[dof]++ == 0) {
                        found.add(dof);
                    }
                }
            }
            patches.add(found.intStream()
                    .filter(dof -> !space.isPressure(dof)
                            || (seen[dof] >= cellsOfDof[dof]
                                    && !space.constraints().isHanging(dof)))
                    .toArray());
            found.forEach(dof -> seen[dof] = 0);
        }
        return patches;
    }

    private static IntStream ownedCells(Space space) {
        return IntStream.range(0, space.mesh().ownedCellCount())
                .filter(space.mesh().partition()::owns);
    }

    private static int[] dofsOf(Space space, int cell) {
        int components = space.element().components();
        int velocities = components * space.nodesPerCell();
        int[] dofs = new int[velocities + space.pressuresPerCell()];
        for (int i = 0; i < dofs.length; i++) {
            dofs[i] = i < velocities
                    ? space.nodeDof(cell, i / components) + i % components
                    : space.pressureDof(cell, i - velocities);
        }
        return dofs;
    }

    /** Returns the cells round each owned vertex that does not hang, which its first unknown identifies across periodic boundaries too. */
    private static List<int[]> stars(Space space) {
        int dimension = space.mesh().dimension();
        int degree = space.element().degree();
        Int2ObjectLinkedOpenHashMap<IntArrayList> stars = new Int2ObjectLinkedOpenHashMap<>();
        for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
            for (int corner = 0; corner < 1 << dimension; corner++) {
                int node = 0;
                for (int axis = dimension - 1; axis >= 0; axis--) {
                    node = node * (degree + 1) + (corner >> axis & 1) * degree;
                }
                if (space.nodeDof(cell, node) >= space.ownedSize()
                        || space.constraints().isHanging(space.nodeDof(cell, node))) {
                    continue;
                }
                IntArrayList star = stars.computeIfAbsent(space.nodeDof(cell, node), vertex -> new IntArrayList());
                if (!star.contains(cell)) {
                    star.add(cell);
                }
            }
        }
        return stars.values().stream().map(IntArrayList::toIntArray).toList();
    }
}
