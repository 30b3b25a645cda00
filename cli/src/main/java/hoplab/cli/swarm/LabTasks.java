package hoplab.cli.swarm;

import hoplab.cli.docker.Labels;
import hoplab.cli.runtime.NodeLocation;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A lab's tasks and the swarm's machines, as they were when it was taken. */
final class LabTasks {
    /** Stands for the gateways where a node's name is asked for. */
    static final String GATEWAY = "";

    private final List<Machine> machines;
    private final Map<String, List<Task>> byNode;

    LabTasks(List<Machine> machines, List<Task> tasks) {
        this.machines = machines;
        byNode = tasks.stream()
                .filter(task -> !task.desiredState().equals("remove"))
                .sorted(Comparator.comparing(Task::created))
                .collect(Collectors.groupingBy(Task::node));
    }

    static LabTasks of(SwarmApi api, String lab) {
        return new LabTasks(api.machines(), api.tasks(Labels.LAB + "=" + lab));
    }

    List<Machine> machines() {
        return machines;
    }

    /** The oldest come first. */
    List<Task> all(String node) {
        return byNode.getOrDefault(node, List.of());
    }

    /** A node has at most one. Each manager has a gateway. */
    List<Task> running(String node) {
        return all(node).stream()
                .filter(task -> task.isRunning()
                        && machineOf(task).filter(Machine::isUp).isPresent())
                .toList();
    }

    Optional<Task> runningTask(String node) {
        return running(node).stream().findFirst();
    }

    /** The task that runs, or that Swarm is trying to start. */
    Optional<Task> wanted(String node) {
        return all(node).reversed().stream().filter(Task::isWanted).findFirst();
    }

    Optional<Machine> machineOf(Task task) {
        return Machine.withId(machines, task.machineId());
    }

    String machineName(Task task) {
        return machineOf(task).map(Machine::name).orElse("a machine that has left");
    }

    /** Whether it does not run now, but will without anybody's help. */
    boolean isStarting(String node) {
        return running(node).isEmpty()
                && wanted(node).filter(task -> obstacle(task).isEmpty()).isPresent();
    }

    /** Why Swarm has no machine for the task. Its own verdict stays on a task for a moment after the cause has gone. */
    Optional<String> obstacle(Task task) {
        return task.hasNoSuitableMachine()
                ? Constraints.obstacle(Constraints.pinOf(task.spec().constraints()), machines)
                : Optional.empty();
    }

    /** Completes "R1 failed to start on worker1: ...". */
    static String whyFailed(Task task) {
        return task.lacksImage()
                ? "that machine does not have the image. Give --registry, or write the image with `lab image LAB --out FILE`"
                        + " and run `docker load -i FILE` there."
                : task.error();
    }

    NodeLocation locate(String node) {
        Task task = wanted(node).orElse(null);
        if (task == null) {
            return new NodeLocation(null, "it has no service, and `lab up` makes one");
        }
        if (!running(node).isEmpty()) {
            return new NodeLocation(machineName(task), null);
        }
        if (task.hasNoSuitableMachine()) {
            return new NodeLocation(
                    null, "it cannot be placed: " + obstacle(task).orElse(task.error()));
        }
        List<Task> tries = all(node);
        Task before = tries.get(Math.max(0, tries.indexOf(task) - 1));
        Task last = task.hasFailed() ? task : before;
        return new NodeLocation(
                machineOf(task).map(Machine::name).orElse(null),
                last.hasFailed()
                        ? "Swarm is trying again. It last failed on " + machineName(last) + ": " + whyFailed(last)
                        : "Swarm is starting it");
    }
}
