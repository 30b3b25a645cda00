package hoplab.node.daemon;

import hoplab.node.api.Journal;
import hoplab.node.peers.PeerState;
import hoplab.node.peers.Suite;
import hoplab.router.RouterConfig;
import hoplab.router.RouterState;
import hoplab.router.net.Prefix;
import hoplab.router.table.Route;
import hoplab.router.table.RouteChange;
import hoplab.router.table.RouteChange.Cause;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;

/** The latest table of a node's FRR or BIRD. Asking blocks, so it is never done on the event loop. The daemons report no events, so a thread also looks every so often, and notes what differs. */
final class PeerWatch {
    private record Sight(Suite.Table table, boolean answered, long revision, long changedMillis) {}

    private static final long INTERVAL_NANOS = 500_000_000;

    private final Suite suite;
    private final RouterConfig config;
    private final Path folder;
    private final EventLoop loop;
    private final Journal journal;
    private volatile Sight latest = new Sight(new Suite.Table(List.of(), List.of()), false, 0, 0);

    PeerWatch(Suite suite, RouterConfig config, Surroundings around, Journal journal) {
        this.loop = around.loop();
        this.journal = journal;
        this.suite = suite;
        this.config = config;
        this.folder = around.folder();
    }

    void start() {
        Thread.ofPlatform().daemon().name("peer").start(() -> {
            while (true) {
                LockSupport.parkNanos(INTERVAL_NANOS);
                look();
            }
        });
    }

    synchronized void look() {
        Sight old = latest;
        Suite.Table table = new Suite.Table(List.of(), List.of());
        boolean answered = true;
        try {
            table = suite.table(config, folder);
        } catch (IOException | IllegalArgumentException _) {
            // The daemons are still starting, or their end is about to be noticed.
            answered = false;
        }
        boolean same = answered == old.answered && Set.copyOf(table.inUse()).equals(Set.copyOf(old.table.inUse()));
        latest =
                new Sight(table, answered, old.revision + (same ? 0 : 1), same ? old.changedMillis : Clock.nowMillis());
        if (!same) {
            loop.call(() -> note(old.table.inUse(), latest.table.inUse()));
        }
    }

    boolean answered() {
        return latest.answered;
    }

    long revision() {
        return latest.revision;
    }

    RouterState state(List<String> linksDown) {
        Sight sight = latest;
        return PeerState.of(
                config,
                sight.table,
                each -> !linksDown.contains(each.name()),
                sight.revision,
                Clock.nowMillis() - sight.changedMillis);
    }

    private boolean note(List<Route> before, List<Route> after) {
        Map<Prefix, Route> gone = new TreeMap<>();
        before.forEach(route -> gone.put(route.prefix(), route));
        long nowMillis = System.currentTimeMillis();
        for (Route route : after) {
            Route old = gone.remove(route.prefix());
            if (!route.equals(old)) {
                journal.routeChanged(nowMillis, new RouteChange(route.prefix(), old, route, Cause.OBSERVED), config);
            }
        }
        gone.forEach((prefix, old) ->
                journal.routeChanged(nowMillis, new RouteChange(prefix, old, null, Cause.OBSERVED), config));
        return true;
    }
}
