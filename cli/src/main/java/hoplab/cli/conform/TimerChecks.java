package hoplab.cli.conform;

import static hoplab.cli.conform.Bench.NETWORK;
import static hoplab.cli.conform.Bench.OTHER_NETWORK;
import static hoplab.cli.conform.Bench.WATCHED;

import hoplab.cli.io.Words;
import hoplab.router.net.Prefix;
import java.util.List;
import java.util.stream.Stream;

/** The update, timeout and garbage timers. A router may look at its routes' ages only once in an update period. */
final class TimerChecks {
    /** A router may count in whole seconds. */
    private static final long EARLY_MILLIS = 1_200;

    private TimerChecks() {}

    static List<Check> all() {
        return List.of(
                Check.must(
                        "timers.periodic",
                        "3.8",
                        "the whole table is sent once in an update period",
                        TimerChecks::periodic),
                Check.must(
                                "timers.timeout",
                                "3.8",
                                "a silent neighbour's route times out, and is later deleted",
                                TimerChecks::timeout)
                        .at(Check.SHORT_LIVED),
                Check.must("timers.refresh", "3.8", "a route that is repeated does not time out", TimerChecks::refresh)
                        .at(Check.SHORT_LIVED),
                Check.must(
                                "timers.only-source",
                                "3.9.2",
                                "another neighbour's update does not put off the timeout",
                                TimerChecks::onlySource)
                        .at(Check.SHORT_LIVED),
                Check.must(
                        "timers.garbage",
                        "3.8",
                        "a dead route is sent at 16 for the garbage time",
                        TimerChecks::garbage),
                Check.must(
                        "timers.garbage-once",
                        "3.9.2",
                        "more news of its death does not put off the deletion",
                        TimerChecks::garbageOnce),
                Check.must(
                        "timers.revival",
                        "3.8",
                        "a dead route comes back with a new offer, and stays",
                        TimerChecks::revival),
                Check.must(
                        "timers.return",
                        "3.8, 3.9.2",
                        "its own neighbour brings a route back, before or after its deletion",
                        TimerChecks::comeBack));
    }

    /** Updates at the start may be triggered ones, so only the last gap can be too short. */
    private static void periodic(Bench bench) {
        long secondMillis = bench.fullUpdateAfter(
                        WATCHED, bench.nextFullUpdate(WATCHED).atMillis() + Bench.BURST_MILLIS)
                .atMillis();
        long gapMillis = bench.fullUpdateAfter(WATCHED, secondMillis + Bench.BURST_MILLIS)
                        .atMillis()
                - secondMillis;
        Verdict.require(
                gapMillis >= bench.timers.shortestCycleMillis(),
                "about " + Words.seconds(bench.timers.updateMillis()) + " between updates",
                () -> Words.seconds(gapMillis));
    }

    private static void timeout(Bench bench) {
        long endMillis = hearOnce(bench);
        long diedMillis = bench.expectMetric(
                        WATCHED, NETWORK, Entry.INFINITY, endMillis + bench.timers.newsMillis() - bench.tap.now())
                .atMillis();
        Verdict.require(
                diedMillis >= endMillis - EARLY_MILLIS,
                "the route lasts until " + bench.tap.moment(endMillis),
                () -> bench.lastWord(WATCHED, NETWORK));
        expectDeletion(bench, endMillis, diedMillis);
    }

    private static void refresh(Bench bench) {
        long sinceMillis = bench.learn(Party.A, NETWORK, 1).atMillis();
        bench.tap.pause(bench.timers.timeoutMillis() + Timers.SLACK_MILLIS);
        bench.requireIn(bench.nextFullUpdate(WATCHED), NETWORK, 2);
        bench.requireAlways(WATCHED, NETWORK, sinceMillis, metric -> metric == 2, NETWORK + " stays at metric 2");
    }

