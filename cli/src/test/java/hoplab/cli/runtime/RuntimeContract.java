package hoplab.cli.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hoplab.cli.Labs;
import hoplab.cli.capture.Decoder;
import hoplab.cli.io.Failure;
import hoplab.cli.multicast.GroupTraffic;
import hoplab.cli.plan.Lab;
import hoplab.cli.plan.Wiring;
import hoplab.cli.scenario.Player;
import hoplab.cli.scenario.StepResult;
import hoplab.node.api.CapturedFrame;
import hoplab.node.api.NodeReport;
import hoplab.node.multicast.Burst;
import hoplab.router.net.Ipv4Address;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What holds in every runtime. */
public abstract class RuntimeContract {
    private static final Duration LIMIT = Duration.ofMinutes(2);
    private static final String TRIANGLE = """
            name: triangle
            rip: {split-horizon: simple, timers: {update: 500ms, timeout: 4, garbage: 2}}
            routers:
              A: [10.0.1.1/24, 10.0.3.1/24]
              B: [10.0.1.2/24, 10.0.2.2/24, 10.0.9.2/24]
              C: [10.0.2.3/24, 10.0.3.3/24]
            """;

    private LabRuntime runtime;

    protected abstract LabRuntime open() throws Exception;

    /** Changes one end of a link, which the far end does not notice. */
    protected void setLinkUp(RunningLab lab, String router, String interfaceName, boolean up) {
        assertThat(exec(lab, router, "ip link set " + interfaceName + (up ? " up" : " down")))
                .isZero();
    }

    /** Gives the exit code of a shell command in a node. */
    protected int exec(RunningLab lab, String node, String command) {
        return lab.exec(node, List.of("sh", "-c", command));
    }

    protected Wiring wiring() {
        return null;
    }

    @BeforeEach
    void openRuntime() throws Exception {
        runtime = open();
    }

    @AfterEach
    void removeLabs() {
        if (runtime != null) {
            runtime.list().forEach(lab -> runtime.down(lab.name()));
            runtime.close();
        }
    }

    @Test
    void aSettledLabHasTheComputedTablesAndIsListedUntilItGoesDown() {
        Lab lab = Labs.parse(Labs.CAMPUS);
        up(lab).close();
        assertThat(runtime.list()).containsExactly(new LabEntry("campus", lab.file(), 5, 5));
        try (RunningLab running = runtime.attach("campus")) {
            assertThat(running.lab()).isEqualTo(lab);
            Labs.assertMatches(Labs.tablesOf(running), Labs.computed(lab));
        }
        runtime.down("campus");
        assertThat(runtime.list()).isEmpty();
    }

    @Test
    void settlingOutwaitsTheTimeoutOfASilentNeighbourAndFindsTheDetour() {
        Lab lab = Labs.parse(TRIANGLE);
        try (RunningLab running = up(lab)) {
            setLinkUp(running, "B", "eth0", false);
            running.awaitSettled(LIMIT);
            assertThat(running.observe(NodeReport.Detail.LINKS).get("B").linksDown())
                    .containsExactly("eth0");
            assertThat(Labs.rows(Labs.tablesOf(running), "A")).contains("10.0.9.0/24 3 10.0.3.3 eth1 rip");
            assertThat(Labs.rows(Labs.tablesOf(running), "B")).contains("10.0.1.0/24 3 10.0.2.3 eth1 rip");

            setLinkUp(running, "B", "eth0", true);
            running.awaitSettled(LIMIT);
            Labs.assertMatches(Labs.tablesOf(running), Labs.computed(lab));
        }
    }

