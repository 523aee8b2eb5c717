package io.github.workscope;

import static com.tngtech.archunit.base.DescribedPredicate.anyElementThat;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noCodeUnits;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

/** Keeps the packages in their layers, and each ignorant of what is not its job. */
class ArchitectureTest {

    private static final String API = "io.github.workscope";
    private static final String REGISTRY = API + ".internal.registry..";
    private static final String CHECKPOINT = API + ".internal.checkpoint..";
    private static final String SESSION = API + ".internal.session..";
    private static final String BEANS = API + ".internal.beans..";
    private static final String WEB = API + ".web..";
    private static final String DESKTOP = API + ".desktop..";
    private static final String OBSERVABILITY = API + ".observability..";
    private static final String WIRING = API + ".autoconfigure..";

    private static final JavaClasses LIBRARY = new ClassFileImporter()
            .importUrl(Workscopes.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void eachPackageUsesOnlyTheLayersBelowItAndNoAdapterUsesAnother() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("api")
                .definedBy(API)
                .layer("registry")
                .definedBy(REGISTRY)
                .layer("checkpoint")
                .definedBy(CHECKPOINT)
                .layer("session")
                .definedBy(SESSION)
                .layer("beans")
                .definedBy(BEANS)
                .layer("web")
                .definedBy(WEB)
                .layer("desktop")
                .definedBy(DESKTOP)
                .layer("observability")
                .definedBy(OBSERVABILITY)
                .layer("wiring")
                .definedBy(WIRING)
                .whereLayer("api")
                .mayNotAccessAnyLayer()
                .whereLayer("registry")
                .mayOnlyAccessLayers("api")
                .whereLayer("checkpoint")
                .mayOnlyAccessLayers("api")
                .whereLayer("session")
                .mayOnlyAccessLayers("api", "registry", "checkpoint")
                .whereLayer("beans")
                .mayOnlyAccessLayers("api", "registry", "session")
                .whereLayer("web")
                .mayOnlyAccessLayers("api", "registry", "session", "beans")
                .whereLayer("desktop")
                .mayOnlyAccessLayers("api", "registry", "session", "beans")
                .whereLayer("observability")
                .mayOnlyAccessLayers("api", "registry", "session", "beans")
                .whereLayer("wiring")
                .mayNotBeAccessedByAnyLayer()
                .check(LIBRARY);
    }

    @Test
    void hibernateStaysInCheckpointAndSession() {
        onlyIn("org.hibernate..", CHECKPOINT, SESSION);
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
    void micrometerStaysInTheObservabilityAdapter() {
        onlyIn("io.micrometer..", OBSERVABILITY, WIRING);
    }

    @Test
    void registryKnowsNeitherPersistenceNorBoot() {
        neverKnows(REGISTRY, "jakarta.persistence..", "org.springframework.orm..", "org.springframework.boot..");
    }

    @Test
    void checkpointDoesNotKnowSpring() {
        neverKnows(CHECKPOINT, "org.springframework..");
    }

    @Test
    void sessionKnowsNoBeanFactory() {
        noClasses()
                .that()
                .resideInAPackage(SESSION)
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
}
