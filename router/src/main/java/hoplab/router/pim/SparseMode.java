package hoplab.router.pim;

import hoplab.router.ip.Frame;
import hoplab.router.ip.IpPacket;
import hoplab.router.net.Ipv4Address;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table of sparse mode, which hands packets and messages to its entries. */
final class SparseMode {
    private final PimProcess process;
    private final NavigableMap<Integer, SparseGroup> groups = new TreeMap<>();

    SparseMode(PimProcess process) {
        this.process = process;
    }

    Stream<TreeEntry> entries() {
        return groups.values().stream()
                .flatMap(group -> Stream.<TreeEntry>concat(Stream.of(group), group.sources().stream()));
    }

    Set<Integer> groups() {
        return groups.keySet();
    }

    void review(int group) {
        boolean isWanted = process.links().stream().anyMatch(link -> link.mode == PimMode.SPARSE)
                && process.links().stream()
                        .anyMatch(link ->
                                link.serves(PimMode.SPARSE) && link.groups().contains(group));
        Optional.ofNullable(isWanted ? findOrAdd(group) : groups.get(group)).ifPresent(SparseGroup::review);
    }

    /** 4.2. A packet makes an entry only at its source's link, or at a router that switches to its source's tree. */
    void forward(PimInterface link, Frame packet, FlowCounters.Flow flow) {
        int source = IpPacket.source(packet);
        int address = IpPacket.destination(packet);
        SparseGroup group = groups.get(address);
        SparseSource entry = group == null ? null : group.find(source);
        if (entry == null && link.port.isNeighbour(source)) {
            group = findOrAdd(address);
            entry = group == null ? null : group.findOrAdd(source);
            if (entry == null) {
                flow.note(PimDrop.TABLE_FULL);
                Optional.ofNullable(group).ifPresent(SparseGroup::review);
                return;
            }
        } else if (entry == null && group != null && group.path.isOver(link) && group.switchesToSourceTrees()) {
            entry = group.findOrAdd(source);
        }
        if (entry != null) {
            entry.forward(link, packet, flow);
        } else if (group != null) {
            group.forward(link, packet, flow);
        } else {
            flow.drop(PimDrop.NO_RECEIVERS);
        }
    }

    void receive(PimNeighbour sender, PimMessage message) {
        if (message instanceof PimMessage.JoinPrune joinPrune) {
            boolean isForUs = joinPrune.upstream() == sender.link.port.address();
            for (PimMessage.GroupSet set : joinPrune.groups()) {
                SparseGroup group =
                        isForUs && !set.joins().isEmpty() ? findOrAdd(set.group()) : groups.get(set.group());
                if (group != null && isForUs) {
                    new JoinPruneInput(group, sender.link, set).apply(HoldTime.millis(joinPrune.holdSeconds()));
                } else if (group != null) {
                    new JoinPruneInput(group, sender.link, set).overhear(joinPrune.upstream());
                }
            }
        } else if (message instanceof PimMessage.Assert claim) {
            Optional.ofNullable(groups.get(claim.group())).ifPresent(group -> group.weigh(sender, claim));
        }
    }

    /** 4.4.2. */
    void register(int sender, int destination, PimMessage.Register register) {
        Runnable stop = () -> process.output.routed(
                destination, sender, new PimMessage.RegisterStop(register.source(), register.group()));
        if (rendezvousFor(register.group()) != destination) {
            process.host.drops().dropped(PimDrop.WRONG_RP);
            stop.run();
            return;
        }
        Frame packet = register.isNull() ? null : IpPacket.unwrap(register.packet());
        if (packet == null && !register.isNull()) {
            process.host.drops().dropped(PimDrop.MALFORMED);
            return;
        }
        SparseGroup group = findOrAdd(register.group());
        SparseSource entry = group == null ? null : group.findOrAdd(register.source());
        if (entry == null || entry.registered(packet)) {
            stop.run();
        }
        if (entry == null && group != null) {
            group.review();
        }
    }

    /** 4.4.1. Only the rendezvous point may stop a Register. */
    void registerStop(int sender, PimMessage.RegisterStop stop) {
        SparseGroup group = groups.get(stop.group());
        if (group != null && group.rp() != sender) {
            process.host.drops().dropped(PimDrop.WRONG_RP);
        } else if (group != null) {
            (stop.source() == 0 ? group.sources().stream() : Stream.ofNullable(group.find(stop.source())))
                    .forEach(entry -> entry.registration.stopped());
        }
    }

    /** 0 for a group that has none. */
    int rendezvousFor(int group) {
        Ipv4Address rp = process.options().rendezvousFor(new Ipv4Address(group));
        return rp == null ? 0 : rp.bits();
    }

    void remove(SparseGroup group) {
        groups.remove(group.group);
        process.releaseEntry();
    }

    private @Nullable SparseGroup findOrAdd(int address) {
        SparseGroup group = groups.get(address);
        if (group == null && process.admitEntry()) {
            group = new SparseGroup(process, address);
            groups.put(address, group);
        }
        return group;
    }
}
