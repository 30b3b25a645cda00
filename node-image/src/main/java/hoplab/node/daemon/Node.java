package hoplab.node.daemon;

import static java.util.Objects.requireNonNull;

import hoplab.node.api.NodeReport;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Refusal;
import hoplab.node.api.Request;
import hoplab.node.api.Software;
import hoplab.node.linux.LinuxException;
import hoplab.node.linux.Netlink;
import hoplab.node.peers.PeerState;
import hoplab.node.peers.Suite;
import hoplab.router.RouterConfig;
import hoplab.router.RouterState;
import hoplab.router.net.Ipv4Address;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One running node. All of it belongs to the event loop's thread, except {@link #answer} and {@link #lookAtDaemons}. */
final class Node {
    private final NodeSpec spec;
    private final Role role;
    private final LinkKeeper links;
    private final @Nullable Programs programs;
    private final @Nullable PeerWatch peer;

    Node(NodeSpec spec, Surroundings around) {
        this.spec = spec;
        around.enterNamespace().run();
        Netlink netlink = new Netlink();
        if (!around.alone()) {
            netlink.setUp(Netlink.LOOPBACK_INDEX, true);
        }
        RouterConfig config = spec.router();
        role = config != null && spec.kind() == Software.Kind.HOPLAB
                ? new RouterRole(config, netlink, around)
                : new KernelRole(spec, netlink);
        programs = Programs.areWantedBy(spec) ? new Programs(spec, around) : null;
        peer = Suite.of(spec.kind())
                .map(suite -> new PeerWatch(suite, requireNonNull(config), around.folder()))
                .orElse(null);
        links = new LinkKeeper(spec.links(), role, netlink, around, this::startPrograms);
    }

    /** Nothing unless it is Hoplab's own router. */
    Optional<RouterRole> router() {
        return role instanceof RouterRole router ? Optional.of(router) : Optional.empty();
    }

    /** Handles what has already arrived, and says whether more work is waiting. */
    boolean catchUp() {
        boolean starting = links.catchUp();
        if (peer != null && problem() == null) {
            return starting || !peer.answered() || PeerState.lags(peer.state(links.linksDown()));
        }
        return router().map(RouterRole::catchUp).orElse(false) || starting;
    }

    /** Fetches the table of FRR or BIRD, for the reports that follow. */
    void lookAtDaemons() {
        if (peer != null) {
            peer.look();
        }
    }

    long revision() {
        return peer != null
                ? peer.revision()
                : router().map(RouterRole::revision).orElse(0L);
    }

    List<String> linksUnplugged() {
        return links.linksUnplugged();
    }

    /** It reads from the router, so it is valid only until that next runs. */
    NodeReport liveReport(boolean busy) {
        List<String> down = links.linksDown();
        RouterState state = peer != null
                ? peer.state(down)
                : router().map(RouterRole::liveState).orElse(null);
        return new NodeReport(spec.name(), busy, down, linksUnplugged(), state, spec.kind(), problem());
    }

    /** Starts programs that have ended, and says whether there were any. */
    boolean revive() {
        if (programs == null || programs.problem() == null) {
            return false;
        }
        programs.start();
        return true;
    }

    /** Answers the requests that concern one node. */
    Object answer(Request request, EventLoop loop) {
        List<String> arguments = request.arguments();
        return switch (request.verb()) {
            case REPORT -> {
                lookAtDaemons();
                yield loop.call(() -> {
                    router().ifPresent(RouterRole::countOverflows);
                    return liveReport(catchUp()).detached(NodeReport.Detail.valueOf(arguments.getFirst()));
                });
            }
            case PROBE ->
                loop.call(() -> router().orElseThrow()
                                .probe(Ipv4Address.parse(arguments.get(0)), Integer.parseInt(arguments.get(1))))
                        .join();
            case CHANGE -> loop.call(() -> change(arguments));
            case DEBUG -> loop.call(() -> router().orElseThrow().debugLines(Long.parseLong(arguments.getFirst())));
            case REVIVE -> loop.call(this::revive);
            default -> throw new IllegalArgumentException(request.verb() + " is for a whole lab");
        };
    }

    private Refusal change(List<String> words) {
        try {
            RouterRole router = router().orElseThrow();
            new RouterChanges(router, links).apply(words);
            catchUp();
            return Refusal.NONE;
        } catch (IllegalArgumentException | LinuxException e) {
            return new Refusal(e.getMessage());
        }
    }

    private @Nullable String problem() {
        return programs == null ? null : programs.problem();
    }

    /** They find all their interfaces in place, and greet their neighbours at once. */
    private void startPrograms() {
        if (programs != null && !programs.isStarted()) {
            programs.start();
        }
    }
}
