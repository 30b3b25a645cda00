package hoplab.cli.docker;

import static java.util.Objects.requireNonNull;

import com.github.dockerjava.api.exception.DockerException;
import com.github.dockerjava.api.exception.NotModifiedException;
import com.github.dockerjava.api.model.Capability;
import com.github.dockerjava.api.model.Container;
import com.github.dockerjava.api.model.ContainerNetwork;
import com.github.dockerjava.api.model.Device;
import com.github.dockerjava.api.model.HostConfig;
import com.github.dockerjava.api.model.Network;
import hoplab.cli.io.Failure;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.io.TextFiles;
import hoplab.cli.io.Words;
import hoplab.cli.plan.Lab;
import hoplab.cli.plan.Plan;
import hoplab.node.api.NodeSpec;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One call of {@code up}: makes what is missing of a lab, and can take that back. */
final class Deployment {
    private static final int SUBNET_ATTEMPTS = 8;

    private final Engine engine;
    private final Blueprint blueprint;
    private final Plan plan;
    private final Terminal terminal;
    private final Interruption interruption;
    private final String call = UUID.randomUUID().toString();
    private final Map<Integer, String> networkIds = new ConcurrentHashMap<>();

    Deployment(Engine engine, Lab lab, Terminal terminal, Interruption interruption) {
        this.engine = engine;
        this.blueprint = new Blueprint(lab);
        this.plan = lab.plan();
        this.terminal = terminal;
        this.interruption = interruption;
    }

    void deploy() {
        Inventory existing = Inventory.ofLab(engine, plan.name());
        if (!existing.containers().isEmpty() && !existing.plan().equals(Optional.of(plan))) {
            throw Failure.badInput("a different lab named " + plan.name() + " is running, from "
                    + TextFiles.shown(existing.file()) + " as it was then. Run `lab down " + plan.name()
                    + "` first, or give this lab another `name:`.");
        }
        List<Network> allNetworks = engine.get(
                "list the networks", docker -> docker.listNetworksCmd().exec());
        HostConflicts.check(plan, engine, allNetworks, terminal);
        boolean complete = plan.nodes().stream()
                .allMatch(node -> existing.container(node.name()).isPresent());
        // Nodes that are all there keep the image that they have, even after Hoplab has been rebuilt.
        String image = complete
                ? requireNonNull(existing.containers().getFirst().getImageId())
                : new NodeImage(engine, terminal, interruption).ensure().tag();
        ensureNetworks(existing, allNetworks);
        AtomicInteger done = new AtomicInteger();
        Parallel.forEach(plan.nodes(), node -> {
            interruption.check();
            existing.container(node.name()).ifPresentOrElse(container -> repair(node, container, image), () -> {
                create(node, image);
                if (!existing.containers().isEmpty()) {
                    terminal.notice("Made " + node.name() + " again");
                }
            });
            terminal.progress("Starting nodes: " + done.incrementAndGet() + " of "
                    + plan.nodes().size());
        });
        interruption.check();
    }

    void undo() {
        Inventory made = Inventory.labelled(engine, Labels.CALL + "=" + call);
        if (!made.containers().isEmpty() || !made.networks().isEmpty()) {
            terminal.notice("Removing the " + Words.count(made.containers().size(), "container") + " and "
                    + Words.count(made.networks().size(), "network") + " that this call made");
            made.removeAll(engine);
        }
    }

    private void ensureNetworks(Inventory existing, List<Network> allNetworks) {
        PlaceholderSubnets subnets = new PlaceholderSubnets(
                plan,
                allNetworks.stream()
                        .flatMap(network -> Inventory.subnets(network).stream())
                        .toList());
        List<List<Plan.Member>> members = plan.members();
        Parallel.forEach(IntStream.range(0, members.size()).boxed().toList(), segment -> {
            interruption.check();
            Optional<Network> found = existing.network(plan.segments().get(segment));
            if (found.isPresent()
                    && !found.get()
                            .getOptions()
                            .entrySet()
                            .containsAll(Blueprint.networkOptions(segment).entrySet())) {
                throw Failure.badInput("the network " + found.get().getName()
                        + " is left from another version of this lab. Run `lab down " + plan.name() + "` first.");
            }
            networkIds.put(
                    segment,
                    found.map(Network::getId)
                            .orElseGet(() ->
                                    createNetwork(segment, members.get(segment).size(), subnets)));
            terminal.progress("Making networks: " + networkIds.size() + " of " + members.size());
        });
    }

