package hoplab.node.daemon;

import hoplab.node.api.Batch;
import hoplab.node.api.Ring;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.ip.DropReason;
import hoplab.router.net.Ipv4Address;
import hoplab.router.rip.Key;
import hoplab.router.rip.RipText;
import hoplab.router.table.RouteChange;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Puts a router's events into words: for the node's log and, while somebody asks for them, for {@code debug rip}. */
final class RouterVoice {
    private static final int DEBUG_LINES = 4_096;
    private static final long ATTENTION_MILLIS = 5_000;

    private final Supplier<RouterConfig> config;
    private final Surroundings around;
    private final Ring<String> debugLines = new Ring<>(DEBUG_LINES);
    private long debugUntilMillis = -1;

    RouterVoice(Supplier<RouterConfig> config, Surroundings around) {
        this.config = config;
        this.around = around;
    }

    void routeChanged(RouteChange change) {
        if (around.alone()) {
            around.log().line(new RouteNarrator(config.get()).describe(change));
        }
    }

    void keyExpired(int port, Key key, boolean staysInUse) {
        InterfaceConfig link = config.get().interfaces().get(port);
        around.log()
                .line("warning: RIP's " + key + " on " + link.name() + " (" + link.address() + ") has expired"
                        + (staysInUse ? ". It is the last, so it stays in use." : ""));
    }

    void ripMessage(int port, boolean sent, int peer, ByteBuffer message, @Nullable DropReason fault) {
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
