package hoplab.cli.sim;

import hoplab.cli.io.Failure;
import hoplab.cli.io.Interruption;
import hoplab.cli.plan.Lab;
import hoplab.cli.runtime.RunningLab;
import hoplab.cli.runtime.Settling;
import hoplab.cli.runtime.Unsettled;
import hoplab.node.api.NodeReport;
import hoplab.node.api.NodeSpec;
import hoplab.router.RouterState;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A lab whose time passes only while somebody waits for it. */
final class SimLab implements RunningLab {
    /** Looking takes a snapshot of every router, so the looks grow further apart in virtual time. */
    private static final long MIN_LOOK_INTERVAL_MILLIS = 1_000;

    private final Lab lab;
    private final Network network;
    private final Interruption interruption;

    SimLab(Lab lab, Network network, Interruption interruption) {
        this.lab = lab;
        this.network = network;
        this.interruption = interruption;
    }

    Network network() {
        return network;
    }

    @Override
    public Lab lab() {
        return lab;
    }

    @Override
    public Map<String, NodeReport> observe() {
        Map<String, NodeReport> reports = new LinkedHashMap<>();
        for (NodeSpec node : lab.plan().nodes()) {
            RouterState state =
                    node.router() == null ? null : network.router(node.name()).state(network.nowMillis());
            List<String> linksDown = state == null
                    ? List.of()
                    : state.ports().stream()
                            .filter(port -> !port.up())
                            .map(port -> port.config().name())
                            .toList();
            reports.put(node.name(), new NodeReport(node.name(), false, linksDown, state));
        }
        return reports;
    }

    @Override
    public void awaitSettled(Duration limit) {
        long startMillis = network.nowMillis();
        while (true) {
            interruption.check();
            network.runUntilQuiet(startMillis + limit.toMillis());
            Optional<Unsettled> unsettled = network.isQuiet()
                    ? Settling.check(lab.plan(), observe())
                    : Optional.of(new Unsettled("updates are still in flight", false));
            if (unsettled.isEmpty()) {
                return;
            }
            long waitedMillis = network.nowMillis() - startMillis;
            unsettled.get().failIfHopeless(lab.plan(), waitedMillis, limit);
            network.runUntil(network.nowMillis() + Math.max(MIN_LOOK_INTERVAL_MILLIS, waitedMillis / 8));
        }
    }

    @Override
    public int exec(String node, List<String> command) {
        throw Failure.badInput("nodes in virtual time run no programs");
    }

    @Override
    public void close() {}
}
