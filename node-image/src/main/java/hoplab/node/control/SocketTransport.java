package hoplab.node.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.Internal;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** A connection to a node's Unix socket. */
@Internal
public final class SocketTransport implements Transport {
    private final SocketChannel channel;
    private final Selector selector;
    private final ByteBuffer incoming = ByteBuffer.allocate(1 << 16);
    private final LineBuffer buffer = new LineBuffer();
    private final Queue<String> lines = new ArrayDeque<>();
    private final Queue<ByteBuffer> outgoing = new ArrayDeque<>();

    public SocketTransport(Path socket) throws IOException {
        channel = SocketChannel.open(StandardProtocolFamily.UNIX);
        selector = Selector.open();
        try {
            // A blocking connect would wait for ever once a stopped node's backlog is full.
            channel.configureBlocking(false);
            channel.connect(UnixDomainSocketAddress.of(socket));
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    @Override
    public void send(String line) {
        outgoing.add(UTF_8.encode(line));
    }

    @Override
    public @Nullable String receive(long millis) throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("interrupted");
        }
        if (lines.isEmpty()) {
            flush();
            channel.register(selector, SelectionKey.OP_READ | (outgoing.isEmpty() ? 0 : SelectionKey.OP_WRITE));
            selector.select(millis);
            selector.selectedKeys().clear();
            int count = channel.read(incoming.clear());
            if (count < 0) {
                throw new EOFException("the connection was closed");
            }
            buffer.add(incoming.array(), count, lines::add);
        }
        return lines.poll();
    }

    @Override
    public void close() {
        try (channel) {
            selector.close();
        } catch (IOException _) {
            // Nothing more is expected from it.
        }
    }

    private void flush() throws IOException {
        for (ByteBuffer next = outgoing.peek(); next != null; next = outgoing.peek()) {
            channel.write(next);
            if (next.hasRemaining()) {
                return;
            }
            outgoing.remove();
        }
    }
}
