package hoplab.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import hoplab.node.api.Event;
import hoplab.node.api.FieldTree;
import hoplab.node.api.Journal;
import hoplab.node.api.RouteNarrator;
import hoplab.node.api.TableRow;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.ospf.AreaOptions;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfOptions;
import hoplab.router.ospf.OspfSettings;
import hoplab.router.ospf.PathType;
import hoplab.router.policy.PrefixList;
import hoplab.router.policy.RouteMap;
import hoplab.router.protocol.Protocols;
import hoplab.router.rip.Key;
import hoplab.router.rip.Policy;
import hoplab.router.rip.Rip;
import hoplab.router.rip.RipOptions;
import hoplab.router.rip.RipSettings;
import hoplab.router.rip.RipSources;
import hoplab.router.rip.SettingsDraft;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CODE = ReleasedApi.mainCode();

    /**
     * A protocol's package builds on the others, and they reach it through their module's list or a deprecated adapter.
     */
    @Test
    void packagesFormNoCycleButThroughTheListsOfProtocols() {
        String[] protocols = Protocols.ALL.stream()
                .map(protocol -> "hoplab.*." + protocol.name())
                .toArray(String[]::new);
        slices().matching("hoplab.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        DescribedPredicate.alwaysTrue(), JavaClass.Predicates.resideInAPackage("hoplab.*.protocol"))
                .ignoreDependency(
                        JavaClass.Predicates.resideOutsideOfPackages(protocols),
                        JavaClass.Predicates.resideInAnyPackage(protocols))
                .ignoreDependency(JavaClass.Predicates.simpleName("DockerRehearsal"), DescribedPredicate.alwaysTrue())
                .check(CODE);
    }

    @Test
    void theRootOfTheCliHoldsOnlyItsEntryPoint() {
        assertThat(CODE.getPackage("hoplab.cli").getClasses())
                .map(JavaClass::getSimpleName)
                .containsOnly("Main", "package-info");
    }

    @Test
    void tablesEventsDiffsAndThePageTreatAPrefixAsAValue() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "hoplab.cli.tables",
                        "hoplab.cli.expect",
                        "hoplab.cli.explain",
                        "hoplab.cli.grade",
                        "hoplab.cli.scenario",
                        "hoplab.cli.runtime",
                        "hoplab.cli.view",
                        "hoplab.cli.command..")
                .or()
                .belongToAnyOf(TableRow.class, Event.class, Journal.class, RouteNarrator.class, FieldTree.class)
                .should()
                .callMethod(Prefix.class, "network")
                .orShould()
                .callMethod(Ipv4Address.class, "bits")
                .orShould()
                .callConstructor(Prefix.class, int.class, int.class)
                .orShould()
                .callConstructor(Ipv4Address.class, int.class)
                .check(CODE);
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
    void expectedTablesShareNoCodeWithRip() {
        noClasses()
                .that()
                .haveNameMatching(
                        "hoplab\\.cli\\.(rip|policy)\\.(RipRoutes|RipGraph|RipAcceptance|MappedRoute|PathSearch|PrefixFilter)(\\$.*)?")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAnyPackage("hoplab.router.rip", "hoplab.node.rip")
                        .and(not(JavaClass.Predicates.belongToAnyOf(
                                Rip.class,
                                RipOptions.class,
                                RipSources.class,
                                RipSettings.class,
                                SettingsDraft.class,
                                Policy.class,
                                Key.class))))
                .orShould()
                .callMethod(PrefixList.class, "permits", int.class, int.class)
                .orShould()
                .callMethod(PrefixList.class, "match", int.class, int.class)
                .orShould()
                .callMethod(RouteMap.class, "apply", int.class, int.class, RouteMap.Attributes.class)
                .check(CODE);
        forbid("hoplab.cli.expect", "hoplab.cli.runtime", "hoplab.cli.sim");
    }

    @Test
    void expectedTablesShareNoCodeWithOspf() {
        noClasses()
                .that()
                .haveNameMatching(
                        "hoplab\\.cli\\.ospf\\.(OspfRoutes|OspfGraph|InterAreaTable|ExternalAnnouncements|ExternalTable)(\\$.*)?|hoplab\\.node\\.ospf\\.OspfEnd")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("hoplab.router.ospf")
                        .and(not(JavaClass.Predicates.belongToAnyOf(
                                Ospf.class, OspfSettings.class, OspfOptions.class, AreaOptions.class, PathType.class))))
                .check(CODE);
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
