package hoplab.cli.conform;

import static hoplab.cli.conform.Bench.NETWORK;
import static hoplab.cli.conform.Bench.OTHER_NETWORK;
import static hoplab.cli.conform.Bench.WATCHED;

import hoplab.cli.io.Words;
import hoplab.router.net.Prefix;
import java.util.List;
import java.util.stream.Stream;

/** Triggered updates. They are told from periodic ones by their timing, so these checks like a long update period. */
final class TriggerChecks {
    private static final int QUICK_CHANGES = 14;
    private static final long QUICK_GAP_MILLIS = 250;
    private static final int REPEATS = 14;
    private static final long SHORTEST_GAP_MILLIS = 1_000;

    private static final String TOO_ALIKE =
            "only an update period over 15 s tells its triggered updates from its periodic ones";

    private TriggerChecks() {}

    static List<Check> all() {
        return Stream.of(
                        Check.must(
                                "triggered.withdrawal",
                                "3.4.4, 3.10.1",
                                "a lost route is told within 5 s",
                                bench -> prompt(bench, Entry.INFINITY)),
                        Check.of(
                                "triggered.change",
                                Check.Level.OPTIONAL,
                                "3.4.4, 3.10.1",
                                "a new metric is told within 5 s",
                                bench -> prompt(bench, 7)),
                        Check.must(
                                "triggered.rate",
                                "3.4.4, 3.10.1",
                                "quick changes are gathered, for 1 s at least",
                                TriggerChecks::rate),
                        Check.must(
                                "triggered.only-on-change",
                                "3.9.2",
                                "a repeated route sets off no update",
                                TriggerChecks::onlyOnChange))
                .map(check -> check.at(Timers.STANDARD))
                .toList();
    }

    /** The second change follows the news of the first, so a periodic update cannot bring both. */
    private static void prompt(Bench bench, int offer) {
        bench.neighbours.advertise(Party.A, Entry.of(NETWORK, 1), Entry.of(OTHER_NETWORK, 1));
        bench.expectMetric(OTHER_NETWORK, 2);

        long tookMillis = 0;
        for (Prefix prefix : List.of(NETWORK, OTHER_NETWORK)) {
            long startMillis = bench.tap.now();
            bench.neighbours.advertise(Party.A, Entry.of(prefix, offer));
            tookMillis = bench.expectMetric(
                                    WATCHED,
                                    prefix,
                                    Math.min(offer + 1, Entry.INFINITY),
                                    areDistinct(bench) ? Timers.TRIGGER_MILLIS : bench.timers.newsMillis())
                            .atMillis()
                    - startMillis;
        }
        if (tookMillis >= bench.timers.shortestCycleMillis()) {
            throw Verdict.skip(TOO_ALIKE);
        }
    }

    private static void rate(Bench bench) {
        List<Prefix> networks = Bench.networks(QUICK_CHANGES);
        bench.neighbours.advertise(
                Party.A, networks.stream().map(prefix -> Entry.of(prefix, 1)).toArray(Entry[]::new));
        bench.expectMetric(networks.getLast(), 2);
        long startMillis = bench.tap.now();
        for (Prefix prefix : networks) {
            bench.neighbours.tell(Party.A, Entry.of(prefix, Entry.INFINITY));
            bench.tap.pause(QUICK_GAP_MILLIS);
        }
        long spanMillis = bench.tap.now() - startMillis;
        long allowed = 2 + spanMillis / SHORTEST_GAP_MILLIS + periodicWithin(bench, spanMillis);
        long count = bench.responses(WATCHED, startMillis).count();
        Verdict.require(
                count <= allowed,
                "at most " + allowed + " updates on eth1 in " + Words.seconds(spanMillis),
                () -> count + " updates");
        bench.expectMetric(networks.getLast(), Entry.INFINITY);
    }

    private static void onlyOnChange(Bench bench) {
        long sinceMillis = bench.learn(Party.A, NETWORK, 1).atMillis() + Bench.BURST_MILLIS;
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            bench.neighbours.tell(Party.A, Entry.of(NETWORK, 1));
            bench.tap.pause(SHORTEST_GAP_MILLIS);
        }
        List<Tap.Heard> updates = bench.responses(WATCHED, sinceMillis)
                .filter(heard -> heard.about(NETWORK).findAny().isPresent())
                .toList();
        long partial = updates.stream()
                .filter(heard ->
                        heard.about(Party.subnet(Party.H.port)).findAny().isEmpty())
                .count();
        // If a periodic update brought the route, its triggered one may still follow.
        Verdict.require(
                partial <= 1 && updates.size() <= 1 + periodicWithin(bench, bench.tap.now() - sinceMillis),
                "only periodic updates while nothing changes",
                () -> updates.size() + " updates in " + REPEATS + " s, the last "
                        + bench.tap.describe(updates.getLast()));
        if (!areDistinct(bench) && updates.size() > 1 + (bench.tap.now() - sinceMillis) / bench.timers.updateMillis()) {
            throw Verdict.skip(TOO_ALIKE);
        }
    }

    private static boolean areDistinct(Bench bench) {
        return bench.timers.shortestCycleMillis() > Timers.TRIGGER_MILLIS;
    }

    private static long periodicWithin(Bench bench, long millis) {
        return 1 + millis / bench.timers.shortestCycleMillis();
    }
}
