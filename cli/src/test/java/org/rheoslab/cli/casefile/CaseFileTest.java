package org.rheoslab.cli.casefile;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.mesh.LocalRefinement;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.nonlinear.law.Carreau;

class CaseFileTest {
    /** Has every table, and nearly every key. */
    static final String FULL = """
            # Blood at 37 \u00b0C
            [mesh]
            builtin = "dfg-2d"
            scale = 2

            [[mesh.curve]]
            boundary = "cylinder"
            circle = { center = [0.4, 0.4], radius = 0.1 }

            [fluid]
            law = "carreau"
            density = 1060
            viscosity_zero = 0.056
            viscosity_infinity = 0.00345
            time_constant = 3.313
            index = 0.3568

            [boundary.inlet]
            type = "velocity"
            value = ["if(t < 1, t, 1) * y * (0.82 - y)", 0]

            [boundary.outlet]
            type = "outflow"
            pressure = "sin(2 * pi * t)"
            backflow = 0.5

            [boundary.wall]
            type = "slip"

            [boundary.default]
            type = "no-slip"

            [force]
            value = ["x + t", -9.81]

            [initial]
            velocity = [0, 0]

            [time]
            end = "2 * pi"
            step = 0.1
            degree = 2
            tolerance = 1e-3

            [solver]
            space_degree = 3
            element = "taylor-hood"
            dirichlet = "nitsche"
            tangent = "clipped"
            cip = 0.25
            rtol = 1e-8
            max_iterations = 17

            [output]
            every = 4
            checkpoint_every = 6

            [[quantity]]
            name = "d\u00e9bit"
            type = "flow-rate"
            boundary = "outlet"
            scale = 60

            [[quantity]]
            name = "wake"
            type = "probe"
            at = [1, 0.4]
            """;

    private static final Path NAME = Path.of("case.toml");

    @Test
    void localRefinementFollowsTheUniformOne() {
        String text = FULL.replace("[fluid]", """
                [[mesh.local]]
                boundary = "cylinder"
                levels = 2

                [[mesh.local]]
                where = "x > 4"
                levels = 1

                [fluid]""");
        Mesh expected = LocalRefinement.of(Meshes.dfg2d().refine())
                .atBoundary("cylinder", 2)
                .where(x -> x[0] > 2, 1)
                .build();
        CaseFile read = parse(text.replace("scale = 2\n", "scale = 2\nrefine = 1\n"), List.of());
        try (Simulation simulation = read.simulation().threads(1).build()) {
            assertTrue(simulation.problem().mesh().hasSameCells(expected));
        }
        Map.of("levels = 1", "levels = 21", "x > 4", "x > 5", "levels = 2", "levels = 2\nwhere = \"x > 1\"")
                .forEach((right, wrong) -> {
                    String message = assertThrows(
                                    InvalidInputException.class, () -> parse(text.replace(right, wrong), List.of()))
                            .getMessage();
                    assertTrue(message.startsWith("case.toml line"), message);
                });
    }

    @Test
    void everyKeyReachesTheSimulation() {
        CaseFile read = parse(FULL, List.of());
        assertEquals(List.of(4, 6), List.of(read.fieldsEvery(), read.checkpointEvery()));
        try (Simulation simulation = read.simulation().threads(1).build()) {
            FlowProblem problem = simulation.problem();
            assertEquals(new Carreau(0.056, 0.00345, 3.313, 0.3568), problem.law());
            assertEquals(1060, problem.density());
            assertEquals(4.4 * 0.82 - Math.PI * 0.01, problem.mesh().volume(), 1e-6);
            double[] force = new double[2];
            problem.force().evaluate(new double[] {1, 2}, 3, force);
            assertArrayEquals(new double[] {4, -9.81}, force);
            assertEquals(2 * Math.PI, simulation.schedule().end());
            Discretization space = simulation.discretization();
            assertEquals(
                    List.of(3, 2, 0.25, Discretization.Pressure.TAYLOR_HOOD, Discretization.Dirichlet.NITSCHE),
                    List.of(space.spaceDegree(), space.timeDegree(), space.cip(), space.pressure(), space.dirichlet()));
            assertEquals(1e-8, simulation.solverSettings().newton().relativeTolerance());
            assertEquals(17, simulation.solverSettings().newton().maxIterations());
            assertEquals(List.of("d\u00e9bit", "wake.u", "wake.v", "wake.p"), simulation.columns());
        }
    }

