package hoplab.cli.docker;

import static java.util.Objects.requireNonNull;

import com.github.dockerjava.api.command.CreateContainerCmd;
import com.github.dockerjava.api.exception.NotModifiedException;
import com.github.dockerjava.api.model.Capability;
import com.github.dockerjava.api.model.Container;
import com.github.dockerjava.api.model.HostConfig;
import hoplab.cli.image.Archives;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.plan.Plan;
import hoplab.node.api.Faults;
import hoplab.node.api.NodeReport;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Software;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The containers of the nodes that have an {@code image:}. Each joins the network namespace of a container of ours, which
 * has set up the interfaces by then.
 */
record ImageContainers(Containers containers, ContainerSpecs specs, Terminal terminal, Interruption interruption) {
    private static final long POLL_MILLIS = 20;
    private static final long PATIENCE_NANOS = 60_000_000_000L;

    static List<NodeSpec> of(Plan plan) {
        return plan.nodes().stream()
                .filter(node -> node.software().image() != null)
                .toList();
    }

    /** Kills the programs of the nodes that have lost their power, and starts those of the nodes that have it again. */
    static void switchPower(Engine engine, Plan plan, Faults before, Faults after) {
        for (NodeSpec node : of(plan)) {
            String name = ContainerSpecs.containerName(plan.name(), node.name());
            boolean stopped = after.stopped().contains(node.name());
            if (stopped != before.stopped().contains(node.name())) {
                engine.run("switch " + name, docker -> {
                    try {
                        if (stopped) {
                            docker.stopContainerCmd(name).withTimeout(0).exec();
                        } else {
                            docker.startContainerCmd(name).exec();
                        }
                    } catch (NotModifiedException _) {
                        // It is already as it should be.
                    }
                });
            }
        }
    }

    void start(DockerLab running) {
        List<NodeSpec> nodes = of(specs.plan());
        if (nodes.isEmpty()) {
            return;
        }
        long start = System.nanoTime();
        while (running.observe(NodeReport.Detail.LINKS).values().stream().anyMatch(NodeReport::busy)
                && System.nanoTime() - start < PATIENCE_NANOS) {
            interruption.pause(POLL_MILLIS);
        }
        Inventory parts = Inventory.ofLab(containers.engine(), specs.plan().name());
        List<String> stopped = running.faults().stopped();
        Parallel.forEach(
                nodes.stream().filter(node -> !stopped.contains(node.name())).toList(), node -> {
                    interruption.check();
                    Container holder =
                            parts.container(node.name()).orElseThrow(() -> running.stoppedEarly(node.name()));
                    start(node, holder, parts.imageContainer(node.name()).orElse(null));
                });
    }

    private void start(NodeSpec node, Container holder, @Nullable Container old) {
        String networkMode = "container:" + holder.getId();
        String name = ContainerSpecs.containerName(specs.plan().name(), node.name());
        if (old == null || Inventory.isUnfinished(old) || !networkMode.equals(networkModeOf(old))) {
            new Inventory(old == null ? List.of() : List.of(old), List.of()).removeAll(containers.engine());
            containers.start(name, create(node, name, networkMode));
        } else if (startOf(old).isBefore(startOf(holder))
                || !(containers.resume(name, old) || Inventory.isRunning(old))) {
            containers
                    .engine()
                    .run(
                            "start " + name,
                            docker -> docker.restartContainerCmd(old.getId())
                                    .withTimeout(0)
                                    .exec());
            terminal.notice("Started the program of " + node.name());
        }
    }

    /** Podman's list of containers does not give it. */
    private @Nullable String networkModeOf(Container container) {
        return containers
                .engine()
                .get(
                        "inspect a container",
                        docker -> docker.inspectContainerCmd(container.getId())
                                .exec()
                                .getHostConfig())
                .getNetworkMode();
    }

    /** An image's container that started before its holder is left in a namespace that has lost its links. */
    private Instant startOf(Container container) {
        return containers
                .engine()
                .get(
                        "inspect a container",
                        docker -> Instant.parse(requireNonNull(docker.inspectContainerCmd(container.getId())
                                .exec()
                                .getState()
                                .getStartedAt())));
    }

    /** With a terminal, an image whose command is a shell stays up. */
    private String create(NodeSpec node, String name, String networkMode) {
        Software software = node.software();
        HostConfig host = HostConfig.newHostConfig()
                .withNetworkMode(networkMode)
                .withCapAdd(Capability.NET_ADMIN, Capability.NET_RAW);
        String id = containers.engine().get("make the container " + name, docker -> {
            CreateContainerCmd command = docker.createContainerCmd(requireNonNull(software.image()))
                    .withName(name)
                    .withLabels(containers.marked(specs.imageContainerLabels(node)))
                    .withEnv(Containers.variables(software.env()))
                    .withStdinOpen(true)
                    .withTty(true)
                    .withHostConfig(host);
            return (software.command().isEmpty() ? command : command.withCmd(software.command()))
                    .exec()
                    .getId();
        });
        software.files()
                .forEach((target, source) -> containers.copyIn(name, id, Archives.ofTree(Path.of(source), target)));
        return id;
    }
}
