package hoplab.node.protocol;

import hoplab.node.api.Migration;
import hoplab.node.api.PacketDecoder;
import hoplab.node.api.SettlingRule;
import hoplab.node.config.ProtocolSettings;
import hoplab.node.console.ProtocolConsole;
import hoplab.node.language.ProtocolLanguage;
import hoplab.node.peers.DaemonSupport;
import hoplab.router.RouterConfig;
import hoplab.router.protocol.ProtocolType;
import hoplab.router.table.Route;
import hoplab.router.table.RouteChange;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One protocol in a node. Each part's interface lies in the package that uses it, and is loaded when it is first
 * needed.
 */
public interface ProtocolSupport {
    ProtocolType type();

    /** For {@code get} and {@code set}. */
    ProtocolSettings settings();

    /** Its commands in {@code configure terminal}. With none, a configuration leaves its settings as they are. */
    default Optional<ProtocolLanguage> language() {
        return Optional.empty();
    }

    /** For {@code show} and the console's table. */
    ProtocolConsole console();

    /** For captures, {@code debug} and the page. */
    PacketDecoder decoder();

    SettlingRule settling();

    /** Why one of its routes has changed, as in "the neighbour advertises 2". Null leaves it to the usual words. */
    @Nullable
    String reason(RouterConfig config, Route route, RouteChange.Cause cause);

    /** Nothing if FRR and BIRD cannot run it. */
    default Optional<DaemonSupport> daemons() {
        return Optional.empty();
    }

    /** Adds the steps by which its stored values are read. */
    default void migrate(Migration migration) {}

    /** Turns it on in a router, so that the warm-up loads its classes. */
    default RouterConfig forWarmup(RouterConfig router) {
        return router;
    }
}
