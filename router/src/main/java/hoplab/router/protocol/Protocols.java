package hoplab.router.protocol;

import hoplab.router.ProtocolValues;
import hoplab.router.rip.Rip;
import hoplab.router.table.RouteType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The router's list of protocols. No other class outside a protocol's package names one. */
public final class Protocols {
    public static final List<ProtocolType> ALL = List.of(Rip.TYPE);

    /** The largest that fits an interface's 16 bits. */
    private static final int MAX_COST = 0xffff;

    private Protocols() {}

    /** Connected, static, and then those of each protocol. */
    public static List<RouteType> routeTypes() {
        List<RouteType> types = new ArrayList<>(List.of(RouteType.CONNECTED, RouteType.STATIC));
        for (ProtocolType protocol : ALL) {
            types.addAll(protocol.routeTypes());
        }
        return types;
    }

    /** The protocol whose routes have this source in tables. */
    public static Optional<ProtocolType> ofSource(String label) {
        for (ProtocolType protocol : ALL) {
            for (RouteType type : protocol.routeTypes()) {
                if (type.label().equals(label)) {
                    return Optional.of(protocol);
                }
            }
        }
        return Optional.empty();
    }

    /** The highest cost that an interface may have under a router's settings. */
    public static int maxCost(ProtocolValues router) {
        int most = MAX_COST;
        for (ProtocolType protocol : ALL) {
            most = Math.min(most, protocol.infinity(router).orElse(Integer.MAX_VALUE) - 1);
        }
        return most;
    }

    /** All titles, with a word such as "and" or "or" between them. */
    public static String titles(String joint) {
        return ALL.stream().map(ProtocolType::title).collect(Collectors.joining(" " + joint + " "));
    }
}
