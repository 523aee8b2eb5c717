package io.github.workscope;

import static com.tngtech.archunit.base.DescribedPredicate.anyElementThat;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noCodeUnits;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.Architectures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Keeps the packages in their layers, and each ignorant of what is not its job. */
class ArchitectureTest {

    private static final String API = "io.github.workscope";
    private static final String SPI = API + ".internal.spi..";
    private static final String PAGES = API + ".internal.pages..";
    private static final String REGISTRY = API + ".internal.registry..";
    private static final String VENDOR = API + ".internal.vendor..";
    private static final String SQL = API + ".internal.sql..";
    private static final String CACHES = API + ".internal.caches..";
    private static final String HIBERNATE = API + ".internal.hibernate..";
    private static final String MAPPING = API + ".internal.mapping..";
    private static final String CHANGES = API + ".internal.changes..";
    private static final String CHECKPOINT = API + ".internal.checkpoint..";
    private static final String MERGE = API + ".internal.merge..";
    private static final String FLUSH = API + ".internal.flush..";
    private static final String TRANSACTION = API + ".internal.transaction..";
    private static final String READS = API + ".internal.reads..";
    private static final String CALL = API + ".internal.call..";
    private static final String SCREEN = API + ".internal.screen..";
    private static final String HANDLES = API + ".internal.handles..";
    private static final String BEANS = API + ".internal.beans..";
    private static final String FORMAT = API + ".internal.format..";
    private static final String DRAFTS = API + ".internal.drafts..";
    private static final String CHECKS = API + ".internal.checks..";

    private static final String WEB = API + ".web..";
    private static final String DESKTOP = API + ".desktop..";
    private static final String OBSERVABILITY = API + ".observability..";
    private static final String WIRING = API + ".autoconfigure..";

    private static final JavaClasses LIBRARY = new ClassFileImporter()
            .importUrl(Workscopes.class.getProtectionDomain().getCodeSource().getLocation());

    /** Each may use the API and those before it. */
    private static final List<String> CORE = List.of(
            SPI,
            REGISTRY,
            VENDOR,
            SQL,
            HIBERNATE,
            MAPPING,
            CHANGES,
            CHECKPOINT,
            MERGE,
            FLUSH,
            TRANSACTION,
            READS,
            CALL,
            SCREEN,
            HANDLES,
            CACHES,
            BEANS,
            FORMAT,
            DRAFTS,
            CHECKS,
            PAGES);

    private static final List<String> ADAPTERS = List.of(WEB, DESKTOP, OBSERVABILITY);

    @Test
    void eachPackageUsesOnlyTheLayersBelowItAndNoAdapterUsesAnother() {
        Architectures.LayeredArchitecture layers = layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer(API)
                .definedBy(API)
                .layer(WIRING)
                .definedBy(WIRING)
                .whereLayer(API)
                .mayNotAccessAnyLayer()
                .whereLayer(WIRING)
                .mayNotBeAccessedByAnyLayer();
        List<String> below = new ArrayList<>(List.of(API));
        for (String layer : CORE) {
            layers = layers.layer(layer)
                    .definedBy(layer)
                    .whereLayer(layer)
                    .mayOnlyAccessLayers(below.toArray(String[]::new));
            below.add(layer);
        }
        for (String adapter : ADAPTERS) {
            layers =
                    layers.layer(adapter).definedBy(adapter).whereLayer(adapter).mayOnlyAccessLayers(API, SPI, PAGES);
        }
        layers = layers.whereLayer(PAGES).mayOnlyAccessLayers(API, SPI);
        layers.check(LIBRARY);
    }

    @Test
    void callsAndScreensDoNotKnowEachOther() {
        neverKnows(CALL, SCREEN);
        neverKnows(SCREEN, CALL);
    }

    @Test
    void noCycleHasMoreThanThreeClasses() {
        Map<JavaClass, Set<JavaClass>> uses = new HashMap<>();
        for (JavaClass type : LIBRARY) {
            Set<JavaClass> used = uses.computeIfAbsent(topLevel(type), key -> new HashSet<>());
            type.getDirectDependenciesFromSelf()
                    .forEach(dependency ->
                            used.add(topLevel(dependency.getTargetClass().getBaseComponentType())));
        }
        Map<JavaClass, Set<JavaClass>> reaches = new HashMap<>();
        uses.keySet().forEach(type -> reaches.put(type, reachable(type, uses, new HashSet<>())));
        Set<List<String>> cycles = uses.keySet().stream()
                .map(type -> reaches.get(type).stream()
                        .filter(other -> reaches.get(other).contains(type))
                        .map(JavaClass::getSimpleName)
                        .sorted()
                        .toList())
                .collect(Collectors.toSet());

        assertThat(cycles).isNotEmpty().filteredOn(cycle -> cycle.size() > 3).isEmpty();
    }

