package hoplab.cli.plan;

import hoplab.Internal;
import hoplab.node.multicast.Burst;
import hoplab.router.net.AsPath;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One step of a scenario. A check with a deadline is tried again until it holds or the time is up. */
public sealed interface Step {
    default boolean isCheck() {
        return !(this instanceof Inflict
                || this instanceof Configure
                || this instanceof Pause
                || this instanceof Membership);
    }

    /** Whole numbers from one to another. */
    record Range(int least, int most) {
        public boolean holds(long value) {
            return least <= value && value <= most;
        }

        @Override
        public String toString() {
            return least == most ? Integer.toString(least) : least + " to " + most;
        }
    }

    /** Makes or ends a fault. */
    record Inflict(Fault fault) implements Step {}

    /** Runs a console command that changes routers. */
    record Configure(List<String> routers, List<String> words) implements Step {}

    /** Lets time pass. */
    record Pause(long millis) implements Step {}

    /** A deadline of 0 is the lab's usual one. */
    record Settle(long withinMillis) implements Step {}

    /**
     * A null part is not checked.
     *
     * @param via the next hops of which any will do
     * @param highest the highest metric that the route has had since the last fault was made or ended
     * @param because words that {@code lab why} must say
     * @param viaNodes the nodes whose addresses will also do as next hops, whatever they are when the check is made
     * @param towards a node; the check is then of the route that packets to it take, and the prefix does not count
     * @param owners in an exercise, a learned route must lead to one of these nodes, unless the network has a host
     */
    record ExpectRoute(
            String router,
            Prefix prefix,
            boolean unreachable,
            @Nullable Range metric,
            @Nullable List<Ipv4Address> via,
            @Nullable Range highest,
            @Nullable String because,
            long withinMillis,
            @Internal @Nullable String source,
            @Internal List<String> viaNodes,
            @Internal @Nullable String towards,
            @Internal List<String> owners,
            @Internal @Nullable AsPath asPath)
            implements Step {
        public ExpectRoute(
                String router,
                Prefix prefix,
                boolean unreachable,
                @Nullable Range metric,
                @Nullable List<Ipv4Address> via,
                @Nullable Range highest,
                @Nullable String because,
                long withinMillis) {
            this(
                    router,
                    prefix,
                    unreachable,
                    metric,
                    via,
                    highest,
                    because,
                    withinMillis,
                    null,
                    List.of(),
                    null,
                    List.of(),
                    null);
        }
    }

    /** With no interface, what is demanded of one holds for each. */
    @Internal
    record ExpectConfig(List<String> nodes, @Nullable String interfaceName, List<Requirement> requirements)
            implements Step {}

    /** A check of a protocol's own state. */
    @Internal
    record ExpectState(StateCheck check, long withinMillis) implements Step {}

    /**
     * A host joins a group, or leaves it.
     *
     * @param source a host's name or an address; null for any source
     */
    @Internal
    record Membership(
            String host, Ipv4Address group, @Nullable String source, boolean joins) implements Step {}

    /**
     * A host sends to a group. A null part is not checked.
     *
     * @param receivedBy exactly these hosts must get each packet exactly once
     * @param segments exactly these must carry the packets, beside the sender's own
     * @param copies how many copies the routers must send in all
     */
    @Internal
    record Send(
            String from,
            Burst burst,
            @Nullable List<String> receivedBy,
            @Nullable List<Integer> segments,
            @Nullable Range copies,
            long withinMillis)
            implements Step {
        @Override
        public boolean isCheck() {
            return receivedBy != null || segments != null || copies != null;
        }
    }

    /** With no folder, the computed tables under the faults in force. */
    record ExpectTables(@Nullable Path folder, long withinMillis) implements Step {}

    /** A ping or a traceroute, whose {@code path} lists the nodes or addresses that must answer; empty for any.
     *
     * @param to 0.0.0.0 for the address that the owner has when the check is made
     * @param owner the only node that may have that address, if it is known
     */
    record Probe(
            String from,
            Ipv4Address to,
            boolean trace,
            List<String> path,
            boolean unreachable,
            long withinMillis,
            @Internal @Nullable String owner)
            implements Step {
        public Probe(
                String from, Ipv4Address to, boolean trace, List<String> path, boolean unreachable, long withinMillis) {
            this(from, to, trace, path, unreachable, withinMillis, null);
        }
    }
}
