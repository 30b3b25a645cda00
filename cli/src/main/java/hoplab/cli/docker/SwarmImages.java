package hoplab.cli.docker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.github.dockerjava.api.command.InspectImageResponse;
import com.github.dockerjava.api.model.AuthConfig;
import com.github.dockerjava.api.model.ContainerConfig;
import com.github.dockerjava.api.model.PushResponseItem;
import hoplab.Internal;
import hoplab.cli.image.Archives;
import hoplab.cli.io.Failure;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.node.api.Json;
import hoplab.node.api.Secrets;
import hoplab.node.api.Software;
import hoplab.node.peers.Suite;
import hoplab.node.swarm.Launch;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Base64;
import java.util.Collection;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds the images of a lab on a swarm in the manager's engine, and gets them ready for the other machines. */
@Internal
public final class SwarmImages {
    /** Runs the node in a user's image, with the files that {@code hoplab-portable} has collected. */
    public static final List<String> PORTABLE_NODE = List.of(
            "/opt/hoplab/java/bin/ld.so",
            "--library-path",
            "/opt/hoplab/java/system:/opt/hoplab/java/lib",
            "/opt/hoplab/java/bin/java",
            "@/opt/hoplab/java/options",
            "hoplab.node.daemon.SwarmNodeMain");

    private static final String REPOSITORY = "hoplab-node";
    private static final int TAG_BYTES = 6;

    private final Engine engine;
    private final Terminal terminal;
    private final Interruption interruption;
    private final NodeImage images;

    SwarmImages(Engine engine, Terminal terminal, Interruption interruption) {
        this.engine = engine;
        this.terminal = terminal;
        this.interruption = interruption;
        images = new NodeImage(engine, terminal, interruption);
    }

    /** Returns the tag. It has FRR and BIRD wherever that is possible, so that the machines need only one image. */
    public String nodeImage(List<Suite> needed) {
        return images.ensureForSwarm(needed).tag();
    }

    /** Returns the tag of the user's image with our node added. */
    public String withNode(String image, String nodeImage) {
        images.fetch(image);
        byte[] digest = Secrets.digest(nodeImage + inspect(image).getId());
        String tag = REPOSITORY + ":with-" + HexFormat.of().formatHex(digest, 0, TAG_BYTES);
        if (!images.exists(tag)) {
            terminal.notice("Building " + tag + ", which is " + image + " with Hoplab's node added (once)");
            String dockerfile = "FROM " + nodeImage + " AS node\nRUN hoplab-portable\nFROM " + image
                    + "\nCOPY --from=node /opt/hoplab /opt/hoplab\n";
            images.build(
                    new ByteArrayInputStream(Archives.ofSecret("Dockerfile", dockerfile)),
                    tag,
                    command -> command.withNetworkMode("none"));
        }
        return tag;
    }

    /** What Docker would start in a container of the node's own image. */
    public Launch programOf(Software software) {
        String image = requireNonNull(software.image());
        ContainerConfig config = requireNonNullElse(inspect(image).getConfig(), new ContainerConfig());
        List<String> command = Stream.concat(
                        words(config.getEntrypoint()),
                        software.command().isEmpty() ? words(config.getCmd()) : software.command().stream())
                .toList();
        if (command.isEmpty()) {
            throw Failure.badInput("the image " + image + " has no command of its own, so its node needs a `command`");
        }
        return new Launch(
                command,
                software.env(),
                requireNonNullElse(config.getUser(), ""),
                requireNonNullElse(config.getWorkingDir(), ""),
                false);
    }

    /**
     * The name under which every machine finds the image. With no registry that is its id, because Swarm would ask
     * Docker Hub about a tag each time that it starts a container.
     */
    public String publish(String tag, @Nullable String registry) {
        if (registry == null) {
            return requireNonNull(inspect(tag).getId());
        }
        String repository = registry + "/" + REPOSITORY;
        String version = tag.substring(tag.indexOf(':') + 1);
        String name = repository + ":" + version;
        terminal.progress("Pushing " + name);
        engine.run("push " + name + " (check --registry, and `docker login`)", docker -> {
            docker.tagImageCmd(tag, repository, version).exec();
            docker.pushImageCmd(repository)
                    .withTag(version)
                    .withAuthConfig(credentials(name))
                    .exec(new EngineStream<PushResponseItem>(item -> NodeImage.failOnError(item, List.of())))
                    .await(interruption);
        });
        // A machine that has the digest already does not ask the registry.
        return requireNonNullElse(inspect(name).getRepoDigests(), List.<String>of()).stream()
                .filter(digest -> digest.startsWith(repository + "@"))
                .findFirst()
                .map(digest -> name + digest.substring(repository.length()))
                .orElse(name);
    }

    /** The headers with which Swarm passes the user's credentials for the image's registry on to the machines. */
    public Map<String, String> pullHeaders(String reference) {
        if (reference.startsWith("sha256:")) {
            return Map.of();
        }
        AuthConfig found = credentials(reference);
        Map<String, String> fields = new HashMap<>();
        fields.put("username", requireNonNullElse(found.getUsername(), ""));
        fields.put("password", requireNonNullElse(found.getPassword(), ""));
        fields.put("identitytoken", requireNonNullElse(found.getIdentitytoken(), ""));
        fields.put("serveraddress", requireNonNullElse(found.getRegistryAddress(), ""));
        return Map.of(
                "X-Registry-Auth",
                Base64.getUrlEncoder().encodeToString(Json.compact(fields).getBytes(UTF_8)));
    }

    /** Writes the archive that {@code docker load} reads. */
    public void save(Collection<String> tags, OutputStream out) throws IOException {
        String names = tags.stream().map(tag -> "names=" + tag).collect(Collectors.joining("&"));
        byte[] buffer = new byte[1 << 16];
        try (InputStream archive = engine.download("save the node image", "/images/get?" + names)) {
            for (int count = archive.read(buffer); count >= 0; count = archive.read(buffer)) {
                interruption.check();
                out.write(buffer, 0, count);
            }
        }
    }

    private AuthConfig credentials(String image) {
        return engine.credentials().forImage(image, terminal::notice);
    }

    private InspectImageResponse inspect(String image) {
        return engine.get(
                "inspect the image " + image,
                docker -> docker.inspectImageCmd(image).exec());
    }

    private static Stream<String> words(String @Nullable [] words) {
        return words == null ? Stream.empty() : Stream.of(words);
    }
}