    @Test
    void noPackageHasMoreThanTwentyFiveFiles() {
        Map<String, Long> files = LIBRARY.stream()
                .filter(JavaClass::isTopLevelClass)
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));

        assertThat(files)
                .isNotEmpty()
                .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(25));
    }

    @Test
    void hibernatesInternalsAndItsQueueStayInOnePackage() {
        onlyIn("org.hibernate..internal..", HIBERNATE);
        noClasses()
                .that()
                .resideOutsideOfPackage(HIBERNATE)
                .should()
                .dependOnClassesThat()
                .haveSimpleName("ActionQueue")
                .check(LIBRARY);
    }

    @Test
    void theRegistryTheBeansAndTheAdaptersDoNotKnowHibernate() {
        onlyIn(
                "org.hibernate..",
                VENDOR,
                HIBERNATE,
                MAPPING,
                CHANGES,
                CHECKPOINT,
                MERGE,
                FLUSH,
                TRANSACTION,
                READS,
                CALL,
                SCREEN,
                FORMAT,
                DRAFTS);
    }

    @Test
    void servletsAndSpringMvcStayInTheWebAdapter() {
        onlyIn("jakarta.servlet..", WEB, WIRING);
        onlyIn("org.springframework.web..", WEB, WIRING);
        onlyIn("org.springframework.security..", WEB, WIRING);
    }

    @Test
    void toolkitsStayInTheDesktopAdapter() {
        onlyIn("javafx..", DESKTOP);
        onlyIn("javax.swing..", DESKTOP);
        onlyIn("java.awt..", DESKTOP);
    }

    @Test
    void jacksonStaysInTheFormatOfDrafts() {
        onlyIn("tools.jackson..", FORMAT);
    }

    @Test
    void micrometerStaysInTheObservabilityAdapter() {
        onlyIn("io.micrometer..", OBSERVABILITY, WIRING);
    }

    @Test
    void registryKnowsNeitherPersistenceNorBoot() {
        neverKnows(REGISTRY, "jakarta.persistence..", "org.springframework.orm..", "org.springframework.boot..");
    }

    @Test
    void whatWorksOnEntitiesKnowsNeitherSpringNorScopes() {
        for (String layer : List.of(HIBERNATE, MAPPING, CHANGES, CHECKPOINT, MERGE, FLUSH)) {
            neverKnows(layer, "org.springframework..", SPI, REGISTRY);
        }
    }

    @Test
    void transactionsCallsAndScreensKnowNoBeanFactory() {
        noClasses()
                .that()
                .resideInAnyPackage(TRANSACTION, READS, CALL, SCREEN, HANDLES)
                .should()
                .dependOnClassesThat()
                .areAssignableTo("org.springframework.beans.factory.BeanFactory")
                .check(LIBRARY);
    }

    @Test
    void publicSignaturesOfTheApiShowNoInternalType() {
        noCodeUnits()
                .that()
                .arePublic()
                .and()
                .areDeclaredInClassesThat()
                .arePublic()
                .and()
                .areDeclaredInClassesThat()
                .resideInAnyPackage(API, API + ".web", API + ".desktop")
                .should()
                .haveRawReturnType(resideInAPackage(API + "..internal.."))
                .orShould()
                .haveRawParameterTypes(anyElementThat(resideInAPackage(API + "..internal..")))
                .check(LIBRARY);
    }

    private static void onlyIn(String library, String... packages) {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(LIBRARY);
    }

    private static void neverKnows(String own, String... others) {
        noClasses()
                .that()
                .resideInAPackage(own)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(others)
                .check(LIBRARY);
    }

    private static JavaClass topLevel(JavaClass type) {
        return type.getEnclosingClass().map(ArchitectureTest::topLevel).orElse(type);
    }

    private static Set<JavaClass> reachable(JavaClass from, Map<JavaClass, Set<JavaClass>> uses, Set<JavaClass> seen) {
        if (uses.containsKey(from) && seen.add(from)) {
            uses.get(from).forEach(next -> reachable(next, uses, seen));
        }
        return seen;
    }
}
