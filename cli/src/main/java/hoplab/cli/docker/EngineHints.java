package hoplab.cli.docker;

import hoplab.cli.io.Platform;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What the environment says about an engine, read without the client library, which is slow to load. */
final class EngineHints {
    static final String NO_SOCKET = "no such socket";

    private static final String UNIX = "unix://";
    private static final String USUAL_HOST = UNIX + "/var/run/docker.sock";

    private final Map<String, String> environment;
    private final String home;

    EngineHints(Map<String, String> environment) {
        this.environment = environment;
        this.home = variable("HOME").orElse(System.getProperty("user.home"));
    }

    Optional<String> variable(String name) {
        return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
    }

    String configFolder() {
        return variable("DOCKER_CONFIG").orElse(home + "/.docker");
    }

    /** Those of the rootless engine and of Docker Desktop that exist. */
    Stream<Path> otherSockets() {
        return Stream.concat(
                        variable("XDG_RUNTIME_DIR").map(folder -> folder + "/docker.sock").stream(),
                        Stream.of(home + "/.docker/run/docker.sock", home + "/.docker/desktop/docker.sock"))
                .map(Path::of)
                .filter(Files::exists);
    }

    void failIfCertainlyAbsent() throws NoEngineException {
        boolean nothingElse = Platform.isLinux()
                && !new File(configFolder(), "contexts").exists()
                && variable("DOCKER_CONTEXT").isEmpty()
                && otherSockets().findAny().isEmpty();
        String only = variable("DOCKER_HOST").orElse(nothingElse ? USUAL_HOST : "");
        if (only.startsWith(UNIX) && !only.contains("%") && !new File(only.substring(UNIX.length())).exists()) {
            throw new NoEngineException(only + ": " + NO_SOCKET);
        }
    }
}
