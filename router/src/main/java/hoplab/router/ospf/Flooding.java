package hoplab.router.ospf;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The flooding procedure (13). */
final class Flooding {
    private static final long MIN_LS_ARRIVAL_MILLIS = 1_000;

    /** 13.5: it must be shorter than any retransmission interval. */
    private static final long ACKNOWLEDGMENT_DELAY_MILLIS = 500;

    /** So that a long list does not overrun the neighbour again. The rest follows after a pause. */
    private static final int MAX_RETRANSMITTED = 4_096;

    /** An LSA must cross many routers before the first of them calculates its routes. */
    private static final int FLOODS_PER_BATCH = 8;

    /** How long a packet is assumed to stay on its way at most. */
    private static final long LATE_MILLIS = 10_000;

    private final OspfProcess process;

    /** The flushed LSAs that have just left the database. */
    private final LsaTable removed = new LsaTable();

    private long removedMillis;

    /** The LSAs that were sent back to a neighbour with an older instance in this second. */
    private final LsaTable sentBack = new LsaTable();

    private long sentBackMillis;

    Flooding(OspfProcess process) {
        this.process = process;
    }

    /** Returns why the rest of the packet was dropped, if it was. */
    @Nullable
    OspfDrop receive(Neighbour from, OspfPacket.Update update) {
        List<Lsa> acknowledgments = new ArrayList<>();
        List<Lsa> newer = new ArrayList<>();
        for (Lsa lsa : update.lsas()) {
            if (!lsa.hasGoodChecksum()) {
                process.drop(OspfDrop.LSA_CHECKSUM);
            } else if (!from.link.area.carries(lsa.type())) {
                process.drop(OspfDrop.LSA_TYPE);
            } else if (!LsaBody.isWellFormed(lsa) || lsa.sequence() < Lsa.INITIAL_SEQUENCE) {
                discard(from, lsa, OspfDrop.LSA_MALFORMED, acknowledgments);
            } else if (!weigh(from, lsa, acknowledgments, newer)) {
                return process.exchange.badRequest(from);
            }
        }
        process.output.sendAcknowledgments(from.link, from, acknowledgments);
        process.output.sendUpdates(from.link, from, newer);
        return null;
    }

    void noteRemoved(Lsa flushed) {
        if (process.now >= removedMillis + LATE_MILLIS || removed.size() >= MAX_RETRANSMITTED) {
            removed.clear();
        }
        removed.put(flushed);
        removedMillis = process.now;
    }

    /** 13.7. */
    void acknowledged(Neighbour from, List<Lsa> headers) {
        for (Lsa header : headers) {
            Lsa sent = from.unacknowledged.get(header);
            if (sent != null && Lsa.compare(header, sent, process.now) == 0) {
                from.unacknowledged.remove(sent);
            }
        }
        process.ageing.mayRemove();
    }

    /**
     * Installs a newer instance (13.2) and floods it (13.3). The sender is null for one that starts here. Says whether it
     * went back out of the interface that it came in by.
     */
    boolean install(LinkStateDatabase database, Lsa lsa, @Nullable Neighbour sender) {
        Lsa old = database.put(lsa);
        process.installed(database, lsa, old == null ? !lsa.isMaxAge() : !lsa.hasContentOf(old));
        boolean floodedBack = false;
        for (OspfInterface link : database.interfaces) {
            boolean owed = false;
            for (Neighbour each : link.neighbours) {
                if (old != null) {
                    each.unacknowledged.remove(lsa);
                }
                if (each.state.isAtLeast(NeighbourState.EXCHANGE) && lacks(each, lsa) && each != sender) {
                    each.awaitAcknowledgment(lsa, process.now);
                    owed = true;
                }
            }
            boolean cameHere = sender != null && sender.link == link;
            // Steps 3 and 4: on the network that it came from, only the DR floods it again.
            if (owed
                    && !(sender != null
                            && cameHere
                            && (sender.address() == link.dr
                                    || sender.address() == link.bdr
                                    || link.state == InterfaceState.BACKUP))) {
                if (link.toFlood.isEmpty()) {
                    link.floodMillis = process.now + process.batchMillis() / FLOODS_PER_BATCH;
                }
                link.toFlood.add(lsa);
                floodedBack |= cameHere;
            }
        }
        return floodedBack;
    }

    void sendQueued(OspfInterface link) {
        if (!link.toFlood.isEmpty()) {
            process.output.sendUpdates(link, null, link.toFlood);
            link.toFlood.clear();
            link.floodMillis = Long.MAX_VALUE;
        }
    }

    /** For the LSAs of MaxAge that a new adjacency begins with. */
    void sendUnacknowledgedSoon(Neighbour to) {
        if (to.link.isImmediate()) {
            process.output.sendUpdates(to.link, to, to.unacknowledged.sorted());
        }
    }

    void advance(OspfInterface link) {
        if (process.now >= link.floodMillis) {
            sendQueued(link);
        }
        if (process.now >= link.acknowledgeMillis) {
            process.output.sendAcknowledgments(link, null, link.toAcknowledge);
            link.toAcknowledge.clear();
            link.acknowledgeMillis = Long.MAX_VALUE;
        }
        for (Neighbour each : link.neighbours) {
            if (!each.unacknowledged.isEmpty() && process.now >= each.retransmitMillis) {
                retransmit(each);
            }
        }
    }

