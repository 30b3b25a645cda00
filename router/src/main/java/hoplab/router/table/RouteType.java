package hoplab.router.table;

import hoplab.Internal;

/**
 * Where a route comes from, and how much it is trusted.
 *
 * @param label the word in the source column of a table. The table holds one route to a prefix for each label.
 * @param distance of two routes to one prefix, the one with the lower distance is used
 */
@Internal
public record RouteType(String label, int distance) {
    public static final RouteType CONNECTED = new RouteType("connected", 0);
    public static final RouteType STATIC = new RouteType("static", 1);

    /** For a route of another router's daemons, from a source that Hoplab does not know. */
    public static RouteType unknown(String label) {
        return new RouteType(label, 255);
    }

    /** Whether a routing protocol gives the routes with this label. */
    public static boolean isLearned(String label) {
        return !label.equals(CONNECTED.label) && !label.equals(STATIC.label);
    }

    public boolean isLearned() {
        return isLearned(label);
    }

    /** Whether it is the same source, whatever the distances are. */
    public boolean is(RouteType other) {
        return label.equals(other.label);
    }

    /** The label breaks a tie, so that the order of arrival never matters. */
    public boolean isPreferredTo(RouteType other) {
        return distance == other.distance ? label.compareTo(other.label) < 0 : distance < other.distance;
    }
}
