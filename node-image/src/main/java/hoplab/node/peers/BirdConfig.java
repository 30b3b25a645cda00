package hoplab.node.peers;

import hoplab.node.api.Secrets;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.StaticRoute;
import hoplab.router.net.InterfaceAddress;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes a router's settings in BIRD's language. Each protocol adds its own block. */
record BirdConfig(RouterConfig config, Secrets secrets, List<DaemonSupport.InBird> protocols) {
    private static final int STATIC_PREFERENCE = 200;

    String text() {
        String id = config.interfaces().stream()
                .map(InterfaceConfig::address)
                .filter(InterfaceAddress::isAssigned)
                .findFirst()
                .map(first -> first.address().toString())
                .orElse("0.0.0.1");
        return """
                log stderr { warning, error, fatal, auth };
                router id %s;
                protocol device {}
                protocol direct { ipv4 { import where net != 127.0.0.0/8; }; check link on; }
                protocol kernel {
                  ipv4 { export where %s(source = RTS_STATIC && dest != RTD_UNREACHABLE); };
                  merge paths %s; }
                """.formatted(
                                id,
                                joined(protocol -> protocol.kernelFilter() + " || "),
                                protocols.stream().allMatch(protocol -> protocol.mergesPaths(config)) ? "on" : "off")
                + staticRoutes()
                + joined(protocol -> protocol.configuration(config, secrets));
    }

    /** One protocol holds one route to a prefix, so each rank of backup gets its own. */
    private String staticRoutes() {
        Map<Integer, StringBuilder> byRank = new TreeMap<>();
        DaemonRoutes.forEachRanked(
                config,
                (route, rank) -> byRank.computeIfAbsent(
                                route.distance() == StaticRoute.LAST_RESORT ? STATIC_PREFERENCE - 1 : rank,
                                _ -> new StringBuilder())
                        .append("  route %s %s { %s };\n"
                                .formatted(
                                        route.prefix(),
                                        route.discards() ? "blackhole" : "via " + route.via(),
                                        joined(protocol -> protocol.attributes(route)))));
        StringBuilder text = new StringBuilder();
        byRank.forEach(
                (rank, routes) -> text.append("protocol static {\n  ipv4 { preference %d; };\n  check link on;\n%s}\n"
                        .formatted(STATIC_PREFERENCE - rank, routes)));
        return text.toString();
    }

    private String joined(Function<DaemonSupport.InBird, String> text) {
        return protocols.stream().map(text).collect(Collectors.joining());
    }
}
