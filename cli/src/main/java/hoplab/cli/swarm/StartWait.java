package hoplab.cli.swarm;

import hoplab.cli.docker.Labels;
import hoplab.cli.io.Failure;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.io.Words;
import hoplab.cli.plan.Pin;
import hoplab.cli.plan.Plan;
import hoplab.cli.runtime.NodeChannel;
import hoplab.node.api.NodeSpec;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Waits until Swarm runs all of a lab's nodes, and says why if it cannot. */
final class StartWait {
    /** Docker's own races can fail a first try, and Swarm then tries again. */
    private static final int TRIES = 3;

    private static final int LOG_LINES_SHOWN = 8;
    private static final Duration PULL_LIMIT = Duration.ofMinutes(20);

    private final SwarmApi api;
    private final Plan plan;
    private final Terminal terminal;
    private final Interruption interruption;
    private final Set<String> earlierFailures;

    /** Only the failures after this moment count. */
    StartWait(SwarmApi api, Plan plan, Terminal terminal, Interruption interruption) {
        this.api = api;
        this.plan = plan;
        this.terminal = terminal;
        this.interruption = interruption;
        earlierFailures = api.tasks(Labels.LAB + "=" + plan.name()).stream()
                .filter(Task::hasFailed)
                .map(Task::id)
                .collect(Collectors.toSet());
    }

    void await(Function<String, Pin> pins) {
        int fewest = Integer.MAX_VALUE;
        long progressNanos = System.nanoTime();
        while (true) {
            LabTasks tasks = LabTasks.of(api, plan.name());
            requireNoFailure(tasks, LabTasks.GATEWAY, "the gateway");
            List<String> waiting = plan.nodes().stream()
                    .map(NodeSpec::name)
                    .filter(node -> tasks.runningTask(node)
                            .flatMap(tasks::machineOf)
                            .filter(machine -> machine.suits(pins.apply(node)))
                            .isEmpty())
                    .toList();
            if (waiting.isEmpty() && !tasks.running(LabTasks.GATEWAY).isEmpty()) {
                return;
            }
            waiting.forEach(node -> requireNoFailure(tasks, node, node));
            if (waiting.size() < fewest) {
                fewest = waiting.size();
                progressNanos = System.nanoTime();
            }
            requireProgress(tasks, waiting, Duration.ofNanos(System.nanoTime() - progressNanos));
            terminal.progress("Starting nodes: " + (plan.nodes().size() - waiting.size()) + " of "
                    + plan.nodes().size());
            interruption.pause(100 + 2L * plan.nodes().size());
        }
    }

    /** A machine that prepares a task may be pulling its image. */
    private void requireProgress(LabTasks tasks, List<String> waiting, Duration stalled) {
        boolean pulling = waiting.stream()
                .flatMap(node -> tasks.wanted(node).stream())
                .anyMatch(task -> task.status().state().equals("preparing"));
        Duration limit = pulling ? PULL_LIMIT : NodeChannel.startLimit(plan);
        if (stalled.compareTo(limit) > 0) {
            String node = waiting.isEmpty() ? LabTasks.GATEWAY : waiting.getFirst();
            throw Failure.environment((waiting.isEmpty() ? "the gateway" : node) + " has not started within "
                    + Words.seconds(limit.toMillis()) + ": "
                    + tasks.locate(node).reason());
        }
    }

    private void requireNoFailure(LabTasks tasks, String node, String title) {
        tasks.wanted(node).flatMap(tasks::obstacle).ifPresent(why -> {
            throw Failure.environment(title + " cannot be placed, because " + why);
        });
        List<Task> failed = tasks.all(node).stream()
                .filter(task -> task.hasFailed() && !earlierFailures.contains(task.id()))
                .toList();
        if (failed.size() >= TRIES || (!failed.isEmpty() && failed.getLast().lacksImage())) {
            Task last = failed.getLast();
            String log = last.containerId().isEmpty() ? "" : api.log(last, LOG_LINES_SHOWN);
            throw Failure.environment(title + " failed to start on " + tasks.machineName(last) + ": "
                    + LabTasks.whyFailed(last) + (log.isEmpty() ? "" : ". Its log ends:\n" + log));
        }
    }
}
