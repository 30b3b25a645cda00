package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.io.TextFiles;
import hoplab.testing.Needs;
import hoplab.testing.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The commands for faults and for seeing, as a user types them. */
class ExperimentsIT extends NamespaceFixture {
    @Test
    void faultsAreMadeSeenExplainedAndEnded() throws IOException {
        Needs.program("tshark");
        lab("up", "rfc-example").ok();
        Path followed = folder.resolve("events.txt");
        Process follow = labCommand("events", "--follow")
                .redirectOutput(followed.toFile())
                .start();
        assertThat(lab("cut", "B", "D", "--wait").ok()).contains("cut 10.200.3.0/24 (B, D)", "has settled");
        lab("stop", "rfc-example", "A", "--wait").ok();
        assertThat(lab("diff").ok()).contains("with 2 faults in force");
        assertThat(lab("expect", "rfc-example").ok())
                .contains("A is not running")
                .containsPattern("10.0.4.0/24 +12 ");
        assertThat(lab("expect", "--no-faults").ok()).doesNotContain(" 12 ");
        assertThat(lab("status").ok()).contains("fault: stop A");
        assertThat(lab("why", "B", "10.0.4.0/24").ok())
                .contains("with metric 12", "D: the segment 10.200.3.0/24 is cut", "A: A is not running");
        assertThat(lab("trace", "B", "D").ok()).contains("Delivered to D after 2 hops");
        assertThat(lab("exec", "A", "--", "true").exits(2).err()).contains("A is stopped");
        assertThat(lab("cut", "A", "D").exits(2).err()).contains("share no segment");

        lab("restore", "--all", "--wait").ok();
        lab("impair", "A", "B", "--delay", "150ms").ok();
        assertThat(shell("A", "router ping -c 2 10.200.0.2").ok())
                .containsPattern("\\d{3}\\.\\d+ ms\n2 sent, 2 received");
        assertThat(lab("capture", "10.200.1.0/24", "--text", "-c", "1").ok()).contains("RIPv2 response");
        ProcessBuilder pipe = labCommand();
        assertThat(Outcome.of(pipe.command(
                                "sh",
                                "-c",
                                "\"$0\" capture A C -c 4 | tshark -r -",
                                pipe.command().getFirst()))
                        .ok())
                .contains("10.200.1.1", "10.200.1.2")
                .hasLineCount(4);

        await("the followed events", () -> TextFiles.read(followed).contains("*** impair"));
        follow.destroy();
        assertThat(TextFiles.read(followed))
                .containsSubsequence(
                        "*** cut",
                        "B  lost    10.0.4.0/24",
                        "*** stop A",
                        "A  has stopped",
                        "*** restore everything",
                        "A  has started");
    }

    @Test
    void aLessonHoldsOnRealRoutersAndIsRecordedFromTheFirstFrame() {
        Needs.program("tshark");
        assertThat(lab("run", "count-to-infinity", "--pcap", "frames").ok()).contains("8 of 8 checks");
        String rip = Outcome.of(
                        "tshark",
                        "-r",
                        folder.resolve("frames/10.0.23.0_24.pcapng").toString(),
                        "-T",
                        "fields",
                        "-e",
                        "rip.command",
                        "-e",
                        "rip.metric")
                .ok();
        assertThat(rip).startsWith("1\t16").containsPattern("2\t1[345],");
    }

    @Test
    void otherRoutersAreStoppedCutAndImpairedToo() {
        Needs.program("bird");
        Labs.write(folder, "peer.yaml", """
                rip: {timers: {update: 1, timeout: 4, garbage: 2}}
                routers: {A: [10.0.1.1/24, 10.0.0.1/24], B: {kind: bird, interfaces: [10.0.2.1/24, 10.0.0.2/24]}}
                scenario:
                  - cut: {between: [A, B], silent: true}
                  - expect: {tables: computed, within: 60}
                  - expect: {router: B, prefix: 10.0.1.0/24, unreachable: true}
                  - restore: all
                  - ping: {from: B, to: A, within: 60}
                  - stop: B
                  - expect: {router: A, prefix: 10.0.2.0/24, unreachable: true, because: is not running, within: 60}
                  - start: B
                  - expect: {router: B, prefix: 10.0.1.0/24, metric: 2, because: heard from 10.0.0.1 (A), within: 60}
                """);
        assertThat(lab("run", "peer.yaml").ok()).contains("5 of 5 checks");
    }
}
