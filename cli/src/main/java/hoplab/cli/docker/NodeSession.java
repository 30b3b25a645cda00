package hoplab.cli.docker;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.dockerjava.api.model.Frame;
import com.github.dockerjava.api.model.StreamType;
import hoplab.cli.io.Interruption;
import hoplab.node.api.Request;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** A line to one node, through a single {@code docker exec} that serves many requests. */
final class NodeSession implements AutoCloseable {
    private static final long ANSWER_NANOS = 60_000_000_000L;
    private static final long POLL_MILLIS = 2;

    private final BlockingQueue<byte[]> requests = new LinkedBlockingQueue<>();
    private final Queue<String> replies = new ConcurrentLinkedQueue<>();
    private final ByteArrayOutputStream partialReply = new ByteArrayOutputStream();
    private final EngineStream<Frame> stream = new EngineStream<>(this::received);

    NodeSession(Engine engine, String node, String containerId) {
        engine.run("reach " + node, docker -> {
            String exec = docker.execCreateCmd(containerId)
                    .withCmd("hoplab-relay")
                    .withAttachStdin(true)
                    .withAttachStdout(true)
                    .withAttachStderr(true)
                    .exec()
                    .getId();
            docker.execStartCmd(exec).withStdIn(new Requests()).exec(stream);
        });
    }

    /** Nothing if the node has gone or stays silent. Docker's own complaints arrive on the same stream. */
    synchronized Optional<String> ask(Request request, Interruption interruption) {
        requests.add(request.line().getBytes(UTF_8));
        long start = System.nanoTime();
        while (replies.isEmpty() && !stream.hasEnded() && System.nanoTime() - start < ANSWER_NANOS) {
            interruption.pause(POLL_MILLIS);
        }
        return Optional.ofNullable(replies.poll())
                .filter(reply -> reply.startsWith("{") || reply.matches("true|false"));
    }

    @Override
    public void close() {
        requests.add(new byte[0]);
        stream.hangUp();
    }

    private void received(Frame frame) {
        if (frame.getStreamType() != StreamType.STDOUT) {
            return;
        }
        for (byte each : frame.getPayload()) {
            if (each == '\n') {
                replies.add(partialReply.toString(UTF_8));
                partialReply.reset();
            } else {
                partialReply.write(each);
            }
        }
    }

    /** The relay's standard input. An empty request ends it. */
    private final class Requests extends InputStream {
        private InputStream current = InputStream.nullInputStream();

        @Override
        public int read() throws IOException {
            return next().read();
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            return next().read(buffer, offset, length);
        }

        private InputStream next() throws IOException {
            try {
                if (current.available() == 0) {
                    current = new ByteArrayInputStream(requests.take());
                }
                return current;
            } catch (InterruptedException _) {
                Thread.currentThread().interrupt();
                return InputStream.nullInputStream();
            }
        }
    }
}
