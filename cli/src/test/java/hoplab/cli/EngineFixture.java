package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.io.Installation;
import hoplab.testing.Needs;
import hoplab.testing.Outcome;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Drives the launcher and the docker command against the private engine, and checks that each test leaves it empty. */
abstract class EngineFixture {
    @TempDir
    Path folder;

    private Path engine;

    @BeforeEach
    void findEngine() {
        engine = Needs.privateEngine();
    }

    @AfterEach
    void downLeavesNothing() {
        if (engine != null) {
            lab("down", "--all").ok();
            assertEngineIsEmpty();
        }
    }

    void assertEngineIsEmpty() {
        assertThat(docker("ps -a --format {{.Names}}").ok()).isEmpty();
        assertThat(docker("network ls --filter type=custom --format {{.Name}}").ok())
                .isEmpty();
        await(
                "the last veth to go",
                () -> inEngineNamespace("ip", "-brief", "link").lines().count() == 2);
    }

    ProcessBuilder labCommand(Object... arguments) {
        return new ProcessBuilder(Stream.concat(Stream.of(Installation.file("lab")), Stream.of(arguments))
                        .map(Object::toString)
                        .toList())
                .directory(folder.toFile());
    }

    Outcome lab(Object... arguments) {
        return Outcome.of(labCommand(arguments));
    }

    static Outcome docker(String words) {
        return Outcome.of(("docker " + words).split(" ", -1));
    }

    static Outcome shell(String container, String script) {
        return Outcome.of("docker", "exec", container, "sh", "-c", script);
    }

    String inEngineNamespace(String... command) {
        return Outcome.of(new ProcessBuilder(Stream.concat(
                                Stream.of(
                                        Installation.file("scripts/private-engine")
                                                .toString(),
                                        "enter",
                                        engine.toString()),
                                Stream.of(command))
                        .toList()))
                .ok();
    }

    /** The setting belongs to the engine's own namespace. */
    void withBridgeNetfilter(boolean on, Runnable test) {
        String setting = "/proc/sys/net/bridge/bridge-nf-call-iptables";
        String before = inEngineNamespace("cat", setting).strip();
        inEngineNamespace("sh", "-c", "echo " + (on ? 1 : 0) + " >" + setting);
        try {
            test.run();
        } finally {
            inEngineNamespace("sh", "-c", "echo " + before + " >" + setting);
        }
    }

    static void await(String what, BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            assertThat(Duration.ofNanos(System.nanoTime() - start))
                    .as("the wait for " + what)
                    .isLessThan(Duration.ofMinutes(2));
            LockSupport.parkNanos(20_000_000);
        }
    }
}
