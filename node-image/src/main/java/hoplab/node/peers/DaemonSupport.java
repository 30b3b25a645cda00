package hoplab.node.peers;

import hoplab.Internal;
import hoplab.node.api.Secrets;
import hoplab.node.protocol.ProtocolSupport;
import hoplab.node.protocol.ProtocolSupports;
import hoplab.router.ProtocolValues;
import hoplab.router.RouterConfig;
import hoplab.router.RouterState;
import hoplab.router.StaticRoute;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.table.Route;
import hoplab.router.table.RouteType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How FRR and BIRD run one protocol, and how its state is read from them. */
@Internal
public interface DaemonSupport {
    /** Its part in FRR. */
    interface InFrr {
        /** As in "ospfd". */
        String daemon();

        /** The daemons whose configuration files must exist beside its own, though they are not started. */
        default List<String> idleDaemons() {
            return List.of();
        }

        List<Suite.Gap> gaps(RouterConfig config, Secrets secrets);

        String configuration(RouterConfig config, Secrets secrets);

        /** The lines that follow a configuration which the lab file gives word for word. */
        default String additions(RouterConfig config) {
            return "";
        }

        /** One of its routes in use, with what zebra does not know of it. */
        default Route complete(Route route, ProtocolValues learned) {
            return route;
        }

        /** Asks its daemon, and adds the answer to what has been learned. */
        ProtocolValues addLearned(ProtocolValues learned, RouterConfig config, Vty daemon) throws IOException;

        /** The type of a route that zebra lists under this protocol name, or null if it is another's. */
        @Nullable
        RouteType routeType(String zebraName, Prefix prefix, ProtocolValues learned);
    }

    /** The command line of BIRD, or of one of FRR's daemons. */
    interface Vty {
        /** Fails for an answer in which the pattern is not found, since that is an error message. */
        String show(String command, String expected) throws IOException;
    }

    /** Its part in BIRD. */
    interface InBird {
        List<Suite.Gap> gaps(RouterConfig config, Secrets secrets);

        /** The test that picks its routes for the kernel. */
        String kernelFilter();

        /** The attribute that holds the tag of one of its routes; null if they have none. */
        @Nullable
        String tagAttribute();

        /** Whether the kernel may share the traffic among routes that are equally good. */
        default boolean mergesPaths(RouterConfig config) {
            return true;
        }

        /** The attributes that it wants on a static route, each with its semicolon. */
        String attributes(StaticRoute route);

        String configuration(RouterConfig config, Secrets secrets);

        /** Null for a route that is another's. */
        @Nullable
        Route inUse(BirdRoute route, ProtocolValues learned);

        /** Adds what the listing says of its routes, and what else it asks BIRD, to what has been learned. */
        ProtocolValues addLearned(ProtocolValues learned, RouterConfig config, List<BirdRoute> listing, Vty daemon)
                throws IOException;
    }

    /**
     * A route with a next hop, as BIRD's {@code show route all} lists it.
     *
     * @param protocol the name of the protocol's instance
     * @param kind the protocol's own word for the type of the route, if any
     * @param metric of two, the last
     * @param from the neighbour that sent it, where that is not the next hop
     * @param details the lines below it
     */
    record BirdRoute(
            Prefix prefix,
            String protocol,
            String kind,
            @Nullable Integer metric,
            @Nullable Ipv4Address from,
            List<Route.Path> paths,
            String details) {}

    InFrr frr();

    InBird bird();

    /** Adds its state to a snapshot, in the shape that our own router reports. An uptime of 0 is unknown. */
    ProtocolValues addState(
            ProtocolValues snapshot, RouterConfig config, Suite.Table table, long unchangedMillis, long uptimeMillis);

    /** What it has learned beside the routes in use, without ages and timers. A change of it shows that the daemon is at work. */
    default Object progress(ProtocolValues learned) {
        return List.of();
    }

    /** Whether the routes in use have yet to follow what it has learned. */
    boolean lags(RouterState state);

    static List<DaemonSupport> all() {
        return ProtocolSupports.ALL.stream()
                .flatMap(protocol -> protocol.daemons().stream())
                .toList();
    }

    /** Each protocol's gaps in one of the two programs. A protocol that they cannot run at all is a gap itself. */
    static List<Suite.Gap> gaps(RouterConfig config, Function<DaemonSupport, List<Suite.Gap>> gapsOf) {
        List<Suite.Gap> gaps = new ArrayList<>();
        for (ProtocolSupport protocol : ProtocolSupports.ALL) {
            Optional<DaemonSupport> daemons = protocol.daemons();
            if (daemons.isPresent()) {
                gaps.addAll(gapsOf.apply(daemons.get()));
            } else if (protocol.type().runsIn(config)) {
                gaps.add(new Suite.Gap(
                        null, "Hoplab cannot set it up for " + protocol.type().title()));
            }
        }
        return gaps;
    }
}
