package hoplab.node.daemon;

import hoplab.node.api.NodeReport;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Request;
import hoplab.node.linux.Netlink;
import hoplab.router.net.Ipv4Address;
import java.util.List;
import java.util.Optional;

/** One running node. All of it belongs to the event loop's thread. */
final class Node {
    private static final int LOOPBACK_INDEX = 1;

    private final String name;
    private final Role role;
    private final LinkKeeper links;

    Node(NodeSpec spec, Surroundings around) {
        name = spec.name();
        around.enterNamespace().run();
        Netlink netlink = new Netlink();
        if (!around.alone()) {
            netlink.setUp(LOOPBACK_INDEX, true);
        }
        role = spec.router() == null
                ? new HostRole(spec.gateway(), netlink)
                : new RouterRole(spec.router(), netlink, around);
        links = new LinkKeeper(spec.links(), role, netlink, around);
    }

    /** Nothing for a host. */
    Optional<RouterRole> router() {
        return role instanceof RouterRole router ? Optional.of(router) : Optional.empty();
    }

    /** Handles what has already arrived, and says whether more work is waiting. */
    boolean catchUp() {
        boolean starting = links.catchUp();
        return router().map(RouterRole::catchUp).orElse(false) || starting;
    }

    List<String> linksUnplugged() {
        return links.linksUnplugged();
    }

    /** It reads from the router, so it is valid only until that next runs. */
    NodeReport liveReport(boolean busy) {
        return new NodeReport(
                name,
                busy,
                links.linksDown(),
                linksUnplugged(),
                router().map(RouterRole::liveState).orElse(null));
    }

    /** Answers the requests that concern one node, from any thread. */
    Object answer(Request request, EventLoop loop) {
        List<String> arguments = request.arguments();
        return switch (request.verb()) {
            case REPORT ->
                loop.call(() -> liveReport(catchUp()).detached(NodeReport.Detail.valueOf(arguments.getFirst())));
            case PROBE ->
                loop.call(() -> router().orElseThrow()
                                .probe(Ipv4Address.parse(arguments.get(0)), Integer.parseInt(arguments.get(1))))
                        .join();
            default -> throw new IllegalArgumentException(request.verb() + " is for a whole lab");
        };
    }
}
