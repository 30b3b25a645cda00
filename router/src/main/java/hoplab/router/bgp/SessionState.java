package hoplab.router.bgp;

import java.util.Optional;
import java.util.stream.Stream;

/** The states of 8.2.2, in the order in which a peering passes them. */
public enum SessionState {
    IDLE("Idle"),
    ACTIVE("Active"),
    CONNECT("Connect"),
    OPEN_SENT("OpenSent"),
    OPEN_CONFIRM("OpenConfirm"),
    ESTABLISHED("Established");

    private final String title;

    SessionState(String title) {
        this.title = title;
    }

    public static Optional<SessionState> named(String word) {
        return Stream.of(values())
                .filter(state -> state.title.equalsIgnoreCase(word.replace("-", "")))
                .findFirst();
    }

    public String title() {
        return title;
    }
}
