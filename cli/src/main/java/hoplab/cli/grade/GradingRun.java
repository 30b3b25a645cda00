package hoplab.cli.grade;

import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.plan.Lab;
import hoplab.cli.plan.Plan;
import hoplab.cli.plan.Script;
import hoplab.cli.plan.Step;
import hoplab.cli.scenario.Player;
import hoplab.cli.scenario.StepResult;
import hoplab.cli.sim.SimLab;
import hoplab.cli.tables.Tables;
import hoplab.node.api.NodeReport;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Settling;
import hoplab.node.api.Software;
import hoplab.node.peers.Suite;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plays a teacher's checks on one network, in virtual time and on Hoplab's routers. Nobody's program runs. */
final class GradingRun {
    private static final Duration TIME_EACH = Duration.ofSeconds(30);

    private final SimLab running;
    private final Duration limit;

    /** FRR and BIRD are replaced by our router, with the same settings. */
    GradingRun(Lab lab, long seed, Interruption interruption) {
        List<NodeSpec> nodes = lab.plan().nodes().stream()
                .map(node -> Suite.of(node.kind()).isEmpty()
                        ? node
                        : new NodeSpec(
                                node.name(),
                                node.links(),
                                node.router(),
                                null,
                                Software.HOPLAB,
                                List.of(),
                                node.configText()))
                .toList();
        running = new SimLab(
                lab.withPlan(new Plan(lab.name(), lab.plan().segments(), nodes)),
                seed,
                null,
                Terminal.silent(),
                interruption.within(TIME_EACH));
        limit = Settling.defaultLimit(lab.plan().routers());
    }

    /** Fails if it does not. */
    void settle() {
        running.awaitSettled(limit);
    }

    Tables tables() {
        return Tables.collected(running.lab().plan(), running.observe(NodeReport.Detail.ROUTES));
    }

    /**
     * @param reference the plan that says who owns an address that a check names, if any
     * @param moved why a host is not where the teacher has it; a ping from or to it fails
     */
    void play(Script script, @Nullable Plan reference, Map<String, String> moved, Scorecard card) {
        Player player = new Player(running, limit);
        for (int number = 0; number < script.steps().size(); number++) {
            Step step = script.steps().get(number);
            step = step instanceof Step.Probe probe && probe.owner() == null && reference != null
                    ? withOwner(probe, reference)
                    : step;
            Optional<String> flaw = step instanceof Step.Probe probe
                    ? Stream.of(probe.from(), probe.owner())
                            .flatMap(node -> Stream.ofNullable(node == null ? null : moved.get(node)))
                            .findFirst()
                    : Optional.empty();
            int line = script.lines().get(number);
            card.count(
                    flaw.isPresent()
                            ? new StepResult(line, player.describe(step), "fail", 0, 0, flaw.get(), null)
                            : player.play(step, line),
                    script.points().get(number),
                    // The checks that follow make sense only with it.
                    step instanceof Step.Inflict || step instanceof Step.Configure || step instanceof Step.Membership);
        }
    }

    private static Step.Probe withOwner(Step.Probe probe, Plan reference) {
        String owner = reference.holders(probe.to()).stream().findFirst().orElse(null);
        return new Step.Probe(
                probe.from(),
                probe.to(),
                probe.trace(),
                probe.path(),
                probe.unreachable(),
                probe.withinMillis(),
                owner);
    }
}
