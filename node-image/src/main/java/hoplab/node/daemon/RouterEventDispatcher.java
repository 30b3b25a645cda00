package hoplab.node.daemon;

import hoplab.node.api.Journal;
import hoplab.node.api.RouteNarrator;
import hoplab.node.console.DebugLog;
import hoplab.router.Router;
import hoplab.router.RouterConfig;
import hoplab.router.RouterObserver;
import hoplab.router.ip.DropCause;
import hoplab.router.ip.ProbeAnswer;
import hoplab.router.table.RouteChange;
import java.nio.ByteBuffer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Passes a router's events on: to the journal, the log, the kernel's side and, while somebody asks, {@code debug}. */
final class RouterEventDispatcher implements RouterObserver {

    private final Journal journal;
    private final ProgramAccess programs;
    private final Prober prober;
    private final NodeContext context;
    private @Nullable DebugLog debugLog;
    private Supplier<RouterConfig> config;

    RouterEventDispatcher(
            RouterConfig first, Journal journal, ProgramAccess programs, Prober prober, NodeContext context) {
        this.config = () -> first;
        this.journal = journal;
        this.programs = programs;
        this.prober = prober;
        this.context = context;
    }

    void attach(Router router) {
        config = router::config;
    }

    @Override
    public boolean probeAnswered(ProbeAnswer answer) {
        return prober.answered(answer);
    }

    @Override
    public void routeChanged(RouteChange change) {
        journal.routeChanged(Clock.epochMillis(), change, config.get());
        programs.routeChanged(change.prefix(), change.before(), change.after());
        if (context.alone()) {
            context.log().line(new RouteNarrator(config.get()).describe(change));
        }
    }

    @Override
    public void adjacencyChanged(String cause, String text) {
        journal.adjacencyChanged(Clock.epochMillis(), cause, text);
        if (context.alone()) {
            context.log().line(text);
        }
    }

    @Override
    public void warning(String text) {
        context.log().line("warning: " + text);
    }

    @Override
    public void message(
            String protocol, int port, boolean sent, int peer, ByteBuffer message, @Nullable DropCause fault) {
        if (debugLog != null) {
            debugLog.add(protocol, config.get().interfaceName(port), sent, peer, message, fault);
        }
    }

    DebugLog debugLog() {
        if (debugLog == null) {
            debugLog = new DebugLog(NodeLog::timeOfDay);
        }
        return debugLog;
    }
}
