package org.rheoslab.nonlinear.tangent;

import org.rheoslab.core.Require;

/** See {@link Tangent#clipped}. */
record ClippedTangent(double sigmaMax) implements Tangent {
    ClippedTangent {
        Require.positive("sigma_max", sigmaMax);
    }

    @Override
    public void linearize(PointBatch points) {
        double[] strainSquared = points.strainSquared();
        double[] eta = points.eta();
        double[] slope = points.slope();
        double[] factor = points.scratch(0);
        double limit = points.limitEta();
        int count = points.count();
        for (int i = 0; i < count; i++) {
            double stress = (eta[i] - limit) * Math.sqrt(strainSquared[i]);
            factor[i] = slope[i] * (sigmaMax / Math.max(sigmaMax, stress));
        }
        points.setCorrection(factor, points.strain());
    }
}
