package hoplab.node.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.node.api.NodeReport;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Request;
import hoplab.node.api.Secrets;
import hoplab.node.linux.FrameBuffers;
import hoplab.router.InterfaceConfig;
import hoplab.router.PlannedPeers;
import hoplab.router.RouterConfig;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.rip.RipSettings;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Two routers share a loop, as in namespaces. They have only loopbacks, so they need no privilege. */
@EnabledOnOs(OS.LINUX)
class RouterBugTest {
    private final EventLoop loop = new EventLoop();
    private final AtomicBoolean planted = new AtomicBoolean();

    @Test
    void aBugStopsOneRouterUntilItIsStartedAgainAndItsTraceIsLogged() {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        PrintStream before = System.err;
        System.setErr(new PrintStream(log, true, UTF_8));
        try {
            Node broken = node("A", 1, planted);
            Node sound = node("B", 2, new AtomicBoolean());
            planted.set(true);
            loop.timer(() -> {
                throw new IllegalStateException("outside any router");
            });
            Thread.ofPlatform().daemon().start(loop::run);

            assertThat(report(broken).problem()).contains("a bug in Hoplab stopped the router A", "planted");
            assertThat(report(broken).router().routes()).isEmpty();
            assertThat(report(sound).problem()).isNull();
            assertThat(report(sound).router().routes()).hasSize(1);
            assertThat(log.toString(UTF_8))
                    .contains("planted\n\tat hoplab.node.daemon.RouterBugTest", "outside any router");

            assertThat(loop.call(() -> broken.router().orElseThrow().restartAfterBug(List.of())))
                    .isTrue();
            assertThat(report(broken).problem()).isNull();
            assertThat(report(broken).router().routes()).hasSize(1);
        } finally {
            loop.stop();
            System.setErr(before);
        }
    }

    private NodeReport report(Node node) {
        return (NodeReport)
                node.answer(Request.report(Request.ANY_NODE, NodeReport.Detail.ROUTES), loop.caller(Long.MAX_VALUE));
    }

    /** The router writes its first route to its log as it first runs, and that is where the bug is planted. */
    private Node node(String name, int number, AtomicBoolean bug) {
        PrintStream out = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8) {
            @Override
            public void print(Object lines) {
                if (bug.getAndSet(false)) {
                    throw new IllegalStateException("planted");
                }
            }
        };
        RouterConfig config = new RouterConfig(
                List.of(new InterfaceConfig(
                        "lo", InterfaceAddress.parse("10.0.0." + number + "/32"), 1, true, RipSettings.DEFAULTS)),
                List.of(),
                RipSettings.STANDARD_INFINITY);
        return new Node(
                new NodeSpec(name, List.of(), config, null),
                new NodeContext(
                        loop,
                        new FrameBuffers(),
                        new NodeLog(out),
                        () -> {},
                        2,
                        true,
                        Secrets.NONE,
                        Path.of("unused"),
                        PlannedPeers.UNKNOWN,
                        List.of()));
    }
}
