package hoplab.cli.swarm;

import hoplab.cli.PrivateSwarm;
import hoplab.cli.docker.DockerRuntime;
import hoplab.cli.docker.NoEngineException;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.runtime.LabRuntime;
import hoplab.cli.runtime.RunningLab;
import hoplab.cli.runtime.RuntimeContract;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.parallel.ResourceLock;

/** These labs have no AS and no area, so Swarm spreads their nodes over the machines. */
@Tag("long")
@ResourceLock("swarm")
class SwarmContractIT extends RuntimeContract {
    private static DockerRuntime manager;
    private static String registry;

    @BeforeAll
    static void connect() throws NoEngineException {
        PrivateSwarm swarm = PrivateSwarm.find();
        registry = swarm.registry();
        manager = new DockerRuntime(
                Map.of("DOCKER_HOST", swarm.host("manager")), Terminal.ofProcess(), new Interruption());
    }

    @AfterAll
    static void disconnect() {
        if (manager != null) {
            manager.close();
        }
    }

    @Override
    protected LabRuntime open() {
        return new SwarmRuntime(manager.access(), registry, Terminal.ofProcess(), new Interruption());
    }

    @Override
    protected int exec(RunningLab lab, String node, String command) {
        return ((SwarmLab) lab).succeeds(node, List.of("sh", "-c", command)) ? 0 : 1;
    }
}
