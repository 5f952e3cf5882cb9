package org.mvd265.internal.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.mvd265");

    @Test
    void modulesDependInOneDirection() {
        var modules =
                layeredArchitecture().consideringOnlyDependenciesInLayers().withOptionalLayers(true);
        for (String module : new String[] {"core", "gpu", "host", "workflow", "testvectors", "bench", "cli"}) {
            modules = modules.layer(module).definedBy("org.mvd265.internal." + module + "..");
        }
        modules.whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("gpu")
                .mayOnlyAccessLayers("core")
                .whereLayer("testvectors")
                .mayOnlyAccessLayers("core")
                .whereLayer("host")
                .mayOnlyAccessLayers("core", "gpu")
                .whereLayer("workflow")
                .mayOnlyAccessLayers("core", "gpu", "host")
                .whereLayer("bench")
                .mayOnlyAccessLayers("core", "gpu", "host", "workflow", "testvectors")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .check(PRODUCT);
    }

    @Test
    void packagesFormNoCycles() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void everyClassIsPublicApiOrPlainlyInternal() {
        classes()
                .should()
                .resideInAnyPackage("org.mvd265", "org.mvd265.api..", "org.mvd265.internal..")
                .check(PRODUCT);
    }

    @Test
    void noTwoTypesShareAName() {
        assertThat(PRODUCT.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void theEncoderKnowsNoFiles() {
        noClasses()
                .that()
                .resideInAnyPackage("org.mvd265.internal.host..", "org.mvd265.api.encode..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("(java\\.nio\\.file\\.|java\\.io\\.(RandomAccess)?File).*")
                .check(PRODUCT);
    }

    @Test
    void coreTouchesNoFilesAndNoOpenCl() {
        noClasses()
                .that()
                .resideInAPackage("org.mvd265.internal.core..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("(java\\.nio\\.file\\.|java\\.io\\.(RandomAccess)?File|org\\.jocl\\.).*")
                .check(PRODUCT);
    }
}
