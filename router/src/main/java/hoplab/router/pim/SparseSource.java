package hoplab.router.pim;

import hoplab.router.ip.Frame;
import hoplab.router.ip.IpPacket;
import hoplab.router.net.Groups;
import hoplab.router.timer.Timer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A source in sparse mode: its (S,G) entry, and its (S,G,rpt) exception to the shared tree. The predicates are those of 4.1.5. */
final class SparseSource extends TreeEntry {
    final Joins joins = new Joins(this);
    final Prunes sharedPrunes = new Prunes(this, _ -> {});
    final UpstreamJoin upstream = new UpstreamJoin(this, List::of);
    final Registration registration = new Registration(this);
    private final SparseGroup shared;
    private final SptSwitchover switchover = new SptSwitchover(process.timers);
    private final Timer keepAliveTimer = process.timers.timer(this::review);
    private final Timer overrideTimer = process.timers.timer(this::overrideSharedTreePrune);

    /** The Keepalive Timer's end. Each packet moves it, so the timer itself is set only when it runs out. */
    private long aliveUntilMillis = Long.MIN_VALUE;

    /** The SPT bit. */
    private boolean onSourceTree;

    private boolean prunedOffSharedTree;
    private boolean reviewed;
    private List<PimInterface> sourceTreeLinks = List.of();
    private List<PimInterface> sharedTreeLinks = List.of();

    SparseSource(SparseGroup shared, int source) {
        super(shared.process, PimMode.SPARSE, source, shared.group);
        this.shared = shared;
        followRoute(source);
    }

    PimMessage.Source asSource() {
        return new PimMessage.Source(source, PimMessage.Tree.SOURCE);
    }

    PimMessage.Source asSourceOnSharedTree() {
        return new PimMessage.Source(source, PimMessage.Tree.SOURCE_ON_SHARED);
    }

    /** 4.2. */
    void forward(PimInterface link, Frame packet, FlowCounters.Flow flow) {
        boolean fromSource = path.isOver(link);
        boolean fromRp = shared.path.isOver(link);
        if ((fromSource && (path.isConnected() || upstream.isJoined()))
                || (fromRp && !onSourceTree && switchesToSourceTree())) {
            keepAlive(0);
        }
        if (!reviewed) {
            review();
        }
        if (fromSource && !onSourceTree && upstream.isJoined() && provesSourceTree(link, packet)) {
            enterSourceTree();
            review();
        }
        // The Register is made first, since forwarding changes the packet. It is sent last, so that it does not
        // overtake.
        Runnable register = fromSource ? registration.prepare(packet, flow) : null;
        if (fromSource && onSourceTree) {
            send(packet, link, sourceTreeLinks, flow, register != null);
        } else if (fromRp && (!onSourceTree || switchover.isOpen())) {
            send(packet, link, sharedTreeLinks, flow, register != null);
        } else if (!fromSource) {
            flow.drop(PimDrop.WRONG_INTERFACE);
            assertAgainst(link);
        } else if (register == null) {
            flow.drop(
                    path.isConnected() && shared.rp() == 0 && !Groups.SOURCE_SPECIFIC.contains(group)
                            ? PimDrop.NO_RP
                            : PimDrop.NO_RECEIVERS);
        }
        if (register != null) {
            register.run();
        }
    }

    /** 4.4.2, at the rendezvous point. A Null-Register has no packet. Says whether the Registers should stop. */
    boolean registered(@Nullable Frame packet) {
        keepAlive(Registration.RP_MEMORY_MILLIS);
        if (packet != null) {
            FlowCounters.Flow flow = process.flows.of(source, group);
            if (!onSourceTree || switchover.isOpen()) {
                send(packet, null, sharedTreeLinks, flow, false);
            } else {
                flow.drop(PimDrop.DUPLICATE);
            }
        }
        return onSourceTree || !upstream.isJoined();
    }

    /** 4.6.1. Says whether the Assert has met or made state of this source. */
    boolean weigh(PimNeighbour sender, AssertMetric claim) {
        PimInterface link = sender.link;
        boolean hadResult = asserts.hasResult(link);
        asserts.receive(sender, claim, !claim.sharedTree(), Asserts.HOLD_MILLIS);
        if (!onSourceTree && path.isOver(link) && upstream.isJoined() && asserts.lostTo(link) != null) {
            enterSourceTree();
        }
        return hadResult || asserts.hasResult(link);
    }

    /** 4.5.7: another router has pruned this source at the router that holds this one's (*,G) Join. */
    void sawSharedTreePrune(PimInterface link) {
        if (!isUnwantedOnSharedTree()) {
            overrideTimer.expireWithin(link.overrideMillis());
        }
    }

    /** PruneDesired(S,G,rpt), with the case of 4.5.6 in which another router has won this source on the shared tree's link. */
    boolean isUnwantedOnSharedTree() {
        PimNeighbour above = shared.upstreamNeighbour();
        if (linksWhere(this::inheritsSharedTree).isEmpty()) {
            return true;
        }
        if (onSourceTree) {
            return !Objects.equals(above, upstreamNeighbour());
        }
        PimNeighbour winner = above == null ? null : asserts.lostTo(above.link);
        return winner != null && !winner.equals(above);
    }

