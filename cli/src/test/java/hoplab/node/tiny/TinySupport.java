package hoplab.node.tiny;

import hoplab.node.api.Faults;
import hoplab.node.api.FieldTree;
import hoplab.node.api.NodeReport;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.PacketDecoder;
import hoplab.node.api.SettlingRule;
import hoplab.node.api.Unsettled;
import hoplab.node.api.Values;
import hoplab.node.config.ProtocolSettings;
import hoplab.node.config.Setting;
import hoplab.node.console.Page;
import hoplab.node.console.ProtocolConsole;
import hoplab.node.console.ShowCommand;
import hoplab.node.protocol.ProtocolSupport;
import hoplab.router.InterfaceConfig;
import hoplab.router.ProtocolValues;
import hoplab.router.RouterConfig;
import hoplab.router.RouterState;
import hoplab.router.ip.FrameText;
import hoplab.router.net.Ipv4Address;
import hoplab.router.protocol.ProtocolType;
import hoplab.router.table.Route;
import hoplab.router.table.RouteChange;
import hoplab.router.tiny.Tiny;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The tiny protocol in a node. One class is all its parts. */
public final class TinySupport implements ProtocolSupport, ProtocolConsole, PacketDecoder, SettlingRule {
    private record HeardPage(List<Tiny.Heard> heard) implements Page {
        @Override
        public String text() {
            return heard.stream()
                    .map(each -> each.from() + " has " + each.networks() + "\n")
                    .collect(Collectors.joining());
        }
    }

    private static final class Switch implements Setting.OfInterface {
        @Override
        public String word() {
            return "tiny";
        }

        @Override
        public String summary() {
            return "whether it runs here";
        }

        @Override
        public List<String> choices() {
            return List.of("on", "off");
        }

        @Override
        public String get(InterfaceConfig link) {
            return Tiny.TYPE.runsOn(link) ? "on" : "off";
        }

        @Override
        public InterfaceConfig set(InterfaceConfig link, String value, Context context) {
            return link.with(Tiny.ENABLED, Values.onOrOff(value));
        }
    }

    @Override
    public ProtocolType type() {
        return Tiny.TYPE;
    }

    @Override
    public ProtocolSettings settings() {
        return new ProtocolSettings(List.of(new Switch()), List.of());
    }

    @Override
    public ProtocolConsole console() {
        return this;
    }

    @Override
    public PacketDecoder decoder() {
        return this;
    }

    @Override
    public SettlingRule settling() {
        return this;
    }

    @Override
    public String reason(RouterConfig config, Route route, RouteChange.Cause cause) {
        return cause == RouteChange.Cause.ADVERTISED ? "the neighbour is connected to it" : null;
    }

    @Override
    public List<ShowCommand> showCommands() {
        return List.of(new ShowCommand(
                "ip tiny",
                "what the neighbours have",
                false,
                NodeReport.Detail.ALL,
                (_, router) -> new HeardPage(router.protocols().get(Tiny.STATE).heard())));
    }

    @Override
    public ByteBuffer messageIn(byte[] frame) {
        return FrameText.udpPayload(frame, Tiny.PORT);
    }

    @Override
    public List<String> lines(ByteBuffer message) {
        return List.of("TINY " + Tiny.read(message));
    }

    @Override
    public FieldTree fields(ByteBuffer message, ProtocolValues router) {
        return new FieldTree(
                "TINY hello",
                Tiny.read(message).stream()
                        .map(prefix -> new FieldTree.Field("Network", prefix))
                        .toList());
    }

    @Override
    public byte[] withoutSecrets(ByteBuffer message) {
        byte[] bytes = new byte[message.limit()];
        message.get(0, bytes);
        return bytes;
    }

    @Override
    public long limitMillis(RouterConfig router) {
        return 0;
    }

    @Override
    public Optional<String> pendingWork(RouterState router) {
        return Optional.empty();
    }

    @Override
    public Optional<Unsettled> check(List<NodeSpec> nodes, Map<String, NodeReport> reports, Faults faults) {
        record End(int segment, String node, Ipv4Address address, Tiny.State state) {}
        List<End> ends = new ArrayList<>();
        for (NodeSpec node : nodes) {
            RouterState router =
                    reports.containsKey(node.name()) ? reports.get(node.name()).router() : null;
            for (NodeSpec.Link link : router == null ? List.<NodeSpec.Link>of() : node.links()) {
                RouterState.PortState port = router.ports().get(node.router().portNamed(link.name()));
                if (port.up() && Tiny.TYPE.runsOn(port.config())) {
                    ends.add(new End(
                            link.segment(),
                            node.name(),
                            link.address().address(),
                            router.protocols().get(Tiny.STATE)));
                }
            }
        }
        for (End listener : ends) {
            for (End sender : ends) {
                if (sender.segment == listener.segment
                        && !sender.equals(listener)
                        && listener.state.heard().stream()
                                .noneMatch(each -> each.from().equals(sender.address)
                                        && each.networks().equals(sender.state.announced()))) {
                    return Unsettled.waitingFor(listener.node + " has not heard " + sender.node + "'s networks");
                }
            }
        }
        return Optional.empty();
    }
}
