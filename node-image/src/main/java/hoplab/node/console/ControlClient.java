package hoplab.node.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.node.api.NodeReport;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.util.concurrent.locks.LockSupport;

/** A connection to the node's control socket. */
final class ControlClient implements Closeable {
    private static final long START_TIMEOUT_NANOS = 30_000_000_000L;
    private static final long RETRY_NANOS = 10_000_000;

    private final SocketChannel channel;
    private final BufferedReader replies;

    /** Waits for a node that is still starting. */
    ControlClient() throws IOException {
        channel = connect();
        replies = new BufferedReader(new InputStreamReader(Channels.newInputStream(channel), UTF_8));
    }

    String ask(String request) throws IOException {
        channel.write(ByteBuffer.wrap((request + "\n").getBytes(UTF_8)));
        String reply = replies.readLine();
        if (reply == null) {
            throw new IOException("the node closed the connection");
        }
        return reply;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private static SocketChannel connect() throws IOException {
        long deadline = System.nanoTime() + START_TIMEOUT_NANOS;
        while (true) {
            try {
                return SocketChannel.open(UnixDomainSocketAddress.of(NodeReport.SOCKET_PATH));
            } catch (IOException e) {
                boolean denied = String.valueOf(e.getMessage()).contains("Permission denied");
                if (denied || System.nanoTime() - deadline > 0) {
                    throw e;
                }
                LockSupport.parkNanos(RETRY_NANOS);
            }
        }
    }
}
