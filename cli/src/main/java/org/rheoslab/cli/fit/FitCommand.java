package org.rheoslab.cli.fit;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.cli.chart.Axis;
import org.rheoslab.cli.chart.LineChart;
import org.rheoslab.cli.json.Json;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.text.AtomicFiles;
import org.rheoslab.nonlinear.fit.FlowCurve;
import org.rheoslab.nonlinear.fit.LawFit;
import org.rheoslab.nonlinear.law.LawKind;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Fits a viscosity law to a flow curve and prints the {@code [fluid]} table of a case file. */
@Command(
        name = "fit",
        description = "Fits a viscosity law to a flow curve and prints a [fluid] table for a case file.",
        footer = "%nExample:%n  rheoslab fit curve.csv --law herschel-bulkley --where sweep=down --plot fit.png")
@SuppressWarnings("NullAway.Init") // picocli sets the required fields
public final class FitCommand implements Callable<Integer> {
    private static final double POOR_FIT = 0.1;
    private static final int PLOT_INTERVALS = 200;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE.csv", description = "A table of shear rate and viscosity or shear stress.")
    private Path file;

    @Option(
            names = "--law",
            required = true,
            paramLabel = "LAW",
            completionCandidates = Labels.class,
            description = "One of ${COMPLETION-CANDIDATES}.")
    private String law;

    @Option(names = "--json", description = "Print JSON instead of the table.")
    private boolean json;

    @Option(names = "--plot", paramLabel = "FILE.png", description = "Draw the data and the fitted law.")
    private @Nullable Path plot;

    @Mixin
    private CurveOptions options;

    @Override
    public Integer call() throws IOException {
        LawKind kind = LawKind.named(law.toLowerCase(Locale.ROOT));
        if (plot != null && !plot.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
            throw new InvalidInputException("--plot is " + plot + "; give a file name that ends in .png");
        }
        List<String> warnings = new ArrayList<>();
        CurveReader.Reading reading = CurveReader.read(file, options, warnings::add);
        FlowCurve curve = reading.curve();
        LawFit fit = LawFit.of(kind, curve);
        if (!fit.undetermined().isEmpty()) {
            warnings.add("the data do not determine " + String.join(", ", fit.undetermined())
                    + "; trust the law only within the measured shear rates, or choose one with fewer parameters");
        }
        if (fit.rmsLogError() > POOR_FIT) {
            warnings.add(String.format(
                    Locale.ROOT, "the rms log error is %.2f, a poor fit; try another law", fit.rmsLogError()));
        }
        PrintWriter out = spec.commandLine().getOut();
        out.println(json ? json(fit, reading, warnings) : table(fit, reading));
        out.flush();
        PrintWriter err = spec.commandLine().getErr();
        warnings.forEach(warning -> err.println("rheoslab: warning: " + warning));
        err.flush();
        if (plot != null) {
            AtomicFiles.write(plot, chart(fit, curve).draw().png());
        }
        return ExitCode.OK;
    }

    private static String table(LawFit fit, CurveReader.Reading reading) {
        double[] rates = reading.curve().shearRates();
        List<String> lines = new ArrayList<>();
        lines.add(String.format(
                Locale.ROOT,
                "# %d points at shear rates from %.3g to %.3g; rms log error %.4f. Add the density.",
                rates.length,
                rates[0],
                rates[rates.length - 1],
                fit.rmsLogError()));
        reading.columns().forEach(column -> lines.add("# " + column.describe()));
        if (reading.steps().size() > 1) {
            lines.add("# steps, to choose with --step:");
            reading.steps()
                    .forEach(step -> lines.add((step.used() ? "#   used      " : "#   left out  ") + step.describe()));
        }
        lines.add("[fluid]");
        lines.add("law = \"" + fit.kind().label() + "\"");
        fit.parameters()
                .forEach((key, value) -> lines.add(String.format(
                        Locale.ROOT,
                        "%-32s # %s",
                        String.format(Locale.ROOT, "%s = %.6g", key, value),
                        note(fit, key))));
        return String.join("\n", lines);
    }

    private static String note(LawFit fit, String key) {
        Double error = fit.standardErrors().get(key);
        if (error == null) {
            return "not fitted: keep it far below the shear rates of the flow";
        }
        return fit.undetermined().contains(key)
                ? "not determined by the data"
                : String.format(Locale.ROOT, "standard error %.2g", error);
    }

    private static String json(LawFit fit, CurveReader.Reading reading, List<String> warnings) {
        Map<String, Object> object = new LinkedHashMap<>();
        object.put("law", fit.kind().label());
        object.putAll(fit.parameters());
        object.put("rms_log_error", fit.rmsLogError());
        object.put("points", reading.curve().size());
        object.put(
                "columns",
                reading.columns().stream()
                        .map(column -> Json.object(
                                Map.entry("quantity", column.measurand().key()),
                                Map.entry("column", column.name()),
                                Map.entry("unit", column.unit()),
                                Map.entry("factor", column.factor())))
                        .toList());
        object.put("steps", reading.steps());
        object.put("standard_errors", fit.standardErrors());
        object.put("undetermined", fit.undetermined());
        object.put("warnings", warnings);
        return Json.of(object);
    }

    private static LineChart chart(LawFit fit, FlowCurve curve) {
        double[] measured = curve.shearRates();
        double span = measured[measured.length - 1] / measured[0];
        double[] rates = IntStream.rangeClosed(0, PLOT_INTERVALS)
                .mapToDouble(i -> measured[0] * Math.pow(span, (double) i / PLOT_INTERVALS))
                .toArray();
        return new LineChart("Flow curve", Axis.log("shear rate"), Axis.log("viscosity"))
                .markers("measured", measured, curve.viscosities())
                .line(
                        fit.kind().label(),
                        rates,
                        Arrays.stream(rates).map(fit.law()::viscosity).toArray());
    }

    static final class Labels implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(LawKind.values()).map(LawKind::label).iterator();
        }
    }
}
