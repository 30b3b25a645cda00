package hoplab.router.pim;

import hoplab.router.ip.Frame;
import hoplab.router.ip.IpPacket;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table of dense mode, which hands packets and messages to its entries. Sections are those of RFC 3973. */
final class DenseMode {
    private final PimProcess process;
    private final NavigableMap<Long, DenseSource> sources = new TreeMap<>();

    DenseMode(PimProcess process) {
        this.process = process;
    }

    Stream<TreeEntry> entries() {
        return sources.values().stream().map(TreeEntry.class::cast);
    }

    List<Integer> groups() {
        return entries().map(entry -> entry.group).distinct().toList();
    }

    void review(int group) {
        List.copyOf(sources.subMap(TreeEntry.key(0, group), true, TreeEntry.key(-1, group), true)
                        .values())
                .forEach(DenseSource::review);
    }

    void neighboursChanged(PimInterface link, boolean gained) {
        sources.values().forEach(entry -> entry.neighboursChanged(link, gained));
    }

    void forward(PimInterface link, Frame packet, FlowCounters.Flow flow) {
        DenseSource entry = findOrAdd(IpPacket.source(packet), IpPacket.destination(packet));
        if (entry != null) {
            entry.forward(link, packet, flow);
        } else {
            flow.note(PimDrop.TABLE_FULL);
        }
    }

    void receive(PimNeighbour sender, PimMessage message) {
        if (message instanceof PimMessage.JoinPrune joinPrune) {
            joinPrune.groups().forEach(set -> receive(sender, joinPrune, set));
            if (joinPrune.kind() == PimMessage.Kind.GRAFT) {
                // 4.7.9.
                process.output.toNeighbour(
                        sender,
                        new PimMessage.JoinPrune(PimMessage.Kind.GRAFT_ACK, sender.address, 0, joinPrune.groups()));
            }
        } else if (message instanceof PimMessage.Assert claim) {
            change(
                    claim.source(),
                    claim.group(),
                    !claim.metric().isCancel(),
                    entry -> entry.weigh(sender, claim.metric(), Asserts.HOLD_MILLIS));
        } else if (message instanceof PimMessage.StateRefresh refresh) {
            change(refresh.source(), refresh.group(), true, entry -> entry.refreshed(sender, refresh));
        }
    }

    void remove(DenseSource entry) {
        sources.remove(TreeEntry.key(entry.source, entry.group));
        process.releaseEntry();
    }

    private void receive(PimNeighbour sender, PimMessage.JoinPrune message, PimMessage.GroupSet set) {
        PimInterface link = sender.link;
        boolean isForUs = message.kind() == PimMessage.Kind.GRAFT || message.upstream() == link.port.address();
        for (int source : addresses(set.joins())) {
            change(source, set.group(), false, entry -> {
                if (message.kind() == PimMessage.Kind.GRAFT_ACK) {
                    entry.upstream.acknowledged(sender);
                } else if (isForUs) {
                    entry.joined(link);
                } else {
                    entry.upstream.sawJoin(link, message.upstream());
                }
            });
        }
        for (int source : message.kind() == PimMessage.Kind.JOIN_PRUNE ? addresses(set.prunes()) : List.<Integer>of()) {
            change(source, set.group(), true, entry -> {
                if (isForUs) {
                    entry.pruned(link, HoldTime.millis(message.holdSeconds()));
                } else {
                    entry.upstream.sawPrune(link, message.upstream());
                }
            });
        }
    }

    /** Dense mode has no shared tree. */
    private List<Integer> addresses(List<PimMessage.Source> named) {
        List<Integer> addresses = new ArrayList<>();
        for (PimMessage.Source source : named) {
            if (source.tree() == PimMessage.Tree.DENSE || source.tree() == PimMessage.Tree.SOURCE) {
                addresses.add(source.address());
            } else {
                process.host.drops().dropped(PimDrop.WRONG_MODE);
            }
        }
        return addresses;
    }

    private void change(int source, int group, boolean mayAdd, Consumer<DenseSource> change) {
        DenseSource entry = mayAdd ? findOrAdd(source, group) : sources.get(TreeEntry.key(source, group));
        if (entry != null) {
            change.accept(entry);
            entry.review();
        }
    }

    /** Also with no route to the source: once there is one, the entry grafts onto a link that others have pruned meanwhile. */
    private @Nullable DenseSource findOrAdd(int source, int group) {
        DenseSource entry = sources.get(TreeEntry.key(source, group));
        if (entry == null && source != 0 && process.admitEntry()) {
            entry = new DenseSource(process, source, group);
            sources.put(TreeEntry.key(source, group), entry);
            entry.review();
        }
        return entry;
    }
}
