package hoplab.router.pim;

import hoplab.router.ip.Frame;
import hoplab.router.ip.IpPacket;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A group in sparse mode: its (*,G) entry, which is the shared tree, and its sources. The predicates are those of 4.1.5. */
final class SparseGroup extends TreeEntry {
    final Joins joins = new Joins(this);
    final UpstreamJoin upstream = new UpstreamJoin(this, this::prunedSources);
    private final Map<Integer, SparseSource> sources = new TreeMap<>(Integer::compareUnsigned);
    private int rp;
    private boolean switches;

    SparseGroup(PimProcess process, int group) {
        super(process, PimMode.SPARSE, 0, group);
        rp = process.sparse.rendezvousFor(group);
        followRoute(rp);
    }

    /** 0 for a group that has no rendezvous point. */
    int rp() {
        return rp;
    }

    boolean isRp() {
        return process.host.stack().isOwnAddress(rp);
    }

    Collection<SparseSource> sources() {
        return sources.values();
    }

    @Nullable
    SparseSource find(int address) {
        return sources.get(address);
    }

    /** A new entry must be reviewed, or it stays for ever. */
    @Nullable
    SparseSource findOrAdd(int address) {
        SparseSource entry = sources.get(address);
        if (entry == null && process.admitEntry()) {
            entry = new SparseSource(this, address);
            sources.put(address, entry);
        }
        return entry;
    }

    void remove(SparseSource entry) {
        sources.remove(entry.source);
        process.releaseEntry();
    }

    /** 4.2.1: whether this router has members, and leaves the shared tree at a source's first packet. */
    boolean switchesToSourceTrees() {
        return switches;
    }

    /** Forwards a packet of a source that has no entry. */
    void forward(PimInterface link, Frame packet, FlowCounters.Flow flow) {
        if (!path.isOver(link)) {
            flow.drop(PimDrop.WRONG_INTERFACE);
            asserts.duplicateArrived(link, IpPacket.source(packet));
        } else if (outgoing().isEmpty()) {
            flow.drop(PimDrop.NO_RECEIVERS);
        } else {
            process.output.forward(packet, outgoing(), flow);
        }
    }

    /** 4.6.2: an Assert is about the shared tree only if it leaves the source's own state alone. */
    void weigh(PimNeighbour sender, PimMessage.Assert claim) {
        boolean isForSource = !claim.metric().sharedTree();
        SparseSource entry = isForSource && claim.source() != 0 ? findOrAdd(claim.source()) : find(claim.source());
        boolean taken = entry != null && entry.weigh(sender, claim.metric());
        if (!taken && !isForSource && !(claim.metric().isCancel() && claim.source() != 0)) {
            asserts.receive(sender, claim.metric(), true, Asserts.HOLD_MILLIS);
            review();
        } else if (entry != null) {
            entry.review();
        }
    }

    /** pim_include(*,G). */
    boolean hasMembersOn(PimInterface link) {
        return rp != 0
                && link.members.wantAnySource(group)
                && ((link.isDr() && !hasLost(link)) || asserts.hasWon(link));
    }

    /** lost_assert(*,G). */
    boolean hasLost(PimInterface link) {
        return !path.isOver(link) && asserts.lostTo(link) != null;
    }

    /** immediate_olist(*,G). */
    boolean isWantedOn(PimInterface link) {
        return (joins.contains(link) || hasMembersOn(link)) && !hasLost(link);
    }

    @Override
    void review() {
        int next = process.sparse.rendezvousFor(group);
        boolean moved = next != rp;
        rp = next;
        joins.removeIf(link -> link.isClosed() || moved);
        followRoute(rp);
        asserts.review();
        for (PimInterface link : linksWhere(_ -> true)) {
            link.members.namedSources(group).forEach(this::findOrAdd);
        }
        List<PimInterface> wanted = linksWhere(this::isWantedOn);
        switches = process.options().sptSwitchover() && wanted.stream().anyMatch(this::hasMembersOn);
        List<SparseSource> all = List.copyOf(sources.values());
        all.forEach(SparseSource::reviewSourceTree);
        boolean announced = upstream.follow(!wanted.isEmpty(), new PimMessage.Source(rp, PimMessage.Tree.SHARED));
        install(path.link(), wanted.stream().filter(link -> !path.isOver(link)).toList());
        all.forEach(entry -> entry.reviewSharedTree(announced));
        removeIfUnused();
    }

    /** Reviews only the sources that a message has named, or everything if it names the shared tree. */
    void review(List<PimMessage.Source> named) {
        if (named.stream().anyMatch(source -> source.tree() == PimMessage.Tree.SHARED)) {
            review();
            return;
        }
        for (PimMessage.Source source : named) {
            SparseSource entry = find(source.address());
            if (entry != null) {
                entry.reviewSourceTree();
                entry.reviewSharedTree(false);
            }
        }
        removeIfUnused();
    }

    @Override
    @Nullable
    AssertMetric claimOn(PimInterface link) {
        boolean hasTree = path.link() != null || isRp();
        return hasTree && !path.isOver(link) && (joins.contains(link) || hasMembersOn(link))
                ? path.claim(true, link)
                : null;
    }

    @Override
    boolean tracksAssertsOn(PimInterface link) {
        return path.isOver(link)
                ? upstream.isJoined()
                : joins.contains(link) || (link.isDr() && link.members.wantAnySource(group));
    }

    @Override
    boolean isChanging() {
        return joins.isAnyPending() || upstream.isOverriding();
    }

    @Override
    Optional<PimState.Entry> state() {
        if (!hasState()) {
            return Optional.empty();
        }
        return Optional.of(describe(
                rp,
                upstreamNeighbour(),
                upstream.neighbour() == null ? List.of() : List.of(PimState.Flag.JOINED),
                link -> {
                    if (!isWantedOn(link)) {
                        return lostBranch(link);
                    }
                    return hasMembersOn(link)
                            ? new PimState.Branch(link.name, PimState.Reason.MEMBER, 0, null)
                            : joins.branch(link);
                }));
    }

    private boolean hasState() {
        return upstream.isJoined() || !joins.isEmpty() || !asserts.isEmpty();
    }

    private void removeIfUnused() {
        if (sources.isEmpty() && !hasState()) {
            process.sparse.remove(this);
        }
    }

    /** 4.5.6. */
    private List<PimMessage.Source> prunedSources() {
        return sources.values().stream()
                .filter(SparseSource::isUnwantedOnSharedTree)
                .map(SparseSource::asSourceOnSharedTree)
                .toList();
    }
}
