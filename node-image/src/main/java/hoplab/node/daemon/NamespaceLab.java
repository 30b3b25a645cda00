package hoplab.node.daemon;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import hoplab.node.api.Entrance;
import hoplab.node.api.Faults;
import hoplab.node.api.HeapTrimmer;
import hoplab.node.api.HostNames;
import hoplab.node.api.Json;
import hoplab.node.api.NodeReport;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.QuietCheck;
import hoplab.node.api.Request;
import hoplab.node.api.Secrets;
import hoplab.node.api.SegmentPeers;
import hoplab.node.api.Settling;
import hoplab.node.api.Software;
import hoplab.node.api.Unsettled;
import hoplab.node.api.Wire;
import hoplab.node.linux.FrameBuffers;
import hoplab.node.linux.InitProcess;
import hoplab.node.linux.LinuxException;
import hoplab.node.linux.NetworkNamespace;
import hoplab.node.linux.PacketSocket;
import hoplab.node.linux.Switchboard;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * The one process that runs a lab without Docker. It is started in namespaces of its own, where it makes the bridges,
 * and it makes a network namespace for each node. Nothing else refers to any of them, so all goes when it does.
 */
final class NamespaceLab {
    private static final int SOCKETS_PER_CLOSING_THREAD = 8;
    private static final long NAMES_INTERVAL_MILLIS = 1_000;

    private final List<NodeSpec> specs;
    private final boolean allOurs;
    private final EventLoop loop = new EventLoop();
    private final Switchboard switchboard = new Switchboard();
    private final List<Wire> wires;
    private final Map<String, NetworkNamespace> namespaces = new HashMap<>();
    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final QuietCheck quiet = new QuietCheck();
    private final HostsFile hosts;

    /** The nodes that have been entered or changed. No other can differ from the plan. */
    private final Set<String> touched = new HashSet<>();

    private final EventLoop.Timer namesTimer = loop.timer(this::followNames);

    private long namesDueMillis;
    private long revisionSum;

    private NamespaceLab(List<NodeSpec> specs, Secrets secrets, Path folder, NodeLog log) {
        this.specs = specs;
        allOurs = specs.stream().allMatch(spec -> spec.kind() == Software.Kind.HOPLAB);
        wires = Wire.of(specs);
        hosts = new HostsFile(folder.resolve(HostNames.FILE_NAME), "");
        specs.forEach(spec -> namespaces.put(spec.name(), new NetworkNamespace()));
        wires.forEach(this::connect);
        FrameBuffers buffers = new FrameBuffers();
        SegmentPeers peers = new SegmentPeers(specs);
        for (NodeSpec spec : specs) {
            nodes.put(
                    spec.name(),
                    new Node(
                            spec,
                            new NodeContext(
                                    loop,
                                    buffers,
                                    log,
                                    namespace(spec.name())::enter,
                                    specs.size(),
                                    false,
                                    secrets,
                                    folder.resolve(Integer.toString(nodes.size())),
                                    peers.of(spec),
                                    List.of())));
        }
        wires.forEach(switchboard::awaitCarrier);
    }

    /** Takes the file with the lab, and the path of the control socket. */
    static void main(String[] arguments) {
        Daemon.run(log -> {
            Path plan = Path.of(arguments[0]);
            Secrets secrets = Secrets.read(plan.resolveSibling(Secrets.FILE_NAME));
            NamespaceLab lab = new NamespaceLab(
                    Json.read(Files.readString(plan), Nodes.class).nodes,
                    secrets,
                    requireNonNull(plan.getParent()),
                    log);
            ControlServer.start(Path.of(arguments[1]), ControlServer.responder(lab.loop, lab::answer));
            HeapTrimmer.start(Duration.ofSeconds(10), 64 << 20, 1);
            return lab.loop;
        });
    }

    /** The part of a stored plan that matters here. */
    private record Nodes(List<NodeSpec> nodes) {}

