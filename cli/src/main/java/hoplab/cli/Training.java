package hoplab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.cli.io.Interruption;
import hoplab.cli.io.Platform;
import hoplab.cli.io.StateFolder;
import hoplab.cli.io.Terminal;
import hoplab.cli.netns.NetnsRuntime;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Goes through the common commands once after a build, while the JVM records the classes that they need. Whatever this
 * machine cannot do, such as Docker, fails quietly and is cached as far as it got.
 */
final class Training {
    private Training() {}

    static void main() throws IOException {
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
        Terminal terminal = new Terminal(nowhere, nowhere, false, false);
        Path scratch = Files.createTempDirectory("hoplab-training");
        try {
            for (String line : List.of(
                    "--version",
                    "--help",
                    "validate ten-routers",
                    "expect static-routing --json",
                    "diff two-routers",
                    "tables ten-routers --json",
                    "up two-routers",
                    "down",
                    "ls",
                    "status",
                    "exec R1")) {
                LabCommand.run(("--runtime sim " + line).split(" ", -1), terminal);
            }
            LabCommand.run(
                    new String[] {"--runtime", "sim", "run", "ten-routers", "--out", scratch.toString()}, terminal);
            if (Platform.isLinux()) {
                NetnsRuntime.obstacle();
                new NetnsRuntime(new StateFolder(scratch), terminal, new Interruption()).list();
                hoplab.node.daemon.Rehearsal.main();
            }
        } finally {
            Platform.deleteTree(scratch);
        }
    }
}
