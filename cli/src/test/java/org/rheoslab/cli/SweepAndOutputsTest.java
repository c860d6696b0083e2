package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("validation")
class SweepAndOutputsTest {
    /** A Bingham fluid in a channel. Its plug is {@code |y| < 1 / (2 G)}, and the wall's stress is G. */
    private static final String CASE = """
            [constants]
            G = 1
            unused = 1

            [mesh]
            box = { from = [0, -1], to = [1, 1], cells = [2, 8] }
            periodic = [["left", "right"]]

            [fluid]
            law = "bingham"
            yield_stress = 0.5
            viscosity = 1
            regularization = 1e-6

            [force]
            value = ["G", 0]

            [boundary.default]
            type = "no-slip"

            [time]
            steady = true

            [output]
            wall_shear = true

            [[quantity]]
            name = "yielded"
            type = "yielded-fraction"

            [[quantity]]
            name = "work"
            type = "integral"
            of = "G * u"

            [[quantity]]
            name = "power"
            type = "dissipation"

            [[profile]]
            name = "across"
            from = [0.3, -1]
            to = [0.3, 1]
            points = 5

            [[profile]]
            name = "wall"
            boundary = "top"
            """;

    private static final String IN_TIME = "time.steady= time.end=0.3 time.step=0.1";

    private Path file;
    private Path out;

    @BeforeEach
    void writeCase(@TempDir Path folder) throws IOException {
        file = Files.writeString(folder.resolve("case.toml"), CASE);
        out = folder.resolve("out");
    }

    @Test
    void aStoppedSweepGoesOnFromItsLastSolution() throws IOException {
        Results sweep = new Results(out);
        run("--sweep=G=1,2,2", "--stop-after=1", "--no-report").succeeded();
        assertEquals("stopped", sweep.status());
        assertArrayEquals(new double[] {1}, sweep.column("sweep.csv", "G"));
        run("--sweep=G=1,2,2").ended(2, "--resume");
        run("--resume").ended(2, "holds a sweep");
        run("--sweep=fluid.viscosity=1,2", "--resume").ended(2, "not of a sweep over fluid.viscosity");

        run("--sweep=G=1,2,2", "--resume", "--stop-after=2").succeeded();
        assertEquals("converged", sweep.status());
        assertEquals(List.of(), sweep.warnings());
        assertTrue(sweep.text("sweep.csv").startsWith("G,yielded,work,power\n"));
        assertArrayEquals(new double[] {0.5, 0.75, 0.75}, sweep.column("sweep.csv", "yielded"), 1e-12);
        assertArrayEquals(new double[] {5.0 / 24, 27.0 / 16, 27.0 / 16}, sweep.column("sweep.csv", "work"), 1e-4);
        assertArrayEquals(sweep.column("sweep.csv", "work"), sweep.column("sweep.csv", "power"), 1e-7);
        assertTrue(2 * new Results(out.resolve("03-G=2")).column("nonlinear")[0]
                < new Results(out.resolve("01-G=1")).column("nonlinear")[0]);
        assertEquals(5, sweep.files(".png").size());
        assertTrue(sweep.text("report.html").contains("against G from 1.000 to 2.000"));

        Results second = new Results(out.resolve("02-G=2"));
        assertArrayEquals(new double[] {0, 0.5, 0.5625, 0.5, 0}, second.column("profile-across.csv", "u"), 1e-5);
        assertArrayEquals(new double[] {2, 2, 2, 2, 2}, second.column("profile-wall.csv", "wall_shear.x"), 1e-7);
        assertEquals(List.of("solution-000001.vtu", "walls-000001.vtu"), second.files(".vtu"));
        for (String shown : List.of("streamlines", "yield surface", "across: velocity", "wall: wall shear stress")) {
            assertTrue(second.text("report.html").contains(shown), shown);
        }

        Path mine = Files.writeString(second.folder().resolve("profile-measured.csv"), "mine");
        run("--sweep=fluid.viscosity=1", "--overwrite", "--no-report").succeeded();
        assertFalse(Files.exists(out.resolve("01-G=1")));
        assertEquals(List.of(mine.getFileName().toString()), second.files(".csv"));
    }

