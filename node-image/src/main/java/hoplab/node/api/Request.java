package hoplab.node.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.Internal;
import java.net.URLDecoder;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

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
        /** With an address, a TTL and perhaps a source; gives a {@link ProbeResult}. */
        PROBE,
        /** With the words of a console command; gives a {@link Refusal}. */
        CHANGE,
        /** With a cursor and a protocol's name; gives a {@link Batch} of its decoded messages. */
        DEBUG,
        /** Starts the daemons or the command again if they have ended, and says whether they had. */
        REVIVE,
        /** Gives the {@link Faults} in force, after taking those in its argument, if any. */
        FAULTS,
        /** With a cursor; gives an {@link Event.Page}. */
        EVENTS,
        /** With a cursor and segments; gives a {@link CapturedFrame.Page}. */
        CAPTURE,
        /** With frames for a tester to send; gives an {@link Exchange}. */
        EXCHANGE,
        /** Gives the {@link ProgramOutput}. */
        OUTPUT,
        /** With a fingerprint; says whether the node's keys have it. */
        HAS_KEYS,
        /** Readies a node for programs; gives an {@link Entrance}. */
        ENTER,
        /** Gives the {@link Unsettled} reason of a lab in namespaces, or null. */
        UNSETTLED,
        /** Replaces the interfaces that have been deleted; gives their {@link Wire}s or, on a swarm, their names. */
        REWIRE,
        /** Ends the process, with no answer. */
        STOP,
        /** Puts back what a user has broken in the node; gives a sentence for each thing. */
        @Internal
        REPAIR,
        /** With a request of the configuration language as JSON; gives its reply. */
        @Internal
        CONFIGURE,
        /** Gives the {@link HostNames}. A container first takes those in its argument, if any. */
        @Internal
        NAMES,
        /** With a host's request about groups as JSON; gives its reply. */
        @Internal
        GROUPS,
        /** Gives the overlay addresses of the neighbours of a node on a swarm. */
        @Internal
        NEIGHBOURS;

        /** Whether carrying it out twice differs from carrying it out once. */
        @Internal
        public boolean changesState() {
            return switch (this) {
                case CHANGE, REVIVE, FAULTS, EXCHANGE, REWIRE, STOP, REPAIR, PROBE, CONFIGURE, GROUPS -> true;
                case REPORT, DEBUG, EVENTS, CAPTURE, OUTPUT, HAS_KEYS, ENTER, UNSETTLED, NAMES, NEIGHBOURS -> false;
            };
        }
    }

    public static Request of(Verb verb) {
        return new Request(verb, ANY_NODE, List.of());
    }

    public static Request report(String node, NodeReport.Detail detail) {
        return new Request(Verb.REPORT, node, List.of(detail.name()));
    }

    public static Request faults(String node, Faults faults) {
        return new Request(Verb.FAULTS, node, List.of(Json.compact(faults)));
    }

    /** Those of a request that {@link #faults} has made. */
    public Optional<Faults> faults() {
        return arguments.isEmpty() ? Optional.empty() : Optional.of(Json.read(arguments.getFirst(), Faults.class));
    }

    public static Request parse(String line) {
        List<String> words = Stream.of(line.split(" ", -1))
                .map(word -> word.contains("%") ? URLDecoder.decode(word.replace("+", "%2B"), UTF_8) : word)
                .toList();
        return new Request(Verb.valueOf(words.get(0)), words.get(1), words.subList(2, words.size()));
    }

    public String line() {
        StringBuilder line = new StringBuilder(verb.name());
        appendWord(line, node);
        arguments.forEach(argument -> appendWord(line, argument));
        return line.append('\n').toString();
    }

    /** Spaces and all beyond ASCII go as in a URL. */
    private static void appendWord(StringBuilder line, String word) {
        line.append(' ');
        for (byte each : word.getBytes(UTF_8)) {
            if (each > ' ' && each != '%') {
                line.append((char) each);
            } else {
                line.append('%').append(HexFormat.of().toHexDigits(each));
            }
        }
    }
}
