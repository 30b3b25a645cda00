package hoplab.node.daemon;

import hoplab.node.api.NodeSpec;
import hoplab.node.api.Request;
import hoplab.node.api.Secrets;
import hoplab.node.linux.FrameBuffers;
import hoplab.node.peers.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The first process of a node's container. */
final class NodeMain {
    private NodeMain() {}

    static void main() {
        Daemon.run(log -> {
            NodeSpec spec = NodeSpec.fromEnvironment(System.getenv());
            nameOwnAddress(spec);
            log.line((spec.router() == null ? "host " : "router ") + spec.name() + " is starting");
            EventLoop loop = new EventLoop();
            Path folder =
                    Path.of(Suite.of(spec.kind()).map(Suite::containerFolder).orElse("/run/program"));
            Node node = new Node(
                    spec,
                    new Surroundings(
                            loop,
                            new FrameBuffers(),
                            log,
                            () -> {},
                            1,
                            true,
                            Secrets.read(Path.of(Secrets.CONTAINER_FILE)),
                            folder));
            node.router().ifPresent(router -> router.programs().admit());
            ControlServer.start(Path.of(Request.DEFAULT_SOCKET), request -> node.answer(request, loop));
            RelayServer.start(request -> node.answer(request, loop));
            HeapTrimmer.start();
            return loop;
        });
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
