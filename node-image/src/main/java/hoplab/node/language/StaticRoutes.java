package hoplab.node.language;

import static java.util.Objects.requireNonNullElse;

import hoplab.router.StaticRoute;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** {@code ip route}. */
public final class StaticRoutes {
    private static final ConfigCommand ROUTE = new ConfigCommand(
                    Mode.GLOBAL,
                    "ip route PREFIX ^ {NEIGHBOUR [IFNAME]|IFNAME [NEIGHBOUR]|Null0|blackhole|reject} [tag (0-65535) [(1-255)]|(1-255) [tag (0-65535)]] [metric (1-255)]",
                    "adds a static route")
            .identifiedBy(phrase -> identity(read(phrase)))
            .does(StaticRoutes::add)
            .undoes(StaticRoutes::delete)
            .notInFrrIf(phrase -> phrase.has("metric"));

    static final List<ConfigCommand> COMMANDS = List.of(ROUTE);

    private StaticRoutes() {}

    public static List<StaticRoute> compile(Section configuration) {
        return configuration.all(ROUTE).stream().map(StaticRoutes::read).toList();
    }

    public static String line(StaticRoute route) {
        return "ip route " + route.prefix() + " " + target(route) + (route.tag() == 0 ? "" : " tag " + route.tag())
                + (route.distance() == 1 ? "" : " " + route.distance())
                + (route.metric() == 1 ? "" : " metric " + route.metric());
    }

    static void describe(List<StaticRoute> wanted, ConfigSession session) {
        Set<StaticRoute> missing = new LinkedHashSet<>(wanted);
        session.root().removeIf(ROUTE, line -> !missing.remove(read(line)));
        missing.forEach(route -> session.write(line(route)));
    }

    private static String target(StaticRoute route) {
        if (route.discards()) {
            return route.rejects() ? "reject" : "blackhole";
        }
        return ((route.hasNextHop() ? route.via() + " " : "") + requireNonNullElse(route.exit(), "")).strip();
    }

    private static String identity(StaticRoute route) {
        return "ip route " + route.prefix() + " " + target(route) + " " + route.metric();
    }

    private static StaticRoute read(ParsedLine line) {
        Ipv4Address via = line.values().stream()
                .skip(1)
                .filter(value -> value.matches("[\\d.]+\\.\\d+"))
                .findFirst()
                .map(Ipv4Address::parse)
                .orElse(Ipv4Address.UNSPECIFIED);
        List<String> numbers = line.valuesShownAs("(1-255)");
        int distance = numbers.size() > (line.has("metric") ? 1 : 0) ? Integer.parseInt(numbers.getFirst()) : 1;
        return new StaticRoute(
                Prefix.parse(line.value()),
                via,
                line.numberAfter("metric", 1),
                line.numberAfter("tag", 0),
                distance,

                // A route into a loopback leads nowhere, so it discards.
                line.interfaceName()
                        .filter(name -> via.bits() != 0 || !InterfaceNames.isLoopback(name))
                        .orElse(null),
                line.has("reject"));
    }

    private static void add(Statement line, ConfigSession session) {
        StaticRoute route = read(line.phrase());
        if (session.scope().origin() == Scope.Origin.STORED) {
            session.store(line);
            return;
        }
        session.write(line(route));
        if (session.scope().origin() == Scope.Origin.CONSOLE
                && route.hasNextHop()
                && !isOnLink(route.via(), session.root())) {
            session.note(inactive(route));
        }
    }

    /** The routes that cannot be used as the interfaces are, by their lines. */
    static Map<ParsedLine, String> warnings(Section configuration) {
        Map<ParsedLine, String> warnings = new LinkedHashMap<>();
        for (ParsedLine line : configuration.all(ROUTE)) {
            StaticRoute route = read(line);
            if (route.hasNextHop() && !isOnLink(route.via(), configuration)) {
                warnings.put(line, inactive(route));
            }
        }
        return warnings;
    }

    private static String inactive(StaticRoute route) {
        return route.via() + " is not a neighbour on any of this router's links, so the route to " + route.prefix()
                + " is not used";
    }

    private static boolean isOnLink(Ipv4Address via, Section configuration) {
        return configuration.sections(InterfaceCommands.INTERFACE).entrySet().stream()
                .filter(link -> !InterfaceNames.isLoopback(link.getKey().value()))
                .flatMap(link -> link.getValue().all(InterfaceCommands.ADDRESS).stream())
                .anyMatch(address -> InterfaceAddress.parse(address.value()).isNeighbour(via.bits()));
    }

    private static void delete(Statement line, ConfigSession session) {
        StaticRoute named = read(line.phrase());
        session.removed(line, session.root().removeIf(ROUTE, stored -> {
            StaticRoute route = read(stored);
            return route.prefix().equals(named.prefix())
                    && (line.phrase().isPartial()
                            || (target(route).equals(target(named))
                                    && (!line.phrase().has("metric") || route.metric() == named.metric())));
        }));
    }
}
