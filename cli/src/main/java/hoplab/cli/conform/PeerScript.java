package hoplab.cli.conform;

import hoplab.router.net.Prefix;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Gatherers;
import java.util.stream.Stream;

/** What the scripted peers say, and a list of it in words. */
final class PeerScript {
    private static final int FIRST_SEQUENCE = 1_000;

    /** With room for any signature. */
    private static final int ENTRIES_PER_MESSAGE = 20;

    final List<String> said = new ArrayList<>();
    private final FrameRecorder recorder;
    private final Signature signature;
    private final long refreshMillis;
    private final Map<TestPeer, Map<Prefix, Entry>> standing = new EnumMap<>(TestPeer.class);
    private long refreshedMillis;
    private int sequence = FIRST_SEQUENCE;

    PeerScript(FrameRecorder recorder, Timers timers, Signature signature) {
        this.recorder = recorder;
        this.signature = signature;
        refreshMillis = timers.refreshMillis();
        recorder.onTick(this::refresh);
    }

    /** Now, and again and again from now on. */
    void advertise(TestPeer peer, Entry... entries) {
        if (standing.values().stream().allMatch(Map::isEmpty)) {
            refreshedMillis = recorder.now();
        }
        Stream.of(entries).forEach(entry -> offersOf(peer).put(prefixOf(entry), entry));
        note(peer, RipMessage.response(entries) + ", and repeats it");
        respond(peer, List.of(entries));
    }

    /** Once, and then no more of these networks. */
    void tell(TestPeer peer, Entry... entries) {
        Stream.of(entries).forEach(entry -> offersOf(peer).remove(prefixOf(entry)));
        note(peer, RipMessage.response(entries) + ", once");
        respond(peer, List.of(entries));
    }

    /** To all RIP routers, with the lab's authentication. */
    void send(TestPeer peer, RipMessage message) {
        note(peer, message.toString());
        multicast(peer, peer.address, RipMessage.PORT, signed(message));
    }

    void sendBytes(TestPeer peer, byte[] bytes, String text) {
        sendAs(peer, peer.address, RipMessage.PORT, bytes, text);
    }

    void sendAs(TestPeer peer, int source, int fromPort, byte[] bytes, String text) {
        note(peer, text);
        multicast(peer, source, fromPort, bytes);
    }

    void sendDirectly(TestPeer peer, int fromPort, RipMessage message) {
        note(peer, "from port " + fromPort + " to the router's own address, " + message);
        int router = peer.routerAddress();
        recorder.send(
                peer.port,
                new Packet(
                                peer.mac(),
                                recorder.routerMac(peer.port),
                                peer.address,
                                router,
                                0,
                                64,
                                Packet.UDP,
                                Packet.udp(peer.address, router, fromPort, RipMessage.PORT, signed(message)))
                        .frame());
    }

    void note(TestPeer peer, String text) {
        said.add("at " + recorder.moment(recorder.now()) + " on eth" + peer.port + ", " + peer.label() + ": " + text);
    }

    int nextSequence() {
        return sequence++;
    }

    private byte[] signed(RipMessage message) {
        return signature.sign(message.bytes(), Signature.KEY, nextSequence());
    }

    private void refresh() {
        if (recorder.now() - refreshedMillis >= refreshMillis) {
            refreshedMillis = recorder.now();
            standing.forEach((peer, offers) -> respond(peer, List.copyOf(offers.values())));
        }
    }

    private void respond(TestPeer peer, List<Entry> entries) {
        entries.stream()
                .gather(Gatherers.windowFixed(ENTRIES_PER_MESSAGE))
                .forEach(part -> multicast(
                        peer, peer.address, RipMessage.PORT, signed(new RipMessage(RipMessage.RESPONSE, 2, part))));
    }

    private void multicast(TestPeer peer, int source, int fromPort, byte[] bytes) {
        recorder.send(
                peer.port,
                new Packet(
                                peer.mac(),
                                RipMessage.GROUP_MAC,
                                source,
                                RipMessage.GROUP,
                                0,
                                1,
                                Packet.UDP,
                                Packet.udp(source, RipMessage.GROUP, fromPort, RipMessage.PORT, bytes))
                        .frame());
    }

    private Map<Prefix, Entry> offersOf(TestPeer peer) {
        return standing.computeIfAbsent(peer, _ -> new LinkedHashMap<>());
    }

    private static Prefix prefixOf(Entry entry) {
        return Prefix.containing(entry.address(), Integer.bitCount(entry.mask()));
    }
}
