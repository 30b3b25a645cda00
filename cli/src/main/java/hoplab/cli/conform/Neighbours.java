package hoplab.cli.conform;

import hoplab.router.net.Prefix;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Gatherers;
import java.util.stream.Stream;

/** What the scripted parties say, and a list of it in words. */
final class Neighbours {
    private static final int FIRST_SEQUENCE = 1_000;

    /** With room for any signature. */
    private static final int ENTRIES_PER_MESSAGE = 20;

    final List<String> said = new ArrayList<>();
    private final Tap tap;
    private final Signature signature;
    private final long refreshMillis;
    private final Map<Party, Map<Prefix, Entry>> standing = new EnumMap<>(Party.class);
    private long refreshedMillis;
    private int sequence = FIRST_SEQUENCE;

    Neighbours(Tap tap, Timers timers, Signature signature) {
        this.tap = tap;
        this.signature = signature;
        refreshMillis = timers.refreshMillis();
        tap.onTick(this::refresh);
    }

    /** Now, and again and again from now on. */
    void advertise(Party party, Entry... entries) {
        if (standing.values().stream().allMatch(Map::isEmpty)) {
            refreshedMillis = tap.now();
        }
        Stream.of(entries).forEach(entry -> offersOf(party).put(prefixOf(entry), entry));
        note(party, RipMessage.response(entries) + ", and repeats it");
        respond(party, List.of(entries));
    }

    /** Once, and then no more of these networks. */
    void tell(Party party, Entry... entries) {
        Stream.of(entries).forEach(entry -> offersOf(party).remove(prefixOf(entry)));
        note(party, RipMessage.response(entries) + ", once");
        respond(party, List.of(entries));
    }

    /** To all RIP routers, with the lab's authentication. */
    void send(Party party, RipMessage message) {
        note(party, message.toString());
        multicast(party, party.address, RipMessage.PORT, signed(message));
    }

    void sendBytes(Party party, byte[] bytes, String text) {
        sendAs(party, party.address, RipMessage.PORT, bytes, text);
    }

    void sendAs(Party party, int source, int fromPort, byte[] bytes, String text) {
        note(party, text);
        multicast(party, source, fromPort, bytes);
    }

    void sendDirectly(Party party, int fromPort, RipMessage message) {
        note(party, "from port " + fromPort + " to the router's own address, " + message);
        int router = party.routerAddress();
        tap.send(
                party.port,
                new Packet(
                                party.mac(),
                                tap.routerMac(party.port),
                                party.address,
                                router,
                                0,
                                64,
                                Packet.UDP,
                                Packet.udp(party.address, router, fromPort, RipMessage.PORT, signed(message)))
                        .frame());
    }

    void note(Party party, String text) {
        said.add("at " + tap.moment(tap.now()) + " on eth" + party.port + ", " + party.label() + ": " + text);
    }

    int nextSequence() {
        return sequence++;
    }

    private byte[] signed(RipMessage message) {
        return signature.sign(message.bytes(), Signature.KEY, nextSequence());
    }

    private void refresh() {
        if (tap.now() - refreshedMillis >= refreshMillis) {
            refreshedMillis = tap.now();
            standing.forEach((party, offers) -> respond(party, List.copyOf(offers.values())));
        }
    }

    private void respond(Party party, List<Entry> entries) {
        entries.stream()
                .gather(Gatherers.windowFixed(ENTRIES_PER_MESSAGE))
                .forEach(part -> multicast(
                        party, party.address, RipMessage.PORT, signed(new RipMessage(RipMessage.RESPONSE, 2, part))));
    }

    private void multicast(Party party, int source, int fromPort, byte[] bytes) {
        tap.send(
                party.port,
                new Packet(
                                party.mac(),
                                RipMessage.GROUP_MAC,
                                source,
                                RipMessage.GROUP,
                                0,
                                1,
                                Packet.UDP,
                                Packet.udp(source, RipMessage.GROUP, fromPort, RipMessage.PORT, bytes))
                        .frame());
    }

    private Map<Prefix, Entry> offersOf(Party party) {
        return standing.computeIfAbsent(party, _ -> new LinkedHashMap<>());
    }

    private static Prefix prefixOf(Entry entry) {
        return Prefix.containing(entry.address(), Integer.bitCount(entry.mask()));
    }
}
