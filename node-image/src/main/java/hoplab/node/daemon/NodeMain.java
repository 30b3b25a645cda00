package hoplab.node.daemon;

import static java.util.Objects.requireNonNullElse;

import hoplab.node.api.HostNames;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Request;
import hoplab.node.control.RelayServer;
import hoplab.node.control.Responder;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The first process of a node's container. */
final class NodeMain {
    private NodeMain() {}

    static void main() {
        Daemon.run(log -> {
            NodeSpec spec = NodeSpec.fromEnvironment(System.getenv());
            requireNamedArrivals();
            String given = System.getenv(HostNames.VARIABLE);
            ContainerNode container = new ContainerNode(
                    spec, given == null ? HostNames.of(List.of(spec)) : HostNames.parse(given), log, List.of());
            Responder responder = ControlServer.responder(container.loop, container::answer);
            ControlServer.start(Path.of(Request.DEFAULT_SOCKET), responder);
            RelayServer.start(responder::serve);
            return container.loop;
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
}
