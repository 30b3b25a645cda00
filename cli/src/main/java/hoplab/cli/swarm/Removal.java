package hoplab.cli.swarm;

import hoplab.cli.docker.Parallel;
import hoplab.cli.io.Failure;
import hoplab.cli.io.Terminal;
import hoplab.cli.io.Words;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Removes the parts that carry a label, and waits until the machines have removed their containers. */
record Removal(SwarmApi api, String label, Terminal terminal) {
    private static final Duration POLL = Duration.ofMillis(100);

    /** Longer than Swarm takes to notice a lost machine. */
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    /** A manager cannot see when a worker has removed its stopped containers. That starts when its own removal does. */
    private static final Duration SLOWER_MACHINE = Duration.ofSeconds(1);

    /** The engine finishes the calls of a command that was killed, so more parts may turn up meanwhile. */
    void run() {
        boolean hadTasks = !api.tasks(label).isEmpty();
        for (LabParts parts = LabParts.labelled(api, label); !parts.isEmpty(); parts = LabParts.labelled(api, label)) {
            if (!parts.of(SwarmApi.Kind.SERVICE).isEmpty()) {
                Parallel.forEach(parts.of(SwarmApi.Kind.SERVICE), part -> api.remove(SwarmApi.Kind.SERVICE, part));
                continue;
            }
            awaitContainers();
            // The manager's own copy of a network goes a moment after its last container.
            parts.of(SwarmApi.Kind.NETWORK).forEach(part -> api.remove(SwarmApi.Kind.NETWORK, part));
            await(() -> LabParts.labelled(api, label).of(SwarmApi.Kind.NETWORK).isEmpty(), "its network");
            parts.of(SwarmApi.Kind.SECRET).forEach(part -> api.remove(SwarmApi.Kind.SECRET, part));
            Part plan = parts.plan().orElse(null);
            parts.of(SwarmApi.Kind.CONFIG).stream()
                    .filter(part -> !part.equals(plan))
                    .forEach(part -> api.remove(SwarmApi.Kind.CONFIG, part));
            parts.plan().ifPresent(part -> api.remove(SwarmApi.Kind.CONFIG, part));
        }
        awaitContainers();
        LockSupport.parkNanos(hadTasks ? SLOWER_MACHINE.toNanos() : 0);
    }

    /** A task goes when its machine has stopped its container. One on a lost machine stays until that is back. */
    private void awaitContainers() {
        await(
                () -> {
                    List<Machine> machines = api.machines();
                    long left = api.tasks(label).stream()
                            .filter(task -> Machine.withId(machines, task.machineId())
                                    .filter(Machine::isUp)
                                    .isPresent())
                            .count();
                    if (left > 0) {
                        terminal.progress("Waiting for " + Words.count(left, "container") + " to stop");
                    }
                    return left == 0 && api.localContainers(label) == 0;
                },
                "its containers");
    }

    private static void await(BooleanSupplier gone, String what) {
        for (long start = System.nanoTime(); !gone.getAsBoolean(); LockSupport.parkNanos(POLL.toNanos())) {
            if (System.nanoTime() - start > PATIENCE.toNanos()) {
                throw Failure.environment("the swarm has not removed " + what + " within "
                        + Words.seconds(PATIENCE.toMillis()) + ". Check `docker node ls`, and run `lab down` again.");
            }
        }
    }
}
