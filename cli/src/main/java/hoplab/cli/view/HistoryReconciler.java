package hoplab.cli.view;

import static java.util.Objects.requireNonNull;

import hoplab.cli.plan.Plan;
import hoplab.node.api.Event;
import hoplab.node.api.NodeReport;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.TableRow;
import hoplab.router.net.Prefix;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Finds what a history has missed: the nodes' journals are bounded, and a node that is killed writes nothing. */
record HistoryReconciler(Plan plan, EventHistory timeline) {
    private static final String UNSEEN = " (seen later: the change itself is not recorded)";

    /** The events that bring the history in line with reports from a moment at which nothing changed. */
    List<Event> gaps(Map<String, NodeReport> reports, long nowMillis) {
        Map<String, Map<Prefix, TableRow>> recorded = new HashMap<>();
        timeline.routes()
                .filter(event -> event.route() != null)
                .forEach(event -> recorded.computeIfAbsent(event.node(), _ -> new HashMap<>())
                        .put(requireNonNull(event.prefix()), requireNonNull(event.route())));
        List<Event> gaps = new ArrayList<>();
        for (NodeSpec node : plan.nodes()) {
            String name = node.name();
            NodeReport report = reports.get(name);
            if (endsWith(name, "", event -> event.kind() == Event.Kind.STOP) != (report == null)) {
                gaps.add(new Event(
                        nowMillis,
                        name,
                        report == null ? Event.Kind.STOP : Event.Kind.START,
                        null,
                        null,
                        "",
                        report == null ? "does not answer" : "answers again"));
            }
            for (NodeSpec.Link link : node.links()) {
                if (report != null
                        && report.linksDown().contains(link.name())
                                != endsWith(
                                        name,
                                        link.name(),
                                        event -> event.cause().equals("down"))) {
                    String state = report.linksDown().contains(link.name()) ? "down" : "up";
                    gaps.add(new Event(
                            nowMillis, name, Event.Kind.LINK, null, null, state, link.name() + " is " + state));
                }
            }
            Map<Prefix, TableRow> left = new TreeMap<>(recorded.getOrDefault(name, Map.of()));
            for (TableRow row :
                    report == null || report.router() == null ? List.<TableRow>of() : TableRow.of(report.router())) {
                if (!row.equals(left.remove(row.prefix()))) {
                    gaps.add(new Event(
                            nowMillis,
                            name,
                            Event.Kind.ROUTE,
                            row.prefix(),
                            row,
                            "observed",
                            "has " + row.prefix() + " with metric " + row.metric() + UNSEEN));
                }
            }
            left.keySet()
                    .forEach(prefix -> gaps.add(
                            lost(nowMillis, name, prefix, report == null ? ": the router is not running" : UNSEEN)));
        }
        return gaps;
    }

    /** A router that stops or starts has no routes, and its journal does not list them. */
    List<Event> lostWith(Event power) {
        return timeline.routes()
                .filter(event -> event.route() != null && event.node().equals(power.node()))
                .map(event -> requireNonNull(event.prefix()))
                .sorted()
                .map(prefix -> lost(power.atMillis(), power.node(), prefix, ": the router " + power.text()))
                .toList();
    }

    private static Event lost(long atMillis, String router, Prefix prefix, String reason) {
        return new Event(atMillis, router, Event.Kind.ROUTE, prefix, null, "observed", "lost    " + prefix + reason);
    }

    private boolean endsWith(String node, String what, Predicate<Event> test) {
        List<Event> events = timeline.latest(node, what);
        return !events.isEmpty() && test.test(events.getLast());
    }
}
