package org.rheoslab.fem.form;

import java.util.List;
import org.rheoslab.fem.matrixfree.PointData;

/** A batch of points as a {@link PointLaw} sees it. Each method copies one number of every point. */
public final class LawPoints {
    private final Batch batch;
    private final List<Slot> arguments;
    private final List<Slot> results;
    private final PointData memory;

    /** Where the arguments and results are. */
    PointData state;

    LawPoints(Batch batch, List<Slot> arguments, List<Slot> results, PointData memory) {
        this.batch = batch;
        this.arguments = arguments;
        this.results = results;
        this.memory = memory;
        state = batch.state;
    }

    /** Reads an argument. */
    public void argument(int number, double[] out) {
        batch.get(arguments.get(number), state, out);
    }

    /** Reads an argument after the step, in {@link PointLaw.Evaluator#stepAccepted}. */
    public void nextArgument(int number, double[] out) {
        batch.get(arguments.get(number), batch.state, out);
    }

    /** Reads a result of the last linearisation, in {@link PointLaw.Evaluator#stepAccepted}. */
    public void result(int number, double[] out) {
        batch.get(results.get(number), state, out);
    }

    /** Writes a result. */
    public void setResult(int number, double[] in) {
        batch.set(results.get(number), in);
    }

    /** Reads a number of the memory. */
    public void memory(int number, double[] out) {
        memory.get(batch.number, number, out);
    }

    /** Writes a number of the memory. */
    public void setMemory(int number, double[] in) {
        memory.set(batch.number, number, in);
    }
}
