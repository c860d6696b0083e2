package org.rheoslab.examples.tutorial;

import java.util.ArrayList;
import java.util.List;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.multigrid.MultigridSettings;
import org.rheoslab.multigrid.Smoother;
import org.rheoslab.multigrid.Vanka;
import org.rheoslab.multigrid.smoothing.PatchRule;

/** Vanka smoothing on the two cells at each interior face: more overlap than cells, and smaller than vertex stars. */
public final class OwnPatches {
    private OwnPatches() {}

    /** Returns settings that use it, to give to {@code Simulation.Builder.solver}. */
    public static SolverSettings settings() {
        Smoother.Factory vanka = Vanka.additive().on(PatchRule.ofCells(OwnPatches::pairs));
        return SolverSettings.defaults()
                .withMultigrid(MultigridSettings.defaults().withSmoother(vanka));
    }

    /** Returns the pairs of a level. */
    public static List<int[]> pairs(Space space) {
        Support faces = Support.interiorFaces(space);
        List<int[]> pairs = new ArrayList<>();
        for (int item = 0; item < faces.count(); item++) {
            int cell = faces.cell(item);
            pairs.add(new int[] {cell, faces.neighbor(item)});
        }
        return pairs;
    }
}
