package hoplab.router.protocol;

import hoplab.router.InterfaceConfig;
import hoplab.router.ProtocolKey;
import hoplab.router.ProtocolValues;
import hoplab.router.RouterConfig;
import hoplab.router.table.RouteType;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;

/** A routing protocol apart from any router: its name, its routes, its stored values and its packets. */
public interface ProtocolType {
    /** In lower case, as in commands. */
    String name();

    /** Its key in lab files. */
    default String key() {
        return name();
    }

    /** As in a sentence. */
    default String title() {
        return name().toUpperCase(Locale.ROOT);
    }

    /** The kinds of route that it offers to the table. */
    List<RouteType> routeTypes();

    /** Its values in {@link InterfaceConfig#protocols}. */
    List<ProtocolKey<?>> interfaceKeys();

    /** Its values in {@link RouterConfig#protocols}. */
    List<ProtocolKey<?>> routerKeys();

    /** Its values in a snapshot of a router. */
    List<ProtocolKey<?>> stateKeys();

    /** The packets that must get through even when an interface is flooded. */
    List<ControlTraffic> controlTraffic();

    boolean runsIn(RouterConfig router);

    /** Whether the interface has any of its settings. */
    default boolean runsOn(InterfaceConfig link) {
        return interfaceKeys().stream().anyMatch(key -> link.protocols().find(key) != null);
    }

    /** For {@link Boot#peers}: how many of the segment's other router interfaces it waits for, if it ever waits. */
    default OptionalInt plannedPeers(InterfaceConfig link, List<InterfaceConfig> others) {
        return OptionalInt.empty();
    }

    /** The metric that means "unreachable" under a router's settings, if it has one. Every cost must be lower. */
    default OptionalInt infinity(ProtocolValues router) {
        return OptionalInt.empty();
    }

    /** False for a protocol that only reads the table, and runs beside any of the others. */
    default boolean isUnicast() {
        return true;
    }

    /** Whether it works between autonomous systems, so that its routes have AS paths. */
    default boolean isExterior() {
        return false;
    }

    /** Whether it needs the texts of the lab's keys there. */
    default boolean hasKeys(RouterConfig router) {
        return false;
    }

    /** Every router starts every protocol, since a command may turn one on later. */
    Protocol start(ProtocolHost host);
}