    private @Nullable Object answer(Request request, EventLoop.Caller caller) {
        if (request.verb() == Request.Verb.ENTER || request.verb() == Request.Verb.CHANGE) {
            caller.call(() -> {
                touched.add(request.node());
                namesTimer.poke();
                return names();
            });
        }
        return switch (request.verb()) {
            case NAMES -> caller.call(this::names);
            case REPORT,
                    PROBE,
                    CHANGE,
                    CONFIGURE,
                    DEBUG,
                    REVIVE,
                    REPAIR,
                    EVENTS,
                    CAPTURE,
                    EXCHANGE,
                    OUTPUT,
                    HAS_KEYS,
                    NEIGHBOURS,
                    GROUPS -> node(request.node()).answer(request, caller);
            case ENTER ->
                caller.call(() -> new Entrance(
                        namespace(request.node()).descriptor(),
                        node(request.node())
                                .router()
                                .map(router -> router.programs().admit())
                                .orElse(null)));
            case UNSETTLED -> {
                nodes.values().forEach(Node::lookAtDaemons);
                yield caller.call(this::unsettled).orElse(null);
            }
            case FAULTS ->
                caller.call(() -> {
                    request.faults()
                            .ifPresent(next ->
                                    nodes.values().forEach(node -> node.faults().apply(next)));
                    return faults();
                });
            case REWIRE -> caller.call(this::rewire);
            case STOP -> caller.call(this::stop);
        };
    }

    private HostNames names() {
        return hosts.update(HostNames.of(specs.stream()
                .map(spec -> touched.contains(spec.name())
                        ? requireNonNullElse(node(spec.name()).configured(), spec)
                        : spec)
                .toList()));
    }

    /** A shell that stays open sees the addresses that are given in other shells. */
    private long followNames() {
        if (!touched.isEmpty() && Clock.nowMillis() >= namesDueMillis) {
            namesDueMillis = Clock.nowMillis() + NAMES_INTERVAL_MILLIS;
            try {
                names();
            } catch (IllegalArgumentException | LinuxException _) {
                // The next request for the names reports it.
            }
        }
        return touched.isEmpty() ? Long.MAX_VALUE : namesDueMillis;
    }

    private Optional<Unsettled> unsettled() {
        // A look makes each router handle its frames in small batches, which slows a lab that is plainly still
        // changing.
        long before = revisionSum;
        revisionSum = nodes.values().stream().mapToLong(Node::revision).sum();
        // Our own routers are looked at afresh each time, so the second look need not wait for the next request.
        if ((allOurs && revisionSum != before) || (!isQuiet() && !(allOurs && isQuiet()))) {
            return nodes.values().stream()
                    .flatMap(node -> node.obstacle().stream())
                    .findFirst()
                    .or(() -> Optional.of(Unsettled.CHANGING));
        }
        Map<String, NodeReport> reports = new LinkedHashMap<>();
        nodes.forEach((name, node) -> reports.put(name, node.liveReport(false)));
        reports.values().removeIf(NodeReport::stopped);
        return Settling.check(specs, reports, faults());
    }

    private boolean isQuiet() {
        boolean busy = false;
        Map<String, Long> revisions = new HashMap<>();
        for (Map.Entry<String, Node> node : nodes.entrySet()) {
            busy |= node.getValue().catchUp();
            revisions.put(node.getKey(), node.getValue().revision());
        }
        return quiet.isQuiet(busy, () -> revisions);
    }

    private Faults faults() {
        return node(specs.getFirst().name()).faults().faults();
    }

    private List<Wire> rewire() {
        List<Wire> missing = wires.stream()
                .filter(wire -> node(wire.node()).linksUnplugged().contains(wire.interfaceName()))
                .toList();
        missing.forEach(this::connect);
        return missing;
    }

    /** The kernel pauses for some 20 ms over each packet socket that closes, but can pause for many at once. */
    private boolean stop() {
        Queue<PacketSocket> sockets = new ConcurrentLinkedQueue<>();
        nodes.values().forEach(node -> sockets.addAll(node.sockets()));
        int threads = Math.max(Math.min(sockets.size(), 64), sockets.size() / SOCKETS_PER_CLOSING_THREAD);
        try (ExecutorService closers =
                Executors.newThreadPerTaskExecutor(Thread.ofPlatform().factory())) {
            for (int thread = 0; thread < threads; thread++) {
                closers.execute(() -> {
                    for (PacketSocket socket = sockets.poll(); socket != null; socket = sockets.poll()) {
                        socket.close();
                    }
                });
            }
        }
        InitProcess.exitAtOnce(0);
        return true;
    }

    private void connect(Wire wire) {
        switchboard.connect(wire, Switchboard.Destination.of(namespace(wire.node())));
    }

    private Node node(String name) {
        Node node = nodes.get(name);
        if (node == null) {
            throw new IllegalArgumentException("the lab has no node '" + name + "'");
        }
        return node;
    }

    private NetworkNamespace namespace(String node) {
        return requireNonNull(namespaces.get(node), node);
    }
}
