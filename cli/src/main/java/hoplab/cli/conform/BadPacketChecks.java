package hoplab.cli.conform;

import static hoplab.cli.conform.Bench.NETWORK;
import static hoplab.cli.conform.Bench.OTHER_NETWORK;

import hoplab.cli.io.Words;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What a router must not believe. */
final class BadPacketChecks {
    private static final RipMessage OFFER = RipMessage.response(Entry.of(NETWORK, 1));

    private BadPacketChecks() {}

    static List<Check> all() {
        return List.of(
                Check.must(
                        "bad-packets.source-port",
                        "3.9.2",
                        "a response from another port is ignored",
                        bench -> from(bench, Party.A.address, 521)),
                Check.must(
                        "bad-packets.off-link",
                        "3.9.2",
                        "a response from beyond the link is ignored",
                        bench -> from(bench, Ipv4Address.parse("10.77.0.2").bits(), RipMessage.PORT)),
                Check.must(
                        "bad-packets.version",
                        "5",
                        "version 0, and version 1 with a mask, are ignored",
                        BadPacketChecks::version),
                Check.must(
                        "bad-packets.malformed",
                        "3.6",
                        "short packets and unknown commands do no harm",
                        BadPacketChecks::malformed),
                Check.must(
                        "bad-packets.metric",
                        "3.9.2",
                        "an entry whose metric is not 1 to 16 is skipped",
                        BadPacketChecks::metric),
                Check.must(
                        "bad-packets.address",
                        "3.9.2",
                        "an entry for net 0, net 127 or a group is skipped",
                        BadPacketChecks::address),
                Check.must(
                        "bad-packets.family",
                        "RFC 1058 3.1",
                        "an entry of an unknown family is skipped",
                        BadPacketChecks::family));
    }

    private static void from(Bench bench, int source, int port) {
        bench.neighbours.sendAs(
                Party.A, source, port, OFFER.bytes(), "as " + new Ipv4Address(source) + ":" + port + ", " + OFFER);
        bench.expectIgnored(NETWORK);
    }

    private static void version(Bench bench) {
        Prefix classful = Prefix.parse("192.168.77.0/24");
        bench.neighbours.send(Party.A, new RipMessage(RipMessage.RESPONSE, 0, OFFER.entries()));
        bench.neighbours.send(Party.A, new RipMessage(RipMessage.RESPONSE, 1, List.of(Entry.of(classful, 1))));
        bench.expectIgnored(NETWORK, classful);
    }

    private static void malformed(Bench bench) {
        for (int length : List.of(0, 1, 3, 4, 11, 23)) {
            bench.neighbours.sendBytes(
                    Party.A,
                    Arrays.copyOf(OFFER.bytes(), length),
                    "the first " + Words.count(length, "byte") + " of " + OFFER);
        }
        bench.neighbours.send(Party.A, new RipMessage(77, 2, OFFER.entries()));
        bench.expectIgnored(NETWORK);
    }

    private static void metric(Bench bench) {
        List<Prefix> networks = Bench.networks(3);
        skips(
                bench,
                networks,
                Entry.of(networks.get(0), 0),
                Entry.of(networks.get(1), 17),
                Entry.of(networks.get(2), 0xffff_ffffL));
    }

    private static void address(Bench bench) {
        List<Prefix> networks = Stream.of("0.1.0.0/16", "127.1.0.0/16", "224.1.0.0/16")
                .map(Prefix::parse)
                .toList();
        skips(
                bench,
                networks,
                networks.stream().map(prefix -> Entry.of(prefix, 1)).toArray(Entry[]::new));
    }

    private static void family(Bench bench) {
        skips(bench, List.of(NETWORK), new Entry(7, 0, NETWORK.network(), Prefix.mask(NETWORK.length()), 0, 1));
    }

    /** The good entry after the bad ones must still be used. */
    private static void skips(Bench bench, List<Prefix> networks, Entry... bad) {
        bench.neighbours.advertise(
                Party.A,
                Stream.concat(Stream.of(bad), Stream.of(Entry.of(OTHER_NETWORK, 1)))
                        .toArray(Entry[]::new));
        bench.expectMetric(OTHER_NETWORK, 2);
        bench.expectIgnored(networks.toArray(Prefix[]::new));
    }
}
