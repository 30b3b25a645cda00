package hoplab.cli.conform;

import static hoplab.cli.conform.Bench.NETWORK;
import static hoplab.cli.conform.Bench.OTHER_NETWORK;

import hoplab.router.net.Prefix;
import java.util.List;

/** Which route a router takes. */
final class ChoiceChecks {
    private ChoiceChecks() {}

    static List<Check> all() {
        return List.of(
                Check.must(
                        "choice.cost",
                        "3.9.2",
                        "a learned route costs one more",
                        bench -> bench.learn(Party.A, NETWORK, 3)),
                Check.must(
                        "choice.unicast",
                        "3.9.2",
                        "a response to the router's own address is used",
                        ChoiceChecks::unicast),
                Check.must("choice.limit", "3.9.2", "metric 14 can be used, and 15 cannot", ChoiceChecks::limit),
                Check.must(
                        "choice.better",
                        "3.9.2",
                        "a better offer replaces the route",
                        bench -> changes(bench, Party.B, 2, 3)),
                Check.must(
                        "choice.worse",
                        "3.9.2",
                        "another neighbour's worse offer is ignored",
                        bench -> ignores(bench, 7)),
                Check.must(
                        "choice.others-withdrawal",
                        "3.9.2",
                        "another neighbour's metric 16 is ignored",
                        bench -> ignores(bench, Entry.INFINITY)),
                Check.must(
                        "choice.worse-from-source",
                        "3.9.2",
                        "the next hop is believed when its metric rises",
                        bench -> changes(bench, Party.A, 9, 10)),
                Check.must(
                        "choice.withdrawal",
                        "3.9.2",
                        "the next hop is believed when its metric reaches 16",
                        ChoiceChecks::withdrawal),
                Check.must(
                        "choice.default-route",
                        "3.7",
                        "0.0.0.0/0 is a route like any other",
                        bench -> bench.learn(Party.A, Prefix.DEFAULT, 1)),
                Check.of(
                        "choice.host-route",
                        Check.Level.SHOULD,
                        "3.7",
                        "a /32 is learned",
                        bench -> bench.learn(Party.A, Prefix.parse("10.1.1.77/32"), 1)));
    }

    private static void unicast(Bench bench) {
        bench.neighbours.sendDirectly(Party.A, RipMessage.PORT, RipMessage.response(Entry.of(NETWORK, 1)));
        bench.expectMetric(NETWORK, 2);
    }

    private static void limit(Bench bench) {
        bench.neighbours.advertise(Party.A, Entry.of(OTHER_NETWORK, 15), Entry.of(NETWORK, 14));
        bench.expectMetric(NETWORK, 15);
        bench.expectIgnored(OTHER_NETWORK);
    }

    /** It may say 16, or 15 to which the cost is added. */
    private static void withdrawal(Bench bench) {
        bench.neighbours.advertise(Party.A, Entry.of(OTHER_NETWORK, 5));
        bench.learn(Party.A, NETWORK, 5);
        bench.neighbours.advertise(Party.A, Entry.of(NETWORK, Entry.INFINITY), Entry.of(OTHER_NETWORK, 15));
        bench.expectMetric(NETWORK, Entry.INFINITY);
        bench.expectMetric(OTHER_NETWORK, Entry.INFINITY);
    }

    private static void changes(Bench bench, Party party, int offer, int expected) {
        bench.learn(Party.A, NETWORK, 5);
        bench.neighbours.advertise(party, Entry.of(NETWORK, offer));
        bench.expectMetric(NETWORK, expected);
    }

    private static void ignores(Bench bench, int offer) {
        bench.learn(Party.A, NETWORK, 5);
        bench.expectUnmoved(NETWORK, 6, () -> bench.neighbours.advertise(Party.B, Entry.of(NETWORK, offer)));
    }
}
