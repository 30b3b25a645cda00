package hoplab.cli.docker;

import hoplab.Internal;
import java.util.stream.Stream;

/** No Docker engine answers. The message says where it was looked for. */
public final class NoEngineException extends Exception {
    NoEngineException(String reason) {
        super(reason);
    }

    /** Whether every place that was tried lacks a socket altogether. */
    @Internal
    public boolean hasNoSocket() {
        return Stream.of(String.valueOf(getMessage()).split("; ", -1))
                .allMatch(reason -> reason.endsWith(EngineHints.NO_SOCKET));
    }
}
