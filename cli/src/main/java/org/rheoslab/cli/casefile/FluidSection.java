package org.rheoslab.cli.casefile;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.form.Shift;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.nonlinear.law.InhomogeneousLaw;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/** Reads {@code [fluid]} and {@code [fluid.region.NAME]}. */
record FluidSection(Table table) {
    ViscosityLaw law() {
        ViscosityLaw elsewhere = LawSection.read(table, "density", "inertia", "shift", "region");
        Map<String, ViscosityLaw> laws = new LinkedHashMap<>();
        regions().forEach((name, value) -> laws.put(name, LawSection.read(value.table(), "where")));
        return laws.isEmpty() ? elsewhere : InhomogeneousLaw.byRegion(elsewhere, laws);
    }

    /** Returns the mesh with the regions that formulas pick, and checks that it has the others. */
    Mesh withRegions(Mesh plain) {
        Mesh mesh = plain;
        for (Map.Entry<String, Value> region : regions().entrySet()) {
            Mesh before = mesh;
            Optional<Formula> where =
                    region.getValue().table().find("where").map(value -> value.formula("x", "y", "z"));
            if (where.isEmpty() && !mesh.regionNames().contains(region.getKey())) {
                throw region.getValue()
                        .fault("the mesh has no region " + Spelling.quoted(region.getKey())
                                + (mesh.regionNames().isEmpty()
                                        ? "; name one in the mesh file"
                                        : "; use one of " + String.join(", ", mesh.regionNames()))
                                + ", or pick its cells with a formula, where = \"...\"");
            }
            mesh = where.map(formula -> region.getValue()
                            .checked(() -> before.withRegion(
                                    region.getKey(), centre -> formula.of(Arrays.copyOf(centre, 3)) != 0)))
                    .orElse(before);
        }
        return mesh;
    }

    void addTo(FlowProblem.Builder problem, boolean heated) {
        table.find("density").ifPresent(value -> value.checked(() -> problem.density(value.number())));
        table.find("inertia").ifPresent(value -> problem.inertia(value.truth()));
        table.find("shift")
                .ifPresent(value ->
                        problem.shift(new FormulaShift(HeatSection.formula(value, heated, "T", "x", "y", "z"))));
    }

    private Map<String, Value> regions() {
        return table.optionalTable("region").entries();
    }

    /** A trial step may leave the formula's range, so values that are not finite are the solver's to judge. */
    private record FormulaShift(Formula formula) implements Shift {
        @Override
        public double factor(double[] point, double temperature) {
            return formula.term().at(arguments(point, temperature));
        }

        @Override
        public double slope(double[] point, double temperature) {
            return formula.slope(0, arguments(point, temperature));
        }

        private static double[] arguments(double[] point, double temperature) {
            return new double[] {temperature, point[0], point[1], point.length > 2 ? point[2] : 0};
        }
    }
}
