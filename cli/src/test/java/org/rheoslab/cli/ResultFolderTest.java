package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated("it changes the locale")
class ResultFolderTest {
    @TempDir
    Path out;

    @Test
    void earlierResultsStayUnlessOverwritingIsAskedFor() throws IOException {
        Results results = Results.ofCase(Inputs.TINY, out, "");
        Files.writeString(out.resolve("notes.png"), "mine");
        String history = results.text("history.csv");
        run("time.end=0.1").ended(2, "--overwrite");
        assertEquals(history, results.text("history.csv"));

        run("time.end=0.1", "--overwrite").succeeded();
        assertEquals(2, results.rowCount());
        assertEquals(List.of("solution-000000.vtu", "solution-000002.vtu"), results.files(".vtu"));
        assertEquals("mine", results.text("notes.png"));
    }

    @Test
    void theReportIsTimedAndCanBeLeftOut() throws IOException {
        Results results = Results.ofCase(Inputs.TINY, out, "");
        double report = results.summary("seconds", "report").getAsDouble();
        double solve = results.summary("seconds", "solve").getAsDouble();
        assertTrue(report > 0 && results.summary("seconds", "total").getAsDouble() > report + solve);

        assertFalse(run("", "--resume", "--no-report").succeeded().out().contains("report.html"));
        assertEquals(List.of(), results.files(".png"));
        assertEquals(List.of(), results.files(".html"));
        assertEquals(0, results.summary("seconds", "report").getAsDouble());
    }

    @Test
    void resumingTakesALaterEndButNoOtherMeshElementOrColumns() throws IOException {
        Results results = Results.ofCase(Inputs.TINY, out, "");
        String summary = results.text("summary.json");
        run("mesh.refine=1", "--resume").ended(2, "cells");
        run("solver.space_degree=3", "--resume").ended(2, "degree");
        run("quantity.0.name=other", "--resume").ended(2, "other");
        assertEquals(summary, results.text("summary.json"));

        run("", "--resume").succeeded();
        assertEquals("converged", results.status());
        run("time.end=0.4", "--resume").succeeded();
        assertArrayEquals(new double[] {1, 2, 3, 4, 5, 6, 7, 8}, results.column("step"));
    }

    @Test
    void aDamagedNewestCheckpointGivesWayToTheOlder() throws IOException {
        Results results = Results.ofCase(Inputs.TINY, out, "");
        double[] unbroken = results.column("middle.u");
        List<String> fields = results.listedFields();
        Files.writeString(out.resolve(results.files(".bin").get(1)), "rot", StandardOpenOption.WRITE);
        Files.writeString(out.resolve("history.csv"), "7,0.3", StandardOpenOption.APPEND);

        run("", "--resume").ended(0, "warning", "from step 3");
        assertArrayEquals(unbroken, results.column("middle.u"), 1e-9);
        assertEquals(fields, results.listedFields());
    }

    @Test
    void resultsWithoutACheckpointAreNotResumedOver() throws IOException {
        Results results = Results.ofCase(Inputs.TINY, out, "");
        for (String checkpoint : results.files(".bin")) {
            Files.delete(out.resolve(checkpoint));
        }
        run("", "--resume").ended(2, "no checkpoint");
        assertEquals(6, results.rowCount());
    }

    @Test
    void aFailedSolveLeavesItsReasonAndAReport() throws IOException {
        run("solver.max_iterations=1 solver.tangent=picard boundary.top.value=[1,0]")
                .ended(1, "step 1", "iteration limit");
        Results results = new Results(out);
        assertEquals("failed", results.status());
        assertTrue(results.summary("reason").getAsString().contains("step 1"));
        assertTrue(results.text("report.html").contains("not a solution"));
    }

    @Test
    void aFormulaThatFailsLateLeavesTheStepsBeforeIt() throws IOException {
        run("force.value=['if(abs(t-0.1667)<0.0001,1/0,0)',0]").ended(2, "force.value.0", "not finite");
        Results results = new Results(out);
        assertEquals("failed", results.status());
        assertEquals(3, results.rowCount());
        run("", "--resume").succeeded();
        assertEquals(6, results.rowCount());
    }

    @Test
    void namesStayText() throws IOException {
        Results results = Results.ofCase(Inputs.TINY, out, "quantity.0.name='=<b>../a,\"\u00e9'");
        assertTrue(results.text("history.csv").contains(",\"'=<b>../a,\"\"\u00e9.u\","));
        assertTrue(results.text("report.html").contains("=&lt;b&gt;../a,&quot;\u00e9.u"));
        assertFalse(results.text("report.html").contains("<b>"));
        assertTrue(results.quantity("=<b>../a,\"\u00e9.u") < 0);
        assertTrue(results.files(".png").contains("quantity-1.png"));
    }

    @Test
    void outputDoesNotDependOnTheLocale() throws IOException {
        String expected = Results.ofCase(Inputs.TINY, out.resolve("plain"), "").text("history.csv");
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
        try {
            Results results = Results.ofCase(Inputs.TINY, out.resolve("turkish"), "");
            assertEquals(expected, results.text("history.csv"));
            assertTrue(StandardCharsets.US_ASCII.newEncoder().canEncode(results.text("report.html")));
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void aMachineWithoutFontsStillGetsPictures() throws Exception {
        Path noFonts = Files.writeString(out.resolve("fonts.conf"), "<fontconfig/>");
        try (Child child =
                new Child(out, "export FONTCONFIG_FILE='" + noFonts + "'", "run", Inputs.TINY, "--out", out)) {
            child.finish().succeeded();
        }
        assertNotNull(ImageIO.read(out.resolve("velocity.png").toFile()));
        assertTrue(new Results(out).text("report.html").contains("(log scale), violet to yellow"));
    }

    @Test
    void vtkReadsTheFields() throws Exception {
        String python = "/usr/bin/python3";
        Inputs.needs(
                Files.exists(Path.of(python))
                        && new ProcessBuilder(python, "-c", "import vtkmodules")
                                        .start()
                                        .waitFor()
                                == 0,
                "python3-vtk9 is absent");
        Results results = Results.ofCase(Inputs.TINY, out, "");
        String script = """
                import sys
                from vtkmodules.vtkCommonCore import vtkPoints
                from vtkmodules.vtkCommonDataModel import vtkPolyData
                from vtkmodules.vtkFiltersCore import vtkProbeFilter
                from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
                reader, points, place, probe = vtkXMLUnstructuredGridReader(), vtkPoints(), vtkPolyData(), vtkProbeFilter()
                reader.SetFileName(sys.argv[1])
                points.InsertNextPoint(0.4, 0.6, 0)
                place.SetPoints(points)
                probe.SetInputData(place)
                probe.SetSourceConnection(reader.GetOutputPort())
                probe.Update()
                data = probe.GetOutput().GetPointData()
                print(*(data.GetArray(name).GetTuple(0)[0] for name in ("velocity", "pressure", "viscosity", "shear_rate")))
                """;
        Process reader = new ProcessBuilder(
                        python, "-c", script, out.resolve("solution-000006.vtu").toString())
                .redirectErrorStream(true)
                .start();
        String[] values = new String(reader.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split(" ", -1);
        assertEquals(0, reader.waitFor(), String.join(" ", values));
        assertEquals(results.quantity("middle.u"), Double.parseDouble(values[0]), 1e-4);
        assertEquals(results.quantity("middle.p"), Double.parseDouble(values[1]), 1e-4);
    }

    private Invocation run(String assignments, Object... flags) {
        return Invocation.of("run", Inputs.TINY, "--out", out, "--threads", 1, Invocation.set(assignments), flags);
    }
}
