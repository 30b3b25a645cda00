package hoplab.cli.sweep;

import hoplab.cli.plan.Plan;
import hoplab.cli.sim.Witness;
import hoplab.router.RouterConfig;
import hoplab.router.ip.Frame;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.table.Route;
import hoplab.router.table.RouteChange;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Watches the routes after a failure for loops, and for metrics that climb. */
final class ConvergenceMonitor implements Witness {
    /** A detour raises a metric once or twice. A count to infinity goes on. */
    private static final int RISES_OF_A_COUNT = 3;

    private static final int ETHER_TYPE_IPV4 = 0x0800;

    private static final class Held {
        @Nullable
        Route route;

        int lastMetric = Integer.MAX_VALUE;
        int rises;
    }

    private final Map<Ipv4Address, String> owners;
    private final Map<Prefix, Map<String, Held>> routes = new HashMap<>();
    private final Set<String> stopped = new HashSet<>();
    private long failureMillis = -1;
    private long lastChangeMillis;
    private long messages;
    private long messagesToHeal;
    private boolean looped;
    private boolean climbed;

    ConvergenceMonitor(Plan plan) {
        owners = plan.owners();
    }

    void begin(long nowMillis) {
        failureMillis = nowMillis;
        lastChangeMillis = nowMillis;
    }

    Trial.Result result(long seed, boolean settled) {
        return new Trial.Result(
                seed, lastChangeMillis - failureMillis, settled, looped, looped && climbed, messagesToHeal);
    }

    /** A sweep sends no data, so every IP packet is a routing protocol's. */
    @Override
    public void sent(long nowMillis, int segment, String node, ByteBuffer frame) {
        messages += failureMillis >= 0 && frame.getShort(Frame.ETHERNET_HEADER_BYTES - 2) == ETHER_TYPE_IPV4 ? 1 : 0;
    }

    @Override
    public void powerChanged(long nowMillis, String node, boolean on) {
        stopped.add(node);
    }

    @Override
    public void routeChanged(long nowMillis, String router, RouteChange change, RouterConfig config) {
        Map<String, Held> byRouter = routes.computeIfAbsent(change.prefix(), _ -> new HashMap<>());
        Held held = byRouter.computeIfAbsent(router, _ -> new Held());
        Route route = change.after();
        held.route = route;
        lastChangeMillis = nowMillis;
        messagesToHeal = messages;
        if (route == null) {
            return;
        }
        if (failureMillis >= 0) {
            held.rises += route.metric() > held.lastMetric ? 1 : 0;
            climbed |= held.rises >= RISES_OF_A_COUNT;
            looped = looped || leadsTo(router, route, byRouter, new HashSet<>());
        }
        held.lastMetric = route.metric();
    }

    private boolean leadsTo(String start, Route route, Map<String, Held> byRouter, Set<String> seen) {
        for (Route.Path path : route.paths()) {
            String next = owners.get(path.nextHop());
            Held held = next == null || stopped.contains(next) || !seen.add(next) ? null : byRouter.get(next);
            if (start.equals(next)
                    || (held != null && held.route != null && leadsTo(start, held.route, byRouter, seen))) {
                return true;
            }
        }
        return false;
    }
}
