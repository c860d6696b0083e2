package org.rheoslab.flow;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.FlowField;
import org.rheoslab.flow.result.FlowSolution;
import org.rheoslab.flow.result.Quantity;

/** The quantities of a simulation, and the names of their columns in order. */
record Measurements(List<Quantity> quantities, List<String> columns) {
    /** Refuses quantities that do not suit a field, or that share a column. */
    static Measurements checked(List<Quantity> quantities, FlowProblem problem, FlowField initial) {
        List<String> columns = new ArrayList<>();
        for (Quantity quantity : quantities) {
            quantity.check(initial);
            for (String column : quantity.columns(problem)) {
                if (columns.contains(column)) {
                    throw new InvalidInputException("two quantities give the column \"" + column + "\"; rename one");
                }
                columns.add(column);
            }
        }
        return new Measurements(List.copyOf(quantities), List.copyOf(columns));
    }

    /** Returns the value of each column at the end of a step. */
    Map<String, Double> of(FlowSolution solution) {
        Map<String, Double> values = new LinkedHashMap<>();
        quantities.forEach(quantity -> values.putAll(quantity.measure(solution, solution.endTime())));
        return values;
    }
}
