package hoplab.node.control;

import static java.util.Objects.requireNonNullElse;

import hoplab.Internal;
import hoplab.node.api.Json;
import hoplab.node.api.NodeReport;
import hoplab.node.api.Request;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a node says of itself when a connection starts.
 *
 * @param protocol 1 for a node that takes bare requests, with no id and no deadline
 * @param abilities the names of the verbs that it knows
 * @param clockMillis its own clock, on which deadlines are given
 */
@Internal
public record Hello(int protocol, String version, List<String> abilities, long clockMillis) {
    static final int PROTOCOL = 2;

    private static final String MARK = "HELLO";
    private static final List<String> FIRST_VERBS = List.of("REPORT", "PROBE", "ENTER", "UNSETTLED", "REWIRE", "STOP");
    private static final List<String> LATER_VERBS =
            List.of("CHANGE", "DEBUG", "REVIVE", "FAULTS", "EVENTS", "CAPTURE", "EXCHANGE", "OUTPUT", "HAS_KEYS");

    public boolean offers(Request.Verb verb) {
        return abilities.contains(verb.name());
    }

    /** A node of protocol 1 is silent on a verb that it lacks. It ignores the extra word here, and sends a report. */
    static Request request(String node) {
        return new Request(Request.Verb.REPORT, node, List.of(NodeReport.Detail.LINKS.name(), MARK));
    }

    static boolean isAskedBy(Request request) {
        return request.equals(request(request.node()));
    }

    static Hello ofThisRelease(long clockMillis) {
        return new Hello(
                PROTOCOL,
                requireNonNullElse(Hello.class.getPackage().getImplementationVersion(), "unreleased"),
                Stream.of(Request.Verb.values()).map(Enum::name).toList(),
                clockMillis);
    }

    /** The first release's reports do not say what runs in the node. */
    static Hello read(String json) {
        if (json.startsWith("{\"protocol\":")) {
            return Json.read(json, Hello.class);
        }
        Stream<String> later = json.contains("\"kind\":") ? LATER_VERBS.stream() : Stream.empty();
        return new Hello(1, "0.1.0", Stream.concat(FIRST_VERBS.stream(), later).toList(), 0);
    }
}
