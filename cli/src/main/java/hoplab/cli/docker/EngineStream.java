package hoplab.cli.docker;

import com.github.dockerjava.api.async.ResultCallback;
import hoplab.cli.io.Interruption;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Follows a stream of messages from the engine to its end. */
final class EngineStream<T> extends ResultCallback.Adapter<T> {
    private static final long POLL_MILLIS = 5;

    private final Consumer<T> reader;
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

    /** An exception from the reader ends the stream, and comes out of {@link #await}. */
    EngineStream(Consumer<T> reader) {
        this.reader = reader;
    }

    @Override
    public void onNext(T message) {
        reader.accept(message);
    }

    @Override
    public void onError(Throwable error) {
        ended.completeExceptionally(error);
    }

    @Override
    public void onComplete() {
        ended.complete(true);
    }

    boolean hasEnded() {
        return ended.isDone();
    }

    /** An interruption hangs up, which makes the engine cancel a pull or a build. */
    void await(Interruption interruption) {
        try {
            while (!ended.isDone()) {
                interruption.pause(POLL_MILLIS);
            }
            ended.join();
        } finally {
            hangUp();
        }
    }

    void hangUp() {
        try {
            close();
        } catch (IOException _) {
            // The connection is already gone.
        }
    }
}
