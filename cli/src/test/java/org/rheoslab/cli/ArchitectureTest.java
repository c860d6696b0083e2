package org.rheoslab.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the whole project from here, where all its modules are on the class path. */
class ArchitectureTest {
    private static final JavaClasses PROJECT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages("org.rheoslab");
    private static final String[] PROGRAMS = {"org.rheoslab.cli..", "org.rheoslab.examples.."};

    @ParameterizedTest
    @CsvSource(textBlock = """
            core,      core
            fem,       fem core
            timedg,    timedg core
            nonlinear, nonlinear core
            multigrid, multigrid core fem timedg
            flow,      flow core fem timedg nonlinear multigrid
            mpi,       mpi core
            testing,   testing core nonlinear fem timedg multigrid
            examples,  examples flow core fem timedg nonlinear multigrid
            """)
    void modulesDependOneWay(String module, String allowed) {
        String[] packages = Stream.of(allowed.split(" "))
                .map(name -> "org.rheoslab." + name + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage("org.rheoslab." + module + "..")
                .should()
                .dependOnClassesThat(resideInAPackage("org.rheoslab..").and(resideOutsideOfPackages(packages)))
                .check(PROJECT);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.rheoslab.(**)").should().beFreeOfCycles().check(PROJECT);
    }

    @Test
    void programsUseOnlyThePublicApi() {
        noClasses()
                .that()
                .resideInAnyPackage(PROGRAMS)
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..internal..")
                .check(PROJECT);
    }

    @Test
    void theLibraryNeitherPrintsNorExits() {
        noClasses()
                .that()
                .resideOutsideOfPackages(PROGRAMS)
                .should(ACCESS_STANDARD_STREAMS)
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .callMethod(Runtime.class, "halt", int.class)
                .check(PROJECT);
    }

    @Test
    void theLibraryBringsNoCommandLineChartOrLoggingBackEnd() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.rheoslab.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "org.jfree..", "me.tongfei..", "java.awt..", "java.util.logging..")
                .check(PROJECT);
    }

    @Test
    void noStaticFieldChanges() {
        assertEquals(
                List.of(),
                PROJECT.stream()
                        .flatMap(type -> type.getFields().stream())
                        .filter(field -> field.getModifiers().contains(JavaModifier.STATIC))
                        .filter(field -> !field.getModifiers().contains(JavaModifier.FINAL))
                        .toList());
    }

    @Test
    void publicSignaturesHoldOnlyPublicTypes() {
        Set<String> leaks = PROJECT.stream()
                .filter(ArchitectureTest::isApi)
                .flatMap(type -> signatureTypes(type)
                        .flatMap(used -> used.getAllInvolvedRawTypes().stream())
                        .filter(used -> used.getPackageName().startsWith("org.rheoslab") && !isApi(used))
                        .map(used -> type.getName() + " shows " + used.getName()))
                .collect(Collectors.toSet());
        assertEquals(Set.of(), leaks);
    }

    @ParameterizedTest
    @ValueSource(strings = {"core", "fem", "timedg", "nonlinear", "multigrid", "flow", "mpi", "testing", "examples"})
    void aModuleExportsItsPublicPackagesAndNoOthers(String module) throws IOException {
        String descriptor = Files.readString(Path.of("..", module, "src/main/java/module-info.java"));
        assertEquals(
                PROJECT.that(resideInAPackage("org.rheoslab." + module + "..")).stream()
                        .filter(ArchitectureTest::isApi)
                        .map(JavaClass::getPackageName)
                        .distinct()
                        .sorted()
                        .toList(),
                Pattern.compile("exports ([\\w.]+);")
                        .matcher(descriptor)
                        .results()
                        .map(line -> line.group(1))
                        .sorted()
                        .toList());
    }

    private static Stream<? extends JavaType> signatureTypes(JavaClass type) {
        Stream<JavaType> ofCode = type.getCodeUnits().stream()
                .filter(ArchitectureTest::isVisible)
                .flatMap(unit -> Stream.concat(Stream.of(unit.getReturnType()), unit.getParameterTypes().stream()));
        Stream<JavaType> ofFields =
                type.getFields().stream().filter(ArchitectureTest::isVisible).map(field -> field.getType());
        return Stream.of(ofCode, ofFields, type.getSuperclass().stream(), type.getInterfaces().stream())
                .flatMap(types -> types);
    }

    private static boolean isApi(JavaClass type) {
        return isVisible(type)
                && !resideInAPackage("..internal..").test(type)
                && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
    }

    private static boolean isVisible(HasModifiers member) {
        return member.getModifiers().contains(JavaModifier.PUBLIC)
                || member.getModifiers().contains(JavaModifier.PROTECTED);
    }
}
