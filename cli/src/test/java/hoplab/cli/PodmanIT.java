package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.docker.DockerRuntime;
import hoplab.cli.docker.NoEngineException;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.runtime.LabRuntime;
import hoplab.cli.runtime.RunningLab;
import hoplab.cli.runtime.RuntimeContract;
import hoplab.testing.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Debian 13's Podman 5. It is an engine of its own, so it need not wait for Docker. */
@Tag("long")
@ResourceLock("waiting")
class PodmanIT extends RuntimeContract {
    private static Debian13 podman;

    @TempDir
    Path folder;

    @BeforeAll
    static void startPodman() throws IOException {
        podman = new Debian13("start-podman");
    }

    @AfterAll
    static void stopPodman() {
        if (podman != null) {
            podman.close();
        }
    }

    @Override
    protected LabRuntime open() throws NoEngineException {
        return new DockerRuntime(Map.of("DOCKER_HOST", podman.host()), Terminal.ofProcess(), new Interruption());
    }

    @Override
    protected int exec(RunningLab lab, String node, String command) {
        return podman.shell(folder, "lab exec %s -- sh -c '%s'".formatted(node, command))
                .exitCode();
    }

    @Test
    void itsSocketIsFoundAndItsOwnCommandEntersANode() {
        Outcome outcome = podman.shell(folder, """
                mkdir /run/podman
                ln -s "$ENGINE/docker.sock" /run/podman/podman.sock
                unset DOCKER_HOST
                mount --bind /dev/null /usr/bin/docker
                lab up mixed
                lab diff
                lab exec H2 -- ping -c1 -w30 10.0.3.100
                lab down
                """);

        assertThat(outcome.ok()).contains("3 tables (18 routes) match", "1 received");
        assertThat(outcome.err()).contains("runs in Podman");
    }

    @Test
    void bridgeWiringAndComposeAreRefusedAndAComposeFolderFromElsewhereDoesNotCrossSegments() {
        assertThat(podman.shell(folder, "lab up two-routers --wiring bridge")
                        .exits(3)
                        .err())
                .contains("this engine is Podman", "--wiring direct");
        assertThat(podman.shell(folder, "lab compose two-routers --out project")
                        .exits(3)
                        .err())
                .contains("this engine is Podman");
        // Podman may fail to remove a container that is just ending, so every node is waited for.
        assertThat(podman.shell(folder, """
                        DOCKER_HOST=unix:///no/engine lab compose two-routers --out project && cd project
                        trap 'docker compose down' EXIT
                        DOCKER_BUILDKIT=0 docker compose up --detach --build || true
                        for node in R1 R2 H1 H2; do
                            echo "$node $(docker wait two-routers-$node) $(docker logs two-routers-$node)"
                        done
                        """).ok().lines())
                .filteredOn(line ->
                        line.matches("[RH][12] 3 .*does not name a container's interfaces after their networks.*"))
                .hasSize(4);
    }
}
