package hoplab.node.api;

import static java.util.Objects.requireNonNull;

import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.RouterState;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.rip.RipEndpoint;
import hoplab.router.rip.RipState;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Tells from snapshots whether a lab is at a fixed point: no update is pending, another round of updates would change
 * nothing, and no usable route is heading for its timeout. The runtime sees to it that no update is in flight.
 */
public final class Settling {
    /** A live RIP interface and its router's name. */
    private record Speaker(String router, RipEndpoint end) {}

    private static final long SLACK_MILLIS = 60_000;

    private Settling() {}

    /** Long enough for a route to time out and then count to infinity on periodic updates alone. */
    public static Duration defaultLimit(List<NodeSpec> routers) {
        long longest = 0;
        for (NodeSpec node : routers) {
            RouterConfig router = requireNonNull(node.router());
            for (InterfaceConfig each : router.interfaces()) {
                if (each.rip() != null) {
                    longest = Math.max(
                            longest, each.rip().timeoutMillis() + 2 * each.rip().updateMillis() * router.infinity());
                }
            }
        }
        return Duration.ofMillis(longest + SLACK_MILLIS);
    }

    /** A node with no report counts as switched off. */
    public static Optional<Unsettled> check(List<NodeSpec> nodes, Map<String, NodeReport> reports) {
        for (NodeReport report : reports.values()) {
            if (report.busy()) {
                return waitingFor(report.node() + " is bringing up an interface, or has frames to send");
            }
            if (report.router() != null && report.router().rip().updatePending()) {
                return waitingFor(report.node() + " has a triggered update to send");
            }
        }
        Map<Integer, List<Speaker>> segments = new TreeMap<>();
        for (NodeSpec node : nodes) {
            for (NodeSpec.Link link : node.links()) {
                speaker(link, reports.get(node.name()))
                        .ifPresent(speaker -> segments.computeIfAbsent(link.segment(), _ -> new ArrayList<>())
                                .add(speaker));
            }
        }
        for (List<Speaker> speakers : segments.values()) {
            for (Speaker listener : speakers) {
                Optional<Unsettled> reason = check(listener, speakers);
                if (reason.isPresent()) {
                    return reason;
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<Unsettled> check(Speaker listener, List<Speaker> segment) {
        Map<Ipv4Address, Speaker> heard = new HashMap<>();
        for (Speaker sender : segment) {
            if (listener.end.hears(sender.end)) {
                heard.put(sender.end.address().address(), sender);
                Optional<Prefix> prefix = listener.end.firstDisagreement(sender.end);
                if (prefix.isPresent()) {
                    return waitingFor(
                            listener.router + " and " + sender.router + " do not agree yet on " + prefix.get());
                }
            }
        }
        for (RipState.Entry route : listener.end.rip().routes()) {
            if (!listener.end.learned(route)) {
                continue;
            }
            Speaker source = heard.get(route.learnedFrom());
            if (source == null) {
                return waitingFor(listener.router + "'s route to " + route.prefix() + " times out in "
                        + (route.timerMillis() + 999) / 1_000 + " s");
            }
            if (listener.end.settings().timesOutBetweenUpdatesOf(source.end.settings())) {
                return Optional.of(new Unsettled(
                        listener.router + "'s routes time out between the updates of " + source.router, true));
            }
        }
        return Optional.empty();
    }

    private static Optional<Speaker> speaker(NodeSpec.Link link, @Nullable NodeReport report) {
        RouterState router = report == null ? null : report.router();
        for (int port = 0; router != null && port < router.ports().size(); port++) {
            InterfaceConfig config = router.ports().get(port).config();
            if (config.name().equals(link.name())
                    && config.rip() != null
                    && router.ports().get(port).up()) {
                RipEndpoint end = new RipEndpoint(router.rip(), port, config.address(), config.cost(), config.rip());
                return Optional.of(new Speaker(requireNonNull(report).node(), end));
            }
        }
        return Optional.empty();
    }

    private static Optional<Unsettled> waitingFor(String reason) {
        return Optional.of(new Unsettled(reason, false));
    }
}
