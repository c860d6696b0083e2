package org.rheoslab.cli.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.nonlinear.law.Papanastasiou;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/** Reads flow rates, tables, walls that slip, Windkessels and laws given as formulas. */
class DrivenCasesTest {
    private static final String CASE = """
            [mesh]
            box = { from = [0, 0], to = [2, 1], cells = [2, 1] }
            [fluid]
            law = "formula"
            viscosity = "2 + 3 * (1 - exp(-100 * g)) / g"
            density = 5
            inertia = false
            [boundary.left]
            type = "flow-rate"
            value = { table = "flow.csv", scale = 10 }
            profile = "uniform"
            [boundary.right]
            type = "windkessel"
            proximal = 1
            capacitance = 2
            distal = 3
            pressure = 4
            [boundary.top]
            type = "wall-slip"
            friction = 7
            value = [{ table = "flow.csv", period = 1 }, 0]
            [boundary.default]
            type = "no-slip"
            [time]
            end = 1
            step = 0.5
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeTable() throws IOException {
        Files.writeString(folder.resolve("flow.csv"), "t,Q\n0,1\n0.5,3\n1,1\n");
    }

    @Test
    void everyKeyReachesTheProblem() {
        FlowProblem problem;
        try (Simulation simulation = plan().build()) {
            problem = simulation.problem();
        }
        BoundaryCondition.FlowRate inlet = condition(problem, "left", BoundaryCondition.FlowRate.class);
        BoundaryCondition.Windkessel outlet = condition(problem, "right", BoundaryCondition.Windkessel.class);
        BoundaryCondition.WallSlip wall = condition(problem, "top", BoundaryCondition.WallSlip.class);
        double[] velocity = new double[2];
        wall.value().evaluate(new double[2], 4.25, velocity);

        assertEquals(List.of(5.0, 0.0), List.of(problem.density(), problem.inertia()));
        assertEquals(20, inlet.value().applyAsDouble(0.75));
        assertEquals(BoundaryCondition.FlowRate.Profile.UNIFORM, inlet.profile());
        assertEquals(
                List.of(1.0, 2.0, 3.0, 4.0),
                List.of(outlet.proximal(), outlet.capacitance(), outlet.distal(), outlet.pressure()));
        assertEquals(List.of(7.0, 1.0, 2.0), List.of(wall.friction(), wall.exponent(), velocity[0]));
        ViscosityLaw exact = new Papanastasiou(3, 100, 2);
        for (double rate : new double[] {0, 1e-20, 1e-12, 1e-3, 0.02, 50}) {
            assertEquals(1, problem.law().viscosity(rate) / exact.viscosity(rate), 1e-6);
            assertEquals(rate * exact.derivative(rate), rate * problem.law().derivative(rate), 1e-6);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fluid.viscosity="1 - g / 100"                        | stress that falls with the shear rate, at g = 50
            fluid.viscosity="1 / (1 + g^2)"                      | stress that falls
            fluid.viscosity="if(g < 3, 2, 1)"                    | stress that falls
            fluid.viscosity="g - 1"                              | is -1.00 at g = 0
            fluid.viscosity="g^-0.5"                             | write sqrt(g^2 + e^2)
            fluid.viscosity="tanh(sqrt(g)) / g"                  | not finite at g = 0
            fluid.viscosity="1 + x"                              | "x"
            fluid.viscosity={table = "flow.csv"}                 | is a table
            fluid.density=-1                                     | density is -1
            time.end=1.5                                         | does not cover the run from 0.0 to 1.5
            boundary.left.value.period=0.5                       | longer than the period 0.5
            boundary.left.value.table="none.csv"                 | none.csv does not exist
            boundary.left.value={period = 1}                     | boundary.left.value.table is missing
            boundary.left.value="y"                              | "y"
            boundary.left.profile="parabolic"                    | developed
            boundary.right={type = "no-slip"}                    | fluid enters a closed domain
            boundary.right.distal=-1                             | distal is -1
            boundary.right.friction=1                            | "friction"
            boundary.top.friction={table = "flow.csv"}           | is a table; give a finite number
            boundary.top.regularization=0                        | regularization is 0
            force.flow_rate={boundary = "left", value = 1}       | only through a periodic boundary
            quantity=[{name = "G", type = "driving-force"}]      | give one as force.flow_rate
            """)
    void badInputIsRefusedBeforeASolve(String assignment, String part) {
        String message = assertThrows(
                        InvalidInputException.class, () -> plan(assignment).build())
                .getMessage();
        assertTrue(message.contains(part), message);
    }

    private Simulation.Builder plan(String... assignments) {
        return CaseFile.parse(folder.resolve("case.toml"), CASE, List.of(assignments), Assertions::fail)
                .simulation()
                .threads(1);
    }

    private static <T> T condition(FlowProblem problem, String boundary, Class<T> kind) {
        return Assertions.assertInstanceOf(
                kind, problem.condition(problem.mesh().boundaryId(boundary)));
    }
}
