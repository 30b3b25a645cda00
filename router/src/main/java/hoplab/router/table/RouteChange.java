package hoplab.router.table;

import hoplab.router.net.Prefix;
import org.jspecify.annotations.Nullable;

/** A change of the route in use for one prefix. At least one of {@code before} and {@code after} is there. */
public record RouteChange(
        Prefix prefix, @Nullable Route before, @Nullable Route after, Cause cause) {
    /** Why a source offered or withdrew its route. */
    public enum Cause {
        INTERFACE_UP,
        INTERFACE_DOWN,
        /** A neighbour offered a route that is new or better. */
        ADVERTISED,
        /** The neighbour in use changed its offer. */
        REVISED,
        /** The neighbour in use fell silent, and another offers the same metric. */
        FRESHER,
        /** The neighbour in use can no longer reach the prefix. */
        WITHDRAWN,
        TIMED_OUT,
        /** A setting or a static route was changed. */
        RECONFIGURED,
        /** The learned routes were cleared by a command. */
        CLEARED,
        /** Another router's table was seen to differ. It does not say why. */
        OBSERVED
    }
}