    private String createNetwork(int segment, int members, PlaceholderSubnets subnets) {
        return engine.get("make the network " + blueprint.networkName(segment), docker -> {
            for (int attempt = 1; ; attempt++) {
                Network.Ipam.Config placeholder = new Network.Ipam.Config()
                        .withSubnet(subnets.take(members).toString());
                try {
                    return docker.createNetworkCmd()
                            .withName(blueprint.networkName(segment))
                            .withDriver("bridge")
                            .withCheckDuplicate(true)
                            .withEnableIpv6(false)
                            .withIpam(new Network.Ipam().withConfig(placeholder))
                            .withOptions(Blueprint.networkOptions(segment))
                            .withLabels(withCall(blueprint.networkLabels(segment)))
                            .exec()
                            .getId();
                } catch (DockerException e) {
                    // Another lab may have taken the subnet since the networks were listed.
                    if (attempt == SUBNET_ATTEMPTS || !Engine.explain(e).contains("overlap")) {
                        throw e;
                    }
                }
            }
        });
    }

    private void create(NodeSpec node, String image) {
        String name = blueprint.containerName(node);
        HostConfig host = HostConfig.newHostConfig()
                .withNetworkMode(
                        node.links().isEmpty()
                                ? "none"
                                : blueprint.networkName(node.links().getFirst().segment()))
                .withCapDrop(Capability.ALL)
                .withCapAdd(Blueprint.capabilities().stream()
                        .map(Capability::valueOf)
                        .toArray(Capability[]::new))
                .withSecurityOpts(List.of("no-new-privileges"))
                .withSysctls(Blueprint.SYSCTLS)
                .withDns(Blueprint.DNS_SERVER)
                .withDevices(
                        node.router() == null
                                ? List.of()
                                : List.of(new Device("rw", Blueprint.TUN_DEVICE, Blueprint.TUN_DEVICE)));
        String id = engine.get(
                "make the container " + name,
                docker -> docker.createContainerCmd(image)
                        .withName(name)
                        .withHostName(node.name())
                        .withEnv(node.toEnvironment().entrySet().stream()
                                .map(entry -> entry.getKey() + "=" + entry.getValue())
                                .toList())
                        .withLabels(withCall(blueprint.containerLabels(node)))
                        .withHostConfig(host)
                        .exec()
                        .getId());
        node.links().stream().skip(1).forEach(link -> connect(node, id, link));
        start(node, id);
    }

    private void repair(NodeSpec node, Container container, String image) {
        Map<String, ContainerNetwork> attached = container.getNetworkSettings() == null
                ? Map.of()
                : container.getNetworkSettings().getNetworks();
        if (node.links().stream()
                .anyMatch(link -> isStale(attached.get(blueprint.networkName(link.segment())), link))) {
            // A stopped container whose network was removed can never start again.
            new Inventory(List.of(container), List.of()).removeAll(engine);
            create(node, image);
            terminal.notice("Made " + node.name() + " again");
            return;
        }
        if ("paused".equals(container.getState())) {
            engine.run(
                    "resume " + node.name(),
                    docker -> docker.unpauseContainerCmd(container.getId()).exec());
            terminal.notice("Resumed " + node.name());
        }
        for (NodeSpec.Link link : node.links()) {
            if (!attached.containsKey(blueprint.networkName(link.segment()))) {
                connect(node, container.getId(), link);
                terminal.notice("Plugged " + node.name() + " " + link.name() + " back in");
            }
        }
        if (!Inventory.isRunning(container) && !"paused".equals(container.getState())) {
            start(node, container.getId());
            terminal.notice("Started " + node.name());
        }
    }

    private boolean isStale(@Nullable ContainerNetwork endpoint, NodeSpec.Link link) {
        String id = endpoint == null ? null : endpoint.getNetworkID();
        return id != null && !id.isEmpty() && !id.equals(networkIds.get(link.segment()));
    }

    private void connect(NodeSpec node, String id, NodeSpec.Link link) {
        String network = blueprint.networkName(link.segment());
        engine.run(
                "connect " + node.name() + " to " + network,
                docker -> docker.connectToNetworkCmd()
                        .withContainerId(id)
                        .withNetworkId(network)
                        .exec());
    }

    private void start(NodeSpec node, String id) {
        interruption.check();
        engine.run("start " + blueprint.containerName(node), docker -> {
            try {
                docker.startContainerCmd(id).exec();
            } catch (NotModifiedException _) {
                // It has been started since it was listed.
            }
        });
    }

    private Map<String, String> withCall(Map<String, String> labels) {
        labels.put(Labels.CALL, call);
        return labels;
    }
}
