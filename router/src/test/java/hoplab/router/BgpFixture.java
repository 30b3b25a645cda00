package hoplab.router;

import hoplab.router.bgp.Bgp;
import hoplab.router.bgp.BgpOptions;
import hoplab.router.bgp.NeighbourSettings;
import hoplab.router.bgp.SessionState;
import hoplab.router.net.Ipv4Address;
import hoplab.router.tcp.TcpSegment;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A router in AS 65000 with the id 5.5.5.5, whose neighbours a test plays by hand. It is on 10.0.1.1/24 and 10.0.2.1/24,
 * and has the loopback 5.5.5.5.
 */
final class BgpFixture {
    static final long AS = 65_000;
    static final String NETWORK = "20.0.0.0/8";

    /** One TCP connection, on a wire that loses nothing. */
    final class Peer {
        final String address;
        final long as;
        private final String local;
        private final int port;
        private final int routerPort;
        private final List<String> messages = new ArrayList<>();
        private String stream = "";
        private int next = 1_000;
        private int acknowledged;
        boolean ended;

        private Peer(String address, long as, String local, int port, int routerPort) {
            this.address = address;
            this.as = as;
            this.local = local;
            this.port = port;
            this.routerPort = routerPort;
        }

        Peer send(String hex) {
            for (int at = 0; at < hex.length(); at += 2_800) {
                segment(TcpSegment.ACK, hex.substring(at, Math.min(hex.length(), at + 2_800)));
            }
            return this;
        }

        /** With its own address as the next hop. */
        Peer announce(String more, long... path) {
            return send(BgpWire.update(
                    "", BgpWire.IGP + BgpWire.path(path) + BgpWire.nextHop(address) + more, BgpWire.prefix(NETWORK)));
        }

        Peer withdraw() {
            return send(BgpWire.update(BgpWire.prefix(NETWORK), "", ""));
        }

        /** The messages that the router has sent since the last call. */
        List<String> take() {
            collect();
            List<String> taken = List.copyOf(messages);
            messages.clear();
            return taken;
        }

        /** Of those, the NOTIFICATION, as in "2/2"; or "none". */
        String error() {
            return take().stream()
                    .filter(hex -> hex.startsWith("03", 36))
                    .map(hex -> Integer.parseInt(hex, 38, 40, 16) + "/" + Integer.parseInt(hex, 40, 42, 16))
                    .findFirst()
                    .orElse("none");
        }

        /** Of those, the UPDATEs, each without its header. */
        List<String> updates() {
            return take().stream()
                    .filter(hex -> hex.startsWith("02", 36))
                    .map(hex -> hex.substring(38))
                    .toList();
        }

        void segment(int flags, String hex) {
            byte[] data = HexFormat.of().parseHex(hex);
            ByteBuffer bytes = new TcpSegment(
                            port,
                            routerPort,
                            next,
                            acknowledged,
                            flags,
                            60_000,
                            (flags & TcpSegment.SYN) == 0 ? 0 : 1_460,
                            ByteBuffer.wrap(data))
                    .toBytes();
            int pseudoHeader = Wire.pseudoHeader(Wire.ip(address), Wire.ip(local), bytes.limit()) - Wire.UDP + 6;
            bytes.putChar(16, (char) Wire.checksum(bytes.array(), 0, bytes.limit(), pseudoHeader));
            next += data.length + ((flags & (TcpSegment.SYN | TcpSegment.FIN)) == 0 ? 0 : 1);
            int link = RouterFixture.portOf(address);
            byte[] frame = Wire.ethernet(
                    Wire.mac(link == 0 ? RouterFixture.ETH0 : RouterFixture.ETH1),
                    Wire.mac(address),
                    0x0800,
                    Wire.ipv4(address, local, 6, 64, bytes.array()));
            // Ethernet's padding must not become data.
            router.frame(link, Arrays.copyOf(frame, Math.max(60, frame.length)));
            collect();
        }

        private void take(TcpSegment segment) {
            byte[] data = new byte[segment.data().limit()];
            segment.data().get(0, data);
            ended |= segment.has(TcpSegment.FIN) || segment.has(TcpSegment.RST);
            if (segment.has(TcpSegment.SYN)) {
                acknowledged = segment.sequence() + 1;
            } else if (segment.sequence() == acknowledged && data.length > 0) {
                acknowledged += data.length;
                stream += HexFormat.of().formatHex(data);
                for (int end;
                        stream.length() >= 38 && stream.length() >= (end = 2 * Integer.parseInt(stream, 32, 36, 16));
                        stream = stream.substring(end)) {
                    messages.add(stream.substring(0, end));
                }
                segment(TcpSegment.ACK, "");
            }
        }
    }

    final RouterFixture router;
    private final List<Peer> peers = new ArrayList<>();
    private int collected;