    @Test
    void faultsAreCarriedOutRecordedAndCaptured() {
        Lab lab = Labs.parse(TRIANGLE + """
        hosts: {H: 10.0.9.9/24}
        scenario:
          - traceroute: {from: H, to: 10.0.2.3, path: [B, 10.0.2.3], within: 30}
          - cut: [B, C]
          - cost: {between: [A, C], cost: 4}
          - wait: settled
          - expect: {router: C, prefix: 10.0.9.0/24, metric: 6, via: A, because: is cut}
          - impair: {between: [A, B], delay: 30ms, jitter: 10ms, duplicate: 50%}
          - stop: C
          - cut: {between: [H, B], silent: true}
          - ping: {from: H, to: B, unreachable: true}
          - start: C
          - wait: settled
          - expect: tables
          - restore: all
          - ping: {from: H, to: C, within: 30}
        """);
        try (RunningLab running = up(lab)) {
            Feed<CapturedFrame> frames =
                    running.capture(Set.of(lab.plan().segments().indexOf("10.0.9.0/24")), false);
            List<CapturedFrame> captured = new ArrayList<>();
            Pump<CapturedFrame> pump = new Pump<>(running, frames, captured::addAll);
            assertThat(new Player(running, LIMIT).play(lab.script(), Integer.MAX_VALUE, _ -> {}))
                    .hasSize(14)
                    .noneMatch(StepResult::failed);
            assertThat(pump.finish()).isZero();
            assertThat(captured)
                    .extracting(frame ->
                            frame.node() + " " + Decoder.lines(frame.bytes()).getFirst())
                    .anyMatch(line -> line.startsWith("H 10.0.9.9 > 10.0.2.3: ICMP echo request"))
                    .anyMatch(line -> line.startsWith("B 10.0.9.2 > 224.0.0.9: RIPv2 response"));
            assertThat(new History(running).poll())
                    .extracting(event -> (event.node() + " " + event.text()).strip())
                    .containsSubsequence(
                            "cut 10.0.2.0/24 (B, C)",
                            "C eth0 is down",
                            "stop C",
                            "C has stopped",
                            "start C",
                            "restore everything",
                            "C eth0 is up")
                    .containsOnlyOnce("stop C");
        }
    }

    /** A snooping bridge starts to filter one response time after the first query. The first leave takes longer than that. */
    @Test
    void membersReceiveEachPacketOnceAlsoWhereBridgesSnoop() {
        Lab lab = Labs.parse("""
                name: groups
                multicast: {rp: B, timers: {query: 3}}
                routers: {A: , B: }
                hosts: {S: , H: , K: }
                links: [[A, S], [A, B], [B, H, K]]
                scenario:
                  - join: {host: [H, K], group: 239.1.1.1}
                  - join: {host: K, group: 232.1.1.1, source: S}
                  - send: {from: S, group: 239.1.1.1, received-by: [H, K]}
                  - leave: {host: K, group: 239.1.1.1}
                  - send: {from: S, group: 239.1.1.1, received-by: [H], copies: 20}
                  - send: {from: S, group: 232.1.1.1, received-by: [K]}
                  - send: {from: H, group: 232.1.1.1, received-by: []}
                  - cut: [B, H]
                  - restore: all
                  - wait: settled
                  - send: {from: S, group: 239.1.1.1, received-by: [H]}
                  - send: {from: K, group: 239.1.1.1, received-by: [H]}
                """);
        try (RunningLab running = up(lab)) {
            assertThat(new Player(running, LIMIT).play(lab.script(), Integer.MAX_VALUE, _ -> {}))
                    .hasSize(13)
                    .noneMatch(StepResult::failed);
            if (running instanceof RemoteLab) {
                CompletableFuture<Integer> program = CompletableFuture.supplyAsync(
                        () -> exec(
                                running,
                                "H",
                                "timeout 60 socat -u UDP4-RECVFROM:5001,ip-add-membership=239.2.2.2:eth0 - | grep -q ^hoplab.packet"),
                        Thread::startVirtualThread);
                while (!program.isDone()) {
                    new GroupTraffic(running).send("S", new Burst(0, Ipv4Address.parse("239.2.2.2"), 1, 1, 9));
                }
                assertThat(program.join()).isZero();
            }
        }
    }

    @Test
    void aTableOfManyPacketsArrivesWhole() {
        String loopbacks = IntStream.range(0, 200)
                .mapToObj(n -> "lo%d: 10.7.%d.1/24".formatted(n, n))
                .collect(Collectors.joining(", "));
        Lab lab = Labs.parse(
                "name: large\nrouters: {A: {interfaces: {" + loopbacks + "}}, B: , C: }\nlinks: [[A, B], [B, C]]");
        try (RunningLab running = up(lab)) {
            assertThat(Labs.rows(Labs.tablesOf(running), "C"))
                    .hasSize(202)
                    .contains("10.7.199.0/24 3 10.200.1.1 eth0 rip");
        }
    }

    @Test
    void aFailedUpLeavesNothing() {
        Lab lab = Labs.parse(
                "name: flapping\nrip: {timers: {timeout: 20}}\nrouters: {A: [10.0.0.1/24, 10.0.1.1/24], B: [10.0.0.2/24]}");
        assertThatThrownBy(() -> up(lab)).isInstanceOf(Failure.class).hasMessageContaining("cannot settle");
        assertThat(runtime.list()).isEmpty();
    }

    private RunningLab up(Lab lab) {
        return runtime.up(new Lab(lab.plan(), lab.file(), wiring()), running -> running.awaitSettled(LIMIT));
    }
}
