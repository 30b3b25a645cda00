package hoplab.node.daemon;

import static java.util.Objects.requireNonNullElse;

import hoplab.node.api.HeapTrimmer;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Request;
import hoplab.node.api.Secrets;
import hoplab.node.control.Responder;
import hoplab.node.linux.FrameBuffers;
import hoplab.node.peers.Suite;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** The first process of a node's container. */
final class NodeMain {
    private NodeMain() {}

    static void main() {
        Daemon.run(log -> {
            NodeSpec spec = NodeSpec.fromEnvironment(System.getenv());
            requireNamedArrivals();
            nameOwnAddress(spec);
            log.line((spec.router() == null ? "host " : "router ") + spec.name() + " is starting");
            EventLoop loop = new EventLoop();
            Path folder =
                    Path.of(Suite.of(spec.kind()).map(Suite::containerFolder).orElse("/run/program"));
            Node node = new Node(
                    spec,
                    new NodeContext(
                            loop,
                            new FrameBuffers(),
                            log,
                            () -> {},
                            1,
                            true,
                            Secrets.read(Path.of(Secrets.CONTAINER_FILE)),
                            folder));
            node.router().ifPresent(router -> router.programs().admit());
            Responder responder = ControlServer.responder(loop, node::answer);
            ControlServer.start(Path.of(Request.DEFAULT_SOCKET), responder);
            RelayServer.start(responder);
            HeapTrimmer.start(Duration.ofSeconds(20), 2 << 20, 0.5);
            return loop;
        });
    }

    /** An engine that ignores the networks' options numbers the interfaces at random, which would cross segments. */
    private static void requireNamedArrivals() {
        String[] names = requireNonNullElse(new File("/sys/class/net").list(), new String[0]);
        if (System.getenv(NodeSpec.BRIDGE_VARIABLE) != null
                && List.of(names).contains("eth0")
                && Stream.of(names).noneMatch(name -> name.matches("seg\\d+_\\d+"))) {
            throw new IllegalArgumentException(
                    "this engine does not name a container's interfaces after their networks, as Docker does."
                            + " On Podman, run the lab with `lab up`.");
        }
    }

    /** Docker's file gives the node's name a placeholder address, which the node is about to remove. */
    private static void nameOwnAddress(NodeSpec spec) throws IOException {
        String own = spec.links().isEmpty()
                ? "127.0.0.1"
                : spec.links().getFirst().address().address().toString();
        Files.writeString(
                Path.of("/etc/hosts"),
                "127.0.0.1 localhost\n" + own + " " + System.getenv().getOrDefault("HOSTNAME", "node") + "\n");
    }
}
