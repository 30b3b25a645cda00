package hoplab.router.table;

import hoplab.router.net.Labelled;
import hoplab.router.protocol.Protocols;

/** @deprecated it cannot name the routes of further protocols: use {@link Route#type} */
@Deprecated
public enum RouteSource {
    CONNECTED,
    STATIC,
    RIP;

    /** The word that tables show. */
    public String label() {
        return Labelled.word(this);
    }

    RouteType type() {
        return Protocols.routeTypes().stream()
                .filter(type -> type.label().equals(label()))
                .findFirst()
                .orElseThrow();
    }
}