    @Test
    void thePicturesShowTheViewEvenIfItMissesTheMesh() throws IOException {
        run("--set=output.view={from=[0,1],to=[1,0.6]}").ended(2, "output.view", "from 1.0 to 0.6 in y");

        run("--set=output.view={from=[0,0.6],to=[1,1]}").succeeded();
        String report = new Results(out).text("report.html");
        assertTrue(report.contains("y from 0.6000 to 1.000"));
        assertFalse(report.contains("yield surface"));

        run("--set=output.view={from=[5,5],to=[6,6]}", "--resume").succeeded();
        assertTrue(new Results(out).text("report.html").contains("speed without finite values"));
        assertEquals(List.of(), new Results(out).warnings());
    }

    @Test
    void aFailedValueEndsTheSweepAndKeepsTheOthers() throws IOException {
        run("--sweep=G=1,1e200,2", "--no-report").ended(1);
        Results sweep = new Results(out);
        assertEquals("failed", sweep.status());
        assertArrayEquals(new double[] {1}, sweep.column("sweep.csv", "G"));
    }

    @Test
    void aRunInTimeStartsFromASteadyFlowOnAnotherMesh() throws IOException {
        Invocation.of("run", file, "--out", out.resolveSibling("first"), "--threads=1", "--no-report")
                .succeeded();
        String[] later = Invocation.set(IN_TIME + " initial.from=first mesh.box.cells=[3,12] output.average_from=0.05");
        run(later, "--no-report", "--stop-after=1").succeeded();
        Files.delete(out.resolveSibling("first").resolve("solution.pvd"));
        run(later, "--no-report", "--resume", "--stop-after=1").succeeded();
        Results results = new Results(out);
        assertEquals(List.of(), results.warnings());
        run(later, "--no-report", "--resume", "--set=output.wall_shear=top").succeeded();
        assertTrue(results.summary("warnings").toString().contains("averaged from time 0.200000 and not from 0.05"));
        assertArrayEquals(new double[] {5.0 / 24, 5.0 / 24, 5.0 / 24}, results.column("work"), 1e-5);
        assertEquals(3, results.text("walls.pvd").split("<DataSet", -1).length - 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --sweep=G                           | write a key and its values
            --sweep=G=1,,2                      | write a key and its values
            --sweep=unused=1,2                  | no formula uses the constant "unused"
            --sweep=fluid.viscosity=1,-1        | viscosity is -1
            --sweep=mesh.box.cells=[2,2],[2,0]  | --sweep "mesh.box.cells=[2,0]": mesh.box.cells.1 is 0
            --set=initial.from=absent           | initial.from: absent does not exist
            --set=initial.from=.                | has no solution.pvd
            --set=initial.from=case.toml        | written by another program
            --set=profile.0.name=../a           | cannot be a part of a file's name
            --set=profile.0.name=WALL           | would share a file
            --set=profile.0.boundary=top        | exactly one of from, boundary
            --set=profile.0.to=[0.3,-1]         | the length of the profile
            --set=mesh.scale=1e-3               | all its points lie outside the mesh
            --set=profile.1.boundary=roof       | the profile "wall" cannot be taken
            --set=output.wall_shear=left        | is periodic
            --set=output.average_from=1         | contradicts steady = true
            --set=quantity.1.region=core        | the quantity "work" cannot be measured
            """)
    void refusesBeforeItMakesTheFolder(String flag, String message) {
        run(flag).ended(2, message);
        assertFalse(Files.exists(out));
    }

    private Invocation run(Object... flags) {
        return Invocation.of("run", file, "--out", out, "--threads=1", flags);
    }
}
