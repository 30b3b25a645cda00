package hoplab.node.daemon;

import static java.util.Objects.requireNonNullElse;

import hoplab.node.api.HeapTrimmer;
import hoplab.node.api.HostNames;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Request;
import hoplab.node.api.Secrets;
import hoplab.node.api.SegmentPeers;
import hoplab.node.control.Responder;
import hoplab.node.linux.FrameBuffers;
import hoplab.node.peers.Suite;
import hoplab.router.net.Ipv4Address;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The first process of a node's container. */
final class NodeMain {
    private NodeMain() {}

    static void main() {
        Daemon.run(log -> {
            NodeSpec spec = NodeSpec.fromEnvironment(System.getenv());
            requireNamedArrivals();
            // Docker's file gives the node's name a placeholder address, which the node is about to remove.
            HostsFile hosts =
                    new HostsFile(Path.of("/etc/hosts"), System.getenv().getOrDefault("HOSTNAME", "node"));
            String given = System.getenv(HostNames.VARIABLE);
            hosts.update(given == null ? HostNames.of(List.of(spec)) : HostNames.parse(given));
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
                            folder,
                            SegmentPeers.fromEnvironment(System.getenv())));
            node.router().ifPresent(router -> router.programs().admit());
            Responder responder = ControlServer.responder(
                    loop,
                    (request, caller) -> request.verb() == Request.Verb.NAMES
                            ? names(hosts, request, spec, caller.call(() -> Optional.ofNullable(node.configured())))
                            : node.answer(request, caller));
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

    /** A container knows its own addresses. It is told the others by `lab`. */
    private static HostNames names(HostsFile hosts, Request request, NodeSpec planned, Optional<NodeSpec> configured) {
        Map<String, Ipv4Address> all = new LinkedHashMap<>((request.arguments().isEmpty()
                        ? hosts.names()
                        : HostNames.parse(request.arguments().getFirst()))
                .addresses());
        all.putAll(HostNames.of(List.of(configured.orElse(planned))).addresses());
        return hosts.update(new HostNames(all));
    }
}
