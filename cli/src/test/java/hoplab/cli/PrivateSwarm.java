package hoplab.cli;

import hoplab.cli.io.Installation;
import hoplab.testing.Needs;
import hoplab.testing.Outcome;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The three engines that scripts/private-swarm has started. */
public record PrivateSwarm(Path folder) {
    public static final List<String> MACHINES = List.of("manager", "worker1", "worker2");

    public static PrivateSwarm find() {
        return new PrivateSwarm(Needs.privateSwarm());
    }

    public String host(String machine) {
        return "unix://" + folder.resolve(machine).resolve("docker.sock");
    }

    /** Starts it if need be. */
    public String registry() {
        Needs.program("docker-registry");
        return script("registry").strip();
    }

    String script(String action, String... arguments) {
        return run(List.of(Installation.file("scripts/private-swarm").toString(), action, folder.toString()), arguments)
                .ok();
    }

    /** The words have single spaces between them. */
    String docker(String machine, String words) {
        return run(List.of("docker", "--host", host(machine)), words.split(" ", -1))
                .ok()
                .strip();
    }

    /** Whatever of any lab is on the machines. */
    List<String> leftovers() {
        return Stream.concat(
                        Stream.of("service", "secret", "config").map(kind -> docker("manager", kind + " ls -q")),
                        MACHINES.stream()
                                .flatMap(machine -> Stream.of(
                                        docker(machine, "ps -a --format {{.Names}}"),
                                        docker(machine, "volume ls -q"),
                                        docker(machine, "network ls --filter label=hoplab.lab --format {{.Name}}"))))
                .flatMap(String::lines)
                .toList();
    }

    /** The machines' own interfaces, addresses and routes. */
    Map<String, String> networks(List<String> machines) {
        return machines.stream()
                .collect(Collectors.toMap(
                        machine -> machine,
                        machine -> script(
                                "enter",
                                machine,
                                "sh",
                                "-c",
                                "ip -o link | wc -l; ip -4 -brief address | cut -c33-; ip route")));
    }

    private static Outcome run(List<String> start, String... rest) {
        return Outcome.of(Stream.concat(start.stream(), Stream.of(rest)).toArray(String[]::new));
    }
}
