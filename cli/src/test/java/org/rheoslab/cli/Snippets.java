package org.rheoslab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Supplies what the manual's snippets leave out, so that the compiler and the reader of case files can judge them. */
final class Snippets {
    /** The packages of the library are imported too. A name that two of them have needs a line here. */
    private static final String IMPORTS = """
            import static org.rheoslab.flow.form.Fluid.*;
            import java.nio.file.*;
            import java.util.*;
            import net.jqwik.api.Arbitrary;
            import org.rheoslab.fem.form.Vector;
            """;

    /** The variables that a snippet may use without declaring them. */
    private static final String VARIABLES = """
            Mesh mesh; Element element; Space space; ViscosityLaw law; FlowProblem problem; Simulation simulation;
            Workers workers; VectorSpace vectors; Simd simd; Timers timers;
            """;

    private static final Map<String, String> VARIABLES_OF_A_PAGE = Map.of(
            "architecture.md", "int n; double a;",
            "coarse-solver.md", "SparseMatrix matrix; boolean[] isPressure; double[] b, x;",
            "forms.md", "FormPoint q; PointLaw table; Scalar x;",
            "multigrid.md", "SlabMatrix matrix; double[] b, x; int node, left, right;");

    private static final List<String> MODULES =
            List.of("core", "fem", "timedg", "nonlinear", "multigrid", "flow", "mpi", "testing");

    private static final String MINIMAL_CASE = """
            [mesh]
            box = { from = [0, 0], to = [4, 1], cells = [4, 4] }
            [fluid]
            law = "newtonian"
            viscosity = 1
            [boundary.default]
            type = "outflow"
            [time]
            steady = true
            """;

    private Snippets() {}

    /** A piece of Java on a page. */
    record Java(String page, String code) {}

    /** Compiles each snippet as the body of a method, and returns the errors with their pages. */
    static List<String> compile(List<Java> snippets, Path folder) throws IOException {
        StringBuilder head = new StringBuilder(IMPORTS);
        for (String module : MODULES) {
            String descriptor = Files.readString(Inputs.inCheckout(module + "/src/main/java/module-info.java"));
            ManualPage.matches("exports ([\\w.]+);", descriptor, 1)
                    .forEach(name -> head.append("import " + name + ".*;"));
        }
        Map<Path, String> names = new LinkedHashMap<>();
        for (Java snippet : snippets) {
            String type = "Snippet" + names.size();
            String fields = VARIABLES + VARIABLES_OF_A_PAGE.getOrDefault(snippet.page, "");
            String source =
                    "%s class %s { %s void run() throws Exception {%n%s}}".formatted(head, type, fields, snippet.code);
            names.put(Files.writeString(folder.resolve(type + ".java"), source), snippet.page);
        }
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(found, null, UTF_8)) {
            List<String> options =
                    List.of("-proc:none", "-cp", System.getProperty("java.class.path"), "-d", folder.toString());
            compiler.getTask(null, files, found, options, null, files.getJavaFileObjectsFromPaths(names.keySet()))
                    .call();
        }
        return found.getDiagnostics().stream()
                .filter(fault -> fault.getKind() == Diagnostic.Kind.ERROR)
                .map(fault -> names.get(Path.of(fault.getSource().toUri())) + ": " + fault.getMessage(null))
                .toList();
    }

    /** Returns a minimal case with a snippet's tables added, or in place of those of the same name. */
    static String completed(String toml) {
        return overlaid(MINIMAL_CASE, toml);
    }

    /** Returns such cases on a box and around a cylinder, steady and in time. A snippet must suit one of them. */
    static List<String> completions(String toml) {
        List<String> cases = new ArrayList<>();
        for (String mesh : List.of("", "[mesh]\nbuiltin = \"dfg-2d\"\n")) {
            for (String time : List.of("", "[time]\nend = 1\nstep = 0.1\n")) {
                cases.add(overlaid(completed(mesh + time), toml));
            }
        }
        return cases;
    }

    private static String overlaid(String base, String toml) {
        return ManualPage.matches("(?m)^\\[.*\n(?:[^\\[\n].*\n|\n)*", base, 0).stream()
                        .filter(table -> toml.lines().noneMatch(line -> table.startsWith(line + "\n")))
                        .collect(Collectors.joining())
                + toml;
    }
}
