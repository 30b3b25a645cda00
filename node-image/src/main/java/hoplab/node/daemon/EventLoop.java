package hoplab.node.daemon;

import hoplab.node.control.DeadlineException;
import hoplab.node.linux.Poller;
import java.util.ArrayDeque;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** The one thread that touches the nodes' state. Other threads hand it tasks. */
final class EventLoop {
    /** Work that is done after a batch of events in which it was poked, and when its own time has come. */
    final class Timer {
        private final LongSupplier work;
        private long dueMillis = Long.MAX_VALUE;
        private boolean isPoked;

        private Timer(LongSupplier work) {
            this.work = work;
        }

        void poke() {
            if (!isPoked) {
                isPoked = true;
                poked.add(this);
            }
        }

        private void run() {
            isPoked = false;
            long nextMillis = work.getAsLong();
            if (nextMillis < dueMillis) {
                dueMillis = nextMillis;
                alarms.add(new Alarm(nextMillis, this));
            }
        }
    }

    /** Hands the loop the work of one request. */
    final class Caller {
        private final long deadlineMillis;

        private Caller(long deadlineMillis) {
            this.deadlineMillis = deadlineMillis;
        }

        /** Work whose turn comes after the deadline is not done: its client has given up. */
        <T> T call(Supplier<T> task) {
            return EventLoop.this.call(() -> {
                if (Clock.nowMillis() > deadlineMillis) {
                    throw new DeadlineException();
                }
                return task.get();
            });
        }
    }

    private record Alarm(long atMillis, Timer timer) {}

    private final Poller poller = new Poller();
    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private final Queue<Timer> poked = new ArrayDeque<>();
    private final PriorityQueue<Alarm> alarms = new PriorityQueue<>((a, b) -> Long.compare(a.atMillis, b.atMillis));
    private volatile boolean stopped;
    private Runnable lastWork = () -> {};

    Poller poller() {
        return poller;
    }

    /** {@code work} says when it is next due. It first runs when the loop starts. */
    Timer timer(LongSupplier work) {
        Timer timer = new Timer(work);
        timer.poke();
        return timer;
    }

    Caller caller(long deadlineMillis) {
        return new Caller(deadlineMillis);
    }

    /** All nodes of a lab in namespaces share the loop, so a bug in one must not end it. */
    void run() {
        while (!stopped) {
            try {
                runTimers();
                Alarm next = alarms.peek();
                poller.poll(next == null ? Long.MAX_VALUE : next.atMillis - Clock.nowMillis());
            } catch (RuntimeException | StackOverflowError bug) {
                BugLog.log("the handling of an event", bug);
            }
            for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
                task.run();
            }
        }
        lastWork.run();
    }

    /** Has the loop compute a value, and waits for it. */
    <T> T call(Supplier<T> task) {
        CompletableFuture<T> result = CompletableFuture.supplyAsync(task, tasks::add);
        poller.wake();
        return result.join();
    }

    void afterStop(Runnable work) {
        lastWork = work;
    }

    void stop() {
        stopped = true;
        poller.wake();
    }

    private void runTimers() {
        long nowMillis = Clock.nowMillis();
        for (Alarm alarm = alarms.peek(); alarm != null && alarm.atMillis <= nowMillis; alarm = alarms.peek()) {
            alarms.remove();
            if (alarm.timer.dueMillis == alarm.atMillis) {
                alarm.timer.dueMillis = Long.MAX_VALUE;
                alarm.timer.poke();
            }
        }
        for (Timer timer = poked.poll(); timer != null; timer = poked.poll()) {
            timer.run();
        }
    }
}