    /** Steps 4 to 8. Returns false for the event BadLSReq. */
    private boolean weigh(Neighbour from, Lsa lsa, List<Lsa> acknowledgments, List<Lsa> newer) {
        LinkStateDatabase database = process.databaseFor(from.link.area, lsa.type());
        Lsa held = database.get(lsa);
        int order = held == null ? 1 : Lsa.compare(lsa, held, process.now);
        if (held == null && lsa.isMaxAge() && !process.isExchanging()) {
            acknowledgments.add(lsa);
            noteRemoved(lsa);
        } else if (held == null || order > 0) {
            if (!process.hasRoomFor(lsa, held)) {
                discard(from, lsa, OspfDrop.DATABASE_FULL, acknowledgments);
            } else if (held != null
                    && !from.link.isImmediate()
                    && held.router() != process.routerId
                    && process.now - held.sinceMillis < MIN_LS_ARRIVAL_MILLIS) {
                process.drop(OspfDrop.LSA_TOO_SOON);
            } else {
                take(from, database, lsa);
                if (held == null && mayBeLate(lsa) && database.get(lsa) == lsa) {
                    // Acknowledged first, or the sender would take the copy for that, and not answer it.
                    acknowledgments.add(lsa);
                    from.awaitAcknowledgment(lsa, process.now);
                    newer.add(lsa);
                }
            }
        } else if (from.requests.get(lsa) != null) {
            return false;
        } else if (order == 0) {
            if (!from.unacknowledged.remove(lsa)) {
                acknowledgments.add(lsa);
            } else {
                process.ageing.mayRemove();
                if (from.link.state == InterfaceState.BACKUP) {
                    acknowledgeLater(from, lsa);
                }
            }
        } else if (!(held.isMaxAge() && held.sequence() == Lsa.MAX_SEQUENCE) && maySendBack(held)) {
            newer.add(held);
        }
        return true;
    }

    /** A copy that its own flush has overtaken would stay for an hour, since 13.3 never floods towards the sender. Sent back, it reaches its originator, which flushes it again (13.4). */
    private boolean mayBeLate(Lsa lsa) {
        Lsa flushed = process.now < removedMillis + LATE_MILLIS ? removed.get(lsa) : null;
        return flushed != null && !lsa.isMaxAge() && lsa.sequence() <= flushed.sequence();
    }

    /** Step 5. */
    private void take(Neighbour from, LinkStateDatabase database, Lsa lsa) {
        if (!install(database, lsa, from)) {
            acknowledgeLater(from, lsa);
        }
        if (lsa.router() == process.routerId) {
            process.originator.heardOwn(database, lsa);
        } else if (lsa.type() == Lsa.NETWORK
                && !lsa.isMaxAge()
                && process.host.stack().isOwnAddress(lsa.id())) {
            // 13.4: it is from before a change of the router id.
            install(database, lsa.flushed(process.now), null);
        }
    }

    /** Asking for it again, or having it sent again, would not help. */
    private void discard(Neighbour from, Lsa lsa, OspfDrop cause, List<Lsa> acknowledgments) {
        process.drop(cause);
        from.requests.remove(lsa);
        acknowledgments.add(lsa);
    }

    /** 13.5: the BDR acknowledges only what comes from the DR. */
    private void acknowledgeLater(Neighbour from, Lsa lsa) {
        OspfInterface link = from.link;
        if (link.state != InterfaceState.BACKUP || from.address() == link.dr) {
            if (link.toAcknowledge.isEmpty()) {
                link.acknowledgeMillis =
                        process.now + (link.isImmediate() ? process.batchMillis() / 2 : ACKNOWLEDGMENT_DELAY_MILLIS);
            }
            link.toAcknowledge.add(lsa);
        }
    }

    /** 13.3 step 1b: a neighbour that has described this instance, or a newer one, does not need it. */
    private boolean lacks(Neighbour neighbour, Lsa lsa) {
        Lsa described = neighbour.requests.get(lsa);
        int order = described == null ? 1 : Lsa.compare(lsa, described, process.now);
        if (described != null && order >= 0) {
            neighbour.requests.remove(lsa);
        }
        return order > 0;
    }

    private boolean maySendBack(Lsa held) {
        if (process.now >= sentBackMillis + MIN_LS_ARRIVAL_MILLIS) {
            sentBack.clear();
            sentBackMillis = process.now;
        }
        return sentBack.put(held) == null;
    }

    /** 13.6. What was flooded only just now waits for its own turn. */
    private void retransmit(Neighbour to) {
        long interval = to.link.retransmitMillis();
        List<Lsa> due = new ArrayList<>();
        to.retransmitMillis = process.now + interval;
        for (Lsa lsa : to.unacknowledged.sorted()) {
            if (lsa.sinceMillis + interval <= process.now && due.size() < MAX_RETRANSMITTED) {
                due.add(lsa);
            } else {
                to.retransmitMillis = Math.min(
                        to.retransmitMillis, Math.max(lsa.sinceMillis + interval, process.now + MIN_LS_ARRIVAL_MILLIS));
            }
        }
        process.retransmissions += due.size();
        process.output.sendUpdates(to.link, to, due);
    }
}
