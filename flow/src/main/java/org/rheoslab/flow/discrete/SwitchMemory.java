package org.rheoslab.flow.discrete;

import org.rheoslab.fem.form.LawPoints;
import org.rheoslab.fem.form.PointLaw;

/**
 * Remembers a switch from 0 to 1, its argument, and gives the size of its change over the last Newton step as a coefficient.
 * Before the first step the switch counts as partly on.
 */
record SwitchMemory() implements PointLaw {
    static final double FIRST = 0.4;

    @Override
    public int results() {
        return 1;
    }

    @Override
    public int values() {
        return 0;
    }

    @Override
    public int memory() {
        return 1;
    }

    @Override
    public Evaluator newEvaluator(int count) {
        double[] now = new double[count];
        double[] before = new double[count];
        return new Evaluator() {
            @Override
            public void evaluate(LawPoints points, boolean withCoefficients) {
                if (withCoefficients) {
                    points.argument(0, now);
                    points.memory(0, before);
                    for (int i = 0; i < count; i++) {
                        now[i] = Math.abs(now[i] - before[i] - FIRST);
                    }
                    points.setResult(0, now);
                }
            }

            @Override
            public void stepAccepted(LawPoints points, double length) {
                points.argument(0, now);
                for (int i = 0; i < count; i++) {
                    now[i] -= FIRST;
                }
                points.setMemory(0, now);
            }
        };
    }
}
