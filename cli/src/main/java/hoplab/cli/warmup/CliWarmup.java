package hoplab.cli.warmup;

import static java.util.Objects.requireNonNull;

import hoplab.cli.command.LabCommand;
import hoplab.cli.io.Failure;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Platform;
import hoplab.cli.io.StateFolder;
import hoplab.cli.io.Terminal;
import hoplab.cli.labfile.LabFile;
import hoplab.cli.labfile.LabPaths;
import hoplab.cli.netns.NetnsRuntime;
import hoplab.cli.plan.Lab;
import hoplab.cli.runtime.RunningLab;
import hoplab.node.api.NodeReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * Goes through the common commands once after a build, while the JVM records the classes that they need. It
 * touches no engine.
 */
final class CliWarmup {
    private CliWarmup() {}

    static void main() throws IOException {
        Terminal terminal = Terminal.silent();
        LabCommand.start(new String[] {"--version"}, terminal);
        Path scratch = Files.createTempDirectory("hoplab-warmup");
        try {
            for (String line : List.of(
                    "--help",
                    "validate ten-routers",
                    "expect static-routing --json",
                    "diff two-routers",
                    "tables ten-routers --json",
                    "run rfc-example",
                    "run areas",
                    "run hot-potato",
                    "run hijack",
                    "why troubleshooting Hub 172.16.2.0/24",
                    "sweep two-routers --seeds 2",
                    "check repair-network",
                    "up two-routers",
                    "down",
                    "ls",
                    "status",
                    "exec R1")) {
                LabCommand.start((line + " --runtime sim").split(" ", -1), terminal);
            }
            LabCommand.start(
                    new String[] {"--runtime", "sim", "run", "ten-routers", "--out", scratch.toString()}, terminal);
            Lab lab = requireNonNull(
                    LabFile.read(LabPaths.find("two-routers").orElseThrow()).lab());
            DockerWarmup.run(lab, scratch, terminal);
            if (Platform.isLinux()) {
                warmUpNamespaces(lab, scratch, terminal);
            }
        } finally {
            Platform.deleteTree(scratch);
        }
    }

    /** Runs a real lab for a moment, where this machine allows that. */
    private static void warmUpNamespaces(Lab lab, Path scratch, Terminal terminal) {
        StateFolder state = new StateFolder(scratch);
        Interruption interruption = new Interruption();
        NetnsRuntime runtime = new NetnsRuntime(state, terminal, interruption);
        state.lock(lab.name(), terminal, interruption).run();
        if (NetnsRuntime.obstacle().isPresent()) {
            return;
        }
        interruption.guard(() -> {
            try (RunningLab running = runtime.up(lab, started -> started.awaitSettled(Duration.ofSeconds(10)))) {
                running.observe(NodeReport.Detail.ALL);
                runtime.list();
            } catch (Failure _) {
                // The user hears of it when a lab is wanted.
            } finally {
                runtime.down(lab.name());
            }
            return true;
        });
    }
}
