package hoplab.node.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import hoplab.node.api.Json;
import hoplab.node.api.NodeReport;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.RouteNarrator;
import hoplab.node.api.Secrets;
import hoplab.node.api.SegmentPeers;
import hoplab.node.api.Settling;
import hoplab.node.api.Wire;
import hoplab.node.console.RouterCommand;
import hoplab.node.control.RelayServer;
import hoplab.node.linux.FrameBuffers;
import hoplab.node.linux.InitProcess;
import hoplab.node.linux.Lane;
import hoplab.node.linux.NetworkNamespace;
import hoplab.node.linux.PacketSocket;
import hoplab.node.linux.Switchboard;
import hoplab.node.linux.TunDevice;
import hoplab.node.protocol.ProtocolSupport;
import hoplab.node.protocol.ProtocolSupports;
import hoplab.router.Boot;
import hoplab.router.InterfaceConfig;
import hoplab.router.ProtocolValues;
import hoplab.router.Router;
import hoplab.router.RouterConfig;
import hoplab.router.RouterObserver;
import hoplab.router.StaticRoute;
import hoplab.router.ip.Frame;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.table.RouteChange;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Goes through a node's start after a build, so that the JVM can cache the classes that it needs. It changes no
 * interface and opens no raw socket, since a build has no right to.
 */
final class NodeWarmup {
    private static final int EXCHANGES = 40;

    private NodeWarmup() {}

    static void main() throws IOException {
        NodeSpec spec = NodeSpec.fromEnvironment(new NodeSpec("R", List.of(), config(1), null).toEnvironment());
        exchangeUpdates();
        NodeLog log = new NodeLog(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
        // Naming these loads them, since they cannot be used here.
        for (Class<?> type : List.of(
                NodeMain.class,
                ContainerNode.class,
                NamespaceLab.class,
                SwitchMain.class,
                Daemon.class,
                RelayServer.class,
                KernelRole.class,
                ProgramGateway.class,
                RawPort.class,
                Pacer.class,
                Switchboard.class,
                NetworkNamespace.class,
                PacketSocket.class,
                TunDevice.class,
                Lane.class,
                InitProcess.class)) {
            log.line(Arrays.toString(type.getNestMembers()));
        }
        Path folder = Files.createTempDirectory("hoplab");
        EventLoop loop = new EventLoop();

        Node node = new Node(
                spec,
                new NodeContext(
                        loop,
                        new FrameBuffers(),
                        log,
                        () -> {},
                        1,
                        true,
                        Secrets.read(folder.resolve("keys")),
                        folder,
                        SegmentPeers.fromEnvironment(new SegmentPeers(List.of(spec)).toEnvironment(spec)),
                        List.of()));

        Path socket = folder.resolve("socket");
        ControlServer.start(socket, ControlServer.responder(loop, node::answer));
        Thread.ofPlatform().daemon().start(loop::run);
        RouterCommand.rehearse(socket);
        Settling.check(
                List.of(spec),
                Map.of("R", loop.call(() -> node.liveReport(false).detached(NodeReport.Detail.ALL))));
        Wire.of(List.of(spec));
        loop.stop();
        Files.delete(socket);
        Files.delete(folder);
    }

    private static RouterConfig config(int number) {
        RouterConfig router = new RouterConfig(
                List.of(
                        new InterfaceConfig(
                                "eth0",
                                InterfaceAddress.parse("10.0.0." + number + "/24"),
                                1,
                                false,
                                Frame.MTU,
                                ProtocolValues.NONE),
                        new InterfaceConfig(
                                "lo",
                                InterfaceAddress.parse("10.0.1." + number + "/32"),
                                1,
                                true,
                                Frame.MTU,
                                ProtocolValues.NONE)),
                List.of(new StaticRoute(Prefix.parse("10.9.0.0/16"), Ipv4Address.parse("10.0.0.9"), 1)),
                ProtocolValues.NONE);
        for (ProtocolSupport protocol : ProtocolSupports.ALL) {
            router = protocol.forWarmup(router);
        }
        return router;
    }

    private static void exchangeUpdates() {
        List<Frame> wire = new ArrayList<>();
        List<NodeSpec> specs = Stream.of(1, 2)
                .map(number -> new NodeSpec(
                        "R" + number,
                        List.of(new NodeSpec.Link(
                                "eth0", config(number).interfaces().getFirst().address(), 0)),
                        config(number),
                        null))
                .toList();
        Map<String, Router> routers = new LinkedHashMap<>();
        for (NodeSpec spec : specs) {
            RouterConfig config = requireNonNull(spec.router());
            RouteNarrator narrator = new RouteNarrator(config);
            RouterObserver observer = new RouterObserver() {
                @Override
                public void routeChanged(RouteChange change) {
                    narrator.describe(change);
                }
            };
            Router router = new Router(
                    config,
                    (_, frame) -> wire.add(frame.copy()),
                    observer,
                    new SplittableRandom(),
                    new Boot(Map.of(), 0, 0, new SegmentPeers(specs).of(spec)));
            router.setLinkUp(0, true, 0);
            router.setLinkUp(1, true, 0);
            routers.put(spec.name(), router);
        }
        for (int now = 0; now < EXCHANGES; now++) {
            List<Frame> frames = List.copyOf(wire);
            wire.clear();
            Map<String, NodeReport> reports = new HashMap<>();
            for (Map.Entry<String, Router> each : routers.entrySet()) {
                Router router = each.getValue();
                for (Frame frame : frames) {
                    router.receive(0, frame.copy(), now);
                }
                router.advance(now);
                Json.compact(router.state(now));
                reports.put(
                        each.getKey(), new NodeReport(each.getKey(), false, List.of(), List.of(), router.state(now)));
            }
            Settling.check(specs, reports);
        }
    }
}
