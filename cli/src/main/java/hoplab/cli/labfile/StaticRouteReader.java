package hoplab.cli.labfile;

import static java.util.Objects.requireNonNullElse;

import hoplab.node.api.NextHops;
import hoplab.node.api.Values;
import hoplab.router.StaticRoute;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.List;

/** Reads {@code static:} of a router or a host. */
final class StaticRouteReader {
    private StaticRouteReader() {}

    /** It follows the interfaces, since a route may name one. */
    static void read(NodeDraft node, Fields fields) {
        fields.ifPresent(
                "static", routes -> routes.items("a list of static routes").forEach(route -> readRoute(node, route)));
    }

    private static void readRoute(NodeDraft node, Value value) {
        Fields fields = new Fields(value, "a static route", List.of("prefix", "via", "metric", "tag"));
        fields.require("prefix");
        Value place = fields.require("via");
        Prefix prefix = fields.parse("prefix", "a network such as 10.0.2.0/24", Prefix::parse);
        int metric = fields.parse("metric", "a number", text -> Values.number(text, 1, StaticRoute.MAX_METRIC), 1);
        int tag = fields.parse("tag", "a number", text -> Values.number(text, 0, Values.MAX_TAG), 0);
        StaticRoute route = fields.parse("via", "a neighbour's address, or discard", text -> {
            boolean isInterface =
                    node.links().stream().anyMatch(link -> link.config().name().equals(text));
            if (text.equals(Ipv4Address.UNSPECIFIED.toString())) {
                throw new IllegalArgumentException(
                        text + " cannot be a neighbour: for a route that drops packets, write `via: discard`");
            }
            return new StaticRoute(
                    requireNonNullElse(prefix, Prefix.DEFAULT),
                    isInterface ? Ipv4Address.UNSPECIFIED : NextHops.parse(text),
                    metric,
                    tag,
                    1,
                    isInterface ? text : null,
                    false);
        });
        if (place != null && prefix != null && route != null) {
            node.staticRoutes.add(new NodeDraft.Static(place, route));
        }
    }
}
