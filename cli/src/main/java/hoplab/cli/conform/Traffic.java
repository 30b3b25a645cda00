package hoplab.cli.conform;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.router.ip.FrameText;
import hoplab.router.ip.Port;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Packets from the host H, and what becomes of them. Each is tried again, since a router may drop one while it asks ARP. */
final class Traffic {
    static final int TTL = 64;
    static final long WAIT_MILLIS = 1_000;
    private static final int ATTEMPTS = 6;
    private static final int DISCARD_PORT = 9;

    private final Tap tap;
    private final Neighbours neighbours;
    private int lastId;

    Traffic(Tap tap, Neighbours neighbours) {
        this.tap = tap;
        this.neighbours = neighbours;
    }

    static int inside(Prefix prefix) {
        return prefix.network() + 5;
    }

    Packet packet(int destination, int ttl, int protocol, ByteBuffer payload) {
        return new Packet(
                Party.H.mac(),
                tap.routerMac(Party.H.port),
                Party.H.address,
                destination,
                ++lastId,
                ttl,
                protocol,
                payload);
    }

    Packet datagram(int destination, int ttl) {
        return packet(
                destination,
                ttl,
                Packet.UDP,
                Packet.udp(Party.H.address, destination, DISCARD_PORT, DISCARD_PORT, "hoplab".getBytes(UTF_8)));
    }

    void send(byte[] frame, String text) {
        neighbours.note(Party.H, text);
        tap.send(Party.H.port, frame);
    }

    /** Sends until one draws the reaction. */
    Optional<Tap.Seen> provoke(Supplier<Packet> maker, String text, BiPredicate<Packet, Tap.Seen> reaction) {
        neighbours.note(Party.H, text);
        List<Packet> sent = new ArrayList<>();
        Optional<Tap.Seen> found = Optional.empty();
        while (found.isEmpty() && sent.size() < ATTEMPTS) {
            sent.add(maker.get());
            tap.send(Party.H.port, sent.getLast().frame());
            found = tap.await(
                    WAIT_MILLIS,
                    () -> tap.packets.stream()
                            .filter(seen -> sent.stream().anyMatch(each -> reaction.test(each, seen)))
                            .findFirst());
        }
        return found;
    }

    /** A packet for the address leaves towards the party. */
    Tap.Seen expectForwarded(int destination, Party hop) {
        int firstId = lastId;
        return provoke(
                        () -> datagram(destination, TTL),
                        "UDP to " + new Ipv4Address(destination) + ", TTL " + TTL,
                        (sent, seen) -> isCopy(sent, seen)
                                && seen.port() == hop.port
                                && seen.packet().toMac() == hop.mac())
                .orElseThrow(() -> Verdict.fail(
                        "it leaves on eth" + hop.port + " for the MAC of " + hop.label(), fateSince(firstId)));
    }

    /** The kernel's routes may follow RIP's a moment later. */
    void expectDropped(int destination) {
        int firstId = lastId;
        neighbours.note(Party.H, "UDP to " + new Ipv4Address(destination));
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            Packet sent = datagram(destination, TTL);
            tap.send(Party.H.port, sent.frame());
            tap.pause(WAIT_MILLIS);
            if (tap.packets.stream().noneMatch(seen -> isCopy(sent, seen))) {
                return;
            }
        }
        throw Verdict.fail("it is not forwarded", fateSince(firstId));
    }

    /** An ICMP error that quotes the packet comes back to H. */
    void expectError(int destination, int ttl, int type, int code, String name) {
        int firstId = lastId;
        Tap.Seen seen = provoke(
                        () -> datagram(destination, ttl),
                        "UDP to " + new Ipv4Address(destination) + ", TTL " + ttl,
                        Traffic::isErrorAbout)
                .orElseThrow(
                        () -> Verdict.fail("ICMP " + name + ", which quotes the packet's header", fateSince(firstId)));
        ByteBuffer icmp = seen.packet().payload();
        Verdict.require(
                icmp.get(0) == type && icmp.get(1) == code,
                "ICMP " + name + " (type " + type + ", code " + code + ")",
                () -> "type " + icmp.get(0) + ", code " + icmp.get(1));
        requireSoundIcmp(seen);
    }

    static void requireSoundIcmp(Tap.Seen seen) {
        Verdict.require(
                Packet.hasSoundHeader(seen.frame().bytes())
                        && Packet.checksum(seen.packet().payload(), 0) == 0,
                "right IP and ICMP checksums",
                () -> "a wrong one");
    }

    static boolean isCopy(Packet sent, Tap.Seen seen) {
        return seen.packet().source() == sent.source()
                && seen.packet().destination() == sent.destination()
                && seen.packet().id() == sent.id();
    }

    static boolean isErrorAbout(Packet sent, Tap.Seen seen) {
        Packet packet = seen.packet();
        return packet.isIcmp()
                && packet.destination() == sent.source()
                && packet.data().limit() >= Packet.HEADER_BYTES
                && packet.data().getChar(4) == sent.id()
                && packet.data().getInt(16) == sent.destination();
    }

    private String fateSince(int firstId) {
        return tap.packets.reversed().stream()
                .filter(seen -> seen.packet().source() == Party.H.address
                        && seen.packet().id() > firstId)
                .findFirst()
                .map(seen -> "it left on eth" + seen.port() + " for "
                        + Stream.of(Party.values())
                                .filter(party -> party.mac() == seen.packet().toMac())
                                .findFirst()
                                .map(Party::label)
                                .orElse("the MAC "
                                        + Port.formatMac(seen.packet().toMac())))
                .or(() -> tap.packets.reversed().stream()
                        .filter(seen -> seen.packet().isIcmp())
                        .findFirst()
                        .map(seen -> "it was not forwarded; the last ICMP, at " + tap.moment(seen.atMillis()) + ", was "
                                + FrameText.describe(seen.frame().bytes())))
                .orElse("nothing: neither the packet nor any ICMP");
    }
}
