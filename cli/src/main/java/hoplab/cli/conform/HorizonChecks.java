package hoplab.cli.conform;

import static hoplab.cli.conform.Bench.NETWORK;

import java.util.List;

/** Split horizon. */
final class HorizonChecks {
    private HorizonChecks() {}

    static List<Check> all() {
        return List.of(
                Check.must(
                        "split-horizon.kept",
                        "3.4.3",
                        "a route is not offered on the link where it was learned",
                        HorizonChecks::kept),
                Check.of(
                        "split-horizon.poisoned",
                        Check.Level.SHOULD,
                        "3.4.3",
                        "it is sent back there with metric 16",
                        HorizonChecks::poisoned),
                Check.must(
                        "split-horizon.follows",
                        "3.4.3",
                        "split horizon follows the route to another link",
                        HorizonChecks::follows));
    }

    private static void kept(Bench bench) {
        bench.learn(Party.A, NETWORK, 1);
        requireWithheld(bench, Party.A.port, 0);
    }

    private static void poisoned(Bench bench) {
        bench.learn(Party.A, NETWORK, 1);
        bench.expectMetric(Party.A.port, NETWORK, Entry.INFINITY, bench.timers.newsMillis());
    }

    private static void follows(Bench bench) {
        bench.learn(Party.A, NETWORK, 5);
        bench.neighbours.advertise(Party.C, Entry.of(NETWORK, 1));
        requireWithheld(
                bench,
                Party.C.port,
                bench.expectMetric(Party.A.port, NETWORK, 2, bench.timers.newsMillis())
                        .atMillis());
    }

    private static void requireWithheld(Bench bench, int port, long sinceMillis) {
        bench.nextFullUpdate(port);
        bench.requireAlways(
                port,
                NETWORK,
                sinceMillis,
                metric -> metric >= Entry.INFINITY,
                "on eth" + port + ", " + NETWORK + " is left out or has metric 16");
    }
}
