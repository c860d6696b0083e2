package org.rheoslab.cli.casefile;

import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/** Reads {@code [fluid]}, {@code [boundary.NAME]}, {@code [force]} and {@code [initial]}. */
final class ProblemSections {

    private ProblemSections() {}

    static FlowProblem problem(Table root, Mesh mesh, ViscosityLaw law) {

        FlowProblem.Builder problem = FlowProblem.builder(mesh, law);
        new FluidSection(root.get("fluid").table())
                .addTo(problem, root.find("heat").isPresent());
        root.get("mesh")
                .table()
                .find("corner_angle")
                .ifPresent(value -> value.checked(() -> problem.cornerAngle(value.number())));
        Table boundaries = root.optionalTable("boundary");
        boundaries
                .entries()
                .forEach((name, value) -> value.checked(() -> {
                    BoundaryCondition condition = BoundarySection.read(value.table(), mesh);
                    return name.equals("default")
                            ? problem.otherBoundaries(condition)
                            : problem.boundary(name, condition);
                }));
        root.optionalTable("force").allow("value", "flow_rate");
        HeatSection.addTo(problem, root, mesh);
        root.optionalTable("force").find("flow_rate").ifPresent(value -> {
            Table flow = value.table().allow("boundary", "value");
            value.checked(() -> problem.periodicFlow(
                    flow.get("boundary").name(), flow.get("value").ofTime()));
        });
        root.optionalTable("initial")
                .allow("velocity", "from")
                .find("velocity")
                .ifPresent(value -> problem.initialVelocity(new FormulaField(value, mesh)));
        return root.asValue().checked(problem::build);
    }
}
