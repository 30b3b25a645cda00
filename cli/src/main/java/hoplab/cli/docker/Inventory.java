package hoplab.cli.docker;

import com.github.dockerjava.api.DockerClient;
import com.github.dockerjava.api.exception.NotFoundException;
import com.github.dockerjava.api.model.Container;
import com.github.dockerjava.api.model.Network;
import hoplab.cli.io.Failure;
import hoplab.cli.plan.Plan;
import hoplab.cli.plan.Wiring;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Prefix;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** The user's containers and networks that carry a label, as they were when it was taken. */
record Inventory(List<Container> containers, List<Network> networks) {
    /** {@code label} is a key, or key=value. */
    static Inventory labelled(Engine engine, String label) {
        return new Inventory(
                containers(engine, label),
                engine
                        .get(
                                "list the networks",
                                docker -> docker.listNetworksCmd()
                                        .withFilter("label", List.of(label))
                                        .exec())
                        .stream()
                        .filter(network -> Labels.isOwn(network.getLabels()) && !"swarm".equals(network.getScope()))
                        .toList());
    }

    static Inventory ofLab(Engine engine, String name) {
        return labelled(engine, Labels.LAB + "=" + name);
    }

    /** Who else has a lab of this name on the engine. */
    static Optional<String> otherOwner(Engine engine, String lab) {
        return everybodys(engine, Labels.LAB + "=" + lab).stream()
                .map(Container::getLabels)
                .filter(labels -> !Labels.isOwn(labels))
                .flatMap(labels -> Stream.ofNullable(labels.get(Labels.OWNER)))
                .findFirst();
    }

    static List<Container> containers(Engine engine, String label) {
        return everybodys(engine, label).stream()
                .filter(container -> Labels.isOwn(container.getLabels()))
                .toList();
    }

    /** A swarm's containers have the same labels, but belong to its own runtime. */
    private static List<Container> everybodys(Engine engine, String label) {
        return engine
                .get(
                        "list the containers",
                        docker -> docker.listContainersCmd()
                                .withShowAll(true)
                                .withLabelFilter(List.of(label))
                                .exec())
                .stream()
                .filter(container -> !container.getLabels().containsKey(Labels.SWARM_TASK))
                .toList();
    }

    /** The ids of a lab's running containers, by the node that the label names. */
    static Map<String, String> runningByNode(Engine engine, String lab, String label) {
        Map<String, String> ids = new HashMap<>();
        for (Container container : containers(engine, Labels.LAB + "=" + lab)) {
            String node = container.getLabels().get(label);
            if (node != null && isRunning(container)) {
                ids.put(node, container.getId());
            }
        }
        return ids;
    }

    static List<Network> allNetworks(Engine engine) {
        return engine.get(
                "list the networks", docker -> docker.listNetworksCmd().exec());
    }

    static boolean isRunning(Container container) {
        return "running".equals(container.getState());
    }

    /** A command that was killed may have left it without its files, or half removed. */
    static boolean isUnfinished(Container container) {
        return container.getLabels().containsKey(Labels.CALL)
                && List.of("created", "removing", "dead").contains(container.getState());
    }

    /** The network's IPv4 subnets. */
    static List<Prefix> subnets(Network network) {
        if (network.getIpam() == null || network.getIpam().getConfig() == null) {
            return List.of();
        }
        return network.getIpam().getConfig().stream()
                .map(Network.Ipam.Config::getSubnet)
                .filter(subnet -> subnet != null && subnet.matches("[\\d.]+/\\d+"))
                .map(subnet -> InterfaceAddress.parse(subnet).subnet())
                .toList();
    }

    /** The parts of each lab, by its name. */
    Map<String, Inventory> byLab() {
        Map<String, Inventory> labs = new TreeMap<>();
        Function<Map<String, String>, Inventory> labOf = labels -> labs.computeIfAbsent(
                labels.getOrDefault(Labels.LAB, ""), _ -> new Inventory(new ArrayList<>(), new ArrayList<>()));
        containers.forEach(
                container -> labOf.apply(container.getLabels()).containers.add(container));
        networks.forEach(network -> labOf.apply(network.getLabels()).networks.add(network));
        return labs;
    }

    Optional<Container> container(String node) {
        return containers.stream()
                .filter(container -> node.equals(container.getLabels().get(Labels.NODE)))
                .findFirst();
    }

    Optional<Container> imageContainer(String node) {
        return containers.stream()
                .filter(container -> node.equals(container.getLabels().get(Labels.IMAGE_CONTAINER)))
                .findFirst();
    }

    /** The node image that the lab runs on. */
    Optional<String> image() {
        return containers.stream()
                .filter(container -> !container.getLabels().containsKey(Labels.IMAGE_CONTAINER))
                .map(Container::getImageId)
                .findFirst();
    }

    boolean isComposed() {
        return containers.stream()
                .anyMatch(container -> container.getLabels().containsKey("com.docker.compose.project"));
    }

    boolean isEmpty() {
        return containers.isEmpty() && networks.isEmpty();
    }

    Optional<Container> theSwitch() {
        return containers.stream()
                .filter(container -> container.getLabels().containsKey(Labels.SWITCH))
                .findFirst();
    }

    /** Nothing where there is no container. */
    Optional<Wiring> wiring() {
        return containers.stream()
                .findFirst()
                .map(container ->
                        Wiring.DIRECT.word().equals(container.getLabels().get(Labels.WIRING))
                                ? Wiring.DIRECT
                                : Wiring.BRIDGE);
    }

    Optional<Network> network(String segment) {
        return networks.stream()
                .filter(network -> segment.equals(network.getLabels().get(Labels.SEGMENT)))
                .findFirst();
    }

    Optional<Plan> plan() {
        return containers.stream()
                .flatMap(container -> Labels.decode(container.getLabels().getOrDefault(Labels.PLAN, "")).stream())
                .findFirst();
    }

    Path file() {
        return Path.of(Stream.concat(
                        containers.stream().map(Container::getLabels),
                        networks.stream().map(Network::getLabels))
                .flatMap(labels -> Stream.ofNullable(labels.get(Labels.FILE)))
                .findFirst()
                .orElse(""));
    }

    /** Removes all that it can before it reports what it could not. */
    void removeAll(Engine engine) {
        Queue<String> problems = new ConcurrentLinkedQueue<>();
        Parallel.forEach(
                containers,
                container -> remove(
                        engine,
                        container.getNames()[0].substring(1),
                        problems,
                        docker -> docker.removeContainerCmd(container.getId())
                                .withForce(true)
                                .exec()));
        Parallel.forEach(
                networks,
                network -> remove(
                        engine,
                        network.getName(),
                        problems,
                        docker -> docker.removeNetworkCmd(network.getId()).exec()));
        if (!problems.isEmpty()) {
            throw Failure.environment(String.join("\n", problems));
        }
    }

    private static void remove(Engine engine, String name, Queue<String> problems, Consumer<DockerClient> call) {
        try {
            engine.run("remove " + name, docker -> {
                try {
                    call.accept(docker);
                } catch (NotFoundException _) {
                    // Somebody else was quicker.
                }
            });
        } catch (Failure e) {
            problems.add(e.getMessage());
        }
    }
}
