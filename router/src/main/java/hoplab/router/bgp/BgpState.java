package hoplab.router.bgp;

import hoplab.router.ProtocolState;
import hoplab.router.net.AsPath;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.MappedList;
import hoplab.router.net.Prefix;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot of BGP in one router.
 *
 * @param pendingWork what it has yet to do, as in "has updates to send"
 * @param calmMillis the time since a setting, a link or a peering last changed
 * @param entries sorted by prefix; empty in a snapshot without databases
 * @param messagesIn by the types of message, from 1
 */
public record BgpState(
        Ipv4Address routerId,
        @Nullable String pendingWork,
        long calmMillis,
        List<PeerState> peers,
        List<Entry> entries,
        List<Oscillation> oscillations,
        List<Long> messagesIn,
        List<Long> messagesOut)
        implements ProtocolState {
    /**
     * One neighbour.
     *
     * @param session null unless it is established
     * @param stateMillis the time since it last came up or went down
     * @param holdSeconds the hold time that was agreed
     * @param overLimit whether it is kept down, for it has sent too many routes
     */
    public record PeerState(
            Ipv4Address address,
            SessionState state,
            @Nullable SessionFacts session,
            long stateMillis,
            int holdSeconds,
            boolean overLimit,
            @Nullable String lastError,
            int received,
            int accepted,
            int sent,
            long messagesIn,
            long messagesOut) {}

    /** One prefix. The paths that are in use come first, and of those the best. */
    public record Entry(Prefix prefix, List<Held> paths, List<Sent> sent) {
        public Optional<BgpPath> best() {
            return paths.stream().filter(Held::inUse).findFirst().map(Held::path);
        }
    }

    /** A path. It has no cost if it is rejected, or its next hop cannot be resolved. */
    public record Held(BgpPath path, @Nullable Integer igpCost, boolean inUse) {}

    /** A route as a neighbour has got it. */
    public record Sent(Ipv4Address peer, PathAttributes attributes) {}

    /** A best path, by its AS path and its neighbour. With neither, there is none. */
    public record Choice(@Nullable AsPath asPath, @Nullable Ipv4Address peer) {}

    /**
     * A prefix whose old best paths keep coming back.
     *
     * @param spanMillis how long ago the returns began that show this
     * @param proven whether there have been too many for a race that chance could end
     * @param undecided whether another decision is waiting
     */
    public record Oscillation(Prefix prefix, List<Choice> cycle, long spanMillis, boolean proven, boolean undecided) {}

    public Optional<PeerState> peer(Ipv4Address address) {
        int at = Collections.binarySearch(new MappedList<>(peers, PeerState::address), address);
        return at < 0 ? Optional.empty() : Optional.of(peers.get(at));
    }

    public Optional<Entry> entry(Prefix prefix) {
        int at = Collections.binarySearch(new MappedList<>(entries, Entry::prefix), prefix);
        return at < 0 ? Optional.empty() : Optional.of(entries.get(at));
    }

    @Override
    public BgpState detached(boolean withDatabase) {
        return new BgpState(
                routerId,
                pendingWork,
                calmMillis,
                peers,
                withDatabase ? List.copyOf(entries) : List.of(),
                oscillations,
                messagesIn,
                messagesOut);
    }
}
