package hoplab.node.daemon;

import hoplab.node.linux.Poller;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** The one thread that touches a node's state. Other threads hand it tasks. */
final class EventLoop {
    private final Poller poller = new Poller();
    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private volatile boolean stopped;

    Poller poller() {
        return poller;
    }

    /** Runs until stopped. {@code timers} is called after every batch of events, and says when it is next due. */
    void run(LongSupplier timers) {
        while (!stopped) {
            poller.poll(timers.getAsLong() - Clock.nowMillis());
            for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
                task.run();
            }
        }
    }

    /** Has the loop compute a value, and waits for it. */
    <T> T call(Supplier<T> task) {
        CompletableFuture<T> result = CompletableFuture.supplyAsync(task, tasks::add);
        poller.wake();
        return result.join();
    }

    void stop() {
        stopped = true;
        poller.wake();
    }
}
