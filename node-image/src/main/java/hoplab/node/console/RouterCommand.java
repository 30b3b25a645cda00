package hoplab.node.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import hoplab.node.api.Columns;
import hoplab.node.api.ControlClient;
import hoplab.node.api.Json;
import hoplab.node.api.NodeReport;
import hoplab.node.api.Request;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** The {@code router} command. Its exit codes are those of {@code lab}. */
public final class RouterCommand {
    private static final int CHECK_FAILED = 1;
    private static final int BAD_USAGE = 2;
    private static final int ENVIRONMENT_FAILED = 3;
    private static final long START_TIMEOUT_NANOS = 30_000_000_000L;
    private static final long RETRY_NANOS = 10_000_000;

    private final Path socket;
    private final String node;
    private final PrintStream out;
    private final PrintStream err;

    private RouterCommand(Path socket, String node, PrintStream out, PrintStream err) {
        this.socket = socket;
        this.node = node;
        this.out = out;
        this.err = err;
    }

    /** {@code lab exec} sets the two variables for a node that is not a container. */
    static void main(String[] arguments) {
        Path socket = Path.of(System.getenv().getOrDefault("HOPLAB_SOCKET", Request.DEFAULT_SOCKET));
        String node = System.getenv().getOrDefault("HOPLAB_NODE", Request.ANY_NODE);
        // System.exit would first start the logging system.
        Runtime.getRuntime()
                .halt(new RouterCommand(socket, node, System.out, System.err)
                        .run(String.join(" ", arguments).strip()));
    }

    /** Runs every command against a node and discards the output, for the JVM's class cache. */
    public static void rehearse(Path socket) {
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
        RouterCommand command = new RouterCommand(socket, Request.ANY_NODE, nowhere, System.err);
        for (View view : View.values()) {
            command.run(view.command());
            command.run(view.command() + " --json");
        }
        command.run("ping -c 1 10.0.1.1");
    }

    private int run(String line) {
        List<String> words = new ArrayList<>(List.of(line.split("\\s+", -1)));
        if (line.isEmpty() || words.contains("--help") || words.contains("-h") || words.contains("help")) {
            out.print(usage());
            return 0;
        }
        try {
            return ProbeCommand.isNamedBy(words) ? probe(new ProbeCommand(words)) : show(words);
        } catch (IllegalArgumentException e) {
            err.println("error: " + e.getMessage());
            return BAD_USAGE;
        } catch (IOException e) {
            err.println("error: the node does not answer on " + socket + ": " + e.getMessage());
            return ENVIRONMENT_FAILED;
        }
    }

    private int show(List<String> words) throws IOException {
        boolean json = words.remove("--json");
        View view = View.named(words)
                .orElseThrow(() -> new IllegalArgumentException(
                        "'" + String.join(" ", words) + "' is not a command\n" + usage().stripTrailing()));
        try (ControlClient control = connect()) {
            NodeReport report = report(control, view == View.RIP ? NodeReport.Detail.ALL : NodeReport.Detail.ROUTES);
            out.print(view.render(report.node(), requireNonNull(report.router()), json));
            return 0;
        }
    }

    private int probe(ProbeCommand command) throws IOException {
        try (ControlClient control = connect()) {
            report(control, NodeReport.Detail.ROUTES);
            return command.run(control, node, out) ? 0 : CHECK_FAILED;
        }
    }

    /** Refuses a host. */
    private NodeReport report(ControlClient control, NodeReport.Detail detail) throws IOException {
        NodeReport report = Json.read(control.ask(Request.report(node, detail)), NodeReport.class);
        if (report.router() == null) {
            throw new IllegalArgumentException(report.node() + " is a host, not a router: use ip, ping and traceroute");
        }
        return report;
    }

    /** Waits for a node that is still starting. */
    private ControlClient connect() throws IOException {
        long start = System.nanoTime();
        while (true) {
            try {
                return new ControlClient(socket);
            } catch (IOException e) {
                if (String.valueOf(e.getMessage()).contains("Permission denied")
                        || System.nanoTime() - start > START_TIMEOUT_NANOS) {
                    throw e;
                }
                LockSupport.parkNanos(RETRY_NANOS);
            }
        }
    }

    private static String usage() {
        Columns commands = new Columns("command", "what it does");
        for (View view : View.values()) {
            commands.add(view.command() + " [--json]", view.summary());
        }
        commands.add("ping [-c COUNT] ADDRESS", "sends echo requests from the router itself");
        commands.add("traceroute ADDRESS", "lists the routers on the way");
        return "usage: router COMMAND\n\n" + commands;
    }
}
