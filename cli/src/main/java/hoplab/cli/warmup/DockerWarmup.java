package hoplab.cli.warmup;

import hoplab.cli.docker.DockerRuntime;
import hoplab.cli.docker.NoEngineException;
import hoplab.cli.io.Failure;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.plan.Lab;
import hoplab.cli.swarm.SwarmRuntime;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/**
 * Takes the Docker client through an {@code up} against a fake engine. No real engine is touched, so it fails at its
 * last step.
 */
public final class DockerWarmup {
    private DockerWarmup() {}

    public static void run(Lab lab, Path scratch, Terminal terminal) throws IOException {
        Path socket = scratch.resolve("engine");
        Map<String, String> environment = Map.of("DOCKER_HOST", "unix://" + socket, "HOME", scratch.toString());
        try (FakeDockerEngine _ = new FakeDockerEngine(socket);
                DockerRuntime docker = new DockerRuntime(environment, terminal, new Interruption())) {
            docker.list();
            SwarmRuntime.hasLabs(docker.access());
            docker.up(lab, _ -> {});
        } catch (NoEngineException | Failure _) {
            // The classes have been loaded by now.
        }
    }
}
