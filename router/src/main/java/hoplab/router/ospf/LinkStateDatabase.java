package hoplab.router.ospf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The LSAs of one flooding scope: an area, or the whole autonomous system (12.2). */
final class LinkStateDatabase {
    /** The interfaces over which its LSAs are flooded. */
    final List<OspfInterface> interfaces = new ArrayList<>();

    /** Its LSAs of MaxAge, which wait for their removal. */
    final LsaTable flushing = new LsaTable();

    private final LsaTable[] byType = new LsaTable[Lsa.NSSA + 1];
    private int size;
    private long bytes;

    LinkStateDatabase() {
        Arrays.setAll(byType, _ -> new LsaTable());
    }

    int size() {
        return size;
    }

    long bytes() {
        return bytes;
    }

    LsaTable ofType(int type) {
        return byType[type];
    }

    @Nullable
    Lsa get(Lsa key) {
        return byType[key.type()].get(key);
    }

    /** Returns the instance that it replaces. */
    @Nullable
    Lsa put(Lsa lsa) {
        Lsa old = byType[lsa.type()].put(lsa);
        size += old == null ? 1 : 0;
        bytes += lsa.length() - (old == null ? 0 : old.length());
        if (lsa.isMaxAge()) {
            flushing.put(lsa);
        } else {
            flushing.remove(lsa);
        }
        return old;
    }

    void remove(Lsa lsa) {
        byType[lsa.type()].remove(lsa);
        flushing.remove(lsa);
        size--;
        bytes -= lsa.length();
    }

    List<Lsa> sorted() {
        List<Lsa> all = new ArrayList<>(size);
        for (LsaTable table : byType) {
            all.addAll(table.sorted());
        }
        return all;
    }
}
