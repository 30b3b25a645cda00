package hoplab.cli.sim;

import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.runtime.LabRuntime;
import hoplab.cli.runtime.RunningLab;
import hoplab.cli.runtime.RuntimeContract;
import hoplab.node.api.NodeSpec;

class SimContractTest extends RuntimeContract {
    @Override
    protected LabRuntime open() {
        return new SimRuntime(1, Terminal.ofProcess(), new Interruption());
    }

    @Override
    protected void setLinkUp(RunningLab lab, String router, String interfaceName, boolean up) {
        NodeSpec node = lab.lab().plan().routers().stream()
                .filter(each -> each.name().equals(router))
                .findFirst()
                .orElseThrow();
        ((SimLab) lab).network().setLinkUp(router, node.router().portNamed(interfaceName), up);
    }
}
