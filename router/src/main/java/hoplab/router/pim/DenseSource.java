package hoplab.router.pim;

import hoplab.router.ip.Frame;
import hoplab.router.ip.IpPacket;
import hoplab.router.timer.Timer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An (S,G) entry of dense mode: it floods, except where it is pruned. Sections are those of RFC 3973. */
final class DenseSource extends TreeEntry {
    /** 4.4.2: a Prune ends this much before its sender may repeat it. */
    private static final long OVERRIDE_MILLIS = 3_000;

    /** 4.5.1: at most one State Refresh is passed on in this time. */
    private static final long REFRESH_GAP_MILLIS = 500;

    final DenseUpstream upstream = new DenseUpstream(this);
    private final Prunes prunes = new Prunes(this, link -> process.output.echoPrune(link, group, asSource()));
    private final Timer lifeTimer = process.timers.timer(this::review);
    private final Timer refreshTimer = process.timers.timer(this::originateRefresh);

    /** For each link on which it has lost an Assert: when it may next send the winner a Prune. */
    private final Map<PimInterface, Long> loserLimits = new HashMap<>(2);

    /** When the source was last known to send, by a packet or a State Refresh. */
    private long heardMillis;

    private long refreshedMillis = Long.MIN_VALUE;
    private int highestTtl;

    DenseSource(PimProcess process, int source, int group) {
        super(process, PimMode.DENSE, source, group);
        heardMillis = process.timers.now();
    }

    PimMessage.Source asSource() {
        return new PimMessage.Source(source, PimMessage.Tree.DENSE);
    }

    /** 4.2. */
    void forward(PimInterface link, Frame packet, FlowCounters.Flow flow) {
        if (!path.isOver(link)) {
            flow.drop(path.link() == null ? PimDrop.NO_ROUTE_TO_SOURCE : PimDrop.WRONG_INTERFACE);
            asserts.duplicateArrived(link, source);
            pruneAsLoser(link);
            return;
        }
        heardMillis = process.timers.now();
        if (path.isConnected()) {
            highestTtl = Math.max(highestTtl, IpPacket.ttl(packet));
            if (!refreshTimer.isRunning()) {
                refreshTimer.start(process.options().joinSeconds() * 1_000L);
            }
        }
        if (outgoing().isEmpty()) {
            flow.drop(PimDrop.NO_RECEIVERS);
            upstream.unwantedArrived();
        } else {
            process.output.forward(packet, outgoing(), flow);
        }
    }

    /** A Join or a Graft for this router. */
    void joined(PimInterface link) {
        prunes.cancel(link);
        remindOfAssert(link);
    }

    void pruned(PimInterface link, long holdMillis) {
        if (!path.isOver(link)) {
            prunes.prune(link, Math.max(holdMillis / 2, holdMillis - OVERRIDE_MILLIS));
            remindOfAssert(link);
        }
    }

    /** 4.6.4: a loser prunes the link, which the winner then keeps only for members and for routers that override. */
    void weigh(PimNeighbour sender, AssertMetric claim, long holdMillis) {
        PimNeighbour before = asserts.lostTo(sender.link);
        asserts.receive(sender, claim, true, holdMillis);
        if (!Objects.equals(before, asserts.lostTo(sender.link))) {
            loserLimits.remove(sender.link);
        }
        pruneAsLoser(sender.link);
    }

    /** 4.5.1. A State Refresh also counts as an Assert. */
    void refreshed(PimNeighbour sender, PimMessage.StateRefresh refresh) {
        if (refresh.pruned()) {
            limitLoser(sender.link);
        }
        weigh(sender, refresh.metric(), refreshHoldMillis(refresh.intervalSeconds()));
        review();
        if (sender.equals(upstreamNeighbour())) {
            long now = process.timers.now();
            heardMillis = now;
            upstream.refreshed(refresh.pruned());
            if (now >= refreshedMillis + REFRESH_GAP_MILLIS) {
                refreshedMillis = now;
                sendRefresh(refresh.originator(), refresh.ttl() - 1, refresh.intervalSeconds());
            }
        }
    }

    /** A new router may have members, and one that has gone may have been the only one that wanted the packets. */
    void neighboursChanged(PimInterface link, boolean gained) {
        loserLimits.remove(link);
        if (path.isOver(link)) {
            upstream.allowPrune();
        }
        if (gained) {
            prunes.cancel(link);
            asserts.repeat(link);
        }
    }

