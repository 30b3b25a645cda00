package hoplab.node.linux;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Waits for file descriptors with epoll, and runs their handlers. Only {@link #wake} is for other threads. */
public final class Poller {
    private static final int EPOLLIN = 1;
    private static final int EPOLL_CTL_ADD = 1;
    private static final int MAX_EVENTS = 1_024;
    /** struct epoll_event is packed on x86-64 alone. */
    private static final int DATA_OFFSET = System.getProperty("os.arch", "").matches("amd64|x86_64") ? 4 : 8;

    private static final int EVENT_BYTES = DATA_OFFSET + 8;

    private final int epoll = Libc.check(Libc.EPOLL_CREATE1.call(Libc.CLOEXEC, 0, 0), "create an epoll instance");
    private final int wakeUp = Libc.check(Libc.EVENTFD.call(0, Libc.CLOEXEC | Libc.NONBLOCK, 0), "create an eventfd");
    private final NativeBuffer events = new NativeBuffer(MAX_EVENTS * EVENT_BYTES);
    private final NativeBuffer scratch = new NativeBuffer(EVENT_BYTES);
    private final NativeBuffer one = new NativeBuffer(Long.BYTES);
    private @Nullable Runnable[] handlers = new Runnable[64];

    public Poller() {
        one.bytes().putLong(0, 1);
        watch(wakeUp, () -> Libc.READ.call(wakeUp, scratch.address(), Long.BYTES));
    }

    /** Runs the handlers of what is readable, after waiting at most this long for anything to be. */
    public void poll(long timeoutMillis) {
        int ready = Libc.EPOLL_WAIT.call(
                epoll, events.address(), MAX_EVENTS, Math.clamp(timeoutMillis, 0, Integer.MAX_VALUE), 0);
        if (ready != -Libc.EINTR) {
            Libc.check(ready, "wait for events");
        }
        for (int event = 0; event < ready; event++) {
            Runnable handler = handlers[events.bytes().getInt(event * EVENT_BYTES + DATA_OFFSET)];
            if (handler != null) {
                handler.run();
            }
        }
    }

    public void wake() {
        Libc.WRITE.call(wakeUp, one.address(), Long.BYTES);
    }

    void watch(int descriptor, Runnable handler) {
        if (descriptor >= handlers.length) {
            handlers = Arrays.copyOf(handlers, descriptor * 2);
        }
        handlers[descriptor] = handler;
        scratch.cleared().putInt(0, EPOLLIN).putInt(DATA_OFFSET, descriptor);
        Libc.check(Libc.EPOLL_CTL.call(epoll, EPOLL_CTL_ADD, descriptor, scratch.address(), 0), "watch a descriptor");
    }

    void close(int descriptor) {
        handlers[descriptor] = null;
        Libc.CLOSE.call(descriptor, 0, 0);
    }
}
