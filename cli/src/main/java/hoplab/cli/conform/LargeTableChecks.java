package hoplab.cli.conform;

import static hoplab.cli.conform.Bench.WATCHED;

import hoplab.router.net.Prefix;
import java.util.List;

/** Tables that need several messages. */
final class LargeTableChecks {
    /** With the router's own networks, the table spills into a third message however those are counted. */
    private static final List<Prefix> NETWORKS = Bench.networks(51);

    private static final long INSTALL_MILLIS = 10_000;

    private LargeTableChecks() {}

    static List<Check> all() {
        return List.of(
                Check.must(
                        "large-tables.size", "3.6, 3.10.2", "a message has at most 25 entries", LargeTableChecks::size),
                Check.must(
                        "large-tables.periodic",
                        "3.10.2",
                        "a periodic update has all routes",
                        bench -> requireAll(update(bench), "periodic update")),
                Check.must(
                        "large-tables.request",
                        "3.9.1",
                        "the answer to a request has all routes",
                        LargeTableChecks::request));
    }

    private static void size(Bench bench) {
        update(bench);
        bench.responses(WATCHED, 0)
                .forEach(heard -> Verdict.require(
                        heard.message().entries().size() <= RipMessage.MAX_ENTRIES,
                        "at most 25 entries",
                        () -> heard.message().entries().size() + " entries, " + bench.tap.describe(heard)));
    }

    private static List<Entry> update(Bench bench) {
        offer(bench, Party.A);
        return bench.nextFullUpdate(WATCHED).entries();
    }

    private static void request(Bench bench) {
        offer(bench, Party.C);

        requireAll(RequestChecks.ask(bench, RipMessage.PORT, Entry.WHOLE_TABLE), "answer");
    }

    /** A router may take its time to install them. One that never tells of them all is judged by what follows. */
    private static void offer(Bench bench, Party party) {
        bench.neighbours.advertise(
                party, NETWORKS.stream().map(prefix -> Entry.of(prefix, 1)).toArray(Entry[]::new));
        bench.tap.await(
                INSTALL_MILLIS + bench.timers.newsMillis(), () -> bench.latest(Party.H.port, NETWORKS.getLast()));
        bench.tap.pause(2 * Bench.BURST_MILLIS);
    }

    private static void requireAll(List<Entry> entries, String where) {
        List<Prefix> missing = NETWORKS.stream()
                .filter(prefix -> entries.stream().noneMatch(entry -> entry.isFor(prefix) && entry.metric() == 2))
                .toList();
        Verdict.require(
                missing.isEmpty(),
                "all " + NETWORKS.size() + " routes with metric 2 in the " + where,
                () -> entries.size() + " entries, which lack " + missing.size() + " of them, such as "
                        + missing.getFirst());
    }
}