    @Override
    void review() {
        followRoute(source);
        prunes.cancelIf(link -> link.isClosed() || path.isOver(link));
        loserLimits.keySet().removeIf(PimInterface::isClosed);
        asserts.review();
        // The entry must outlive each Prune, or a new member could not graft.
        long leftMillis = Math.max(silentAtMillis() - process.timers.now(), upstream.prunedMillis());
        if (leftMillis <= 0 && prunes.isEmpty()) {
            install(null, List.of());
            upstream.stop();
            asserts.clear();
            lifeTimer.stop();
            refreshTimer.stop();
            process.dense.remove(this);
            return;
        }
        if (leftMillis > 0) {
            lifeTimer.start(leftMillis);
        }
        install(path.link(), linksWhere(this::forwardsOn));
        upstream.follow(!outgoing().isEmpty());
    }

    @Override
    @Nullable
    AssertMetric claimOn(PimInterface link) {
        return path.link() == null || path.isOver(link) ? null : path.claim(false, link);
    }

    @Override
    boolean tracksAssertsOn(PimInterface link) {
        return true;
    }

    @Override
    boolean isChanging() {
        return prunes.isAnyPending() || upstream.isChanging();
    }

    @Override
    Optional<PimState.Entry> state() {
        return Optional.of(describe(
                0,
                upstreamNeighbour(),
                path.isConnected() ? List.of(PimState.Flag.CONNECTED) : upstream.flags(),
                link -> {
                    if (forwardsOn(link)) {
                        return new PimState.Branch(
                                link.name,
                                link.members.want(source, group) ? PimState.Reason.MEMBER : PimState.Reason.FLOOD,
                                0,
                                null);
                    }
                    return asserts.lostTo(link) == null && prunes.isPruned(link)
                            ? prunes.branch(link)
                            : lostBranch(link);
                }));
    }

    /** 4.1.3. */
    private boolean forwardsOn(PimInterface link) {
        return claimOn(link) != null
                && asserts.lostTo(link) == null
                && (link.members.want(source, group) || (link.hasNeighbours() && !prunes.isPruned(link)));
    }

    private void pruneAsLoser(PimInterface link) {
        PimNeighbour winner = asserts.lostTo(link);
        if (winner != null
                && !path.isOver(link)
                && process.timers.now() >= loserLimits.getOrDefault(link, Long.MIN_VALUE)) {
            limitLoser(link);
            announce("Prune", winner);
            process.output.prune(winner, group, asSource());
        }
    }

    private void limitLoser(PimInterface link) {
        loserLimits.put(link, process.timers.now() + process.options().holdSeconds() * 1_000L);
    }

    /** 4.6.4: who writes to a loser has missed the Assert. This one makes the winner answer. */
    private void remindOfAssert(PimInterface link) {
        AssertMetric own = claimOn(link);
        if (own != null && asserts.lostTo(link) != null) {
            process.output.toAll(link, new PimMessage.Assert(source, group, own));
        }
    }

    /** 4.5.2. */
    private void originateRefresh() {
        if (path.isConnected() && path.link() != null && process.timers.now() < silentAtMillis()) {
            sendRefresh(
                    path.link().port.address(), highestTtl, process.options().joinSeconds());
            refreshTimer.start(process.options().joinSeconds() * 1_000L);
        }
    }

    private void sendRefresh(int originator, int ttl, int intervalSeconds) {
        if (ttl <= 0 || !process.options().stateRefresh()) {
            return;
        }
        for (PimInterface link :
                linksWhere(each -> each.hasNeighbours() && !path.isOver(each) && asserts.lostTo(each) == null)) {
            if (link.allTakeStateRefresh()) {
                prunes.refresh(link);
                asserts.prolong(link, refreshHoldMillis(intervalSeconds));
                process.output.toAll(
                        link,
                        new PimMessage.StateRefresh(
                                source,
                                group,
                                originator,
                                path.claim(false, link),
                                path.maskLength(),
                                ttl,
                                prunes.isPruned(link),
                                intervalSeconds));
            }
        }
    }

    private long silentAtMillis() {
        return heardMillis + process.options().keepAliveSeconds() * 1_000L;
    }

    private static long refreshHoldMillis(int intervalSeconds) {
        return 3_000L * Math.max(1, intervalSeconds);
    }
}
