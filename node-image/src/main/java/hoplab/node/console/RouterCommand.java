package hoplab.node.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.node.api.Request;
import java.io.Console;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The {@code router} command: one command, or on a terminal the console. */
public final class RouterCommand {
    private RouterCommand() {}

    /** {@code lab exec} sets the two variables for a node that is not a container. */
    static void main(String[] arguments) {
        Commands commands = new Commands(
                Path.of(System.getenv().getOrDefault("HOPLAB_SOCKET", Request.DEFAULT_SOCKET)),
                System.getenv().getOrDefault("HOPLAB_NODE", Request.ANY_NODE));
        boolean interactive = arguments.length == 0
                && !"dumb".equals(System.getenv("TERM"))
                && Optional.ofNullable(System.console())
                        .filter(Console::isTerminal)
                        .isPresent();
        // System.exit would first start the logging system.
        Runtime.getRuntime()
                .halt(
                        interactive
                                ? ConsoleLoop.run(commands)
                                : commands.run(String.join(" ", arguments), System.out, System.err));
    }

    /** Runs the common commands against a node and discards the output, for the JVM's class cache. */
    public static void rehearse(Path socket) {
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
        Commands commands = new Commands(socket, Request.ANY_NODE);
        for (ShowCommand show : ShowCommand.all()) {
            commands.run(show.command(), nowhere, System.err);
            commands.run(show.command() + " --json", nowhere, System.err);
        }
        Stream.of("ping -c 1 10.0.1.1", "get", "set lo cost 2")
                .forEach(line -> commands.run(line, nowhere, System.err));
    }
}
