package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.io.Installation;
import hoplab.cli.io.Platform;
import hoplab.testing.Outcome;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * An ordinary user runs a copy of the build that it cannot write to, whose class cache is stale. Root plays the user
 * "nobody", to whom /dev/net/tun is closed.
 */
class OrdinaryUserIT extends NamespaceFixture {
    private static final String COPY = """
            cd "$1" && ./lab --version && mkdir "$2/copy" &&
            cp -a --parents lab scripts labs cli/bin cli/jvm.options cli/target/lib cli/target/hoplab-cli.jar cli/target/hoplab.aot "$2/copy" &&
            chmod -R a+rX "$2" && chmod a+w "$2"
            """;
    /** Hides the device from this command alone, in a mount namespace of its own. */
    private static final String AS_NOBODY =
            "mount -t tmpfs none /dev/net 2>/dev/null; exec setpriv --reuid=65534 --regid=65534 --clear-groups \"$@\"";

    @BeforeEach
    void copyTheBuild() {
        Outcome.of("sh", "-c", COPY, "sh", Installation.file("").toString(), folder.toString())
                .ok();
    }

    @Override
    Stream<Object> launcher() {
        Path lab = folder.resolve("copy/lab");
        return Platform.uid() == 0 ? Stream.of("unshare", "--mount", "sh", "-c", AS_NOBODY, "sh", lab) : Stream.of(lab);
    }

    @Test
    void routersRouteAndProbeWithNoPrivilegeAndNoTunDevice() {
        assertThat(lab("up", "two-routers").exits(0).err()).hasLineCount(1).contains("runs in Linux namespaces");
        lab("diff").ok();
        assertThat(lab("exec", "H1", "--", "ping", "-c1", "-w30", "10.0.2.100").ok())
                .contains("ttl=62");
        assertThat(lab("exec", "R1", "--", "router", "ping", "-c", "2", "10.0.2.100")
                        .ok())
                .contains("reply from 10.0.2.100", "2 sent, 2 received");
        assertThat(lab("exec", "R2", "--", "router", "traceroute", "10.0.1.100").ok())
                .containsSubsequence(" 1  10.0.12.1", " 2  10.0.1.100");
        if (Platform.uid() == 0) {
            assertThat(shell("R1", "true").exits(0).err()).contains("cannot open /dev/net/tun", "use `router ping`");
        }
    }

    /** Such a user's socket buffers are small. */
    @Test
    void tenThousandRoutesSentInABurstArriveWithNoPeriodicUpdate() {
        String loopbacks = IntStream.range(0, 10_000)
                .mapToObj(n -> "lo%d: 10.%d.%d.1/24".formatted(n, 1 + n / 250, n % 250))
                .collect(Collectors.joining(", "));
        Labs.write(
                folder,
                "large.yaml",
                "rip: {timers: {update: 1h, timeout: 6h}}\nrouters: {A: {interfaces: {" + loopbacks
                        + "}}, B: , C: }\nlinks: [[A, B], [B, C]]");
        assertThat(lab("run", "large.yaml", "--timeout", 100).ok()).contains("3 tables (30006 routes) match");
    }
}
