package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import hoplab.cli.io.Installation;
import hoplab.cli.io.TextFiles;
import hoplab.cli.protocol.ProtocolModel;
import hoplab.cli.protocol.ProtocolModels;
import hoplab.node.protocol.ProtocolSupport;
import hoplab.node.protocol.ProtocolSupports;
import hoplab.router.ip.DropReason;
import hoplab.router.protocol.ProtocolType;
import hoplab.router.protocol.Protocols;
import hoplab.router.rip.Key;
import hoplab.router.rip.RipSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProtocolIsolationTest {
    private static final Set<String> RELEASED = ReleasedApi.released();

    enum WithAConstant {
        RIP_OFF
    }

    static final class WithAType {
        Key key;
    }

    static final class WithAText {
        String source(int number) {
            return "route " + number + " is from ripd";
        }
    }

    static final class WithAnInlinedNumber {
        int infinity() {
            return RipSettings.STANDARD_INFINITY;
        }
    }

    static final class WithANewAdapter {
        /** @deprecated which is not enough */
        @Deprecated
        public void withRip() {}
    }

    static final class WithOtherWords {
        String description = "a SCRIPT strips the triple";
    }

    static List<String> protocols() {
        return Protocols.ALL.stream().map(ProtocolType::name).toList();
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void onlyItsPackagesAndTheListsNameAProtocol(String protocol) {
        ProtocolIsolation.of(protocol, RELEASED).check(ReleasedApi.mainCode());
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void thePageNamesNoProtocol(String protocol) throws IOException {
        try (Stream<Path> files = Files.list(Installation.file("cli/src/main/resources/hoplab/cli/view"))) {
            assertThat(files)
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(file.getFileName() + "\n" + TextFiles.read(file))
                            .doesNotContainPattern(ProtocolIsolation.wordFor(protocol)));
        }
    }

    @Test
    void theThreeListsHoldTheSameProtocols() {
        assertThat(ProtocolSupports.ALL).map(ProtocolSupport::type).isEqualTo(Protocols.ALL);
        assertThat(ProtocolModels.ALL).map(ProtocolModel::type).isEqualTo(Protocols.ALL);
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                WithAConstant.class,
                WithAType.class,
                WithAText.class,
                WithAnInlinedNumber.class,
                WithANewAdapter.class
            })
    void theRuleFailsForEachWayToNameOne(Class<?> offender) {
        assertThat(violations(offender, RELEASED)).isNotEmpty();
    }

    @Test
    void theRulePassesOtherWords() {
        assertThat(violations(WithOtherWords.class, RELEASED)).isEmpty();
    }

    @Test
    void theOldDropReasonsPassOnlyBecauseTheyWereReleased() {
        assertThat(violations(DropReason.class, Set.of()))
                .filteredOn(text -> text.contains("RIP_"))
                .hasSize(17);
    }

    private static List<String> violations(Class<?> type, Set<String> released) {
        return ProtocolIsolation.of("rip", released)
                .evaluate(new ClassFileImporter().importClasses(type))
                .getFailureReport()
                .getDetails();
    }
}
