package hoplab.cli.docker;

import hoplab.cli.plan.Wiring;

class DirectWiringContractIT extends DockerContractIT {
    @Override
    protected Wiring wiring() {
        return Wiring.DIRECT;
    }
}
