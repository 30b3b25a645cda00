package hoplab.cli.swarm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import hoplab.cli.docker.ContainerSpecs;
import hoplab.cli.docker.SwarmImages;
import hoplab.cli.plan.Lab;
import hoplab.node.api.HostNames;
import hoplab.node.api.Json;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Secrets;
import hoplab.node.swarm.FileBundle;
import hoplab.node.swarm.SwarmNode;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Makes a lab's services, with the images and the parts that they need. */
final class ServiceMaker {
    private static final int SECRET_BYTES = 32;

    private final SwarmApi api;
    private final Lab lab;
    private final SwarmImages images;
    private final PartMaker parts;
    private final ServiceSpecs specs;
    private final String nodeImage;
    private final ServiceSpecs.Mount plan;
    private final ServiceSpecs.Mount secret;
    private final Map<String, ServiceSpecs.Content> contents = new HashMap<>();
    private final Map<String, Map<String, String>> pullHeaders = new ConcurrentHashMap<>();

    /** Gets everything ready for the services of these nodes. A lab stays on the node image that it has. */
    ServiceMaker(
            SwarmApi api, Lab lab, LabParts existing, List<NodeSpec> nodes, String call, @Nullable String registry) {
        this.api = api;
        this.lab = lab;
        images = api.engine().images();
        Map<String, String> ownImages = new HashMap<>();
        nodeImage = existing.plan()
                .map(config -> config.label(LabParts.IMAGE))
                .orElseGet(() -> images.publish(images.nodeImage(lab.plan().suites()), registry));
        String source = registry != null ? registry : registryOf(nodeImage);
        for (NodeSpec node : nodes) {
            if (node.software().image() != null) {
                ownImages.computeIfAbsent(
                        node.software().image(),
                        image -> images.publish(
                                images.withNode(
                                        image, images.nodeImage(lab.plan().suites())),
                                source));
            }
        }
        parts = new PartMaker(api, lab, existing, call);
        plan = parts.plan(nodeImage);
        secret = parts.file(SwarmApi.Kind.SECRET, "secret", SwarmNode.SECRET_FILE, Map.of(), ServiceMaker::newSecret);
        specs = new ServiceSpecs(lab, parts, parts.network());
        addContents(nodes, ownImages);
    }

    /** It mounts the plan, so that Swarm lets nobody remove that from under a running lab. */
    void makeGateway() {
        create(
                "_" + LabParts.GATEWAY,
                nodeImage,
                specs.gateway(new ServiceSpecs.Content(nodeImage, List.of(secret, plan), null)));
    }

    /** Returns the service's id. */
    String makeNode(NodeSpec node, List<String> constraints) {
        ServiceSpecs.Content content = requireNonNull(contents.get(node.name()));
        return create(node.name(), content.image(), specs.node(node, content, constraints));
    }

    private void addContents(List<NodeSpec> nodes, Map<String, String> ownImages) {
        // Swarm refuses an empty config.
        String hostNames = HostNames.of(lab.plan().nodes()).line() + "\n";
        ServiceSpecs.Mount names = parts.file(
                SwarmApi.Kind.CONFIG, "names", SwarmNode.NAMES_FILE, Map.of(), () -> hostNames.getBytes(UTF_8));
        ServiceSpecs.Mount keys = null;
        for (NodeSpec node : nodes) {
            List<ServiceSpecs.Mount> mounts = new ArrayList<>(List.of(secret, names));
            if (ContainerSpecs.getsSecrets(lab, node)) {
                keys = keys != null
                        ? keys
                        : parts.file(
                                SwarmApi.Kind.SECRET,
                                "keys",
                                Secrets.CONTAINER_FILE,
                                Map.of(),
                                () -> Json.compact(lab.secrets()).getBytes(UTF_8));
                mounts.add(keys);
            }
            mounts.addAll(filesOf(node));
            String own = ownImages.get(node.software().image());
            contents.put(
                    node.name(),
                    own == null
                            ? new ServiceSpecs.Content(nodeImage, mounts, null)
                            : new ServiceSpecs.Content(own, mounts, images.programOf(node.software())));
        }
    }

    /** A secret cannot change, so a service that is made again gets new ones, under other names. */
    private List<ServiceSpecs.Mount> filesOf(NodeSpec node) {
        List<ServiceSpecs.Mount> mounts = new ArrayList<>();
        List<byte[]> pieces = UserFiles.pieces(node);
        String batch = Long.toHexString(new SecureRandom().nextInt() & 0xffffffffL);
        for (byte[] piece : pieces) {
            int number = mounts.size();
            mounts.add(parts.file(
                    SwarmApi.Kind.SECRET,
                    "files-" + batch + "-" + number,
                    FileBundle.pieceFile(number),
                    Map.of(),
                    () -> piece));
        }
        return mounts;
    }

    private String create(String part, String image, Map<String, Object> spec) {
        return api.create(
                SwarmApi.Kind.SERVICE, parts.name(part), spec, pullHeaders.computeIfAbsent(image, images::pullHeaders));
    }

    private static @Nullable String registryOf(String reference) {
        return reference.contains("/") ? reference.substring(0, reference.lastIndexOf('/')) : null;
    }

    private static byte[] newSecret() {
        byte[] bytes = new byte[SECRET_BYTES];
        new SecureRandom().nextBytes(bytes);
        return bytes;
    }
}
