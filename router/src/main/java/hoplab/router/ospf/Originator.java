package hoplab.router.ospf;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes the router's own LSAs in the databases match those that it should have (12.4, 13.4, 14.1). */
final class Originator {
    /** What an LSA should say. */
    static final class Content {
        private final int options;
        private final byte[] body;

        Content(int options, byte[] body) {
            this.options = options;
            this.body = body;
        }

        private boolean isIn(@Nullable Lsa lsa) {
            return lsa != null && !lsa.isMaxAge() && lsa.options() == options && Arrays.equals(lsa.body, body);
        }
    }

    private static final class OwnLsa {
        final LinkStateDatabase database;
        final int type;
        final int id;

        /** Null while it should not exist. */
        @Nullable
        Content wanted;

        /** The highest that the network is known to have had. */
        int sequence = Lsa.INITIAL_SEQUENCE - 1;

        /** Whether it needs a new instance even if its content is right. */
        boolean outdated;

        /** Each origination moves it an interval on. It lies ahead of the clock by as much as the recent ones have used. */
        long creditMillis = Long.MIN_VALUE / 2;

        OwnLsa(LinkStateDatabase database, int type, int id) {
            this.database = database;
            this.type = type;
            this.id = id;
        }
    }

    private static final int REFRESH_AGE = 1_800;
    private static final long MIN_LS_INTERVAL_MILLIS = 5_000;

    /** With immediate pacing, an LSA may have this many instances at once, and then one in each interval. */
    private static final int BURST = 20;

    private static final long DAMPED_INTERVAL_MILLIS = 1_000;

    /** How long the record of a flushed LSA is kept, for its sequence number and its damping. */
    private static final long MEMORY_MILLIS = 60_000;

    private final OspfProcess process;

    /** By database, and then by type and id. */
    private final Map<LinkStateDatabase, Map<Long, OwnLsa>> own = new LinkedHashMap<>();

    private final Set<OwnLsa> pending = new LinkedHashSet<>();
    private long pendingMillis = Long.MAX_VALUE;
    private long reviewMillis = Long.MAX_VALUE;
    private int conflicts;
    private long conflictMillis;

    Originator(OspfProcess process) {
        this.process = process;
    }

    /** Says which LSAs of one type the router should have in a database, by their ids. */
    void want(LinkStateDatabase database, int type, Map<Integer, Content> wanted) {
        for (OwnLsa each : own.getOrDefault(database, Map.of()).values()) {
            if (each.type == type && each.wanted != null && !wanted.containsKey(each.id)) {
                each.wanted = null;
                schedule(each);
            }
        }
        wanted.forEach((id, content) -> {
            OwnLsa each = record(database, type, id);
            each.wanted = content;
            if (!content.isIn(held(each))) {
                schedule(each);
            }
        });
    }

    /** 13.4: a neighbour had a newer instance, as after a restart. */
    void heardOwn(LinkStateDatabase database, Lsa lsa) {
        OwnLsa each = record(database, lsa.type(), lsa.id());
        each.sequence = Math.max(each.sequence, lsa.sequence());
        each.outdated = true;
        schedule(each);
        if (lsa.type() == Lsa.ROUTER || lsa.type() == Lsa.EXTERNAL) {
            conflicts = each.creditMillis > process.now ? conflicts() + 1 : conflicts();
            conflictMillis = process.now;
        }
    }

    /** How often of late a newer instance has come straight after the router's own. Only a second router with its id keeps that up. */
    int conflicts() {
        return process.now - conflictMillis < MEMORY_MILLIS ? conflicts : 0;
    }

    /** 12.1.6: once the last sequence number has been flushed, the first is used again. */
    void removed(LinkStateDatabase database, Lsa lsa) {
        OwnLsa each = record(database, lsa.type(), lsa.id());
        if (each.sequence == Lsa.MAX_SEQUENCE) {
            each.sequence = Lsa.INITIAL_SEQUENCE - 1;
            schedule(each);
        }
    }

    /** Flushes all of them at once, for a database that the router leaves. */
    void withdraw(LinkStateDatabase database) {
        for (OwnLsa each : own.getOrDefault(database, Map.of()).values()) {
            pending.remove(each);
            flush(each);
        }
        own.remove(database);
    }

    boolean isPending() {
        return !pending.isEmpty();
    }

    long nextWakeMillis() {
        return Math.min(pendingMillis, reviewMillis);
    }

    void advance() {
        if (process.now >= reviewMillis) {
            review();
        }
        if (process.now >= pendingMillis) {
            pendingMillis = Long.MAX_VALUE;
            pending.removeIf(this::update);
        }
    }

    /** Returns false for one that must wait. */
    private boolean update(OwnLsa each) {
        Content content = each.wanted;
        if (content != null && !each.outdated && content.isIn(held(each))) {
            return true;
        }
        if (content == null || (each.sequence == Lsa.MAX_SEQUENCE && held(each) != null)) {
            flush(each);
            reviewMillis = Math.min(reviewMillis, process.now + MEMORY_MILLIS);
            return true;
        }
        long interval = process.immediate ? DAMPED_INTERVAL_MILLIS : MIN_LS_INTERVAL_MILLIS;
        long allowedMillis = each.creditMillis - (process.immediate ? (BURST - 1) * interval : 0);
        if (process.now < allowedMillis) {
            pendingMillis = Math.min(pendingMillis, allowedMillis);
            return false;
        }
        each.creditMillis = Math.max(each.creditMillis, process.now) + interval;
        each.outdated = false;
        Lsa lsa = Lsa.of(
                each.type, content.options, each.id, process.routerId, ++each.sequence, content.body, process.now);
        reviewMillis = Math.min(reviewMillis, lsa.millisAtAge(REFRESH_AGE));
        process.flooding.install(each.database, lsa, null);
        return true;
    }

    private void flush(OwnLsa each) {
        Lsa held = held(each);
        if (held != null && !held.isMaxAge()) {
            process.flooding.install(each.database, held.flushed(process.now), null);
        }
    }

    /** Refreshes the old LSAs, and forgets those that have gone. */
    private void review() {
        reviewMillis = Long.MAX_VALUE;
        for (Map<Long, OwnLsa> records : own.values()) {
            records.values().removeIf(each -> each.wanted == null && held(each) == null && !pending.contains(each));
            for (OwnLsa each : records.values()) {
                Lsa held = each.wanted == null ? null : held(each);
                if (held != null && held.age(process.now) >= REFRESH_AGE) {
                    each.outdated = true;
                    schedule(each);
                } else if (held != null) {
                    reviewMillis = Math.min(reviewMillis, held.millisAtAge(REFRESH_AGE));
                }
            }
        }
    }

    private void schedule(OwnLsa each) {
        pending.add(each);
        pendingMillis = process.now;
    }

    private @Nullable Lsa held(OwnLsa each) {
        return each.database.ofType(each.type).get(each.type, each.id, process.routerId);
    }

    private OwnLsa record(LinkStateDatabase database, int type, int id) {
        return own.computeIfAbsent(database, _ -> new LinkedHashMap<>())
                .computeIfAbsent((long) id << 3 | type, _ -> new OwnLsa(database, type, id));
    }
}
