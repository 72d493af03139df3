package org.pollinglab;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(place -> !place.contains("test-classes"))
            .importPackages("org.pollinglab");

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.pollinglab.(**)").should().beFreeOfCycles().check(PRODUCT);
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

    @ParameterizedTest
    @CsvSource({
        "simulation.engine,simulation.estimator",
        "simulation.estimator,simulation.engine",
        "testbed.plan,testbed.storage",
        "testbed.storage,testbed.scoring",
        "testbed.scoring,testbed.storage",
        "log,io"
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
