package hoplab.node.control;

import hoplab.Internal;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Carries lines to a node and back. No method blocks for longer than it is told to. */
@Internal
public interface Transport {
    /** Opens one. */
    interface Connector {
        Transport connect() throws IOException;
    }

    /** Queues a line, which ends in a line feed. */
    void send(String line) throws IOException;

    /** The next line, or null if none has come in this time. Fails once the node has hung up. */
    @Nullable
    String receive(long millis) throws IOException;

    void close();
}
