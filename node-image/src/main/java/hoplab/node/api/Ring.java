package hoplab.node.api;

import hoplab.Internal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;

/** The latest items of a stream. Each has a number, by which a reader goes on where it stopped. */
public final class Ring<T> {
    private final int capacity;
    private final Deque<T> items = new ArrayDeque<>(0);
    private long added;

    public Ring(int capacity) {
        this.capacity = capacity;
    }

    public void add(T item) {
        if (items.size() == capacity) {
            items.removeFirst();
        }
        items.addLast(item);
        added++;
    }

    /** Lets go of the items before that number. */
    @Internal
    public void dropBefore(long number) {
        while (!items.isEmpty() && added - items.size() < number) {
            items.removeFirst();
        }
    }

    /** The number that the next item will get. */
    public long next() {
        return added;
    }

    /** How many of the items from that number on are gone. */
    public long missed(long cursor) {
        return Math.max(0, added - items.size() - cursor);
    }

    public List<T> from(long cursor) {
        List<T> found = new ArrayList<>();
        Iterator<T> newestFirst = items.descendingIterator();
        for (long number = added; number > cursor && newestFirst.hasNext(); number--) {
            found.add(newestFirst.next());
        }
        return found.reversed();
    }
}
