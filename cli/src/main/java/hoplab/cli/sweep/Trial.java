package hoplab.cli.sweep;

import static java.util.Objects.requireNonNull;

import hoplab.cli.author.LabSource;
import hoplab.cli.io.Failure;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.labfile.ScenarioWriter;
import hoplab.cli.plan.Fault;
import hoplab.cli.plan.Lab;
import hoplab.cli.plan.Plan;
import hoplab.cli.plan.Target;
import hoplab.cli.protocol.ProtocolModels;
import hoplab.cli.sim.SimLab;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Settling;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** One failure under one seed. {@link #labFile} is the same run as steps of a lab file. */
public record Trial(Lab lab, Variant variant, FailureCase failure, long seed) {
    /**
     * @param healMillis from the failure to the last change of a route
     * @param settled false if the lab was still changing at the usual limit
     * @param messages those that were sent while it healed
     */
    record Result(long seed, long healMillis, boolean settled, boolean looped, boolean counted, long messages) {}

    Result run(Interruption interruption) {
        ConvergenceMonitor watch = new ConvergenceMonitor(lab.plan());
        SimLab running = new SimLab(lab, seed, watch, Terminal.silent(), interruption);
        running.awaitSettled(Settling.defaultLimit(lab.plan().routers()));
        for (List<String> command : variant.commands()) {
            lab.plan().routers().forEach(router -> running.change(router.name(), command));
        }
        running.pass(leadMillis());
        watch.begin(running.nowMillis());
        failure.faults().forEach(running::inflict);
        try {
            running.awaitSettled(Settling.defaultLimit(variant.appliedTo(lab.plan())), periodMillis());
            return watch.result(seed, true);
        } catch (Failure e) {
            interruption.check();
            return watch.result(seed, false);
        }
    }

    /** The text of a lab file that replays it. */
    public String labFile() {
        Plan plan = lab.plan();
        List<Map<String, Object>> steps = new ArrayList<>();
        for (List<String> command : variant.commands()) {
            List<String> routers = lab.plan().routers().stream()
                    .filter(node -> Variant.applies(command, requireNonNull(node.router())))
                    .map(NodeSpec::name)
                    .toList();
            Map<String, Object> step = new TreeMap<>(Map.of("command", String.join(" ", command)));
            if (routers.size() < lab.plan().routers().size()) {
                step.put("routers", routers);
            }
            steps.add(Map.of("configure", step));
        }
        steps.add(Map.of("wait", leadMillis() + "ms"));
        for (Fault fault : failure.faults()) {
            if (fault instanceof Fault.Cut(Target target, boolean silent)) {
                steps.add(Map.of(
                        "cut",
                        new TreeMap<>(Map.of("segment", plan.segments().get(target.segment()), "silent", silent))));
            } else if (fault instanceof Fault.Power power) {
                steps.add(Map.of("stop", power.node()));
            }
        }
        steps.add(Map.of("wait", "settled"));
        steps.add(Map.of("expect", "tables"));
        String description = "Case " + failure.number() + " of a sweep of " + lab.name() + ": " + failure.name()
                + (failure.announced() ? ", announced" : ", silent") + ". In virtual time it replays exactly.";
        return ScenarioWriter.replace(lab.file(), LabSource.text(lab.file()), description, seed, steps);
    }

    /** Lets the failure strike anywhere in the cycle of updates, after any new options have taken effect. */
    private long leadMillis() {
        long updateMillis = periodMillis();
        long warmUpMillis = variant.options().isEmpty() ? 0 : 2 * updateMillis;
        return Math.min(
                Duration.ofDays(1).toMillis(),
                warmUpMillis + new SplittableRandom(seed).split().nextLong(updateMillis, 2 * updateMillis));
    }

    private long periodMillis() {
        return ProtocolModels.ALL.stream()
                .mapToLong(protocol -> protocol.periodMillis(lab.plan()))
                .reduce(1, Math::max);
    }
}