    BgpFixture(NeighbourSettings... neighbours) {
        this(_ -> {}, neighbours);
    }

    BgpFixture(Consumer<BgpOptions.Draft> editor, NeighbourSettings... neighbours) {
        router = new RouterFixture(new RouterConfig(
                List.of(
                        RouterFixture.port("eth0", "10.0.1.1/24", 1, null),
                        RouterFixture.port("eth1", "10.0.2.1/24", 1, null),
                        RouterFixture.port("lo", "5.5.5.5/32", 1, null)),
                List.of(),
                ProtocolValues.NONE.with(
                        Bgp.OPTIONS,
                        BgpOptions.of(AS)
                                .with(draft -> draft.neighbours = List.of(neighbours))
                                .with(editor))));
        collect();
    }

    static NeighbourSettings neighbour(String address, long as) {
        return NeighbourSettings.of(Ipv4Address.parse(address), as);
    }

    /** The neighbour connects, and has sent nothing yet. */
    Peer connect(String address, long as) {
        Peer peer = new Peer(
                address,
                as,
                RouterFixture.portOf(address) == 0 ? RouterFixture.ETH0 : RouterFixture.ETH1,
                40_000 + peers.size(),
                179);
        peers.add(peer);
        peer.segment(TcpSegment.SYN, "");
        peer.segment(TcpSegment.ACK, "");
        return peer;
    }

    /** The neighbour takes the router's last call. */
    Peer accept(String address, long as) {
        Sent syn = calls(address).getLast();
        Peer peer = new Peer(address, as, syn.from(), 179, segmentOf(syn).sourcePort());
        peers.add(peer);
        peer.take(segmentOf(syn));
        peer.segment(TcpSegment.SYN | TcpSegment.ACK, "");
        return peer;
    }

    /** With its address as its id. */
    Peer establish(String address, long as) {
        return establish(address, as, BgpWire.open(as, address));
    }

    Peer establish(String address, long as, String open) {
        return connect(address, as).send(open).send(BgpWire.KEEPALIVE);
    }

    List<Sent> calls(String address) {
        return router.sent.stream()
                .filter(frame -> isTcp(frame)
                        && frame.to().equals(address)
                        && segmentOf(frame).flags() == TcpSegment.SYN)
                .toList();
    }

    void configure(Consumer<BgpOptions.Draft> editor) {
        reconfigure(config -> config.withProtocols(
                config.protocols().with(Bgp.OPTIONS, Bgp.options(config).with(editor))));
    }

    void staticRoutes(StaticRoute... routes) {
        reconfigure(config -> config.withStaticRoutes(List.of(routes)));
    }

    void pass(long millis) {
        for (long left = millis; left > 0; left -= 100) {
            router.pass(Math.min(left, 100));
            collect();
        }
    }

    SessionState state(String address) {
        return Bgp.state(router.state())
                .peer(Ipv4Address.parse(address))
                .orElseThrow()
                .state();
    }

    /** As in "ebgp 10.0.1.2 65001 7", or "none". */
    String route(String prefix) {
        return router.state().routes().stream()
                .filter(route -> route.prefix().toString().equals(prefix))
                .map(route -> (route.type().label() + " "
                                + route.paths().stream()
                                        .map(path -> path.nextHop().toString())
                                        .collect(Collectors.joining("|"))
                                + " " + Objects.toString(route.asPath(), ""))
                        .strip())
                .findFirst()
                .orElse("none");
    }

    String route() {
        return route(NETWORK);
    }

    private void reconfigure(UnaryOperator<RouterConfig> change) {
        router.router.reconfigure(change.apply(router.router.config()), router.now);
        router.router.advance(router.now);
        collect();
    }

    /** Answers ARP, and hands each segment to its connection. */
    private void collect() {
        while (collected < router.sent.size()) {
            Sent frame = router.sent.get(collected++);
            if (frame.isArp() && frame.arp().startsWith("request ")) {
                String asked = frame.arp().substring("request ".length());
                router.frame(
                        frame.port(),
                        Wire.arp(
                                1,
                                asked,
                                Wire.mac(asked),
                                frame.port() == 0 ? RouterFixture.ETH0 : RouterFixture.ETH1));
            } else if (isTcp(frame)) {
                TcpSegment segment = segmentOf(frame);
                List.copyOf(peers).stream()
                        .filter(peer -> peer.address.equals(frame.to())
                                && peer.port == segment.destinationPort()
                                && peer.routerPort == segment.sourcePort())
                        .forEach(peer -> peer.take(segment));
            }
        }
    }

    private static boolean isTcp(Sent frame) {
        return !frame.isArp() && frame.bytes().get(23) == 6;
    }

    private static TcpSegment segmentOf(Sent frame) {
        return TcpSegment.parse(frame.bytes().slice(34, frame.bytes().limit() - 34));
    }
}
