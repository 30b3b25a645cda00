package hoplab.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import hoplab.router.rip.Key;
import hoplab.router.rip.Policy;
import hoplab.router.rip.RipSettings;
import hoplab.router.rip.SettingsDraft;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("hoplab");

    @Test
    void packagesFormNoCycle() {
        slices().matching("hoplab.(**)").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void theRouterHasNoIoThreadsOrClock() {
        forbid(
                "hoplab.router..",
                "java.io..",
                "java.net..",
                "java.nio.file..",
                "java.nio.channels..",
                "java.time..",
                "java.util.concurrent..",
                "java.lang.foreign..");
        noClasses()
                .that()
                .resideInAPackage("hoplab.router..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(System.class, Thread.class)
                .check(CODE);
    }

    @Test
    void theStackAndTheTableKnowNothingOfRip() {
        forbid("hoplab.router.ip", "hoplab.router.rip");
        forbid("hoplab.router.table", "hoplab.router.rip");
    }

    @Test
    void expectedTablesShareNoCodeWithRip() {
        noClasses()
                .that()
                .resideInAPackage("hoplab.cli.expect")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("hoplab.router.rip")
                        .and(not(JavaClass.Predicates.belongToAnyOf(
                                RipSettings.class, SettingsDraft.class, Policy.class, Key.class))))
                .check(CODE);
        forbid("hoplab.cli.expect", "hoplab.cli.runtime", "hoplab.cli.sim");
    }

    @Test
    void theCliLoadsNoLinuxOnlyCode() {
        forbid("hoplab.cli..", "hoplab.node.linux", "hoplab.node.daemon");
        forbid("hoplab.node.api", "hoplab.node.linux", "hoplab.node.daemon");
    }

    @Test
    void librariesStayInTheirPackages() {
        noClasses()
                .that()
                .resideOutsideOfPackage("hoplab.cli.docker")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.github.dockerjava..")
                .check(CODE);
        noClasses()
                .that()
                .resideOutsideOfPackage("hoplab.cli.labfile")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.yaml..")
                .check(CODE);
    }

    private static void forbid(String from, String... to) {
        noClasses()
                .that()
                .resideInAPackage(from)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(to)
                .check(CODE);
    }
}
