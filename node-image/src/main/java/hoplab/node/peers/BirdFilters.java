package hoplab.node.peers;

import hoplab.Internal;
import hoplab.node.protocol.ProtocolSupport;
import hoplab.node.protocol.ProtocolSupports;
import hoplab.router.policy.PrefixList;
import hoplab.router.policy.PrefixRule;
import hoplab.router.policy.RouteMap;
import hoplab.router.table.RouteType;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prefix lists and route maps in BIRD's filter language. */
@Internal
public final class BirdFilters {
    public static final String LIMIT =
            "Hoplab cannot translate a route map that tests a metric or a next hop, or adds to a metric";

    private BirdFilters() {}

    /** The list as one expression. */
    public static String permits(PrefixList list) {
        String rest = Boolean.toString(list.rules().isEmpty());
        for (PrefixRule rule : list.withoutWildcards().rules().reversed()) {
            String set = "[%s{%d,%d}]".formatted(rule.prefix(), rule.minLength(), rule.maxLength());
            rest = (rule.permit() ? "net ~ " + set + " || (" : "net !~ " + set + " && (") + rest + ")";
        }
        return rest;
    }

    /** The test for the routes of connected, static or a protocol. */
    public static String isFrom(String source) {
        return inBird(source)
                .map(DaemonSupport.InBird::kernelFilter)
                .orElse(
                        source.equals(RouteType.STATIC.label())
                                ? "source = RTS_STATIC && dest != RTD_UNREACHABLE"
                                : "source = RTS_DEVICE");
    }

    private static Optional<DaemonSupport.InBird> inBird(String source) {
        return ProtocolSupports.named(source).flatMap(ProtocolSupport::daemons).map(DaemonSupport::bird);
    }

    public static boolean canExpress(@Nullable RouteMap map) {
        return map == null
                || map.clauses().stream()
                        .noneMatch(clause ->
                                clause.metric() != null || !clause.nextHops().isEmpty() || clause.relative());
    }

    /**
     * One statement that accepts or rejects every route of a source. A static route has its tag in every protocol's attribute.
     *
     * @param tagAttribute that of the protocol which takes the routes
     * @param setMetric gives the statements that set a metric, under a clause's other lines
     */
    public static String redistribution(
            String source,
            @Nullable RouteMap map,
            int usualMetric,
            String tagAttribute,
            BiFunction<Integer, List<String>, String> setMetric) {
        String theirTag = inBird(source).map(DaemonSupport.InBird::tagAttribute).orElse(tagAttribute);
        StringBuilder text = new StringBuilder("if %s then { if defined(%s) then %s = %2$s; else %3$s = 0;"
                .formatted(isFrom(source), theirTag, tagAttribute));
        for (RouteMap.Clause clause : map == null ? List.of(RouteMap.Clause.PERMIT_ALL) : map.clauses()) {
            String test = Stream.concat(
                            clause.networks().stream().map(list -> "(" + permits(list) + ")"),
                            Stream.of(clause.tag() == null ? "true" : tagAttribute + " = " + clause.tag()))
                    .collect(Collectors.joining(" && "));
            String action = setMetric.apply(
                            clause.setMetric() == null ? usualMetric : Math.max(1, clause.setMetric()),
                            clause.otherLines())
                    + (clause.setTag() == null ? "" : " " + tagAttribute + " = " + clause.setTag() + ";") + " accept;";
            text.append(" if %s then { %s }".formatted(test, clause.permit() ? action : "reject;"));
        }
        return text + " reject; }";
    }
}
