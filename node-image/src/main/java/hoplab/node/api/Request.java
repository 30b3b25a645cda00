package hoplab.node.api;

import java.util.List;

/**
 * A line on a control socket: a verb and its arguments, with spaces between them. The answer is one line of JSON.
 *
 * @param node which node is meant, where one process runs several
 */
public record Request(Verb verb, String node, List<String> arguments) {
    public static final String DEFAULT_SOCKET = "/run/hoplab/control.sock";
    /** Stands for the only node of a container, or for no node. */
    public static final String ANY_NODE = "-";

    /** What can be asked. */
    public enum Verb {
        /** With a {@link NodeReport.Detail}; gives a {@link NodeReport}. */
        REPORT,
        /** With an address and a TTL; gives a {@link ProbeResult}. */
        PROBE,
        /** With the words of a console command; gives a {@link Refusal}. */
        CHANGE,
        /** With a cursor; gives a {@link Batch} of decoded RIP messages. */
        DEBUG,
        /** Starts the daemons or the command again if they have ended, and says whether they had. */
        REVIVE,
        /** Readies a node for programs; gives an {@link Entrance}. */
        ENTER,
        /** Gives the {@link Unsettled} reason of a lab in namespaces, or null. */
        UNSETTLED,
        /** Replaces the interfaces that have been deleted; gives their {@link Wire}s. */
        REWIRE,
        /** Ends the process, with no answer. */
        STOP
    }

    public static Request of(Verb verb) {
        return new Request(verb, ANY_NODE, List.of());
    }

    public static Request report(String node, NodeReport.Detail detail) {
        return new Request(Verb.REPORT, node, List.of(detail.name()));
    }

    public static Request parse(String line) {
        List<String> words = List.of(line.split(" ", -1));
        return new Request(Verb.valueOf(words.get(0)), words.get(1), words.subList(2, words.size()));
    }

    public String line() {
        return verb + " " + node + (arguments.isEmpty() ? "" : " " + String.join(" ", arguments)) + "\n";
    }
}
