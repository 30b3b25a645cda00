package hoplab.router;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.ip.Frame;
import hoplab.router.ip.FrameText;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.ospf.Lsa;
import hoplab.router.ospf.LsaBody;
import hoplab.router.ospf.NeighbourState;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfOptions;
import hoplab.router.ospf.OspfPacket;
import hoplab.router.ospf.OspfPacket.Description;
import hoplab.router.ospf.OspfSettings;
import hoplab.router.ospf.OspfState;
import hoplab.router.ospf.PacketView;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The router 5.5.5.5 with 10.0.0.5/24 and 10.0.1.5/24, and neighbours whose every packet a test decides. */
final class OspfFixture {
    static final String ALL = "224.0.0.5";
    static final String DESIGNATED = "224.0.0.6";
    static final int OWN = Wire.ip("5.5.5.5");
    static final int FIRST = 0x80000001;
    static final int E = OspfPacket.EXTERNAL_OPTION;
    static final OspfSettings LAN = OspfSettings.DEFAULTS;
    static final OspfSettings LINE = LAN.with(draft -> draft.network = OspfSettings.NetworkType.POINT_TO_POINT);

    /** A whole packet that the router has sent. */
    record Out(int port, String to, ByteBuffer frame, OspfPacket packet) {}

    /** A neighbour whose address ends in the last number of its id. */
    final class Peer {
        final int id;
        final int port;
        String address;
        int priority = 1;
        int area;
        int options = E;
        int sequence;
        Consumer<PacketView> signer = view -> view.bytes().putChar(12, (char) view.checksum());

        private Peer(String id, int port) {
            this.id = Wire.ip(id);
            this.port = port;
            address = "10.0." + port + "." + (this.id & 0xff);
        }

        OspfPacket.Hello greeting(String dr, String bdr, Integer... heard) {
            return new OspfPacket.Hello(
                    0xffffff00, 10, options, priority, 40, Wire.ip(dr), Wire.ip(bdr), List.of(heard));
        }

        Peer hello(String dr, String bdr) {
            return send(greeting(dr, bdr, OWN));
        }

        Peer hello() {
            return hello("0.0.0.0", "0.0.0.0");
        }

        /** Plays its side of an exchange in which it has nothing to describe. */
        Peer exchange() {
            if (Integer.compareUnsigned(id, OWN) > 0 && state() == NeighbourState.EX_START) {
                send(new Description(
                        1_500, E, Description.INIT | Description.MORE | Description.MASTER, ++sequence, List.of()));
            }
            for (int round = 0; state() != NeighbourState.FULL; round++) {
                assertThat(round)
                        .as("the rounds of the exchange, with drops %s", drops())
                        .isLessThan(100);
                assertThat(state()).isIn(NeighbourState.EX_START, NeighbourState.EXCHANGE);
                send(
                        Integer.compareUnsigned(id, OWN) > 0
                                ? new Description(1_500, E, Description.MASTER, ++sequence, List.of())
                                : new Description(1_500, E, 0, described().sequence(), List.of()));
            }
            return this;
        }

        /** The last description that it was sent. */
        Description described() {
            return (Description) sent.stream()
                    .filter(out -> out.port == port
                            && List.of(address, ALL).contains(out.to)
                            && out.packet instanceof Description)
                    .toList()
                    .getLast()
                    .packet;
        }

        Peer update(Lsa... lsas) {
            return send(new OspfPacket.Update(List.of(lsas)));
        }

        /** Acknowledges the whole database. */
        Peer acknowledge() {
            return send(new OspfPacket.Acknowledgment(database()));
        }

        Peer send(OspfPacket packet) {
            return send(ALL, bytes(packet));
        }

        byte[] bytes(OspfPacket packet) {
            PacketView view =
                    PacketView.write(ByteBuffer.allocate(packet.bytes() + 100), id, area, packet, lsa -> lsa.age(0));
            signer.accept(view);
            return Arrays.copyOf(view.bytes().array(), view.bytes().limit());
        }

        Peer send(String to, byte[] ospf) {
            router.receive(
                    port,
                    Frame.wrap(Wire.ethernet(
                            0x01005e000005L, Wire.mac(address), 0x0800, Wire.ipv4(address, to, 89, 1, ospf))),
                    now);
            pass(0);
            return this;
        }

        NeighbourState state() {
            return link(port)
                    .neighbourAt(Ipv4Address.parse(address))
                    .map(OspfState.Peer::state)
                    .orElse(NeighbourState.DOWN);
        }

        int unacknowledged() {
            return link(port)
                    .neighbourAt(Ipv4Address.parse(address))
                    .orElseThrow()
                    .unacknowledged();
        }
    }

    final Router router;
    final List<Out> sent = new ArrayList<>();
    final List<byte[]> frames = new ArrayList<>();
    long now;

