package hoplab.router;

import hoplab.router.igmp.GroupRecord;
import hoplab.router.igmp.IgmpCodec;
import hoplab.router.igmp.IgmpMessage;
import hoplab.router.ip.FrameText;
import hoplab.router.net.Groups;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Labelled;
import hoplab.router.pim.Pim;
import hoplab.router.pim.PimMessage;
import hoplab.router.pim.PimMode;
import hoplab.router.pim.PimOptions;
import hoplab.router.pim.PimReader;
import hoplab.router.pim.PimSettings;
import hoplab.router.pim.PimState;
import hoplab.router.pim.PimWriter;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A router with three interfaces, whose neighbours the test plays. The source S and the rendezvous point lie behind UP on
 * eth0, unless a test routes them elsewhere. DOWN and OTHER are on eth1, and HOST is on eth2.
 */
final class MulticastFixture {
    static final String UP = "10.0.1.2";
    static final String DOWN = "10.0.2.2";
    static final String OTHER = "10.0.2.3";
    static final String HOST = "10.0.3.9";
    static final String S = "172.20.0.9";
    static final String RP = "172.30.0.1";
    static final String G = "239.1.1.1";

    final RouterFixture wire;
    private int packets;

    MulticastFixture(PimMode mode) {
        this(mode, RP, UP);
    }

    MulticastFixture(PimMode mode, String rp, String towardsSource) {
        List<InterfaceConfig> links = IntStream.range(0, 3)
                .mapToObj(port -> Pim.with(
                        RouterFixture.port("eth" + port, "10.0." + (port + 1) + ".1/24", 1, null),
                        PimSettings.DEFAULTS.withMode(mode)))
                .toList();
        wire = new RouterFixture(new RouterConfig(
                links,
                List.of(
                        RouterFixture.staticRoute("172.20.0.0/16", towardsSource, 5),
                        RouterFixture.staticRoute("172.30.0.0/16", UP, 7)),
                Pim.withOptions(
                        ProtocolValues.NONE,
                        PimOptions.DEFAULTS.withRendezvous(
                                List.of(new PimOptions.Rendezvous(Ipv4Address.parse(rp), Groups.ALL))))));
    }

    static int portOf(String neighbour) {
        return neighbour.equals("0.0.0.0") ? 2 : (Wire.ip(neighbour) >> 8 & 0xff) - 1;
    }

    /** These neighbours never time out, and their MACs are known. */
    MulticastFixture greetedBy(String... neighbours) {
        for (String neighbour : neighbours) {
            hello(neighbour, PimMessage.FOREVER, 1L, 1);
            wire.frame(
                    portOf(neighbour),
                    Wire.arp(1, neighbour, Wire.mac(neighbour), "10.0." + (portOf(neighbour) + 1) + ".1"));
        }
        wire.forget();
        return this;
    }

    void hello(String from, int holdSeconds, Long priority, int generation) {
        pim(from, new PimMessage.Hello(holdSeconds, priority, generation, null, null));
    }

    void pim(String from, PimMessage message) {
        ip(from, from, "224.0.0.13", 103, 1, bytes(PimWriter.write(message)));
    }

    /** A unicast message for the interface on which {@code via} is. */
    void unicast(String via, String from, PimMessage message) {
        ip(via, from, "10.0." + (portOf(via) + 1) + ".1", 103, 9, bytes(PimWriter.write(message)));
    }

    void join(String from, String upstream, PimMessage.Source... sources) {
        pim(from, joinPrune(PimMessage.Kind.JOIN_PRUNE, upstream, List.of(sources), List.of()));
    }

    void prune(String from, String upstream, PimMessage.Source... sources) {
        pim(from, joinPrune(PimMessage.Kind.JOIN_PRUNE, upstream, List.of(), List.of(sources)));
    }

    static PimMessage joinPrune(
            PimMessage.Kind kind, String upstream, List<PimMessage.Source> joins, List<PimMessage.Source> prunes) {
        return new PimMessage.JoinPrune(
                kind, Wire.ip(upstream), 210, List.of(new PimMessage.GroupSet(Wire.ip(G), joins, prunes)));
    }

