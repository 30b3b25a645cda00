package hoplab.router.pim;

import hoplab.router.ip.DropCause;
import hoplab.router.net.Ipv4Address;
import hoplab.router.timer.Timer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Counts the packets of each source and group. A count outlives its tree, and ends when the source has been silent. */
final class FlowCounters {
    /** The counts of one source and group. */
    final class Flow {
        private final int source;
        private final int group;
        private final Map<String, long[]> received = new HashMap<>(2);
        private final Map<String, long[]> sent = new HashMap<>(2);
        private final Map<DropCause, long[]> drops = new HashMap<>(2);
        private final Timer expiry = process.timers.timer(this::expire);
        private @Nullable DropCause lastDrop;
        private long registered;
        private long lastMillis;

        private Flow(int source, int group) {
            this.source = source;
            this.group = group;
        }

        void received(PimInterface link) {
            count(received, link.name);
        }

        void sent(PimInterface link) {
            count(sent, link.name);
        }

        void registered() {
            registered++;
        }

        void drop(PimDrop cause) {
            process.host.drops().dropped(cause);
            note(cause);
        }

        /** For a drop that the router has counted already. */
        void note(DropCause cause) {
            lastDrop = cause;
            count(drops, cause);
        }

        private void expire() {
            long leftMillis = lastMillis + process.options().keepAliveSeconds() * 1_000L - process.timers.now();
            if (leftMillis > 0) {
                expiry.start(leftMillis);
            } else {
                flows.remove(TreeEntry.key(source, group));
            }
        }

        private PimState.Flow state() {
            return new PimState.Flow(
                    new Ipv4Address(source),
                    new Ipv4Address(group),
                    named(received, name -> name),
                    named(sent, name -> name),
                    registered,
                    named(drops, DropCause::label),
                    lastDrop == null ? null : lastDrop.label(),
                    process.timers.now() - lastMillis);
        }
    }

    private final PimProcess process;
    private final NavigableMap<Long, Flow> flows = new TreeMap<>();

    FlowCounters(PimProcess process) {
        this.process = process;
    }

    /** The counts for a packet that has just arrived. With the table full, they are not kept. */
    Flow of(int source, int group) {
        Flow flow = flows.get(TreeEntry.key(source, group));
        if (flow == null) {
            flow = new Flow(source, group);
            if (flows.size() < PimState.MAX_ENTRIES) {
                flows.put(TreeEntry.key(source, group), flow);
                flow.expiry.start(process.options().keepAliveSeconds() * 1_000L);
            }
        }
        flow.lastMillis = process.timers.now();
        flow.lastDrop = null;
        return flow;
    }

    void clear() {
        flows.values().forEach(flow -> flow.expiry.stop());
        flows.clear();
    }

    List<PimState.Flow> state() {
        return flows.values().stream().map(Flow::state).toList();
    }

    private static <K> void count(Map<K, long[]> counts, K key) {
        counts.computeIfAbsent(key, _ -> new long[1])[0]++;
    }

    private static <K> Map<String, Long> named(Map<K, long[]> counts, Function<K, String> name) {
        Map<String, Long> named = new TreeMap<>();
        counts.forEach((key, count) -> named.put(name.apply(key), count[0]));
        return named;
    }
}
