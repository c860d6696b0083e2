package org.rheoslab.nonlinear.tangent;

import java.util.Arrays;
import java.util.Locale;

/** The two tangents that have no parameter and no memory. */
enum MemorylessTangent implements Tangent {
    PICARD {
        @Override
        public void linearize(PointBatch points) {
            for (double[] component : points.correction()) {
                Arrays.fill(component, 0, points.count(), 0);
            }
        }
    },
    EXACT {
        @Override
        public void linearize(PointBatch points) {
            points.setCorrection(points.slope(), points.strain());
        }
    };

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
