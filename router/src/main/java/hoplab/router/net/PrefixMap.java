package hoplab.router.net;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An open-addressed hash table of values that know their own prefix. A longest match probes once for each prefix
 * length in use. Look-ups allocate nothing.
 */
public final class PrefixMap<V extends PrefixMap.Keyed> {
    /** A value that is stored under its prefix. */
    public interface Keyed {
        Prefix prefix();
    }

    private static final int INITIAL_SLOTS = 16;
    /** What a positive long has left beside a prefix: room for 16 million values. */
    private static final int SLOT_BITS = 25;

    private final int[] countByLength = new int[33];
    private @Nullable Keyed[] slots = new Keyed[INITIAL_SLOTS];
    /** For each slot, a few bits of its prefix's hash, or 0 if it is free. They spare a probe the visit to the value. */
    private byte[] marks = new byte[INITIAL_SLOTS];

    private long lengthsInUse;
    private int size;

    public int size() {
        return size;
    }

    public @Nullable V get(Prefix prefix) {
        return get(prefix.network(), prefix.length());
    }

    public @Nullable V get(int network, int length) {
        int slot = slotOf(network, length);
        return marks[slot] == 0 ? null : at(slot);
    }

    public @Nullable V longestMatch(int address) {
        for (long lengths = lengthsInUse; lengths != 0; lengths ^= Long.highestOneBit(lengths)) {
            int length = 63 - Long.numberOfLeadingZeros(lengths);
            V match = get(address & Prefix.mask(length), length);
            if (match != null) {
                return match;
            }
        }
        return null;
    }

    public void put(V value) {
        if (place(value)) {
            count(value.prefix().length(), 1);
            if (size * 2 > slots.length) {
                grow();
            }
        }
    }

    public void remove(Prefix prefix) {
        int slot = slotOf(prefix);
        if (slots[slot] == null) {
            return;
        }
        slots[slot] = null;
        marks[slot] = 0;
        count(prefix.length(), -1);
        // The values behind the gap may have been placed past it.
        for (slot = next(slot); ; slot = next(slot)) {
            Keyed displaced = slots[slot];
            if (displaced == null) {
                return;
            }
            slots[slot] = null;
            marks[slot] = 0;
            place(displaced);
        }
    }

    /** A copy of the values, in the order of their prefixes. */
    public List<V> sorted() {
        // Sorting numbers visits each value once. A comparator would miss the cache at each comparison.
        long[] keys = new long[size];
        for (int slot = 0, filled = 0; slot < slots.length; slot++) {
            V value = at(slot);
            if (value != null) {
                long prefix = Integer.toUnsignedLong(value.prefix().network()) << 6
                        | value.prefix().length();
                keys[filled++] = prefix << SLOT_BITS | slot;
            }
        }
        Arrays.sort(keys);
        List<V> values = new ArrayList<>(size);
        for (long key : keys) {
            values.add(requireNonNull(at((int) key & ((1 << SLOT_BITS) - 1))));
        }
        return values;
    }

    @SuppressWarnings("unchecked") // Only put() fills the slots.
    private @Nullable V at(int slot) {
        return (V) slots[slot];
    }

    private int slotOf(Prefix prefix) {
        return slotOf(prefix.network(), prefix.length());
    }

    /** Says whether the prefix is new. */
    private boolean place(Keyed value) {
        int slot = slotOf(value.prefix());
        boolean added = marks[slot] == 0;
        slots[slot] = value;
        marks[slot] = markOf(hash(value.prefix().network(), value.prefix().length()));
        return added;
    }

    /** The slot that holds the prefix, or the free one where it belongs. */
    private int slotOf(int network, int length) {
        long hash = hash(network, length);
        byte mark = markOf(hash);
        int slot = (int) (hash >>> Long.numberOfLeadingZeros(slots.length - 1L));
        while (marks[slot] != 0 && !(marks[slot] == mark && holds(slot, network, length))) {
            slot = next(slot);
        }
        return slot;
    }

    private boolean holds(int slot, int network, int length) {
        Prefix prefix = requireNonNull(slots[slot]).prefix();
        return prefix.network() == network && prefix.length() == length;
    }

    private static long hash(int network, int length) {
        return ((long) network << 6 | length) * 0x9e3779b97f4a7c15L;
    }

    private static byte markOf(long hash) {
        return (byte) (hash >>> 32 | 1);
    }

    private int next(int slot) {
        return (slot + 1) & (slots.length - 1);
    }

    private void count(int length, int change) {
        size += change;
        countByLength[length] += change;
        lengthsInUse = countByLength[length] > 0 ? lengthsInUse | 1L << length : lengthsInUse & ~(1L << length);
    }

    private void grow() {
        @Nullable Keyed[] old = slots;
        slots = new Keyed[old.length * 2];
        marks = new byte[slots.length];
        for (Keyed value : old) {
            if (value != null) {
                place(value);
            }
        }
    }
}
