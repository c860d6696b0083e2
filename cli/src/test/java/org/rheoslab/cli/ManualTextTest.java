package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheoslab.cli.casefile.CaseFile;
import org.rheoslab.core.InvalidInputException;
import picocli.CommandLine;

/** Checks all that can be checked in the manual without a solve. */
class ManualTextTest {
    private static final List<ManualPage> PAGES = new ArrayList<>();

    private final List<String> faults = new ArrayList<>();

    @TempDir
    Path folder;

    @BeforeAll
    static void readPages() throws IOException {
        PAGES.addAll(ManualPage.all());
    }

    @Test
    void linksLeadToFilesAndHeadings() {
        for (ManualPage page : PAGES) {
            for (String link : links(page)) {
                String[] parts = link.split("#", -1);
                Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
                if (!Files.exists(target)
                        || (parts.length > 1
                                && !ManualPage.read(target).anchors().contains(parts[1]))) {
                    faults.add(page + " links to " + link);
                }
            }
            for (String path : ManualPage.matches("`((?:cases|docs|benchmarks|\\.ci)/[\\w./-]+)`", page.prose(), 1)) {
                if (!Files.exists(Inputs.inCheckout(path))) {
                    faults.add(page + " names " + path);
                }
            }
        }
        assertEquals(List.of(), faults);
    }

    @Test
    void theIndexReachesEveryPage() {
        Set<Path> listed = Stream.of(ManualPage.named("README.md"), ManualPage.named("tutorials.md"))
                .flatMap(index -> links(index).stream().map(index.file()::resolveSibling))
                .collect(Collectors.toSet());
        assertEquals(
                List.of(),
                PAGES.stream()
                        .filter(page -> !page.file().endsWith("README.md") && !listed.contains(page.file()))
                        .toList());
    }

    @Test
    void eachTutorialAndCaseIsListedAsItIs() throws IOException {
        Set<String> sources = new TreeSet<>();
        try (Stream<Path> files =
                Files.list(Inputs.inCheckout("examples/src/main/java/org/rheoslab/examples/tutorial"))) {
            files.filter(file -> !file.endsWith("package-info.java"))
                    .forEach(file -> sources.add(ManualPage.read(file).text()));
        }
        Set<String> listings = PAGES.stream()
                .flatMap(page -> page.code("java").stream())
                .filter(ManualTextTest::isWholeFile)
                .collect(Collectors.toCollection(TreeSet::new));
        assertEquals(sources, listings, "the pages in docs/tutorials must show each source whole");
        assertAll(
                () -> assertListed("case-file.md", "toml", "cases/channel.toml"),
                () -> assertListed("getting-started.md", "toml", "cases/nozzle.toml"),
                () -> assertListed("getting-started.md", "geo", "cases/nozzle.geo"));
    }

    @Test
    void javaSnippetsCompile() throws IOException {
        List<Snippets.Java> snippets =
                new ArrayList<>(List.of(new Snippets.Java("a wrong one", "mesh.refineTwice();")));
        for (ManualPage page : PAGES) {
            page.code("java").stream()
                    .filter(code -> !isWholeFile(code))
                    .forEach(code -> snippets.add(
                            new Snippets.Java(page.file().getFileName().toString(), code)));
        }
        List<String> errors = Snippets.compile(snippets, folder);
        assertTrue(errors.size() == 1 && errors.get(0).startsWith("a wrong one"), String.join("\n", errors));
    }

    @Test
    void tomlSnippetsAreAccepted() throws IOException {
        for (ManualPage page : PAGES) {
            for (String snippet : page.code("toml")) {
                List<String> refusals = new ArrayList<>();
                List<String> cases = Snippets.completions(withFilesOfCases(snippet));
                for (int i = 0; i < cases.size() && refusals.size() == i; i++) {
                    refusals.addAll(
                            refusal(Files.writeString(folder.resolve("snippet.toml"), cases.get(i)), List.of()));
                }
                if (refusals.size() == cases.size()) {
                    faults.add(page + ": " + Set.copyOf(refusals));
                }
            }
        }
        assertEquals(List.of(), faults);
    }

    /** A large mesh is not refined here, so that the check needs no memory. */
    @Test
    void commandsParseAndTheirCasesAreAccepted() {
        List<ManualCommand> commands =
                PAGES.stream().flatMap(page -> ManualCommand.on(page).stream()).toList();
        assertFalse(commands.isEmpty());
        Set<List<Object>> read = new HashSet<>();
        for (ManualCommand command : commands) {
            try {
                CommandLine.ParseResult parsed = command.parse().subcommand();
                if (command.name().equals("run")) {
                    List<String> changes = new ArrayList<>(parsed.matchedOptionValue("--set", List.<String>of()));
                    changes.add("mesh.refine=0");
                    Path file = ManualPage.ROOT.resolve(parsed.<Path>matchedPositionalValue(0, null));
                    if (read.add(List.of(file, changes))) {
                        refusal(file, changes).forEach(message -> faults.add(command + ": " + message));
                    }
                }
            } catch (CommandLine.ParameterException e) {
                faults.add(command + ": " + e.getMessage());
            }
        }
        assertEquals(List.of(), faults);
    }

    private static List<String> links(ManualPage page) {
        return ManualPage.matches("\\]\\((?!https?:)([^)\\s]+)\\)", page.prose().replaceAll("`[^`\n]*`", ""), 1);
    }

    private static boolean isWholeFile(String code) {
        return code.startsWith("package ");
    }

    private static void assertListed(String page, String language, String file) {
        String text = ManualPage.read(Inputs.inCheckout(file)).text();
        assertTrue(ManualPage.named(page).code(language).contains(text), page + " must show " + file + " as it is");
    }

    private static String withFilesOfCases(String toml) {
        String cases = Inputs.inCheckout("cases").toString().replace('\\', '/');
        return toml.replaceAll("\\b(file|table) = \"", "$0" + Matcher.quoteReplacement(cases) + "/");
    }

    private static List<String> refusal(Path file, List<String> changes) {
        try {
            CaseFile.read(file, changes, warning -> {});
            return List.of();
        } catch (InvalidInputException e) {
            return List.of(e.getMessage());
        }
    }
}
