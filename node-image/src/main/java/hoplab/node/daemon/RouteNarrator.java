package hoplab.node.daemon;

import static java.util.Objects.requireNonNull;

import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.table.Route;
import hoplab.router.table.RouteChange;

/** Puts route changes into words that a student can follow. */
final class RouteNarrator {
    private final RouterConfig config;

    RouteNarrator(RouterConfig config) {
        this.config = config;
    }

    String describe(RouteChange change) {
        Route before = change.before();
        Route after = change.after();
        if (before == null) {
            return "added   " + change.prefix() + " " + path(requireNonNull(after)) + ": " + reason(change, after);
        }
        if (after == null) {
            return "lost    " + change.prefix() + " (was " + path(before) + "): " + reason(change, before);
        }
        boolean causedByNewRoute = switch (change.cause()) {
            case INTERFACE_UP, ADVERTISED, REVISED, FRESHER -> true;
            case INTERFACE_DOWN, WITHDRAWN, TIMED_OUT -> false;
        };
        return "changed " + change.prefix() + " to " + path(after) + " (was " + path(before) + "): "
                + reason(change, causedByNewRoute ? after : before);
    }

    private String path(Route route) {
        String way = switch (route.source()) {
            case CONNECTED -> "connected";
            case STATIC -> "static via " + route.nextHop();
            case RIP -> "via " + route.nextHop();
        };
        return way + " on " + interfaceOf(route).name() + ", metric " + route.metric();
    }

    private String reason(RouteChange change, Route route) {
        InterfaceConfig link = interfaceOf(route);
        String sum = (route.metric() - link.cost()) + ", and " + link.name() + " costs " + link.cost();
        return switch (change.cause()) {
            case INTERFACE_UP -> link.name() + " came up";
            case INTERFACE_DOWN -> link.name() + " went down";
            case ADVERTISED -> "the neighbour advertises " + sum;
            case REVISED -> "the same neighbour now advertises " + sum;
            case FRESHER -> "the old neighbour fell silent, and this one is as good";
            case WITHDRAWN -> "the neighbour can no longer reach it in under " + config.infinity();
            case TIMED_OUT -> "the neighbour did not mention it again before the timeout";
        };
    }

    private InterfaceConfig interfaceOf(Route route) {
        return config.interfaces().get(route.port());
    }
}
