package hoplab.router.bgp;
/**
 * Why a route is not accepted from a neighbour, or not sent to one.
 *
 * @param name that of the list or the map, if one has denied it
 * @param sequence that of the map's clause; 0 where none matches
 */
public record Rejection(Cause cause, String name, int sequence) {
    /** The rule. */
    public enum Cause {
        AS_LOOP,
        REFLECTION_LOOP,
        OWN_NEXT_HOP,
        NEXT_HOP_OFF_LINK,
        ROUTE_LEAK,
        NO_POLICY,
        UNDEFINED,
        ACCESS_LIST,
        PREFIX_LIST,
        FILTER_LIST,
        ROUTE_MAP,
        CAME_FROM_IT,
        INTERNAL_TO_INTERNAL,
        NO_ADVERTISE,
        NO_EXPORT,
        ONLY_TO_CUSTOMERS,
        SUPPRESSED
    }
}
