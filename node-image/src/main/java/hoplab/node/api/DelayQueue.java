package hoplab.node.api;

import hoplab.Internal;
import java.util.PriorityQueue;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The frames that an {@link Impairment} holds back, in every runtime. Those that are due together keep their order. */
@Internal
public final class DelayQueue<T> {
    private record Entry<T>(long dueMillis, long number, long revision, T frame) {}

    private final PriorityQueue<Entry<T>> entries = new PriorityQueue<>((a, b) ->
            a.dueMillis == b.dueMillis ? Long.compare(a.number, b.number) : Long.compare(a.dueMillis, b.dueMillis));
    private long count;

    /** {@code revision} is the sender's at the time of sending. */
    public void add(long dueMillis, long revision, T frame) {
        entries.add(new Entry<>(dueMillis, count++, revision, frame));
    }

    /** {@code Long.MAX_VALUE} when it is empty. */
    public long nextDueMillis() {
        return entries.isEmpty() ? Long.MAX_VALUE : entries.element().dueMillis;
    }

    /** The next frame that is due by now, or null. */
    public @Nullable T poll(long nowMillis) {
        return nextDueMillis() <= nowMillis ? entries.remove().frame : null;
    }

    /**
     * Whether it holds a frame whose sender's routes have changed since. Any other frame says what its sender would say
     * now, so it does not keep a lab from being quiet.
     */
    public boolean holdsOutdated(ToLongFunction<T> senderRevision) {
        for (Entry<T> entry : entries) {
            if (entry.revision < senderRevision.applyAsLong(entry.frame)) {
                return true;
            }
        }
        return false;
    }

    public void clear() {
        entries.clear();
    }
}
