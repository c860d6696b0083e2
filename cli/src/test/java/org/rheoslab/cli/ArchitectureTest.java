package org.rheoslab.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.core.Communicator;
import org.rheoslab.flow.problem.ScalarField;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.multigrid.Smoother;
import org.rheoslab.multigrid.policy.RebuildRule;
import org.rheoslab.multigrid.smoothing.PatchRule;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.nonlinear.newton.Forcing;
import org.rheoslab.nonlinear.newton.LineSearch;
import org.rheoslab.nonlinear.tangent.Tangent;

/** Checks the whole project from here, where all its modules are on the class path. */
class ArchitectureTest {
    private static final JavaClasses PROJECT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages("org.rheoslab");
    private static final String[] PROGRAMS = {"org.rheoslab.cli..", "org.rheoslab.examples.."};

    private static final DescribedPredicate<JavaAccess<?>> DEPRECATED_TARGET = DescribedPredicate.describe(
            "the target is deprecated",
            access -> access.getTarget().isAnnotatedWith(Deprecated.class) || isDeprecated(access.getTargetOwner()));

    /** What settings and problems hold, and print, whether its class is public or not. */
    private static final List<Class<?>> CHOICES = List.of(
            ViscosityLaw.class,
            Tangent.class,
            LineSearch.class,
            Forcing.class,
            RebuildRule.class,
            PatchRule.class,
            Smoother.Factory.class,
            ScalarField.class,
            VectorField.class,
            Communicator.class);

    /** Cursors, buffers and handles of a recording, which have no value of their own to show. */
    private static final List<String> WORKING_OBJECTS = List.of(
            "Fields",
            "Form",
            "FormPoint",
            "Index",
            "Lane",
            "LawMemory",
            "LawPoints",
            "Mpi",
            "Operand",
            "Point",
            "PointBatch",
            "PointData",
            "PointEvaluator",
            "PointKernel",
            "PointLocator",
            "Region",
            "Stress",
            "VtuFile",
            "Workspace");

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
                .resideInAnyPackage("picocli..", "me.tongfei..", "java.awt..", "java.util.logging..")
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

    /** The text of {@code Object} is an address, and so is the one that the compiler gives a record for an array. */
    @Test
    void whatAUserHoldsPrintsReadably() {
        Set<String> unreadable = PROJECT.that(resideOutsideOfPackages("org.rheoslab.cli..", "..tutorial..")).stream()
                .filter(type -> isApi(type) || CHOICES.stream().anyMatch(type::isAssignableTo))
                .filter(type -> !isDeprecated(type) && !type.isAnonymousClass() && hasInstances(type))
                .filter(type -> !printsReadably(type.reflect()))
                .map(type -> type.getName().substring(type.getPackageName().length() + 1))
                .filter(name -> !name.endsWith("Builder"))
                .collect(Collectors.toCollection(TreeSet::new));
        assertEquals(new TreeSet<>(WORKING_OBJECTS), unreadable);
    }

    /** Stands in for the compiler's warning, which the library's use of its own plumbing would drown. */
    @Test
    void onlyOurOwnPlumbingIsUsedThoughDeprecated() {
        noClasses()
                .should()
                .accessTargetWhere(DEPRECATED_TARGET.and(
                        JavaAccess.Predicates.targetOwner(resideOutsideOfPackages("org.rheoslab.."))))
                .check(PROJECT);
    }

    @Test
    void tutorialsUseNothingDeprecated() {
        noClasses()
                .that()
                .resideInAPackage("..tutorial..")
                .should()
                .accessTargetWhere(DEPRECATED_TARGET)
                .check(PROJECT);
    }

    @Test
    void whatIsNotDeprecatedNeedsNothingThatIs() {
        assertEquals(
                List.of(),
                PROJECT.stream()
                        .filter(type -> isApi(type) && !isDeprecated(type))
                        .flatMap(type -> type.getCodeUnits().stream())
                        .filter(unit -> isVisible(unit) && !unit.isAnnotatedWith(Deprecated.class))
                        .filter(unit -> unit.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isDeprecated))
                        .toList());
    }

    private static boolean hasInstances(JavaClass type) {
        return !type.isInterface()
                && (type.isRecord()
                        || type.getMethods().stream()
                                .anyMatch(method -> !method.getModifiers().contains(JavaModifier.STATIC)));
    }

    private static boolean printsReadably(Class<?> type) {
        try {
            Method toString = type.getMethod("toString");
            boolean generated = type.isRecord() && Modifier.isFinal(toString.getModifiers());
            return generated
                    ? Stream.of(type.getRecordComponents())
                            .noneMatch(part -> part.getType().isArray())
                    : toString.getDeclaringClass() != Object.class;
        } catch (NoSuchMethodException e) {
            throw new LinkageError(type.getName(), e);
        }
    }

    private static boolean isDeprecated(JavaClass type) {
        return type.isAnnotatedWith(Deprecated.class)
                || type.getEnclosingClass().map(ArchitectureTest::isDeprecated).orElse(false);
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