    @Test
    void assignmentsChangeAddAndRemoveKeys() {
        List<String> assignments =
                List.of("time.step=.5", "time.tolerance=", "time.end = 1", "quantity.1.at=[2, 0.1]", "mesh.refine=1");
        Map<String, Object> settings = parse(FULL, assignments).settings();
        assertEquals(Map.of("end", 1L, "step", ".5", "degree", 2L), settings.get("time"));
        assertTrue(settings.get("quantity").toString().contains("at=[2, 0.1]"));
        assertTrue(settings.get("mesh").toString().contains("refine=1"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [solver]            | [solvers]            | case.toml line 45: unknown key "solvers"; did you mean "solver"?
            index =             | Index =              | line 16: [fluid] has the unknown key "Index"; did you mean "index"?
            law =               | lwa =                | line 11: [fluid] has the unknown key "lwa"
            radius = 0.1        | radius = ,           | line 8 is not valid TOML
            radius              | radios               | did you mean "radius"?
            "carreau"           | "careau"             | did you mean "carreau"?
            "no-slip"           | "noslip"             | did you mean "no-slip"?
            "slip"              | "velocity"           | line 27: boundary.wall.value is missing
            "outflow"           | "no-slip"            | line 24: [boundary.outlet] has the unknown key "pressure"
            step = 0.1          | step = -0.1          | line 41: time.step is -0.1
            step = 0.1          | step = 0,1           | line 41 is not valid TOML: "step = 0,1": write decimals with a point
            step = 0.1          | step = nan           | give a finite number
            step = 0.1          | step = "t"           | give a finite number
            step = 0.1          | steady = true        | time.end contradicts steady = true
            degree = 2          | degree = 1.5         | give a whole number
            every = 4           | every = 4294967300   | give a whole number
            "slip"              | \u201cslip\u201d     | use straight quotes
            [0, 0]              | [0, 0, 0]            | initial.velocity is a list of 3; give a list of 2 entries
            x + t               | x + W                | force.value.0: the formula "x + W" cannot be read
            "d\u00e9bit"        | "time"               | already has a column
            scale = 2           | file = "a.msh"       | exactly one of file, box, builtin
            scale = 2           | region = "a"         | mesh.region
            scale = 2           | refine = 2000000000  | line 4
            builtin = "dfg-2d"  | file = "..\\m\\a.msh" | write paths with /
            builtin = "dfg-2d"  | file = "absent.msh"  | absent.msh
            """)
    void refusesAndSaysWhere(String right, String wrong, String message) {
        assertRefused(FULL.replace(right, wrong), List.of(), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time.stp=1         | --set "time.stp=1": [time] has the unknown key "stp"; did you mean "step"?
            time.step          | write KEY=VALUE
            time..step=1       | write KEY=VALUE
            time.step.a=1      | time.step is not a table
            time.steady=       | no such key
            quantity.2.scale=1 | numbered from 0
            """)
    void refusesAssignments(String assignment, String message) {
        assertRefused(FULL, List.of(assignment), message);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false", "windows-1252, false"})
    void readsFilesAsWindowsSavesThem(String charset, boolean marked, @TempDir Path folder) throws IOException {
        List<String> warnings = new ArrayList<>();
        Path file = folder.resolve(NAME);
        String text = (marked ? "\ufeff" : "") + FULL.replace("\n", "\r\n").replace(" = ", "\u00a0= ");
        Files.write(file, text.getBytes(Charset.forName(charset)));
        assertEquals(
                CaseFile.parse(file, FULL, List.of(), Assertions::fail).settings(),
                CaseFile.read(file, List.of(), warnings::add).settings());
        assertEquals(charset.startsWith("UTF") ? 0 : 1, warnings.size());
    }

    @Test
    void constantsStandInNumbersAndFormulasAndFollowAssignments() {
        String text = FULL.replace("1060", "\"rho\"").replace("x + t", "x + rho * t")
                + "[constants]\nrho = \"if(g > 0, 2 * g, 1)\"\ng = 3\n";
        try (Simulation simulation =
                parse(text, List.of("g=5")).simulation().threads(1).build()) {
            assertEquals(10, simulation.problem().density());
            double[] force = new double[2];
            simulation.problem().force().evaluate(new double[] {1, 2}, 3, force);
            assertEquals(31, force[0]);
        }
        assertRefused(text, List.of("constants.g=rho"), "defined by itself, through rho, g");
        assertRefused(text, List.of("constants.t=1"), "already has a meaning");
        assertRefused(text, List.of("constants.a-b=1"), "cannot name the constant");
        assertRefused(text, List.of("constants.g=2*x"), "constants.g is \"2*x\"; give a finite number");
        assertRefused(text, List.of("constants.rh=1"), "unknown constant \"rh\"; did you mean \"rho\"?");
        assertRefused(text + "unused = true", List.of(), "constants.unused is true");
    }

    static CaseFile parse(String text, List<String> assignments) {
        return CaseFile.parse(NAME, text, assignments, Assertions::fail);
    }

    private static void assertRefused(String text, List<String> assignments, String part) {
        String message = assertThrows(InvalidInputException.class, () -> parse(text, assignments))
                .getMessage();
        assertTrue(message.contains(part), message);
    }
}
