package hoplab.cli.swarm;

import hoplab.cli.io.Failure;
import java.util.List;
import java.util.Optional;

/** What must hold of a swarm before a lab can start on it. Each failure says how to fix it. */
final class SwarmChecks {
    /** That of Docker 20.10, which first let a service have capabilities. */
    private static final int OLDEST_API = 41;

    private SwarmChecks() {}

    /** What is wrong, and what to do. */
    record Problem(String text, String advice) {
        Failure failure() {
            return Failure.environment(text + ". " + advice);
        }
    }

    static Optional<Problem> ofEngine(SwarmApi api) {
        String engine = "the engine at " + api.engine().address();
        if (api.engine().isPodman() || api.engine().apiVersion() < OLDEST_API) {
            return Optional.of(new Problem(
                    engine + (api.engine().isPodman() ? " is Podman, which has no swarm mode" : " is too old"),
                    "Install Docker 20.10 or later on every machine."));
        }
        return api.roleUnlessManager().map(role -> switch (role) {
            case "worker" ->
                new Problem(engine + " is a worker", "Run the command on a manager, or set DOCKER_HOST to one.");
            case "locked" -> new Problem(engine + " is locked", "Run: docker swarm unlock");
            default ->
                new Problem(
                        engine + " is not in a swarm",
                        "Run `docker swarm init` here, and then the command that it prints on each other machine.");
        });
    }

    static Optional<Problem> ofManager(List<Machine> machines, String ownId) {
        return Machine.withId(machines, ownId)
                .filter(manager -> !manager.spec().availability().equals("active"))
                .map(manager -> new Problem(
                        "this machine (" + manager.name() + ") is " + manager.whyUnavailable()
                                + ", and each lab needs one small container on the manager",
                        "Run: docker node update --availability active " + manager.name()));
    }

    static void requireActive(List<Machine> machines, String ownId) {
        ofManager(machines, ownId).ifPresent(problem -> {
            throw problem.failure();
        });
    }

    /** For a machine that is available. The node image is built on the manager. */
    static Optional<Problem> ofMachine(Machine machine, Machine manager) {
        String drain = "docker node update --availability drain " + machine.name();
        if (machine.engineVersion().matches("1?\\d\\..*")) {
            return Optional.of(new Problem(
                    machine.name() + " has Docker " + machine.engineVersion(),
                    "Install 20.10 or later there, or leave it out: " + drain));
        }
        return machine.platform().equals(manager.platform())
                ? Optional.empty()
                : Optional.of(new Problem(
                        machine.name() + " is " + machine.platform() + ", and the node image is for "
                                + manager.platform(),
                        "Leave it out with `placement:` in the lab file, or with: " + drain));
    }
}
