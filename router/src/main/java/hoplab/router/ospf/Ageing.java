package hoplab.router.ospf;

import java.util.ArrayList;
import java.util.List;

/** Flushes the LSAs that have grown too old, and removes those that were flushed (14). */
final class Ageing {
    private final OspfProcess process;

    /** No LSA reaches MaxAge before this. */
    private long expiryMillis = Long.MAX_VALUE;

    private boolean removalDue;

    Ageing(OspfProcess process) {
        this.process = process;
    }

    void installed(Lsa lsa) {
        if (lsa.isMaxAge()) {
            removalDue = true;
        } else {
            expiryMillis = Math.min(expiryMillis, lsa.millisAtAge(Lsa.MAX_AGE));
        }
    }

    /** An acknowledgment has come, or a neighbour's state has changed. */
    void mayRemove() {
        removalDue = true;
    }

    long nextWakeMillis() {
        return expiryMillis;
    }

    void advance() {
        if (process.now >= expiryMillis) {
            expiryMillis = Long.MAX_VALUE;
            process.databases().forEach(this::expire);
        }
        if (removalDue && !process.isExchanging()) {
            removalDue = false;
            removeFlushed(process.externals);
            process.areas.values().forEach(area -> removeFlushed(area.database));
        }
    }

    private void expire(LinkStateDatabase database) {
        for (Lsa lsa : database.sorted()) {
            if (!lsa.isMaxAge() && lsa.age(process.now) == Lsa.MAX_AGE) {
                process.flooding.install(database, lsa.flushed(process.now), null);
            } else {
                installed(lsa);
            }
        }
    }

    private void removeFlushed(LinkStateDatabase database) {
        if (database.flushing.isEmpty()) {
            return;
        }
        List<Lsa> done = new ArrayList<>();
        database.flushing.forEach(lsa -> {
            if (isAcknowledged(database, lsa)) {
                done.add(lsa);
            }
        });
        for (Lsa lsa : done) {
            database.remove(lsa);
            process.flooding.noteRemoved(lsa);
            if (lsa.router() == process.routerId) {
                process.originator.removed(database, lsa);
            }
        }
    }

    private static boolean isAcknowledged(LinkStateDatabase database, Lsa lsa) {
        for (OspfInterface link : database.interfaces) {
            for (Neighbour each : link.neighbours) {
                if (each.unacknowledged.get(lsa) != null) {
                    return false;
                }
            }
        }
        return true;
    }
}
