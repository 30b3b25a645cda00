package hoplab.cli.conform;

import static hoplab.cli.conform.Bench.NETWORK;
import static hoplab.cli.conform.Bench.WATCHED;

import hoplab.router.ip.Port;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What updates look like. */
final class FormatChecks {
    private static final int TAG = 0xbeef;

    private FormatChecks() {}

    static List<Check> all() {
        return List.of(
                Check.must(
                        "format.addresses",
                        "3.6, 4.5",
                        "updates go from port 520 to port 520 of all routers",
                        FormatChecks::addresses),
                Check.must(
                        "format.fields",
                        "3.6, 4",
                        "responses have version 2, whole entries and valid fields",
                        FormatChecks::fields),
                Check.must(
                        "format.checksums",
                        "RFC 791 3.1, RFC 768",
                        "the IP and UDP checksums are right",
                        FormatChecks::checksums),
                Check.must(
                        "format.connected",
                        "3.5",
                        "connected networks are advertised at their cost, 1",
                        FormatChecks::connected),
                Check.must("format.masks", "4.3", "masks of any length are kept", FormatChecks::masks),
                Check.must("format.tag", "4.2", "the route tag is passed on", FormatChecks::tag),
                Check.must(
                        "format.next-hop", "4.4", "a next hop is sent only on its own subnet", FormatChecks::nextHop));
    }

    private static void addresses(Bench bench) {
        requireOfEach(
                bench,
                "from the interface's address and port 520, to port 520 of 224.0.0.9 or a broadcast address",
                heard -> {
                    Packet packet = heard.packet();
                    return packet.source()
                                    == Party.router(heard.port()).address().bits()
                            && packet.fromPort() == RipMessage.PORT
                            && packet.toPort() == RipMessage.PORT
                            && (packet.destination() == RipMessage.GROUP
                                    || packet.destination() == Ipv4Address.LIMITED_BROADCAST
                                    || Party.subnet(heard.port()).isBroadcast(packet.destination()));
                });
        for (Tap.Heard heard : bench.tap.messages) {
            long wanted =
                    heard.packet().destination() == RipMessage.GROUP ? RipMessage.GROUP_MAC : Packet.BROADCAST_MAC;
            Verdict.require(
                    heard.packet().toMac() == wanted,
                    "the destination MAC " + Port.formatMac(wanted) + " (RFC 1112 6.4)",
                    () -> Port.formatMac(heard.packet().toMac()) + ", " + bench.tap.describe(heard));
        }
    }

    private static void fields(Bench bench) {
        requireOfEach(
                bench,
                "command 2, version 2, and entries of 20 bytes with family 2, a metric from 1 to 16 and no host bits",
                heard -> heard.message().command() == RipMessage.RESPONSE
                        && heard.message().version() == 2
                        && heard.packet().data().limit() % Entry.BYTES == RipMessage.HEADER_BYTES
                        && heard.message().entries().stream()
                                .allMatch(entry -> entry.family() == Entry.IPV4
                                        && entry.metric() >= 1
                                        && entry.metric() <= Entry.INFINITY
                                        && (entry.address() & ~entry.mask()) == 0));
    }

    private static void checksums(Bench bench) {
        requireOfEach(
                bench,
                "a right IP header checksum",
                heard -> Packet.hasSoundHeader(heard.seen().frame().bytes()));
        requireOfEach(
                bench,
                "a right UDP length, and a checksum that is right or 0",
                heard -> heard.packet().hasSoundUdp());
    }

    /** Routers differ on whether a link's own subnet is sent on that link. */
    private static void connected(Bench bench) {
        for (int port = 0; port < Party.PORTS; port++) {
            bench.expectMetric(port, Party.subnet((port + 1) % Party.PORTS), 1, bench.timers.cycleMillis());
        }
    }

    private static void masks(Bench bench) {
        List<Prefix> prefixes = Stream.of(
                        "172.16.0.0/12", "10.1.0.0/16", "10.1.0.0/17", "192.168.7.128/25", "192.168.7.4/30")
                .map(Prefix::parse)
                .toList();
        bench.neighbours.advertise(
                Party.A, prefixes.stream().map(prefix -> Entry.of(prefix, 1)).toArray(Entry[]::new));
        prefixes.forEach(prefix -> bench.expectMetric(prefix, 2));
    }

    private static void tag(Bench bench) {
        bench.neighbours.advertise(Party.A, Entry.of(NETWORK, 1).tagged(TAG));
        requireOfRoute(bench, entry -> entry.tag() == TAG, NETWORK + " with tag " + TAG);
    }

    private static void nextHop(Bench bench) {
        bench.neighbours.advertise(Party.A, Entry.of(NETWORK, 1).via(Party.B.address));
        requireOfRoute(
                bench,
                entry -> entry.nextHop() == 0 || Party.subnet(WATCHED).contains(entry.nextHop()),
                "on eth1, the next hop 0.0.0.0 or one in " + Party.subnet(WATCHED));
    }

    private static void requireOfRoute(Bench bench, Predicate<Entry> test, String expected) {
        Verdict.require(
                bench.expectMetric(NETWORK, 2).about(NETWORK).allMatch(test),
                expected,
                () -> bench.lastWord(WATCHED, NETWORK));
        Verdict.require(
                bench.nextFullUpdate(WATCHED).entry(NETWORK).filter(test).isPresent(),
                expected + ", in periodic updates too",
                () -> bench.lastWord(WATCHED, NETWORK));
    }

    private static void requireOfEach(Bench bench, String expected, Predicate<Tap.Heard> test) {
        for (int port = 0; port < Party.PORTS; port++) {
            int watched = port;
            bench.tap.expect(
                    bench.timers.cycleMillis(),
                    () -> bench.responses(watched, 0),
                    "an update on each interface",
                    () -> "none on eth" + watched);
            bench.responses(port, 0)
                    .forEach(heard -> Verdict.require(
                            test.test(heard),
                            expected,
                            () -> bench.tap.describe(heard) + " ("
                                    + heard.packet().data().limit() + " bytes)"));
        }
    }
}
