package hoplab.cli.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hoplab.cli.Labs;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.overlay.Overlay;
import hoplab.cli.plan.Fault;
import hoplab.cli.plan.Lab;
import hoplab.cli.sim.SimLab;
import hoplab.node.console.LineConsole;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The terminals of a lab in virtual time. */
class TerminalsTest {
    private final Lab lab = Labs.bundled("two-routers").withRecording();
    private final SimLab running = new SimLab(lab, 1, null, Terminal.silent(), new Interruption());
    private final Recording recording = new Recording(running, lab, null);
    private final Terminals terminals = new Terminals(recording, null);

    private final class Screen {
        private final long id;
        private long cursor;
        private LineConsole.Update last;

        Screen(String node) {
            id = terminals.open(node).id();
            type("");
        }

        /** What the keys make it print, up to the next prompt. */
        String type(String keys) {
            List<String> lines = new ArrayList<>();
            for (String rest = keys; ; rest = "") {
                last = terminals.type(id, rest, cursor);
                cursor = last.next();
                lines.addAll(last.lines());
                if (!last.busy()) {
                    return String.join("\n", lines);
                }
                LockSupport.parkNanos(2_000_000);
            }
        }
    }

    @BeforeEach
    void settle() {
        running.awaitSettled(Duration.ofMinutes(1));
    }

    @AfterEach
    void close() {
        terminals.close();
    }

    @Test
    void aHostIsReaddressedAndReachesTheFarSide() {
        Screen host = new Screen("H1");
        assertThat(host.type("ip a\r")).contains("inet 10.0.1.100/24");
        host.type("ip address delete 10.0.1.100/24 dev eth0\rip address add 10.0.1.7/24 dev eth0\r");
        host.type("ip route add default via 10.0.1.1\r");
        assertThat(host.type("ip address\r")).contains("inet 10.0.1.7/24").doesNotContain("10.0.1.100");
        assertThat(host.type("ip route\r")).contains("default via 10.0.1.1 dev eth0", "10.0.1.0/24 dev eth0");
        assertThat(host.type("traceroute H2\r")).containsSubsequence("10.0.1.1", "10.0.12.2", "10.0.2.100");
        assertThat(new Screen("H2").type("ping -c 1 H1\r")).contains("reply from 10.0.1.7", "1 received");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sh",
                "cat /etc/passwd",
                "ip netns exec x sh",
                "ip -batch /etc/passwd",
                "ping $(id)",
                "ping H2; id",
                "load /etc/passwd",
                "vtysh -f /etc/passwd",
                "start-shell"
            })
    void nothingRunsAProgramOrReadsAFile(String line) {
        for (String node : List.of("H1", "R1")) {
            assertThat(new Screen(node).type(line + "\r")).contains("error: ").doesNotContain("root:", "uid=", "bug");
        }
    }

    @Test
    void eachTerminalHasItsOwnModeAndAllShareTheRouter() {
        Screen first = new Screen("R1");
        Screen second = new Screen("R1");
        first.type("conf t\rint lo\rip address 1.1.1.1/32\r");
        assertThat(first.last.before()).isEqualTo("R1(config-if)# ");
        assertThat(second.type("show run\r")).contains("ip address 1.1.1.1/32");
        assertThat(second.last.before()).isEqualTo("R1# ");
    }

    @Test
    void keysEditCompleteAndExplain() {
        Screen host = new Screen("H1");
        host.type("trace\tH2\u001b[D");
        assertThat(List.of(host.last.before(), host.last.after())).containsExactly("H1$ traceroute H", "2");
        assertThat(host.type("\u0003ip route ?")).contains("sets the gateway").doesNotContain("sets the address");
    }

    @Test
    void aStoppedNodeSaysSoAndAnswersAgainOnceItIsStarted() {
        Screen router = new Screen("R2");
        running.inflict(new Fault.Power("R2", false));
        assertThat(router.type("show ip route\r")).contains("error: R2 is stopped");
        running.inflict(new Fault.Power("R2", true));
        assertThat(router.type("show ip route\r")).contains("10.0.2.0/24");
    }

    @Test
    void theTerminalThatWasUsedLongestAgoMakesRoom() {
        Screen used = new Screen("R1");
        Screen idle = new Screen("R1");
        for (int count = 0; count < 63; count++) {
            used.type("");
            terminals.open("H1");
        }
        assertThat(used.type("show ip route\r")).contains("10.0.2.0/24");
        assertThatThrownBy(() -> idle.type("x")).hasMessageContaining("has been closed");
    }

    @Test
    void aConfigurationThatIsPastedInTheWrongModeLeavesItsErrorsOnTheScreen() {
        Screen router = new Screen("R1");
        assertThat(router.type("router rip\rexit\r")).contains("first type `configure terminal`");
        assertThat(router.last.ended()).isFalse();
    }

    @Test
    void aStoppedRouterKeepsItsPlaceInTheViews() {
        new Screen("R1").type("conf t\rrouter bgp 1\rneighbor 10.0.2.1 remote-as 2\rneighbor 2.2.2.2 remote-as 2\r");
        new Screen("R2").type("conf t\rint lo\rip address 2.2.2.2/32\rrouter bgp 2\r");
        running.inflict(new Fault.Power("R2", false));
        running.pass(1_000);
        Overlay overlay = Overlay.joined(OverlayAnswer.of(recording, "bgp", null, null, running.nowMillis())
                .parts());
        assertThat(overlay.regions()).extracting(Overlay.Region::label).containsExactly("AS 1", "AS 2");
        assertThat(overlay.lines())
                .extracting(Overlay.Line::style)
                .containsExactly(Overlay.Style.BAD, Overlay.Style.BAD);
    }
}
