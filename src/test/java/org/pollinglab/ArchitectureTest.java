package org.pollinglab;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pollinglab.distribution.Sampler;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.estimator.ProgressListener;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(place -> !place.contains("test-classes"))
            .importPackages("org.pollinglab");

    /** The estimator makes the {@link Estimate}s that the manual shows in the package above it. */
    @Test
    void packagesFormNoCycle() {
        slices().matching("org.pollinglab.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(DescribedPredicate.alwaysTrue(), JavaClass.Predicates.equivalentTo(Estimate.class))
                .check(PRODUCT);
    }

    /** The core is the model, the formulas, the simulator, the files and the test bed. */
    @Test
    void theCoreKnowsNoApplication() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..planning..", "..applications..", "..cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..planning..", "..applications..", "..cli..")
                .check(PRODUCT);
    }

    @Test
    void analysisAndSimulationAreIndependentChecksOfEachOther() {
        noClasses()
                .that()
                .resideInAPackage("..analysis..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..simulation..", "..rng..")
                .check(PRODUCT);
        noClasses()
                .that()
                .resideInAPackage("..simulation..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..analysis..")
                .check(PRODUCT);
    }

    /** It may tell its progress through the same listener. */
    @Test
    void theReferenceEngineSharesNoCodeWithTheOthers() {
        noClasses()
                .that()
                .haveNameMatching(".*simulation\\.Reference.*")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAnyPackage(
                                "..simulation.engine",
                                "..simulation.estimator",
                                "..simulation.path",
                                "..simulation.stability",
                                "..rng.sampling..")
                        .or(JavaClass.Predicates.equivalentTo(Sampler.class))
                        .and(DescribedPredicate.not(JavaClass.Predicates.equivalentTo(ProgressListener.class))))
                .check(PRODUCT);
    }

    @ParameterizedTest
    @CsvSource({
        "simulation.engine,simulation.estimator",
        "simulation.estimator,simulation.engine",
        "testbed.plan,testbed.storage",
        "testbed.storage,testbed.scoring",
        "testbed.scoring,testbed.storage",
        "applications.logs,io"
    })
    void aRoomDoesNotKnow(String room, String other) {
        noClasses()
                .that()
                .resideInAPackage("org.pollinglab." + room)
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.pollinglab." + other)
                .check(PRODUCT);
    }

    @Test
    void onlyCommandsPrintOrExit() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..cli..")
                .should(ACCESS_STANDARD_STREAMS)
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(PRODUCT);
    }
}
