package hoplab.cli.io;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * Turns Ctrl-C and SIGTERM into a {@link Failure} at the next safe point, so that a command can undo its work. Calls to
 * the engine are never cut off, since it would finish them unseen.
 */
public final class Interruption {
    private volatile boolean requested;

    /** Runs work that calls {@link #check}. A signal lets the JVM exit only once that work has ended. */
    public <T> T guard(Supplier<T> work) {
        CompletableFuture<Boolean> ended = new CompletableFuture<>();
        Thread hook = new Thread(() -> {
            requested = true;
            ended.join();
        });
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            return work.get();
        } finally {
            ended.complete(true);
        }
    }

    public void check() {
        if (requested) {
            throw Failure.interrupted();
        }
    }

    /** Waits between two looks at a condition. */
    public void pause(long millis) {
        LockSupport.parkNanos(millis * 1_000_000);
        check();
    }
}
