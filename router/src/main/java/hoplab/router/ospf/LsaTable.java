package hoplab.router.ospf;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A set of LSAs by type, id and advertising router (12.1). It is an open-addressed hash table, since a large lab holds
 * millions of entries in one process.
 */
final class LsaTable {
    private static final int INITIAL_SLOTS = 4;

    private @Nullable Lsa[] slots = new Lsa[INITIAL_SLOTS];

    /** For each slot, the hash of its LSA, or 0 if it is free. They spare a probe the visit to the LSA. */
    private int[] hashes = new int[INITIAL_SLOTS];

    private int size;

    int size() {
        return size;
    }

    boolean isEmpty() {
        return size == 0;
    }

    @Nullable
    Lsa get(Lsa key) {
        return get(key.type(), key.id(), key.router());
    }

    @Nullable
    Lsa get(int type, int id, int router) {
        return size == 0 ? null : slots[slotOf(type, id, router)];
    }

    /** Returns the instance that it replaces. */
    @Nullable
    Lsa put(Lsa lsa) {
        int slot = slotOf(lsa.type(), lsa.id(), lsa.router());
        Lsa old = slots[slot];
        slots[slot] = lsa;
        hashes[slot] = hash(lsa.type(), lsa.id(), lsa.router());
        if (old == null && ++size * 3 > slots.length * 2) {
            grow();
        }
        return old;
    }

    /** Says whether it was there. */
    boolean remove(Lsa key) {
        int gap = size == 0 ? -1 : slotOf(key.type(), key.id(), key.router());
        if (gap < 0 || hashes[gap] == 0) {
            return false;
        }
        // The entries behind the gap may have been placed past it.
        int mask = slots.length - 1;
        for (int slot = (gap + 1) & mask; hashes[slot] != 0; slot = (slot + 1) & mask) {
            if (((slot - hashes[slot]) & mask) >= ((slot - gap) & mask)) {
                slots[gap] = slots[slot];
                hashes[gap] = hashes[slot];
                gap = slot;
            }
        }
        slots[gap] = null;
        hashes[gap] = 0;
        if (--size == 0 && slots.length > 8 * INITIAL_SLOTS) {
            clear();
        }
        return true;
    }

    void clear() {
        slots = new Lsa[INITIAL_SLOTS];
        hashes = new int[INITIAL_SLOTS];
        size = 0;
    }

    /** In no useful order. The action must not change the table. */
    void forEach(Consumer<Lsa> action) {
        for (Lsa lsa : slots) {
            if (lsa != null) {
                action.accept(lsa);
            }
        }
    }

    List<Lsa> sorted() {
        List<Lsa> all = new ArrayList<>(size);
        forEach(all::add);
        all.sort(Lsa.BY_KEY);
        return all;
    }

    /** The slot that holds the LSA, or the free one where it belongs. */
    private int slotOf(int type, int id, int router) {
        int hash = hash(type, id, router);
        int mask = slots.length - 1;
        int slot = hash & mask;
        while (hashes[slot] != 0 && !(hashes[slot] == hash && holds(slot, type, id, router))) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private boolean holds(int slot, int type, int id, int router) {
        Lsa lsa = requireNonNull(slots[slot]);
        return lsa.id() == id && lsa.router() == router && lsa.type() == type;
    }

    private static int hash(int type, int id, int router) {
        long mixed = (((long) id << 32) + router + ((long) type << 28)) * 0x9e3779b97f4a7c15L;
        return (int) (((mixed ^ mixed >>> 32) * 0x9e3779b97f4a7c15L) >>> 32) | Integer.MIN_VALUE;
    }

    private void grow() {
        @Nullable Lsa[] oldSlots = slots;
        int[] oldHashes = hashes;
        slots = new Lsa[oldSlots.length * 2];
        hashes = new int[slots.length];
        int mask = slots.length - 1;
        for (int old = 0; old < oldSlots.length; old++) {
            if (oldHashes[old] != 0) {
                int slot = oldHashes[old] & mask;
                while (hashes[slot] != 0) {
                    slot = (slot + 1) & mask;
                }
                slots[slot] = oldSlots[old];
                hashes[slot] = oldHashes[old];
            }
        }
    }
}
