package hoplab.cli.netns;

import hoplab.cli.io.Interruption;
import hoplab.cli.io.StateFolder;
import hoplab.cli.io.Terminal;
import hoplab.cli.runtime.LabRuntime;
import hoplab.cli.runtime.RuntimeContract;
import hoplab.testing.Needs;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

@ResourceLock("namespaces")
class NetnsContractIT extends RuntimeContract {
    @TempDir
    Path folder;

    @Override
    protected LabRuntime open() {
        Needs.namespaces();
        Needs.program("ip");
        return new NetnsRuntime(new StateFolder(folder.resolve("state")), Terminal.ofProcess(), new Interruption());
    }
}
