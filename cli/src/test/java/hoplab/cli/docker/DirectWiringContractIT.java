package hoplab.cli.docker;

import hoplab.cli.plan.Wiring;
import org.junit.jupiter.api.parallel.ResourceLock;

@ResourceLock("engine")
class DirectWiringContractIT extends DockerContractIT {
    @Override
    protected Wiring wiring() {
        return Wiring.DIRECT;
    }
}
