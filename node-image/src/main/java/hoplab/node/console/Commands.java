package hoplab.node.console;

import static java.util.Objects.requireNonNull;

import hoplab.node.api.NodeReport;
import hoplab.node.api.Refusal;
import hoplab.node.api.Request;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Runs one command line, alone or in the console. Its exit codes are those of {@code lab}. */
record Commands(Path socket, String node) {
    static final int CHECK_FAILED = 1;
    static final int BAD_USAGE = 2;
    static final int ENVIRONMENT_FAILED = 3;
    static final List<String> VERBS =
            List.of("show", "get", "set", "interface", "route", "clear", "ping", "traceroute", "debug", "help");

    /** Interrupting the thread ends a command that takes long. */
    int run(String line, PrintStream out, PrintStream err) {
        List<String> words = new ArrayList<>(List.of(line.strip().split("\\s+", -1)));
        if (words.size() > 2 && words.getFirst().equals("ip") && words.get(1).equals("route")) {
            words.removeFirst();
        }
        if (words.getFirst().equals("--json")) {
            Collections.rotate(words, -1);
        }
        String verb = verb(words.getFirst());
        boolean wantsHelp =
                !words.contains("auth") && (words.contains("--help") || words.contains("-h") || words.contains("help"));
        if (line.isBlank() || wantsHelp || verb.equals("help")) {
            out.print(words.contains("set") || words.contains("get") ? Help.options() : Help.commands());
            return 0;
        }
        try {
            return dispatch(verb, words, out);
        } catch (IllegalArgumentException e) {
            err.println("error: " + e.getMessage());
            return BAD_USAGE;
        } catch (IOException e) {
            if (!Thread.currentThread().isInterrupted()) {
                err.println("error: the node does not answer on " + socket + ": " + e.getMessage());
            }
            return ENVIRONMENT_FAILED;
        }
    }

    /** The verb that the word begins; of several, the first. */
    static String verb(String word) {
        return VERBS.stream().filter(verb -> verb.startsWith(word)).findFirst().orElse(word);
    }

    private int dispatch(String verb, List<String> words, PrintStream out) throws IOException {
        boolean json = (verb.equals("show") || verb.equals("get")) && words.remove("--json");
        ShowCommand show = ShowCommand.named(words).orElse(null);
        if (!VERBS.contains(verb) || (verb.equals("show") && show == null)) {
            throw new IllegalArgumentException("'" + (verb.equals("show") ? String.join(" ", words) : verb)
                    + "' is not a command\n" + Help.commands().stripTrailing());
        }
        words.set(0, verb);
        List<String> rest = words.subList(1, words.size());
        ProbeCommand probe = ProbeCommand.isNamedBy(words) ? new ProbeCommand(words) : null;
        try (NodeLink link = new NodeLink(socket, node)) {
            if (show != null) {
                if (!show.suitsAnyRouter()) {
                    link.requireOurs();
                }
                NodeReport report = link.report(show.detail());
                out.print(show.render(report.node(), requireNonNull(report.router()), json));
                return 0;
            }
            link.requireOurs();
            if (probe != null) {
                return probe.run(link, out) ? 0 : CHECK_FAILED;
            }
            switch (verb) {
                case "get" ->
                    out.print(SettingsPage.of(link.report(NodeReport.Detail.ROUTES), rest)
                            .render(json));
                case "debug" -> new DebugCommand(rest).run(link, out);
                default -> change(link, words);
            }
            return 0;
        }
    }

    private static void change(NodeLink link, List<String> words) throws IOException {
        String reason = link.ask(Request.Verb.CHANGE, words, Refusal.class).reason();
        if (reason != null) {
            throw new IllegalArgumentException(reason);
        }
    }
}
