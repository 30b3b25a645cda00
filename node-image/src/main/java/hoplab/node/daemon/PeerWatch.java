package hoplab.node.daemon;

import hoplab.node.peers.PeerState;
import hoplab.node.peers.Suite;
import hoplab.router.RouterConfig;
import hoplab.router.RouterState;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** The latest table of a node's FRR or BIRD. Asking blocks, so it is never done on the event loop. */
final class PeerWatch {
    private record Sight(Suite.Table table, boolean answered, long revision, long changedMillis) {}

    private final Suite suite;
    private final RouterConfig config;
    private final Path folder;
    private volatile Sight latest = new Sight(new Suite.Table(List.of(), List.of()), false, 0, 0);

    PeerWatch(Suite suite, RouterConfig config, Path folder) {
        this.suite = suite;
        this.config = config;
        this.folder = folder;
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
}
