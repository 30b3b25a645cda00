package hoplab.cli.sim;

import hoplab.cli.io.Failure;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.plan.Lab;
import hoplab.cli.runtime.RunningLab;
import hoplab.cli.runtime.SettleWait;
import hoplab.node.api.NodeReport;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Settling;
import hoplab.node.api.Unsettled;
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
    private final Terminal terminal;
    private final Interruption interruption;

    SimLab(Lab lab, Network network, Terminal terminal, Interruption interruption) {
        this.terminal = terminal;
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
    public Map<String, NodeReport> observe(NodeReport.Detail detail) {
        Map<String, NodeReport> reports = new LinkedHashMap<>();
        for (NodeSpec node : lab.plan().nodes()) {
            RouterState state =
                    node.router() == null ? null : network.router(node.name()).liveState(network.nowMillis());
            List<String> linksDown = state == null
                    ? List.of()
                    : state.ports().stream()
                            .filter(port -> !port.up())
                            .map(port -> port.config().name())
                            .toList();
            reports.put(node.name(), new NodeReport(node.name(), false, linksDown, List.of(), state));
        }
        return reports;
    }

    @Override
    public void awaitSettled(Duration limit) {
        SettleWait wait = new SettleWait(lab, limit, terminal, interruption);
        long startMillis = network.nowMillis();
        while (true) {
            while (!network.isQuiet()) {
                wait.carryOn(Unsettled.CHANGING, network.nowMillis() - startMillis);
                network.runUntil(network.nowMillis() + 1);
            }
            Optional<Unsettled> unsettled = Settling.check(lab.plan().nodes(), observe(NodeReport.Detail.ALL));
            if (unsettled.isEmpty()) {
                return;
            }
            long waitedMillis = network.nowMillis() - startMillis;
            wait.carryOn(unsettled.get(), waitedMillis);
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
