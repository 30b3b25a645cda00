package hoplab.node.daemon;

import hoplab.node.api.NodeReport;
import hoplab.node.api.NodeSpec;
import hoplab.node.linux.Netlink;
import java.io.IOException;
import java.nio.file.Path;

/** One running node. */
final class Node {
    private final NodeSpec spec;
    private final NodeLog log;
    private final EventLoop loop = new EventLoop();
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
        loop.run(() -> {
            long next = Math.min(links.advance(), role.advance());
            log.flush();
            return next;
        });
        log.line(spec.name() + " has stopped");
        log.flush();
    }

    void stop() {
        loop.stop();
    }

    private NodeReport report() {
        boolean starting = links.isStarting();
        return new NodeReport(spec.name(), starting, links.linksDown(), role.state());
    }
}
