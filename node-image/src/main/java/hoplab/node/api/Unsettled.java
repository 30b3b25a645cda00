package hoplab.node.api;

import hoplab.Internal;
import java.util.Optional;

/**
 * One reason why a lab has not settled.
 *
 * @param permanent whether waiting cannot help
 */
public record Unsettled(String reason, boolean permanent) {
    public static final Unsettled CHANGING = new Unsettled("routes are still changing", false);

    /** A reason that time may end. */
    @Internal
    public static Optional<Unsettled> waitingFor(String reason) {
        return Optional.of(new Unsettled(reason, false));
    }
}
