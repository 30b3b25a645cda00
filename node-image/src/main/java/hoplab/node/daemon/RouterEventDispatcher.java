package hoplab.node.daemon;

import hoplab.node.api.Batch;
import hoplab.node.api.Journal;
import hoplab.node.api.Ring;
import hoplab.node.api.RouteNarrator;
import hoplab.router.InterfaceConfig;
import hoplab.router.Router;
import hoplab.router.RouterConfig;
import hoplab.router.RouterObserver;
import hoplab.router.ip.DropReason;
import hoplab.router.ip.ProbeAnswer;
import hoplab.router.net.Ipv4Address;
import hoplab.router.rip.Key;
import hoplab.router.rip.RipText;
import hoplab.router.table.RouteChange;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Passes a router's events on: to the journal, the log, the kernel's side and, while somebody asks, {@code debug rip}. */
final class RouterEventDispatcher implements RouterObserver {
    private static final int DEBUG_LINES = 4_096;
    private static final long ATTENTION_MILLIS = 5_000;

    private final Journal journal;
    private final ProgramAccess programs;
    private final Prober prober;
    private final NodeContext context;
    private final Ring<String> debugLines = new Ring<>(DEBUG_LINES);
    private Supplier<RouterConfig> config;
    private long debugUntilMillis = -1;

    RouterEventDispatcher(RouterConfig first, Journal journal, ProgramAccess programs, Prober prober, NodeContext context) {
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
        journal.routeChanged(System.currentTimeMillis(), change, config.get());
        programs.routeChanged(change.prefix(), change.before(), change.after());
        if (context.alone()) {
            context.log().line(new RouteNarrator(config.get()).describe(change));
        }
    }

    @Override
    public void keyExpired(int port, Key key, boolean staysInUse) {
        InterfaceConfig link = config.get().interfaces().get(port);
        context.log()
                .line("warning: RIP's " + key + " on " + link.name() + " (" + link.address() + ") has expired"
                        + (staysInUse ? ". It is the last, so it stays in use." : ""));
    }

    @Override
    public void ripMessage(int port, boolean sent, int peer, ByteBuffer message, @Nullable DropReason fault) {
        if (debugUntilMillis < 0 || Clock.nowMillis() > debugUntilMillis) {
            debugUntilMillis = -1;
            return;
        }
        List<String> lines = RipText.describe(message);
        debugLines.add(NodeLog.timeOfDay() + config.get().interfaces().get(port).name() + (sent ? " to " : " from ")
                + new Ipv4Address(peer) + ": " + lines.getFirst()
                + (fault == null ? "" : ", dropped: " + fault.label()));
        lines.subList(1, lines.size()).forEach(line -> debugLines.add("    " + line));
    }

    /** A negative cursor starts at the present. */
    Batch debugLines(long cursor) {
        debugUntilMillis = Clock.nowMillis() + ATTENTION_MILLIS;
        long from = cursor < 0 ? debugLines.next() : cursor;
        return new Batch(debugLines.from(from), debugLines.next(), debugLines.missed(from));
    }
}