    /** The move to an equal offer shows in split horizon: the route is then offered on eth0. */
    private static void onlySource(Bench bench) {
        long endMillis = hearOnce(bench, OTHER_NETWORK) + bench.timers.refreshMillis() + bench.timers.newsMillis();
        bench.neighbours.advertise(Party.B, Entry.of(NETWORK, 5));
        bench.neighbours.advertise(Party.C, Entry.of(OTHER_NETWORK, 1));
        bench.expectMetric(WATCHED, NETWORK, 6, endMillis - bench.tap.now());
        bench.expectMetric(Party.A.port, OTHER_NETWORK, 2, endMillis - bench.tap.now());
    }

    private static void garbage(Bench bench) {
        bench.learn(Party.A, NETWORK, 1);
        long diedMillis = bench.withdraw(Party.A, NETWORK);
        expectDeletion(bench, diedMillis, diedMillis);
    }

    private static void garbageOnce(Bench bench) {
        bench.learn(Party.A, NETWORK, 1);
        long diedMillis = bench.withdraw(Party.A, NETWORK);
        bench.neighbours.advertise(Party.A, Entry.of(NETWORK, Entry.INFINITY));
        expectDeletion(bench, 0, diedMillis);
    }

    /** Repeating the offer would hide a deletion by the old timer, so it is made once where the timeout allows that. */
    private static void revival(Bench bench) {
        bench.learn(Party.A, NETWORK, 1);
        long deletionMillis = bench.withdraw(Party.A, NETWORK) + bench.timers.garbageMillis() + Timers.SLACK_MILLIS;
        if (bench.tap.now() + bench.timers.timeoutMillis() > deletionMillis + bench.timers.cycleMillis()) {
            bench.neighbours.tell(Party.B, Entry.of(NETWORK, 5));
        } else {
            bench.neighbours.advertise(Party.B, Entry.of(NETWORK, 5));
        }
        bench.expectMetric(NETWORK, 6);
        bench.tap.pause(deletionMillis - bench.tap.now());
        bench.requireIn(bench.nextFullUpdate(WATCHED), NETWORK, 6);
    }

    private static void comeBack(Bench bench) {
        bench.neighbours.advertise(Party.A, Entry.of(OTHER_NETWORK, 1), Entry.of(NETWORK, 1));
        bench.expectMetric(NETWORK, 2);
        long deletedMillis = bench.tap.now() + bench.timers.garbageMillis() + Timers.SLACK_MILLIS;
        bench.neighbours.tell(Party.A, Entry.of(OTHER_NETWORK, Entry.INFINITY));
        bench.withdraw(Party.A, NETWORK);
        hearOnce(bench);
        bench.tap.pause(deletedMillis - bench.tap.now());
        bench.learn(Party.A, OTHER_NETWORK, 3);
    }

    /** Returns when the route is due to time out. */
    private static long hearOnce(Bench bench, Prefix... more) {
        long endMillis = bench.tap.now() + bench.timers.timeoutMillis();
        bench.neighbours.tell(
                Party.A,
                Stream.concat(Stream.of(more), Stream.of(NETWORK))
                        .map(prefix -> Entry.of(prefix, 1))
                        .toArray(Entry[]::new));
        bench.expectMetric(NETWORK, 2);
        return endMillis;
    }

    /** The route died between the two moments. */
    private static void expectDeletion(Bench bench, long earliestMillis, long latestMillis) {
        long dueMillis = latestMillis + bench.timers.garbageMillis();
        Bench.FullUpdate update = bench.nextFullUpdate(WATCHED);
        for (; update.entry(NETWORK).isPresent(); update = bench.nextFullUpdate(WATCHED)) {
            bench.requireIn(update, NETWORK, Entry.INFINITY);
            Verdict.require(
                    update.atMillis() < dueMillis + bench.timers.updateMillis() + Timers.SLACK_MILLIS,
                    NETWORK + " is deleted at " + bench.tap.moment(dueMillis),
                    () -> bench.lastWord(WATCHED, NETWORK));
        }
        if (update.atMillis() < earliestMillis + bench.timers.garbageMillis() - EARLY_MILLIS) {
            bench.requireIn(update, NETWORK, Entry.INFINITY);
        }
    }
}
