package hoplab.node.control;

import static java.util.Objects.requireNonNull;

import hoplab.Internal;
import hoplab.node.api.Json;
import hoplab.node.api.Request;
import java.io.IOException;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The asking end of the control channel. It connects when it is first needed, and again after a break. */
@Internal
public final class ControlChannel implements AutoCloseable {
    private static final long POLL_MILLIS = 50;

    private final Transport.Connector connector;
    private final String node;
    private final LongConsumer whileWaiting;
    private final String client = Long.toHexString(
            new SplittableRandom().nextLong() ^ ProcessHandle.current().pid());
    private @Nullable Transport transport;
    private @Nullable Hello hello;
    private long sequence;
    /** Taken when a reply arrives, so a deadline passes in the node no later than here. */
    private long nodeClockOffsetMillis;

    /**
     * @param node any node that the far end runs
     * @param whileWaiting is told how long a reply has taken so far, and may throw to end the wait
     */
    public ControlChannel(Transport.Connector connector, String node, LongConsumer whileWaiting) {
        this.connector = connector;
        this.node = node;
        this.whileWaiting = whileWaiting;
    }

    /** Connects if need be. */
    public synchronized Hello hello(Duration limit) throws ControlException {
        try {
            return greet(nowMillis() + limit.toMillis());
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Returns the result's JSON. After a broken connection it sends the request once more, with the same id. */
    public synchronized String ask(Request request, Duration limit) throws ControlException {
        long deadline = nowMillis() + limit.toMillis();
        sequence++;
        for (boolean mayRepeat = true; ; mayRepeat = false) {
            try {
                if (greet(deadline).protocol() >= Hello.PROTOCOL) {
                    return call(request, deadline);
                }
                // Such a node cannot tell a repeat from a new request.
                mayRepeat &= !request.verb().changesState();
                return exchange(request.line(), "", deadline);
            } catch (IOException e) {
                if (e instanceof ControlException || !mayRepeat) {
                    throw failure(e);
                }
            }
        }
    }

    @Override
    public synchronized void close() {
        if (transport != null) {
            transport.close();
        }
        transport = null;
        hello = null;
    }

    private Hello greet(long deadline) throws IOException {
        Hello known = hello;
        if (known == null) {
            close();
            transport = connector.connect();
            // Docker's own complaints arrive on the same stream, and are no JSON.
            known = Hello.read(exchange(Hello.request(node).line(), "{", deadline));
            nodeClockOffsetMillis = known.clockMillis() - nowMillis();
            hello = known;
        }
        return known;
    }

    /** A call expires early only if the two clocks have drifted apart, as when a laptop sleeps. */
    private String call(Request request, long deadline) throws IOException {
        while (true) {
            Call call = new Call(client, sequence, deadline + nodeClockOffsetMillis, request);
            Reply reply = Reply.parse(exchange(call.line(), Call.MARK + sequence + " ", deadline));
            nodeClockOffsetMillis = reply.clockMillis() - nowMillis();
            if (reply.outcome() == Reply.Outcome.RESULT) {
                return reply.json();
            }
            if (reply.outcome() == Reply.Outcome.ERROR) {
                throw new ControlException(ControlException.Kind.FAILED, Json.read(reply.json(), String.class));
            }
        }
    }

    /** Hangs up unless the reply comes, so that a late one is never taken for the next. */
    private String exchange(String line, String replyStart, long deadline) throws IOException {
        Transport open = requireNonNull(transport);
        long start = nowMillis();
        boolean answered = false;
        try {
            open.send(line);
            while (nowMillis() < deadline) {
                String reply = open.receive(POLL_MILLIS);
                if (reply != null && reply.startsWith(replyStart)) {
                    answered = true;
                    return reply;
                }
                whileWaiting.accept(nowMillis() - start);
            }
            throw new ControlException(ControlException.Kind.TIMED_OUT, "no answer came in time");
        } finally {
            if (!answered) {
                close();
            }
        }
    }

    private static ControlException failure(IOException cause) {
        return cause instanceof ControlException known
                ? known
                : new ControlException(ControlException.Kind.DISCONNECTED, String.valueOf(cause.getMessage()));
    }

    private static long nowMillis() {
        return Math.floorDiv(System.nanoTime(), 1_000_000);
    }
}
