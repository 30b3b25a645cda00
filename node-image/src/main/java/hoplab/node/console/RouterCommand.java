package hoplab.node.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.node.api.Columns;
import hoplab.node.api.Json;
import hoplab.node.api.NodeReport;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** {@code router show ...}. Its exit codes are those of {@code lab}. */
public final class RouterCommand {
    private static final int BAD_USAGE = 2;
    private static final int ENVIRONMENT_FAILED = 3;

    private RouterCommand() {}

    static void main(String[] arguments) {
        System.exit(run(List.of(arguments), System.out, System.err));
    }

    /** Runs every command against the local node and discards the output, for the JVM's class cache. */
    public static void rehearse() {
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
        for (View view : View.values()) {
            run(List.of(view.command()), nowhere, System.err);
            run(List.of(view.command(), "--json"), nowhere, System.err);
        }
    }

    static int run(List<String> arguments, PrintStream out, PrintStream err) {
        List<String> words =
                new ArrayList<>(List.of(String.join(" ", arguments).strip().split("\\s+", -1)));
        if (arguments.isEmpty() || words.contains("--help") || words.contains("-h") || words.contains("help")) {
            out.print(usage());
            return 0;
        }
        boolean json = words.remove("--json");
        Optional<View> view = View.named(words);
        boolean relay = words.equals(List.of("--relay"));
        if (view.isEmpty() && !relay) {
            err.print("error: '" + String.join(" ", words) + "' is not a command\n" + usage());
            return BAD_USAGE;
        }
        try (ControlClient node = new ControlClient()) {
            return view.isPresent() ? show(node, view.get(), json, out, err) : relay(node, out);
        } catch (IOException e) {
            err.println("error: the node does not answer on " + NodeReport.SOCKET_PATH + ": " + e.getMessage());
            return ENVIRONMENT_FAILED;
        }
    }

    private static int show(ControlClient node, View view, boolean json, PrintStream out, PrintStream err)
            throws IOException {
        NodeReport report = Json.read(node.ask(NodeReport.REQUEST), NodeReport.class);
        if (report.router() == null) {
            err.println("error: " + report.node()
                    + " is a host, not a router: use `ip address`, `ip route` and `ip neighbour`");
            return BAD_USAGE;
        }
        out.print(view.render(report.node(), report.router(), json));
        return 0;
    }

    /** Joins standard input and output to the control socket, so that {@code lab} needs one exec for many requests. */
    private static int relay(ControlClient node, PrintStream out) throws IOException {
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        while (NodeReport.REQUEST.equals(requests.readLine())) {
            out.println(node.ask(NodeReport.REQUEST));
        }
        return 0;
    }

    private static String usage() {
        Columns commands = new Columns("command", "shows");
        for (View view : View.values()) {
            commands.add(view.command(), view.summary());
        }
        return "usage: router COMMAND [--json]\n\n" + commands;
    }
}
