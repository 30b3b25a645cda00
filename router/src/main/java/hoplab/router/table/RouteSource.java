package hoplab.router.table;

import java.util.Locale;

/** Where a route comes from. Of two routes to one prefix, the one with the lower distance is used. */
public enum RouteSource {
    CONNECTED(0),
    STATIC(1),
    RIP(120);

    private final int distance;
    private final String label = name().toLowerCase(Locale.ROOT);

    RouteSource(int distance) {
        this.distance = distance;
    }

    boolean isPreferredTo(RouteSource other) {
        return distance < other.distance;
    }

    /** The word that tables show. */
    public String label() {
        return label;
    }
}
