package hoplab.router.bgp;

import hoplab.router.net.Prefix;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps one established neighbour up to date (9.2). It sends each prefix's state as it is when its turn comes. */
final class UpdateSender {
    /** While TCP holds this much, the prefixes wait here, where each takes one bit. */
    private static final int QUEUE_BYTES = 1 << 16;

    private static final int PREFIXES_PER_BATCH = 1_000;

    final Peering peering;
    final Session session;
    final int slot;

    /** By the destinations' numbers. */
    final BitSet pending = new BitSet();

    int sentPrefixes;

    private final BgpProcess process;

    /** Those that are sent even if they have not changed. */
    private final BitSet repeated = new BitSet(0);

    private long heldUntilMillis;

    UpdateSender(Peering peering, Session session, int slot) {
        this.peering = peering;
        this.session = session;
        this.slot = slot;
        process = peering.process;
        reconsiderAll();
    }

    void reconsiderAll() {
        if (peering.settings.defaultOriginate()) {
            pending.set(process.rib.destination(Prefix.DEFAULT).number);
        }
        pending.or(process.rib.numbers());
    }

    /** RFC 2918 4. */
    void repeatAll() {
        reconsiderAll();
        repeated.or(pending);
    }

    /** Returns the time at which it wants to go on. An acknowledgment wakes the router by itself. */
    long flush() {
        if (pending.isEmpty()) {
            return Long.MAX_VALUE;
        }
        if (process.now < heldUntilMillis) {
            return heldUntilMillis;
        }
        boolean sentAny = false;
        while (!pending.isEmpty() && session.tcp().unacknowledgedBytes() < QUEUE_BYTES) {
            sentAny |= sendBatch();
        }
        // 9.2.1.1 allows one timer for all of a neighbour's prefixes.
        if (sentAny && pending.isEmpty()) {
            heldUntilMillis =
                    process.now + process.jittered(peering.settings.timers().advertisement() * 1_000L);
        }
        return Long.MAX_VALUE;
    }

    private boolean sendBatch() {
        List<Prefix> withdrawn = new ArrayList<>(0);
        Map<PathAttributes, List<Prefix>> announced = new LinkedHashMap<>();
        for (int number = pending.nextSetBit(0), count = 0;
                number >= 0 && count < PREFIXES_PER_BATCH;
                number = pending.nextSetBit(number + 1), count++) {
            Destination destination = process.rib.numbered(number);
            PathAttributes route = destination == null ? null : offer(destination);
            if (destination != null
                    && (!Objects.equals(route, destination.sent(slot)) || (route != null && repeated.get(number)))) {
                (route == null ? withdrawn : announced.computeIfAbsent(route, _ -> new ArrayList<>(1)))
                        .add(destination.prefix());
                record(destination, route);
            }
            pending.clear(number);
            repeated.clear(number);
        }
        announced.forEach((route, prefixes) -> announce(route, prefixes, withdrawn));
        withdraw(withdrawn);
        boolean sentAny = !withdrawn.isEmpty() || !announced.isEmpty();
        process.revision += sentAny ? 1 : 0;
        return sentAny;
    }

    private @Nullable PathAttributes offer(Destination destination) {
        if (destination.prefix().length() == 0 && peering.settings.defaultOriginate()) {
            return process.exportRules.defaultRoute(peering.settings, session.facts());
        }
        BgpPath best = destination.best;
        return best == null
                ? null
                : process.exportRules
                        .apply(peering.settings, session.facts(), destination.prefix(), best)
                        .value();
    }

    private void record(Destination destination, @Nullable PathAttributes route) {
        sentPrefixes += (route == null ? 0 : 1) - (destination.sent(slot) == null ? 0 : 1);
        destination.setSent(slot, route);
        process.rib.forgetIfUnused(destination);
    }

    /** 9.2: a route that fits into no message is not advertised. */
    private void announce(PathAttributes route, List<Prefix> prefixes, List<Prefix> withdrawn) {
        int room = prefixes.size() == 1
                ? MessageWriter.UPDATE_ROOM
                : BgpMessage.MAX_BYTES
                        - process.writer
                                .write(new BgpMessage.Update(List.of(), route, List.of(), null), session.fourByteAs)
                                .limit();
        for (List<Prefix> part : split(prefixes, room)) {
            if (!session.send(new BgpMessage.Update(List.of(), route, part, null))) {
                process.host.drops().dropped(BgpDrop.TOO_LARGE);
                part.forEach(prefix -> record(process.rib.destination(prefix), null));
                withdrawn.addAll(part);
            }
        }
    }

    /** RFC 7606 5.1: in messages of their own. */
    private void withdraw(List<Prefix> prefixes) {
        split(prefixes, MessageWriter.UPDATE_ROOM)
                .forEach(part -> session.send(new BgpMessage.Update(part, null, List.of(), null)));
    }

    /** Each part has at least one prefix. */
    private static List<List<Prefix>> split(List<Prefix> prefixes, int room) {
        List<List<Prefix>> parts = new ArrayList<>(1);
        for (int first = 0, end; first < prefixes.size(); first = end) {
            int bytes = MessageWriter.bytesOf(prefixes.get(first));
            for (end = first + 1;
                    end < prefixes.size() && bytes + MessageWriter.bytesOf(prefixes.get(end)) <= room;
                    end++) {
                bytes += MessageWriter.bytesOf(prefixes.get(end));
            }
            parts.add(prefixes.subList(first, end));
        }
        return parts;
    }
}
