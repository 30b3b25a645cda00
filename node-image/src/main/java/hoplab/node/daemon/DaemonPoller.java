package hoplab.node.daemon;

import static java.util.Objects.requireNonNull;

import hoplab.node.api.Journal;
import hoplab.node.api.NodeSpec;
import hoplab.node.peers.DaemonSupport;
import hoplab.node.peers.PeerState;
import hoplab.node.peers.Suite;
import hoplab.router.ProtocolValues;
import hoplab.router.RouterConfig;
import hoplab.router.RouterState;
import hoplab.router.net.Prefix;
import hoplab.router.table.Route;
import hoplab.router.table.RouteChange;
import hoplab.router.table.RouteChange.Cause;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The latest table of a node's FRR or BIRD. Asking blocks, so it is never done on the event loop. The daemons report no events, so a thread also looks every so often, and notes what differs. */
final class DaemonPoller {
    /**
     * @param error why the last poll failed; the table is then the last one that was read
     * @param silent whether it failed by timing out
     * @param soundMillis when the daemons last answered, or were last seen not to run
     */
    private record Poll(
            Suite.Table table,
            @Nullable String error,
            boolean silent,
            long revision,
            long changedMillis,
            long soundMillis) {}

    private static final String NOT_STARTED = "it has not started yet";
    private static final long INTERVAL_NANOS = 500_000_000;

    /** A large table takes long to read, so it is read less often and leaves the processor to the routers. */
    private static final long REST_FACTOR = 10;

    private static final long MAX_INTERVAL_NANOS = 3_000_000_000L;
    /** Long enough for daemons to start on a machine that is starting many. */
    private static final long PATIENCE_MILLIS = 60_000;

    private static final Suite.Table NO_ROUTES = new Suite.Table(List.of(), ProtocolValues.NONE);

    private final Suite suite;
    private final NodeSpec spec;
    private final FrrEdits edits;
    private final Path folder;
    private final EventLoop loop;
    private final Journal journal;
    private final BooleanSupplier daemonsRun;
    private volatile Poll latest;
    private long startedMillis = Clock.nowMillis();

    DaemonPoller(Suite suite, NodeSpec spec, NodeContext context, Journal journal, BooleanSupplier daemonsRun) {
        this.loop = context.loop();
        this.journal = journal;
        this.suite = suite;
        this.spec = spec;
        edits = new FrrEdits(spec, context);
        this.folder = context.folder();
        this.daemonsRun = daemonsRun;
        latest = new Poll(NO_ROUTES, NOT_STARTED, false, 0, 0, Clock.nowMillis());
    }

    void start() {
        Thread.ofPlatform().daemon().name("peer").start(() -> {
            long tookNanos = 0;
            while (true) {
                LockSupport.parkNanos(Math.clamp(REST_FACTOR * tookNanos, INTERVAL_NANOS, MAX_INTERVAL_NANOS));
                long started = System.nanoTime();
                poll(true);
                tookNanos = System.nanoTime() - started;
            }
        });
    }

    /** Daemons that have fallen silent are left to the thread, so that requests do not queue up behind them. */
    void look() {
        if (!latest.silent) {
            poll(false);
        }
    }

    /** Why the table cannot be read, if so. */
    @Nullable
    String error() {
        String error = latest.error;
        return error == null
                ? null
                : "the table of " + spec.name() + " cannot be read from "
                        + spec.kind().title() + ": " + error;
    }

    boolean isSilent() {
        return latest.silent;
    }

    boolean hasFailedForLong() {
        Poll poll = latest;
        return poll.error != null && Clock.nowMillis() - poll.soundMillis > PATIENCE_MILLIS;
    }

    long revision() {
        return latest.revision;
    }

    /** Null while nobody has configured FRR by hand. */
    FrrEdits.@Nullable Edit edit() {
        return edits.latest();
    }

    private RouterConfig config() {
        FrrEdits.Edit edit = edits.latest();
        return requireNonNull((edit == null ? spec : edit.node()).router());
    }

    RouterState state(List<String> linksDown) {
        Poll poll = latest;
        return PeerState.of(
                config(),
                poll.table,
                each -> !linksDown.contains(each.name()),
                poll.revision,
                Clock.nowMillis() - poll.changedMillis,
                Math.max(1, Clock.nowMillis() - startedMillis));
    }

    private synchronized void poll(boolean evenIfSilent) {
        Poll old = latest;
        if (old.silent && !evenIfSilent) {
            return;
        }
        Suite.Table table = old.table;
        String error = null;
        boolean silent = false;
        try {
            edits.refresh();
            table = suite.table(config(), folder);
        } catch (IOException | IllegalArgumentException e) {
            error = String.valueOf(e.getMessage());
            silent = e instanceof SocketTimeoutException;
        } catch (RuntimeException bug) {
            error = BugLog.log("the reading of a table", bug);
        }
        boolean running = daemonsRun.getAsBoolean();
        if (error != null && !running) {
            table = NO_ROUTES;
            error = NOT_STARTED;
        }
        boolean same = (error == null) == (old.error == null)
                && Set.copyOf(table.inUse()).equals(Set.copyOf(old.table.inUse()))
                && progress(table).equals(progress(old.table));
        long now = Clock.nowMillis();

        latest = new Poll(
                table,
                error,
                silent,
                old.revision + (same ? 0 : 1),
                same ? old.changedMillis : now,
                error == null || !running ? now : latest.soundMillis);
        if (!same) {
            loop.call(() -> note(old.table.inUse(), latest.table.inUse()));
        }
    }

    private static List<Object> progress(Suite.Table table) {
        return DaemonSupport.all().stream()
                .map(protocol -> protocol.progress(table.protocols()))
                .toList();
    }

    /** For daemons that have just been started. */
    void reset() {
        startedMillis = Clock.nowMillis();
        Poll old = latest;
        latest = new Poll(old.table, NOT_STARTED, false, old.revision + 1, Clock.nowMillis(), Clock.nowMillis());
    }

    private boolean note(List<Route> before, List<Route> after) {
        Map<Prefix, Route> gone = new TreeMap<>();
        before.forEach(route -> gone.put(route.prefix(), route));
        long nowMillis = Clock.epochMillis();
        RouterConfig config = config();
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
