package hoplab.cli.scenario;

import hoplab.cli.expect.Comparison;
import hoplab.cli.explain.Why;
import hoplab.cli.plan.Plan;
import hoplab.cli.plan.Step;
import hoplab.cli.runtime.RunningLab;
import hoplab.cli.tables.TableDiff;
import hoplab.cli.tables.Tables;
import hoplab.node.api.Event;
import hoplab.node.api.NodeReport;
import hoplab.node.api.TableRow;
import hoplab.node.api.Values;
import hoplab.router.RouterState;
import hoplab.router.ip.ProbeAnswer;
import hoplab.router.net.Ipv4Address;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks once whether a step's claim holds. */
record Checks(RunningLab running) {
    /** {@code detail} says what was found. */
    record Outcome(boolean holds, String detail) {}

    private static final int PING_TTL = 64;
    private static final int MAX_HOPS = 30;
    private static final int MAX_SILENT_HOPS = 2;

    /** {@code sinceFault} are the events since a fault was last made or ended. */
    Outcome route(Step.ExpectRoute wanted, List<Event> sinceFault) {
        NodeReport report = running.observe(NodeReport.Detail.ROUTES).get(wanted.router());
        Optional<String> unreadable = Optional.ofNullable(report).flatMap(NodeReport::whyUnreadable);
        if (unreadable.isPresent()) {
            return new Outcome(false, unreadable.get());
        }
        RouterState state = report == null ? null : report.router();
        TableRow row = state == null
                ? null
                : TableRow.of(state).stream()
                        .filter(each -> each.prefix().equals(wanted.prefix()))
                        .findFirst()
                        .orElse(null);
        boolean holds = row == null
                ? wanted.unreachable()
                : !wanted.unreachable()
                        && (wanted.metric() == null || wanted.metric().holds(row.metric()))
                        && (wanted.via() == null || row.nextHops().stream().anyMatch(wanted.via()::contains));
        if (!holds) {
            return new Outcome(
                    false,
                    state == null
                            ? wanted.router() + " is not running"
                            : row == null
                                    ? "it has no such route"
                                    : "it has metric " + row.metric() + " via " + TableRow.joined(row.nextHops()));
        }
        if (wanted.because() != null) {
            String why =
                    Why.of(running).explain(wanted.router(), wanted.prefix()).text();
            if (!why.contains(wanted.because())) {
                return new Outcome(false, why);
            }
        }
        return wanted.highest() == null ? new Outcome(true, "") : peak(wanted, wanted.highest(), row, sinceFault);
    }

    Outcome tables(@Nullable Path folder) {
        Plan plan = running.lab().plan();
        Comparison comparison = new Comparison(plan, running.faults(), folder, _ -> {});
        Map<String, NodeReport> reports = running.observe(NodeReport.Detail.ROUTES);
        Optional<String> unreadable = Tables.whyUnreadable(reports);
        if (unreadable.isPresent()) {
            return new Outcome(false, unreadable.get());
        }
        TableDiff diff = comparison.with(Tables.collected(plan, reports));
        return new Outcome(diff.matches(), diff.matches() ? "" : diff.text());
    }

    Outcome probe(Step.Probe probe) {
        if (running.faults().stopped().contains(probe.from())) {
            return new Outcome(probe.unreachable(), probe.from() + " is stopped");
        }
        Map<Ipv4Address, String> owners = running.lab().plan().owners();
        List<String> seen = new ArrayList<>();
        ProbeAnswer answer = null;
        boolean onPath = true;
        for (int ttl = 1, silent = 0; ttl <= MAX_HOPS && silent < MAX_SILENT_HOPS; ttl++) {
            answer = running.probe(probe.from(), probe.to(), probe.trace() ? ttl : PING_TTL)
                    .answer();
            silent = answer == null ? silent + 1 : 0;
            String address = answer == null ? "*" : answer.from().toString();
            seen.add(answer == null ? address : owners.getOrDefault(answer.from(), address));
            onPath &= ttl > probe.path().size()
                    || List.of(address, seen.getLast()).contains(probe.path().get(ttl - 1));
            if (!probe.trace() || (answer != null && answer.kind() != ProbeAnswer.Kind.TIME_EXCEEDED)) {
                break;
            }
        }
        boolean arrived = answer != null && answer.kind() == ProbeAnswer.Kind.REPLY;
        // A path may leave out the destination itself.
        boolean wholePath = probe.path().isEmpty()
                || probe.path().size() == seen.size()
                || probe.path().size() == seen.size() - 1;
        String end = answer == null
                ? "no answer"
                : seen.getLast() + " says " + Values.word(answer.kind()).replace('-', ' ');
        boolean holds = arrived != probe.unreachable() && onPath && wholePath;
        boolean listed = probe.trace() && !(holds && !probe.path().isEmpty());
        String detail = (listed ? String.join(", ", seen) + (arrived ? "" : "; ") : "") + (arrived ? "" : end);
        return new Outcome(holds, detail.isEmpty() && probe.unreachable() ? "it was answered" : detail);
    }

    private static Outcome peak(
            Step.ExpectRoute wanted, Step.Range range, @Nullable TableRow now, List<Event> sinceFault) {
        List<Integer> metrics = sinceFault.stream()
                .filter(event ->
                        event.node().equals(wanted.router()) && wanted.prefix().equals(event.prefix()))
                .flatMap(event -> Stream.ofNullable(event.route()))
                .map(TableRow::metric)
                .toList();
        int highest = metrics.stream().max(Integer::compare).orElse(now == null ? 0 : now.metric());
        return new Outcome(
                range.holds(highest),
                metrics.isEmpty()
                        ? (range.holds(highest) ? "" : "it has had no new metric")
                        : "its metrics were "
                                + metrics.stream().map(String::valueOf).collect(Collectors.joining(" ")));
    }
}
