package hoplab.router.bgp;
/** The steps of the decision, in order: 9.1.2.2 and RFC 4456 9, with the weight and the own routes of FRR and IOS. */
public enum DecisionStep {
    WEIGHT,
    LOCAL_PREFERENCE,
    OWN_ROUTE,
    AS_PATH,
    ORIGIN,
    MED,
    EXTERNAL,
    IGP_COST,
    ROUTER_ID,
    CLUSTER_LIST,
    PEER_ADDRESS;

    /** The lowest wins. */
    long rank(Decision.Candidate candidate) {
        BgpPath path = candidate.path();
        PathAttributes route = path.attributes();
        return switch (this) {
            case WEIGHT -> -path.weight();
            case LOCAL_PREFERENCE -> -route.localPreference();
            case OWN_ROUTE -> path.from() == null ? 0 : 1;
            case AS_PATH -> route.asPath().length();
            case ORIGIN -> route.origin() == RouteOrigin.IGP ? 0 : route.origin() == RouteOrigin.EGP ? 1 : 2;
            case MED -> Math.max(0, route.med());
            case EXTERNAL -> path.isExternal() ? 0 : 1;
            case IGP_COST -> candidate.igpCost();
            case ROUTER_ID -> Integer.toUnsignedLong(path.routerId().bits());
            case CLUSTER_LIST -> route.clusters().size();
            case PEER_ADDRESS -> Integer.toUnsignedLong(path.peer().bits());
        };
    }
}
