package hoplab.cli.view;

import hoplab.cli.explain.Snapshot;
import hoplab.cli.explain.Why;
import hoplab.cli.plan.Plan;
import hoplab.cli.protocol.ProtocolModels;
import hoplab.cli.runtime.RunningLab;
import hoplab.node.api.Faults;
import hoplab.node.api.NodeReport;
import hoplab.router.RouterState;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Every node's state at one moment: what timers and explanations need beyond the events. */
record LabSnapshot(long atMillis, Faults faults, Map<String, NodeReport> reports) {

    static LabSnapshot of(RunningLab running, long atMillis) {
        Map<String, NodeReport> reports = new HashMap<>(running.observe(NodeReport.Detail.ALL));
        reports.replaceAll((_, report) -> report.detached(NodeReport.Detail.ALL));
        return new LabSnapshot(atMillis, running.faults(), reports);
    }

    static List<RouteTimer> timers(@Nullable NodeReport report, long atMillis) {
        if (report == null || report.router() == null) {
            return List.of();
        }
        RouterState router = report.router();
        return ProtocolModels.ALL.stream()
                .flatMap(protocol -> protocol.timers(router, atMillis).stream())
                .toList();
    }

    List<RouteTimer> timers(String router) {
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