    @Override
    void review() {
        shared.review(List.of(asSource()));
    }

    /** The first half of a review, before the group has followed its own Join. */
    void reviewSourceTree() {
        reviewed = true;
        followRoute(source);
        joins.removeIf(PimInterface::isClosed);
        sharedPrunes.cancelIf(link -> !shared.joins.contains(link));
        asserts.review();
        boolean desired = isJoinDesired();
        // With no way to the source, the shared tree may still bring its packets.
        if (onSourceTree && (!desired || (!path.isConnected() && upstreamNeighbour() == null))) {
            onSourceTree = false;
            asserts.review();
            desired = isJoinDesired();
        }
        upstream.follow(desired, asSource());
        if (!desired) {
            switchover.close();
        }
        PimInterface first = path.link();
        registration.follow(
                first != null && path.isConnected() && first.isDr() && isAlive() && !shared.isRp() ? shared.rp() : 0);
        if (isAlive()) {
            keepAliveTimer.start(aliveUntilMillis - process.timers.now());
        }
    }

    /** The second half. {@code announced} says that a (*,G) Join has just told the router above of all Prunes. */
    void reviewSharedTree(boolean announced) {
        PimNeighbour above = shared.upstream.neighbour();
        boolean unwanted = above != null && isUnwantedOnSharedTree();
        if (above != null && unwanted != prunedOffSharedTree && !announced) {
            if (unwanted) {
                announce("Prune off the shared tree", above);
                process.output.prune(above, group, asSourceOnSharedTree());
            } else {
                process.output.join(above, group, asSourceOnSharedTree());
            }
        }
        prunedOffSharedTree = unwanted;
        if (above == null || unwanted) {
            overrideTimer.stop();
        }
        sourceTreeLinks = linksWhere(link -> isWantedOn(link) && !path.isOver(link));
        sharedTreeLinks = linksWhere(link ->
                inheritsSharedTree(link) && !shared.path.isOver(link) && !(path.isConnected() && path.isOver(link)));
        if (!hasState() && !overrideTimer.isRunning()) {
            install(null, List.of());
            keepAliveTimer.stop();
            shared.remove(this);
        } else if (usesSourceTree()) {
            install(path.link(), sourceTreeLinks);
        } else {
            install(
                    shared.path.link(),
                    linksWhere(link -> hasState()
                            && !shared.path.isOver(link)
                            && (sharedTreeLinks.contains(link)
                                    || (upstream.isJoined() && sourceTreeLinks.contains(link)))));
        }
    }

    @Override
    @Nullable
    AssertMetric claimOn(PimInterface link) {
        return onSourceTree
                        && !path.isOver(link)
                        && (isOnSharedTree(link) || joins.contains(link) || hasMembersOn(link))
                ? path.claim(false, link)
                : null;
    }

    @Override
    boolean tracksAssertsOn(PimInterface link) {
        return isOnSharedTree(link)
                || joins.contains(link)
                || (namesSourceOn(link) && (link.isDr() || asserts.hasWon(link)))
                || (path.isOver(link) && isJoinDesired())
                || (shared.path.isOver(link) && shared.upstream.isJoined() && !onSourceTree);
    }

    @Override
    boolean isChanging() {
        return joins.isAnyPending()
                || sharedPrunes.isAnyPending()
                || upstream.isOverriding()
                || overrideTimer.isRunning();
    }

    @Override
    Optional<PimState.Entry> state() {
        List<PimState.Flag> flags = new ArrayList<>();
        if (path.isConnected()) {
            flags.add(PimState.Flag.CONNECTED);
        }
        if (upstream.neighbour() != null) {
            flags.add(PimState.Flag.JOINED);
        }
        if (onSourceTree) {
            flags.add(PimState.Flag.SPT);
        }
        if (prunedOffSharedTree) {
            flags.add(PimState.Flag.RPT_PRUNED);
        }
        registration.flag().ifPresent(flags::add);
        return hasState()
                ? Optional.of(describe(
                        shared.rp(),
                        usesSourceTree() ? upstreamNeighbour() : shared.upstreamNeighbour(),
                        flags,
                        this::branch))
                : Optional.empty();
    }

    private PimState.@Nullable Branch branch(PimInterface link) {
        if (!outgoing().contains(link)) {
            return sharedPrunes.isPruned(link)
                    ? sharedPrunes.branch(link)
                    : Optional.ofNullable(lostBranch(link)).orElse(shared.lostBranch(link));
        }
        if (link.members.want(source, group) && (hasMembersOn(link) || shared.hasMembersOn(link))) {
            return new PimState.Branch(link.name, PimState.Reason.MEMBER, 0, null);
        }
        return joins.contains(link)
                ? joins.branch(link)
                : new PimState.Branch(link.name, PimState.Reason.SHARED_TREE, 0, null);
    }

    /** False while the packets still come down the shared tree, and for an entry that is only an exception to that. */
    private boolean usesSourceTree() {
        return onSourceTree
                || path.isConnected()
                || shared.rp() == 0
                || (path.link() != null && sharedTreeLinks.isEmpty() && (upstream.isJoined() || isAlive()));
    }

