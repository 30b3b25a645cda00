package hoplab.cli.bgp;

import hoplab.node.bgp.OscillationReport;
import hoplab.router.bgp.RouteOrigin;
import hoplab.router.net.AsPath;
import hoplab.router.net.Ipv4Address;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A route as one router holds it, in the computed tables. It changes only while {@link ModelRules} makes it. */
final class ModelRoute {
    /** Null for a router's own. */
    @Nullable
    ModelSession via;

    boolean aggregate;
    AsPath path = AsPath.EMPTY;
    RouteOrigin origin = RouteOrigin.IGP;
    Ipv4Address nextHop = Ipv4Address.UNSPECIFIED;
    long med;
    long localPreference;
    int weight;
    Set<Integer> communities = Set.of();

    @Nullable
    Ipv4Address originator;

    List<Ipv4Address> clusters = List.of();

    /** The AS of RFC 9234's mark; 0 with none. */
    long onlyToCustomers;

    /** To its next hop, once it has arrived. */
    ModelTables.Way way = ModelTables.Way.NONE;

    /** As it starts on its way over a session. */
    ModelRoute over(ModelSession session) {
        ModelRoute copy = new ModelRoute();
        copy.via = session;
        copy.path = path;
        copy.origin = origin;
        copy.nextHop = nextHop;
        copy.med = med;
        copy.localPreference = localPreference;
        copy.communities = communities;
        copy.originator = originator;
        copy.clusters = clusters;
        copy.onlyToCustomers = onlyToCustomers;
        return copy;
    }

    int sessionNumber() {
        return via == null ? -1 : via.number();
    }

    boolean isExternal() {
        return via != null && via.isExternal();
    }

    /** Of the router that brought it into the AS. */
    Ipv4Address speakerId() {
        return originator != null ? originator : via == null ? Ipv4Address.UNSPECIFIED : via.sender().id;
    }

    static boolean same(@Nullable ModelRoute first, @Nullable ModelRoute second) {
        if (first == null || second == null) {
            return first == null && second == null;
        }
        return first.sessionNumber() == second.sessionNumber()
                && first.path.equals(second.path)
                && first.origin == second.origin
                && first.nextHop.equals(second.nextHop)
                && first.med == second.med
                && first.localPreference == second.localPreference
                && first.weight == second.weight
                && first.communities.equals(second.communities)
                && Objects.equals(first.originator, second.originator)
                && first.clusters.equals(second.clusters)
                && first.onlyToCustomers == second.onlyToCustomers;
    }

    String describe() {
        return OscillationReport.choice(
                path, via == null ? "" : via.sender().spec.name());
    }
}
