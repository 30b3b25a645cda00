package hoplab.cli.view;

import hoplab.cli.explain.Snapshot;
import hoplab.cli.explain.Why;
import hoplab.cli.plan.Plan;
import hoplab.cli.runtime.RunningLab;
import hoplab.node.api.Faults;
import hoplab.node.api.NodeReport;
import hoplab.router.net.Prefix;
import hoplab.router.rip.RipState;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Every node's state at one moment: what timers and explanations need beyond the events. */
record LabSnapshot(long atMillis, Faults faults, Map<String, NodeReport> reports) {
    /** One RIP route's timers, as moments on the timeline. A hold-down of 0 is none. */
    record Timer(Prefix prefix, boolean dying, long endsMillis, long heldUntilMillis) {}

    static LabSnapshot of(RunningLab running, long atMillis) {
        Map<String, NodeReport> reports = new HashMap<>(running.observe(NodeReport.Detail.ALL));
        reports.replaceAll((_, report) -> report.detached(NodeReport.Detail.ALL));
        return new LabSnapshot(atMillis, running.faults(), reports);
    }

    static List<Timer> timers(@Nullable NodeReport report, long atMillis) {
        if (report == null || report.router() == null) {
            return List.of();
        }
        RipState rip = report.router().rip();
        return rip.routes().stream()
                .filter(route -> route.timerMillis() != RipState.Entry.NO_TIMER)
                .map(route -> new Timer(
                        route.prefix(),
                        route.metric() >= rip.infinity(),
                        atMillis + route.timerMillis(),
                        route.holdDownMillis() == 0 ? 0 : atMillis + route.holdDownMillis()))
                .toList();
    }

    List<Timer> timers(String router) {
        return timers(reports.get(router), atMillis);
    }

    Why why(Plan plan, Why.Recollection events) {
        return new Why(
                new Snapshot(plan, faults, reports),
                (router, prefix) -> events.of(router, prefix).stream()
                        .filter(event -> event.atMillis() <= atMillis)
                        .toList());
    }
}