    private boolean hasState() {
        return isAlive()
                || upstream.isJoined()
                || prunedOffSharedTree
                || !joins.isEmpty()
                || !sharedPrunes.isEmpty()
                || !asserts.isEmpty()
                || !linksWhere(link -> shared.hasMembersOn(link) && !link.members.want(source, group))
                        .isEmpty();
    }

    /** The link is null for a packet out of a Register. */
    private void send(
            Frame packet,
            @Nullable PimInterface from,
            List<PimInterface> links,
            FlowCounters.Flow flow,
            boolean isRegistered) {
        boolean isSwitching = onSourceTree ? switchover.isOpen() : upstream.isJoined();
        List<PimInterface> left =
                isSwitching ? switchover.notYetServed(IpPacket.fingerprint(packet), from, links) : links;
        if (!left.isEmpty()) {
            process.output.forward(packet, left, flow);
        } else if (!isRegistered) {
            flow.drop(links.isEmpty() ? PimDrop.NO_RECEIVERS : PimDrop.DUPLICATE);
        }
    }

    private void assertAgainst(PimInterface link) {
        if (onSourceTree) {
            asserts.duplicateArrived(link, source);
        } else if (sharedTreeLinks.contains(link)) {
            shared.asserts.duplicateArrived(link, source);
        }
    }

    private void enterSourceTree() {
        onSourceTree = true;
        if (shared.rp() != 0) {
            switchover.open();
            if (!path.isConnected()) {
                process.report("tree", title() + " now arrives on the source's tree");
            }
        }
    }

    /** Update_SPTbit (4.2.2): whether a packet on the source's link cannot have come down the shared tree. Where both trees arrive on one link, the RFC waits for an Assert, which may never come. The sender's MAC decides that case. */
    private boolean provesSourceTree(PimInterface link, Frame packet) {
        PimNeighbour above = upstreamNeighbour();
        return path.isConnected()
                || (above != null
                        && (!shared.path.isOver(link)
                                || above.peer.mac() == IpPacket.senderMac(packet)
                                || above.equals(shared.upstreamNeighbour())
                                || linksWhere(this::inheritsSharedTree).isEmpty()
                                || asserts.lostTo(link) != null));
    }

    /** CheckSwitchToSpt (4.2.1). */
    private boolean switchesToSourceTree() {
        return shared.switchesToSourceTrees()
                && !linksWhere(link -> shared.hasMembersOn(link) && link.members.want(source, group))
                        .isEmpty();
    }

    private void keepAlive(long atLeastMillis) {
        boolean wasAlive = isAlive();
        aliveUntilMillis =
                process.timers.now() + Math.max(atLeastMillis, process.options().keepAliveSeconds() * 1_000L);
        if (!wasAlive) {
            review();
        }
    }

    private boolean isAlive() {
        return process.timers.now() < aliveUntilMillis;
    }

    private void overrideSharedTreePrune() {
        Optional.ofNullable(shared.upstream.neighbour())
                .ifPresent(above -> process.output.join(above, group, asSourceOnSharedTree()));
        review();
    }

    private boolean isJoinDesired() {
        return !linksWhere(isAlive() ? this::isWantedOn : this::isAskedForOn).isEmpty();
    }

    /** inherited_olist(S,G). */
    private boolean isWantedOn(PimInterface link) {
        return isAskedForOn(link) || (inheritsSharedTree(link) && !hasLost(link));
    }

    /** immediate_olist(S,G). */
    private boolean isAskedForOn(PimInterface link) {
        return (joins.contains(link) || hasMembersOn(link)) && !hasLost(link);
    }

    /** inherited_olist(S,G,rpt). */
    private boolean inheritsSharedTree(PimInterface link) {
        boolean isIncoming = shared.path.isOver(link) || (path.isOver(link) && onSourceTree);
        return isOnSharedTree(link) && (isIncoming || asserts.lostTo(link) == null);
    }

    /** The same before this source's Asserts. */
    private boolean isOnSharedTree(PimInterface link) {
        return ((shared.joins.contains(link) && !sharedPrunes.isPruned(link))
                        || (shared.hasMembersOn(link) && link.members.want(source, group)))
                && !shared.hasLost(link);
    }

    /** pim_include(S,G). Beyond the RFC, the winner of an Assert also serves the members of the shared tree, since the loser has stopped. */
    private boolean hasMembersOn(PimInterface link) {
        return namesSourceOn(link)
                ? (link.isDr() && !hasLost(link)) || asserts.hasWon(link)
                : asserts.hasWon(link) && isAlive() && link.members.want(source, group);
    }

    private boolean namesSourceOn(PimInterface link) {
        return link.members.want(source, group) && !link.members.wantAnySource(group);
    }

    /** lost_assert(S,G). */
    private boolean hasLost(PimInterface link) {
        return !path.isOver(link)
                && (path.link() == null
                        ? asserts.lostTo(link) != null
                        : asserts.hasLostWith(link, path.claim(false, link)));
    }
}
