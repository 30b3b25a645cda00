package hoplab.node.daemon;

import hoplab.node.api.NodeReport;
import hoplab.node.api.NodeSpec;
import hoplab.node.linux.Netlink;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;

/** One running node. */
final class Node {
    private final NodeSpec spec;
    private final NodeLog log;
    private final EventLoop loop = new EventLoop();
    private final CompletableFuture<Boolean> endedCleanly = new CompletableFuture<>();
    private final Role role;
    private final LinkKeeper links;

    Node(NodeSpec spec, Path controlSocket, NodeLog log) throws IOException {
        this.spec = spec;
        this.log = log;
        log.line((spec.router() == null ? "host " : "router ") + spec.name() + " is starting");
        Netlink netlink = new Netlink();
        role = spec.router() == null
                ? new HostRole(spec.gateway(), netlink)
                : new RouterRole(spec.router(), netlink, loop.poller(), log);
        links = new LinkKeeper(spec.links(), role, netlink, loop.poller(), log);
        new ControlServer(controlSocket, () -> loop.call(this::report)).start();
    }

    /** Returns once {@link #stop} has been called. */
    void run() {
        try {
            loop.run(() -> {
                long next = Math.min(links.advance(), role.advance());
                log.flush();
                return next;
            });
            log.line(spec.name() + " has stopped");
            log.flush();
            endedCleanly.complete(true);
        } finally {
            endedCleanly.complete(false);
        }
    }

    /** Waits for {@link #run} to end, and says whether it was this call that ended it. */
    boolean stop() {
        loop.stop();
        return endedCleanly.join();
    }

    private NodeReport report() {
        boolean starting = links.isStarting();
        return new NodeReport(spec.name(), starting, links.linksDown(), role.state());
    }
}
