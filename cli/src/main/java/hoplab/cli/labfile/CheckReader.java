package hoplab.cli.labfile;

import static java.util.Objects.requireNonNullElse;

import hoplab.cli.plan.Plan;
import hoplab.cli.plan.Step;
import hoplab.node.api.Values;
import hoplab.router.StaticRoute;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the steps that wait and check. */
record CheckReader(Plan plan, StepFields step) {
    private static final List<String> ROUTE_KEYS =
            List.of("router", "prefix", "metric", "via", "unreachable", "highest", "because");

    Step readWait() {
        Fields fields = step.fields(List.of("within"));
        if (step.says("settled")) {
            return new Step.Settle(within(fields));
        }
        fields.ifPresent("within", value -> value.error("'within' goes with `wait: settled`"));
        return new Step.Pause(requireNonNullElse(step.verb().value().parse("settled, or a time", Values::millis), 0L));
    }

    Optional<Step> readExpect() {
        Fields fields = step.fields(ROUTE_KEYS, "tables", "within");
        Value tables = fields.get("tables");
        if (tables != null || step.says("tables")) {
            ROUTE_KEYS.forEach(key -> fields.ifPresent(
                    key, value -> value.error("'" + key + "' is for one route, not for whole tables")));
            boolean computed = tables == null || "computed".equals(tables.text("computed, or a folder"));
            return Optional.of(
                    new Step.ExpectTables(tables == null || computed ? null : tables.file(), within(fields)));
        }
        if (!step.words().isEmpty()) {
            throw new IllegalArgumentException(
                    "write `expect: tables`, or a route as in `expect: {router: R1, prefix: 10.0.1.0/24}`");
        }
        Stream.of("router", "prefix").forEach(fields::require);
        String router = fields.parse(
                "router", "a router", name -> plan.requireTable(name).name());
        Prefix prefix = fields.parse("prefix", "a network", Prefix::parse);
        boolean unreachable = fields.parse("unreachable", "true or false", Values::onOrOff, false);
        Value via = fields.get("via");
        if (unreachable && (via != null || fields.get("metric") != null)) {
            throw new IllegalArgumentException("an unreachable network has no metric and no next hop");
        }
        return router == null || prefix == null
                ? Optional.empty()
                : Optional.of(new Step.ExpectRoute(
                        router,
                        prefix,
                        unreachable,
                        fields.parse("metric", "a number", CheckReader::range),
                        via == null
                                ? null
                                : via.parseEach("a neighbour", this::hops).stream()
                                        .flatMap(List::stream)
                                        .toList(),
                        fields.parse("highest", "a number", CheckReader::range),
                        fields.parse("because", "words", text -> text),
                        within(fields)));
    }

    Optional<Step> readProbe(boolean trace) {
        Fields fields = trace
                ? step.fields(List.of("from", "to", "path", "unreachable", "within"))
                : step.fields(List.of("from", "to", "unreachable", "within"));
        if (!step.words().isEmpty()) {
            throw new IllegalArgumentException("write it as `" + step.verb().name() + ": {from: R1, to: 10.0.2.1}`");
        }
        Stream.of("from", "to").forEach(fields::require);
        String from = fields.parse("from", "a node", name -> plan.require(name).name());
        Ipv4Address to = fields.parse("to", "an address or a node", plan::addressOf);
        Value path = fields.get("path");
        List<String> hops = path == null
                ? List.of()
                : path.parseEach("a node or an address", hop -> {
                    plan.addressOf(hop);
                    return hop;
                });
        boolean unreachable = fields.parse("unreachable", "true or false", Values::onOrOff, false);
        return from == null || to == null
                ? Optional.empty()
                : Optional.of(new Step.Probe(from, to, trace, hops, unreachable, within(fields)));
    }

    /** Addresses or nodes, with | between them. */
    private List<Ipv4Address> hops(String text) {
        return Stream.of(text.split("\\|", -1))
                .map(String::strip)
                .flatMap(hop -> plan.find(hop)
                        .map(node -> node.addresses().stream())
                        .orElseGet(() -> Stream.of(plan.addressOf(hop))))
                .toList();
    }

    private static long within(Fields fields) {
        return fields.parse("within", "a time", Values::millis, 0L);
    }

    /** As in 3, or 14..15. */
    private static Step.Range range(String text) {
        String[] ends = text.split(" *\\.\\. *", 2);
        int least = Values.number(ends[0], 0, StaticRoute.MAX_METRIC);
        return new Step.Range(least, Values.number(ends[ends.length - 1], least, StaticRoute.MAX_METRIC));
    }
}
