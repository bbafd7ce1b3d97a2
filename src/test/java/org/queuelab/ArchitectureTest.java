package org.queuelab;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.queuelab");

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.queuelab.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({"javafx..,ui", "com.fasterxml..,file", "picocli..,cli"})
    void aLibraryStaysInItsPackage(String library, String home) {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.queuelab." + home + "..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({
        "distribution, model solve study file figure cli ui",
        "model, solve study file figure cli ui",
        "solve, study file figure cli ui",
        "study, file figure cli ui",
        "file, study figure cli ui",
        "figure, file cli ui",
        "cli, ui",
        "ui, cli"
    })
    void dataGoesOneWay(String layer, String forbidden) {
        String[] packages = Stream.of(forbidden.split(" "))
                .map(name -> "org.queuelab." + name + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage("org.queuelab." + layer + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages)
                .check(CLASSES);
    }
}