    static PimMessage.Source tree(PimMessage.Tree tree) {
        return new PimMessage.Source(Wire.ip(tree == PimMessage.Tree.SHARED ? RP : S), tree);
    }

    void igmp(String from, IgmpMessage message) {
        ip(from, from, Wire.dotted(message.destination()), 2, 1, bytes(IgmpCodec.write(message)));
    }

    void report(GroupRecord.Type type, String group, String... sources) {
        igmp(
                HOST,
                new IgmpMessage.Report(List.of(new GroupRecord(
                        type, Wire.ip(group), Stream.of(sources).map(Wire::ip).toList()))));
    }

    void ip(String via, String from, String to, int protocol, int ttl, byte[] payload) {
        arrive(via, to, Wire.ipv4(from, to, protocol, ttl, payload));
    }

    /** Each is different from the last. */
    byte[] packet(String source, String group, int ttl) {
        return Wire.udp(
                source,
                9,
                group,
                5001,
                ttl,
                ByteBuffer.allocate(4).putInt(++packets).array());
    }

    /** Hands over a new packet of S for G, and returns the ports by which its copies left. */
    List<Integer> data(String via) {
        return data(via, packet(S, G, 9));
    }

    List<Integer> data(String via, byte[] packet) {
        return copies(() -> arrive(via, Wire.dotted(ByteBuffer.wrap(packet).getInt(16)), packet));
    }

    List<Integer> copies(Runnable cause) {
        int before = wire.sent.size();
        cause.run();
        return wire.sent.stream()
                .skip(before)
                .filter(frame -> !frame.isArp() && frame.raw()[23] == Wire.UDP)
                .map(Sent::port)
                .toList();
    }

    /** The PIM messages other than Hellos since the last call, as in "0 prune SOURCE to 10.0.1.2". */
    List<String> said() {
        List<String> said = messages(103)
                .flatMap(frame -> switch (PimReader.read(FrameText.ipPayload(frame.raw(), 103), 0)) {
                    case PimMessage.JoinPrune each -> Stream.of(frame.port() + " " + text(each));
                    case PimMessage.Assert each ->
                        Stream.of(frame.port() + " assert "
                                + (each.metric().isCancel()
                                        ? "cancel"
                                        : (each.metric().sharedTree() ? "shared " : "")
                                                + each.metric().preference() + "/"
                                                + each.metric().metric()));
                    case PimMessage.Register each ->
                        Stream.of((each.isNull() ? "null-" : "") + "register to " + frame.to());
                    case PimMessage.RegisterStop _ -> Stream.of("register-stop to " + frame.to());
                    case PimMessage.StateRefresh each ->
                        Stream.of(frame.port() + " refresh" + (each.pruned() ? " pruned" : "") + " TTL " + each.ttl());
                    default -> Stream.empty();
                })
                .toList();
        wire.forget();
        return said;
    }

    Stream<Sent> messages(int protocol) {
        return wire.sent.stream().filter(frame -> FrameText.ipPayload(frame.raw(), protocol) != null);
    }

    PimState state() {
        return Pim.state(wire.state());
    }

    Map<String, Long> drops() {
        return wire.state().drops();
    }

    static byte[] bytes(ByteBuffer message) {
        byte[] bytes = new byte[message.limit()];
        message.get(0, bytes);
        return bytes;
    }

    private void arrive(String via, String to, byte[] packet) {
        long mac = Groups.ALL.contains(Wire.ip(to))
                ? 0x01005e000000L | (Wire.ip(to) & 0x7fffff)
                : Wire.mac("10.0." + (portOf(via) + 1) + ".1");
        wire.frame(portOf(via), Wire.ethernet(mac, Wire.mac(via), 0x0800, packet));
    }

    private static String text(PimMessage.JoinPrune message) {
        PimMessage.GroupSet set = message.groups().getFirst();
        return (message.kind() == PimMessage.Kind.JOIN_PRUNE
                        ? Stream.concat(
                                        set.joins().stream().map(source -> "join " + source.tree()),
                                        set.prunes().stream().map(source -> "prune " + source.tree()))
                                .collect(Collectors.joining(", "))
                        : Labelled.word(message.kind()))
                + " to " + Wire.dotted(message.upstream());
    }
}
