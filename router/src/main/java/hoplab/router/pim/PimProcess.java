package hoplab.router.pim;

import hoplab.router.InterfaceConfig;
import hoplab.router.igmp.IgmpState;
import hoplab.router.ip.GroupOutput;
import hoplab.router.ip.Port;
import hoplab.router.protocol.ProtocolHost;
import hoplab.router.timer.Timer;
import hoplab.router.timer.Timers;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the parts of multicast routing share: the interfaces, the timers, and the trees of both modes. */
final class PimProcess {
    final ProtocolHost host;
    final Timers timers = new Timers();
    final PimInput input = new PimInput(this);
    final PimOutput output;
    final FlowCounters flows = new FlowCounters(this);
    final DenseMode dense = new DenseMode(this);
    final SparseMode sparse = new SparseMode(this);
    private final NavigableMap<Integer, PimInterface> links = new TreeMap<>();
    private final Timer reviewTimer = timers.timer(this::review);
    private PimOptions options = PimOptions.DEFAULTS;
    private int entries;
    private long revision;

    PimProcess(ProtocolHost host, GroupOutput groups) {
        this.host = host;
        output = new PimOutput(this, groups);
    }

    PimProcess at(long nowMillis) {
        timers.setNow(nowMillis);
        return this;
    }

    PimOptions options() {
        return options;
    }

    /** Those that are up, in the order of their ports. */
    Collection<PimInterface> links() {
        return links.values();
    }

    @Nullable
    PimInterface link(int port) {
        return links.get(port);
    }

    /** Follows the configuration and the state of the ports. */
    void configure() {
        options = Pim.options(host.config().protocols());
        for (Port port : host.stack().ports()) {
            InterfaceConfig config = host.config().interfaces().get(port.index());
            PimSettings settings = port.isUp() && !port.isLoopback() ? Pim.settings(config) : null;
            PimInterface link = links.get(port.index());
            if (link != null && (settings == null || settings.mode() != link.mode)) {
                links.remove(port.index());
                link.close();
                link = null;
            }
            if (settings != null && link == null) {
                links.put(port.index(), new PimInterface(this, port, config.name(), settings));
            } else if (settings != null && link != null) {
                link.configure(settings);
            }
        }
        revision++;
        review();
    }

    /** A batch of unicast changes moves each tree once. */
    void routesChanged() {
        if (entries > 0) {
            reviewTimer.expireWithin(0);
        }
    }

    /** Brings every tree in line with the routes, the neighbours and the members. */
    void review() {
        reviewTimer.stop();
        Set<Integer> groups = new TreeSet<>(sparse.groups());
        groups.addAll(dense.groups());
        links.values().forEach(link -> groups.addAll(link.groups()));
        groups.forEach(this::review);
    }

    void review(int group) {
        dense.review(group);
        sparse.review(group);
    }

    /** Counts a new entry, or the drop where there is no room for it. */
    boolean admitEntry() {
        if (entries >= PimState.MAX_ENTRIES) {
            host.drops().dropped(PimDrop.TABLE_FULL);
            return false;
        }
        entries++;
        return true;
    }

    /** Members that found the table full get their turn when a place is free. */
    void releaseEntry() {
        if (entries-- == PimState.MAX_ENTRIES) {
            reviewTimer.expireWithin(1_000);
        }
    }

    /** Tells the router's observer of a change. */
    void report(String cause, String text) {
        revision++;
        host.observer().adjacencyChanged(cause, text);
    }

    long revision() {
        return revision;
    }

    PimState state() {
        List<PimState.Link> interfaces =
                links.values().stream().map(PimInterface::state).toList();
        List<TreeEntry> all = Stream.concat(sparse.entries(), dense.entries()).toList();
        Optional<String> leaving = interfaces.stream()
                .flatMap(link -> link.groups().stream()
                        .filter(IgmpState.Group::leaving)
                        .map(group -> "is asking whether " + group.group() + " still has members on " + link.name()))
                .findFirst();
        return new PimState(
                interfaces,
                all.stream()
                        .flatMap(entry -> entry.state().stream())
                        .sorted(Comparator.comparing(PimState.Entry::group))
                        .toList(),
                flows.state(),
                new TreeMap<>(output.messages),
                leaving.or(() -> all.stream()
                                .filter(TreeEntry::isChanging)
                                .findFirst()
                                .map(entry -> "is still changing the tree of " + entry.title()))
                        .orElse(null));
    }
}