    OspfFixture(OspfSettings settings) {
        this(settings, OspfOptions.DEFAULTS, Map.of());
    }

    OspfFixture(OspfSettings settings, OspfOptions options, Map<Integer, String> secrets) {
        RouterConfig config = new RouterConfig(
                IntStream.range(0, 2)
                        .mapToObj(port -> new InterfaceConfig(
                                "eth" + port,
                                InterfaceAddress.parse("10.0." + port + ".5/24"),
                                1,
                                false,
                                Frame.MTU,
                                ProtocolValues.NONE.with(Ospf.SETTINGS, settings)))
                        .toList(),
                List.of(),
                Ospf.withOptions(ProtocolValues.NONE, options.withRouterId(new Ipv4Address(OWN))));
        router = new Router(
                config,
                this::transmitted,
                new RouterObserver() {},
                new SplittableRandom(1),
                new Boot(secrets, 0, 1_700_000_000_000L));
        router.setLinkUp(0, true, 0);
        router.setLinkUp(1, true, 0);
        pass(0);
    }

    static Lsa external(int number, int sequence) {
        return Lsa.of(
                Lsa.EXTERNAL,
                E,
                Wire.ip("172.16.0.0") + (number << 8),
                Wire.ip("9.9.9.9"),
                sequence,
                LsaBody.external(24, true, 20, 0, 0),
                0);
    }

    static Lsa aged(Lsa lsa, int age) {
        ByteBuffer bytes = ByteBuffer.allocate(lsa.length());
        lsa.write(bytes, age, true);
        return Lsa.read(bytes, 0, true, 0);
    }

    Peer peer(String id, int port) {
        return new Peer(id, port);
    }

    /** On a point-to-point link, Full and with nothing left to acknowledge. */
    Peer full(String id, int port) {
        Peer peer = peer(id, port).hello().exchange();
        pass(500);
        return peer.acknowledge();
    }

    /** The peers keep sending Hellos with no roles in them. */
    void pass(long millis, Peer... alive) {
        long end = now + millis;
        for (long hello = now + 10_000; ; now = Math.clamp(Math.min(hello, router.nextWakeMillis()), now + 1, end)) {
            router.advance(now);
            if (now == hello) {
                hello += 10_000;
                Stream.of(alive).forEach(Peer::hello);
            }
            if (now == end) {
                return;
            }
        }
    }

    void change(int port, Consumer<OspfSettings.Draft> editor) {
        InterfaceConfig link = router.config().interfaces().get(port);
        router.reconfigure(
                router.config()
                        .withInterface(
                                link.with(Ospf.SETTINGS, Ospf.settings(link).with(editor))),
                now);
        pass(0);
    }

    void addStaticRoutes(int count) {
        router.reconfigure(
                router.config()
                        .withStaticRoutes(IntStream.range(0, count)
                                .mapToObj(number -> new StaticRoute(
                                        new Prefix(Wire.ip("172.20.0.0") + (number << 8), 24),
                                        Ipv4Address.UNSPECIFIED,
                                        1))
                                .toList()),
                now);
        pass(0);
    }

    OspfState state() {
        return Ospf.state(router.state(now));
    }

    OspfState.Interface link(int port) {
        return state().interfaceNamed("eth" + port).orElseThrow();
    }

    List<Lsa> database() {
        return state().database().stream().map(OspfState.Entry::lsa).toList();
    }

    List<Lsa> database(int type) {
        return database().stream().filter(lsa -> lsa.type() == type).toList();
    }

    Lsa ownRouterLsa() {
        return database(Lsa.ROUTER).stream()
                .filter(lsa -> lsa.router() == OWN)
                .findFirst()
                .orElseThrow();
    }

    Map<String, Long> drops() {
        return router.state(now).drops();
    }

    /** As in "eth0 224.0.0.5", for each packet of the kind since {@code sent} was cleared. */
    List<String> destinations(Class<? extends OspfPacket> kind) {
        return sent.stream()
                .filter(out -> kind.isInstance(out.packet))
                .map(out -> "eth" + out.port + " " + out.to)
                .toList();
    }

    <T extends OspfPacket> List<T> packets(Class<T> kind) {
        return sent.stream()
                .map(Out::packet)
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    private void transmitted(int port, Frame frame) {
        byte[] bytes = frame.toByteArray();
        frames.add(bytes);
        ByteBuffer payload = FrameText.ipPayload(bytes.clone(), 89);
        if (payload != null) {
            sent.add(new Out(
                    port,
                    Wire.dotted(ByteBuffer.wrap(bytes).getInt(30)),
                    ByteBuffer.wrap(bytes),
                    new PacketView(payload).parse(0)));
        }
    }
}
