package hoplab.cli.conform;

import hoplab.router.ip.Port;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The forwarding and ICMP of a {@link StudentRouter}. It knows every MAC. */
final class StudentStack {
    private final StudentRouter router;
    private final Set<Integer> resolved = new HashSet<>();

    StudentStack(StudentRouter router) {
        this.router = router;
    }

    static long mac(int address) {
        return Port.macFor(new Ipv4Address(address));
    }

    void handle(Packet packet, byte[] frame) {
        if (!Packet.hasSoundHeader(frame) && !router.has(RouterDefect.FORWARDS_BAD_CHECKSUM)) {
            return;
        }
        if (Stream.of(TestPeer.values()).anyMatch(peer -> peer.routerAddress() == packet.destination())) {
            reply(
                    router.has(RouterDefect.ECHOES_FROM_NEAR_ADDRESS)
                            ? TestPeer.H.routerAddress()
                            : packet.destination(),
                    0,
                    0,
                    packet.payload().getInt(4),
                    Arrays.copyOfRange(frame, 42, frame.length));
            return;
        }
        Optional<Map.Entry<Prefix, StudentRouter.Row>> best = router.table.entrySet().stream()
                .filter(route -> route.getKey().contains(packet.destination())
                        && (route.getValue().metric < Entry.INFINITY
                                || router.has(RouterDefect.FORWARDS_ON_DEAD_ROUTES)
                                || (route.getValue().timedOut
                                        && router.has(RouterDefect.KEEPS_KERNEL_ROUTE_AT_TIMEOUT))))
                .max(Comparator.comparingInt(route -> router.has(RouterDefect.FIRST_MATCH_WINS)
                        ? 0
                        : route.getKey().length()));
        if (best.isEmpty()) {
            report(packet, frame, 3, router.has(RouterDefect.WRONG_UNREACHABLE_CODE) ? 3 : 0);
        } else if (packet.ttl() > 1) {
            forward(packet, best.get().getValue());
        } else if (!router.has(RouterDefect.EXPIRES_SILENTLY)) {
            report(packet, frame, 11, 0);
        }
    }

    private void forward(Packet packet, StudentRouter.Row row) {
        int hop = row.source == 0 ? packet.destination() : row.nextHop;
        if (!resolved.add(hop) || !router.has(RouterDefect.DROPS_WHILE_ASKING_ARP)) {
            router.emit(
                    row.port,
                    new Packet(
                                    mac(TestPeer.router(row.port).address().bits()),
                                    mac(hop),
                                    packet.source(),
                                    packet.destination(),
                                    packet.id(),
                                    packet.ttl() - (router.has(RouterDefect.KEEPS_TTL) ? 0 : 1),
                                    packet.protocol(),
                                    packet.payload())
                            .frame());
        }
    }

    private void report(Packet packet, byte[] frame, int type, int code) {
        if (!packet.isIcmp() || router.has(RouterDefect.REPORTS_ERRORS)) {
            reply(TestPeer.H.routerAddress(), type, code, 0, Arrays.copyOfRange(frame, Packet.START, 42));
        }
    }

    private void reply(int from, int type, int code, int rest, byte[] data) {
        router.emit(
                TestPeer.H.port,
                new Packet(
                                mac(TestPeer.H.routerAddress()),
                                TestPeer.H.mac(),
                                from,
                                TestPeer.H.address,
                                0,
                                64,
                                Packet.ICMP,
                                Packet.icmp(type, code, rest, data))
                        .frame());
    }
}
