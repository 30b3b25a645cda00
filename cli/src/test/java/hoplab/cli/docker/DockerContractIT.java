package hoplab.cli.docker;

import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.runtime.LabRuntime;
import hoplab.cli.runtime.RunningLab;
import hoplab.cli.runtime.RuntimeContract;
import hoplab.testing.Needs;
import hoplab.testing.Outcome;
import org.junit.jupiter.api.parallel.ResourceLock;

@ResourceLock("engine")
class DockerContractIT extends RuntimeContract {
    @Override
    protected LabRuntime open() throws NoEngineException {
        Needs.privateEngine();
        return new DockerRuntime(System.getenv(), Terminal.ofProcess(), new Interruption());
    }

    @Override
    protected int exec(RunningLab lab, String node, String command) {
        return Outcome.of("docker", "exec", lab.lab().name() + "-" + node, "sh", "-c", command)
                .exitCode();
    }
}
