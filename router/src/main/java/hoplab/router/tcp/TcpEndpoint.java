package hoplab.router.tcp;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The connections to and from one well-known port. It finds the connection of each segment, and runs their timers. */
public final class TcpEndpoint {
    /** Its user. */
    public interface Owner {
        /** The way back for a connection that a peer opens, or null to refuse it. */
        TcpConnection.@Nullable Link accept(int local, int remote);

        /** It follows {@link #accept}. */
        void accepted(int local, int remote, TcpConnection connection);

        /** Sends a segment that belongs to no connection. */
        void reply(int local, int remote, TcpSegment segment);
    }

    private record Socket(int local, int remote, int localPort, int remotePort) {
        // Written out, since the JVM takes tens of milliseconds to link a record's own.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Socket that
                    && local == that.local
                    && remote == that.remote
                    && localPort == that.localPort
                    && remotePort == that.remotePort;
        }

        @Override
        public int hashCode() {
            return 31 * (31 * remote + localPort) + remotePort;
        }
    }

    /** Linux chooses its own ports below this one, so the node's programs can use the same well-known port. */
    private static final int FIRST_PORT = 61_000;

    private static final int PORTS = 0x10000 - FIRST_PORT;

    private final int port;
    private final Owner owner;
    private final RandomGenerator random;
    private final Map<Socket, TcpConnection> connections = new LinkedHashMap<>();

    public TcpEndpoint(int port, Owner owner, RandomGenerator random) {
        this.port = port;
        this.owner = owner;
        this.random = random;
    }

    /** The SYN leaves at the next {@link #dispatch}. */
    public TcpConnection connect(int local, int remote, TcpConnection.Link link) {
        Socket socket;
        do {
            socket = new Socket(local, remote, FIRST_PORT + random.nextInt(PORTS), port);
        } while (connections.containsKey(socket));
        TcpConnection connection = new TcpConnection(socket.localPort, port, random.nextInt(), null, link);
        connections.put(socket, connection);
        return connection;
    }

    /** Returns false for a segment of other ports. */
    public boolean receive(int local, int remote, TcpSegment segment, long nowMillis) {
        if (segment.destinationPort() != port
                && (segment.sourcePort() != port || segment.destinationPort() < FIRST_PORT)) {
            return false;
        }
        Socket socket = new Socket(local, remote, segment.destinationPort(), segment.sourcePort());
        TcpConnection connection = connections.get(socket);
        if (connection != null && connection.state() != TcpConnection.State.CLOSED) {
            connection.process(segment, nowMillis);
        } else if (!segment.has(TcpSegment.RST)) {
            TcpConnection.Link link =
                    socket.localPort == port && segment.has(TcpSegment.SYN) && !segment.has(TcpSegment.ACK)
                            ? owner.accept(local, remote)
                            : null;
            if (link == null) {
                owner.reply(local, remote, segment.reset());
            } else {
                connection = new TcpConnection(port, socket.remotePort, random.nextInt(), segment, link);
                connections.put(socket, connection);
                owner.accepted(local, remote, connection);
            }
        }
        return true;
    }

    /** Sends what is due, and returns the time of the next timer. A connection that has timed out makes that now. */
    public long dispatch(long nowMillis) {
        long nextMillis = Long.MAX_VALUE;
        for (Iterator<TcpConnection> all = connections.values().iterator(); all.hasNext(); ) {
            TcpConnection connection = all.next();
            connection.dispatch(nowMillis);
            if (connection.state() == TcpConnection.State.CLOSED) {
                all.remove();
            }
            nextMillis = Math.min(
                    nextMillis,
                    connection.abortCause() == TcpConnection.Abort.TIMED_OUT
                            ? nowMillis + 1
                            : connection.state() == TcpConnection.State.CLOSED
                                    ? Long.MAX_VALUE
                                    : connection.nextWakeMillis());
        }
        return nextMillis;
    }
}
