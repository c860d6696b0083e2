package org.rheoslab.cli.results;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rheoslab.flow.result.FlowProfile;

/**
 * What a case asks for beside the fields and the quantities.
 *
 * @param profiles those to take when the run ends
 * @param walls the boundaries whose shear stress is written with the fields
 * @param averageFrom the time from which that is averaged
 * @param view what the pictures show, if not the whole mesh
 */
public record Outputs(
        List<FlowProfile> profiles,
        List<String> walls,
        double averageFrom,
        @Nullable View view) {
    /** Nothing more. */
    public static final Outputs NONE = new Outputs(List.of(), List.of(), 0, null);
}
