package hoplab.cli.docker;

import com.github.dockerjava.core.DefaultDockerClientConfig;
import com.github.dockerjava.core.DockerClientConfig;
import com.github.dockerjava.core.DockerContextMetaFile;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Where to look for an engine, in the docker command's order: DOCKER_HOST, then DOCKER_CONTEXT or the current context,
 * then the usual sockets. A choice that the user has made is the only place tried.
 */
final class EngineAddresses {
    private static final String DEFAULT_CONTEXT = "default";

    private final EngineHints hints;

    EngineAddresses(Map<String, String> environment) {
        hints = new EngineHints(environment);
    }

    List<DefaultDockerClientConfig.Builder> candidates() throws NoEngineException {
        Optional<String> host = hints.variable("DOCKER_HOST");
        if (host.isPresent()) {
            return List.of(builder()
                    .withDockerHost(host.get())
                    .withDockerTlsVerify(host.get().startsWith("tcp:")
                            && hints.variable("DOCKER_TLS_VERIFY").isPresent())
                    .withDockerCertPath(hints.variable("DOCKER_CERT_PATH").orElse(hints.configFolder())));
        }
        String context = hints.variable("DOCKER_CONTEXT")
                .orElseGet(() -> builder().build().getDockerConfig().getCurrentContext());
        if (context != null && !context.isEmpty() && !context.equals(DEFAULT_CONTEXT)) {
            if (DockerContextMetaFile.resolveContextMetaFile(
                            DockerClientConfig.getDefaultObjectMapper(), new File(hints.configFolder()), context)
                    .isEmpty()) {
                throw new NoEngineException("the Docker context '" + context + "' does not exist");
            }
            return List.of(builder().withDockerContext(context));
        }
        List<DefaultDockerClientConfig.Builder> candidates =
                new ArrayList<>(List.of(builder().withDockerContext(DEFAULT_CONTEXT)));
        hints.otherSockets()
                .forEach(socket -> candidates.add(
                        builder().withDockerHost("unix://" + socket.toUri().getRawPath())));
        return candidates;
    }

    /** Whether the docker command, left to itself, looks where the user has pointed it. */
    boolean isChosenByUser(DefaultDockerClientConfig config) {
        String current = config.getDockerConfig().getCurrentContext();
        return hints.variable("DOCKER_HOST").isPresent()
                || !hints.variable("DOCKER_CONTEXT")
                        .orElse(current == null || current.isEmpty() ? DEFAULT_CONTEXT : current)
                        .equals(DEFAULT_CONTEXT);
    }

    private DefaultDockerClientConfig.Builder builder() {
        return new DefaultDockerClientConfig.Builder().withDockerConfig(hints.configFolder());
    }
}
