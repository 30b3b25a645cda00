package hoplab.router.pim;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What one group of a Join/Prune does in sparse mode (4.5). */
final class JoinPruneInput {
    private final SparseGroup group;
    private final PimInterface link;
    private final PimMessage.GroupSet set;

    JoinPruneInput(SparseGroup group, PimInterface link, PimMessage.GroupSet set) {
        this.group = group;
        this.link = link;
        this.set = set;
    }

    /** For a message that names this router. */
    void apply(long holdMillis) {
        set.joins().forEach(source -> join(source, holdMillis));
        set.prunes().forEach(source -> prune(source, holdMillis));
        group.review(Stream.concat(set.joins().stream(), set.prunes().stream()).toList());
    }

    /** For a message to another router: this one overrides the Prunes of what it still needs. */
    void overhear(int upstream) {
        for (PimMessage.Source source : set.prunes()) {
            if (source.tree() == PimMessage.Tree.SHARED) {
                group.upstream.sawPrune(link, upstream);
                group.sources().forEach(entry -> entry.upstream.sawPrune(link, upstream));
                continue;
            }
            boolean isOnSharedTree = group.upstream.isHeldBy(link, upstream);
            SparseSource entry = isOnSharedTree ? group.findOrAdd(source.address()) : group.find(source.address());
            if (entry != null) {
                entry.upstream.sawPrune(link, upstream);
                if (isOnSharedTree) {
                    entry.sawSharedTreePrune(link);
                }
            }
        }
        group.review(set.prunes());
    }

    private void join(PimMessage.Source source, long holdMillis) {
        switch (source.tree()) {
            case SHARED -> joinSharedTree(source, holdMillis);
            case SOURCE_ON_SHARED ->
                Optional.ofNullable(group.find(source.address())).ifPresent(entry -> entry.sharedPrunes.cancel(link));
            case SOURCE, DENSE ->
                Optional.ofNullable(group.findOrAdd(source.address()))
                        .ifPresent(entry -> entry.joins.join(link, holdMillis, entry.asSource()));
        }
    }

    /** 4.5.3: it ends each (S,G,rpt) Prune that the same message does not repeat. */
    private void joinSharedTree(PimMessage.Source rp, long holdMillis) {
        if (rp.address() != group.rp()) {
            group.process.host.drops().dropped(group.rp() == 0 ? PimDrop.NO_RP : PimDrop.WRONG_RP);
            return;
        }
        group.joins.join(link, holdMillis, rp);
        Set<PimMessage.Source> repeated = new HashSet<>(set.prunes());
        for (SparseSource entry : group.sources()) {
            if (!repeated.contains(entry.asSourceOnSharedTree())) {
                entry.sharedPrunes.cancel(link);
            }
        }
    }

    private void prune(PimMessage.Source source, long holdMillis) {
        switch (source.tree()) {
            case SHARED -> group.joins.prune(link);
            case SOURCE_ON_SHARED -> {
                if (group.joins.contains(link)) {
                    Optional.ofNullable(group.findOrAdd(source.address()))
                            .ifPresent(entry -> entry.sharedPrunes.prune(link, holdMillis));
                }
            }
            case SOURCE, DENSE ->
                Optional.ofNullable(group.find(source.address())).ifPresent(entry -> entry.joins.prune(link));
        }
    }
}
