package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.testing.Needs;
import hoplab.testing.Outcome;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Runs labs where no engine answers, and checks that each test leaves nothing and changes nothing on the machine. */
@ResourceLock(providers = Lanes.class)
abstract class NamespaceFixture extends LauncherFixture {
    private String machineBefore;

    @BeforeEach
    void noteTheMachine() {
        Needs.namespaces();
        Stream.of("ip", "ping").forEach(Needs::program);
        machineBefore = machine();
    }

    @AfterEach
    void downLeavesNothing() {
        if (machineBefore != null) {
            assertThat(machine()).isEqualTo(machineBefore);
            lab("down", "--all").ok();
            assertNothingIsLeft();
        }
    }

    @Override
    ProcessBuilder labCommand(Object... arguments) {
        ProcessBuilder lab = super.labCommand(arguments);
        lab.environment().put("DOCKER_HOST", "unix:///no/engine");
        return lab;
    }

    Outcome shell(String node, String script) {
        return lab("exec", node, "--", "sh", "-c", script);
    }

    void assertNothingIsLeft() {
        await("the lab's processes to end", () -> processes().findAny().isEmpty());
        assertThat(folder.resolve("state").toFile().list()).isSubsetOf("locks");
    }

    /** Those that name this test's folder on their command line. */
    Stream<ProcessHandle> processes() {
        return ProcessHandle.allProcesses()
                .filter(process -> process.info().commandLine().orElse("").contains(folder + "/state"));
    }

    private static String machine() {
        return Outcome.of(
                        "sh",
                        "-c",
                        "PATH=$PATH:/usr/sbin; ip -brief link; ip -4 route; ip netns; cat /proc/sys/net/ipv4/ip_forward /proc/sys/net/ipv6/conf/default/disable_ipv6 /proc/sys/net/bridge/* 2>&1; hostname")
                .ok();
    }
}
