package hoplab.node.config;

import hoplab.Internal;
import hoplab.node.api.Json;
import java.util.List;

/**
 * A request about a router's configuration. The router keeps no session, so the client says which mode it is in.
 *
 * @param headings those that lead to that mode
 */
@Internal
public record ConfigRequest(Action action, List<String> headings, List<String> lines) {
    /** What is asked. */
    public enum Action {
        /** Carries out one line. */
        RUN,
        /** Carries out all lines of a file or, if any is wrong, none. */
        LOAD,
        /** Says what may follow in one line. */
        HINT,
        /** With the name of an interface as its line, only that part. */
        SHOW_RUNNING,
        SHOW_STARTUP,
        WRITE,
        ERASE
    }

    public static ConfigRequest of(Action action, List<String> lines) {
        return new ConfigRequest(action, List.of(), lines);
    }

    public List<String> arguments() {
        return List.of(Json.compact(this));
    }
}
