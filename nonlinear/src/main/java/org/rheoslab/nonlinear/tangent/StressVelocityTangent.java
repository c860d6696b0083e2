package org.rheoslab.nonlinear.tangent;

/** See {@link Tangent#stressVelocity}. The loops have no branches, so that the compiler can vectorise them. */
enum StressVelocityTangent implements Tangent {
    INSTANCE;

    /** Keeps a quotient finite where the stress and its bound both vanish; the square of less would underflow. */
    private static final double TINY_STRESS = 1e-150;

    @Override
    public void linearize(PointBatch points) {
        double[] strainSquared = points.strainSquared();
        double[] eta = points.eta();
        double[] slope = points.slope();
        double[] factor = points.scratch(0);
        double limit = points.limitEta();
        double deltaSquared = points.law().regularization() * points.law().regularization() / 2;
        int count = points.count();
        points.contract(points.memory(), points.memory(), factor);
        for (int i = 0; i < count; i++) {
            double q = Math.sqrt(strainSquared[i] + deltaSquared);
            double larger = Math.max((eta[i] - limit) * q, Math.sqrt(factor[i]));
            factor[i] = Math.min(slope[i], 0) * q / (larger + TINY_STRESS);
        }
        points.setCorrection(factor, points.memory());
        // Where the fluid thickens, a stress that opposes the strain could make the tangent indefinite.
        for (int i = 0; i < count; i++) {
            factor[i] = Math.max(slope[i], 0);
        }
        points.addCorrection(factor, points.strain());
    }

    @Override
    public boolean hasMemory() {
        return true;
    }

    @Override
    public void updateMemory(PointBatch points, double length) {
        double[] eta = points.eta();
        double[] strainDotStep = points.scratch(0);
        double[] correctionDotStep = points.scratch(1);
        double limit = points.limitEta();
        int count = points.count();
        points.contract(points.strain(), points.increment(), strainDotStep);
        points.contract(points.correction(), points.increment(), correctionDotStep);
        for (int component = 0; component < points.strain().length; component++) {
            double[] w = points.memory()[component];
            double[] a = points.strain()[component];
            double[] c = points.correction()[component];
            double[] step = points.increment()[component];
            for (int i = 0; i < count; i++) {
                w[i] = (1 - length) * w[i] + (eta[i] - limit) * (length * a[i] + step[i]);
            }
            for (int i = 0; i < count; i++) {
                w[i] += strainDotStep[i] * c[i] + correctionDotStep[i] * a[i];
            }
        }
    }

    @Override
    public String toString() {
        return "stress-velocity";
    }
}
