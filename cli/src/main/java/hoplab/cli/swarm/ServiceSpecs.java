package hoplab.cli.swarm;

import hoplab.cli.docker.ContainerSpecs;
import hoplab.cli.docker.Labels;
import hoplab.cli.docker.SwarmImages;
import hoplab.cli.plan.Lab;
import hoplab.cli.plan.Names;
import hoplab.cli.plan.Plan;
import hoplab.node.api.Json;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.SegmentPeers;
import hoplab.node.api.Sysctls;
import hoplab.node.swarm.Launch;
import hoplab.node.swarm.SwarmNode;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A lab's services, as Docker's API takes them. None publishes a port. */
final class ServiceSpecs {
    /** A secret or a config, and the path that it has in a container. */
    record Mount(SwarmApi.Kind kind, String id, String name, String path) {}

    /** What a service's container starts from. {@code program} is that of a user's image. */
    record Content(
            String image, List<Mount> mounts, @Nullable Launch program) {}

    private static final Duration RESTART_DELAY = Duration.ofSeconds(1);
    private static final Duration STOP_GRACE = Duration.ofSeconds(3);
    private static final int OWNER_READS = 0400;

    private final Lab lab;
    private final PartMaker maker;
    private final String networkId;
    private final SegmentPeers peers;
    private final List<List<Plan.Member>> members;
    private final Map<String, Integer> numbers = new HashMap<>();

    ServiceSpecs(Lab lab, PartMaker maker, String networkId) {
        this.lab = lab;
        this.maker = maker;
        this.networkId = networkId;
        peers = new SegmentPeers(lab.plan().nodes());
        members = lab.plan().members();
        lab.plan().nodes().forEach(node -> numbers.put(node.name(), numbers.size()));
    }

    Map<String, Object> gateway(Content content) {
        Map<String, Object> container = container(content, maker.labels(LabParts.ROLE, LabParts.GATEWAY));
        container.put("Command", List.of("hoplab-swarm", "GatewayMain"));
        container.put("CapabilityDrop", List.of("ALL"));
        return service(
                maker.name("_" + LabParts.GATEWAY),
                container,
                SwarmNode.GATEWAY,
                List.of("node.role==manager"),
                Map.of("Global", Map.of()));
    }

    Map<String, Object> node(NodeSpec node, Content content, List<String> constraints) {
        Map<String, Object> container = container(content, maker.labels(Labels.NODE, node.name()));
        container.put("Hostname", Names.safe(node.name()));
        container.put("Env", environment(node, content.program));
        container.put("Sysctls", Sysctls.of(node));
        // A service can be given no device, but a container may open this one.
        container.put(
                "Mounts",
                ContainerSpecs.devices(node).stream()
                        .map(path -> Map.of("Type", "bind", "Source", path, "Target", path))
                        .toList());
        if (content.program == null) {
            container.put("CapabilityDrop", List.of("ALL"));
            container.put("CapabilityAdd", prefixed(ContainerSpecs.capabilities(node)));
        } else {
            container.put("Command", SwarmImages.PORTABLE_NODE);
            container.put("CapabilityAdd", prefixed(List.of("NET_ADMIN", "NET_RAW")));
        }
        return service(
                maker.name(node.name()),
                container,
                SwarmNode.alias(number(node)),
                constraints,
                Map.of("Replicated", Map.of("Replicas", 1)));
    }

    /** Virtual addresses would need the kernel's IPVS, and a node has only one container anyway. */
    private Map<String, Object> service(
            String name, Map<String, Object> container, String alias, List<String> constraints, Object mode) {
        return Map.of(
                "Name", name,
                "Labels", container.getOrDefault("Labels", Map.of()),
                "Mode", mode,
                "EndpointSpec", Map.of("Mode", "dnsrr"),
                "TaskTemplate",
                        Map.of(
                                "ContainerSpec", container,
                                "Networks", List.of(Map.of("Target", networkId, "Aliases", List.of(alias))),
                                "Placement", Map.of("Constraints", constraints),
                                "RestartPolicy", Map.of("Condition", "any", "Delay", RESTART_DELAY.toNanos())));
    }

    /** An image's own user, stop signal and health check are meant for its program, and not for our node. */
    private static Map<String, Object> container(Content content, Map<String, String> labels) {
        Map<String, Object> container = new HashMap<>();
        container.put("Image", content.image);
        container.put("Labels", labels);
        container.put("Init", true);
        container.put("User", "0:0");
        container.put("StopSignal", "SIGTERM");
        container.put("StopGracePeriod", STOP_GRACE.toNanos());
        container.put("Healthcheck", Map.of("Test", List.of("NONE")));
        container.put("DNSConfig", Map.of("Nameservers", List.of(ContainerSpecs.DNS_SERVER)));
        container.put("Secrets", references(content.mounts, SwarmApi.Kind.SECRET, "Secret"));
        container.put("Configs", references(content.mounts, SwarmApi.Kind.CONFIG, "Config"));
        return container;
    }

    private static List<Map<String, Object>> references(List<Mount> mounts, SwarmApi.Kind kind, String prefix) {
        return mounts.stream()
                .filter(mount -> mount.kind == kind)
                .map(mount -> Map.<String, Object>of(
                        prefix + "ID",
                        mount.id,
                        prefix + "Name",
                        mount.name,
                        "File",
                        Map.of("Name", mount.path, "UID", "0", "GID", "0", "Mode", OWNER_READS)))
                .toList();
    }

    /** Swarm reads each value as a Go template, so the braces in a user's text are quoted. */
    private List<String> environment(NodeSpec node, @Nullable Launch program) {
        Map<String, String> variables = new TreeMap<>(ContainerSpecs.environment(lab, node, peers));
        Map<Integer, List<Integer>> neighbours = node.links().stream()
                .collect(Collectors.toMap(
                        NodeSpec.Link::segment,
                        link -> members.get(link.segment()).stream()
                                .map(member -> number(member.node()))
                                .filter(number -> number != number(node))
                                .toList()));
        variables.put(SwarmNode.VARIABLE, Json.ascii(new SwarmNode(number(node), neighbours, program)));
        return variables.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue().replace("{{", "{{\"{{\"}}"))
                .toList();
    }

    private int number(NodeSpec node) {
        return numbers.getOrDefault(node.name(), -1);
    }

    private static List<String> prefixed(List<String> capabilities) {
        return capabilities.stream().map(name -> "CAP_" + name).toList();
    }
}
