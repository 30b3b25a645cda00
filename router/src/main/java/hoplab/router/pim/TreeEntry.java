package hoplab.router.pim;

import hoplab.router.net.Ipv4Address;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What all multicast routes have: a reverse path, the Asserts on each link, and the links that get the packets. */
abstract class TreeEntry {
    final PimProcess process;

    /** 0 for (*,G). */
    final int source;

    final int group;
    final Asserts asserts;
    ReversePath path = ReversePath.NONE;
    private final PimMode mode;
    private final long sinceMillis;
    private List<PimInterface> outgoing = List.of();
    private @Nullable PimInterface incoming;

    TreeEntry(PimProcess process, PimMode mode, int source, int group) {
        this.process = process;
        this.mode = mode;
        this.source = source;
        this.group = group;
        sinceMillis = process.timers.now();
        asserts = new Asserts(this, process, mode);
    }

    /** Sorts by group, and then by source. */
    static long key(int source, int group) {
        return (long) group << 32 | Integer.toUnsignedLong(source);
    }

    /** Acts on whatever has changed, and removes the entry once nothing needs it. */
    abstract void review();

    /** What it would assert with on the link. Null where CouldAssert is false. */
    abstract @Nullable AssertMetric claimOn(PimInterface link);

    /** AssertTrackingDesired. */
    abstract boolean tracksAssertsOn(PimInterface link);

    /** Whether a short timer runs, after which the tree may differ. */
    abstract boolean isChanging();

    /** Nothing for an entry that holds no state of its own. */
    abstract Optional<PimState.Entry> state();

    final String title() {
        return PimState.title(source == 0 ? null : new Ipv4Address(source), new Ipv4Address(group));
    }

    final List<PimInterface> outgoing() {
        return outgoing;
    }

    final List<PimInterface> linksWhere(Predicate<PimInterface> test) {
        List<PimInterface> links = new ArrayList<>();
        for (PimInterface link : process.links()) {
            if (link.serves(mode) && test.test(link)) {
                links.add(link);
            }
        }
        return links;
    }

    /** Looks the root up again. After a change of route, the winner of an Assert on the old incoming link may no longer be the best. */
    final void followRoute(int root) {
        ReversePath old = path;
        path = root == 0 ? ReversePath.NONE : ReversePath.to(root, mode, process);
        if (old.link() != null && (!path.isOver(old.link()) || path.nextHop() != old.nextHop())) {
            asserts.forgetLoss(old.link());
        }
    }

    /** RPF': the winner of an Assert on the incoming link, or else the next hop. */
    final @Nullable PimNeighbour upstreamNeighbour() {
        if (source != 0 && path.isConnected()) {
            return null;
        }
        PimNeighbour winner = path.link() == null ? null : asserts.lostTo(path.link());
        return winner == null ? path.neighbour() : winner;
    }

    /** Sets where the packets come from and go to, and reports a change. */
    final void install(@Nullable PimInterface from, List<PimInterface> to) {
        if (!to.equals(outgoing) || (!to.isEmpty() && !Objects.equals(from, incoming))) {
            String names = to.stream().map(link -> link.name).collect(Collectors.joining(", "));
            process.report(
                    "tree",
                    title()
                            + (to.isEmpty()
                                    ? " is no longer forwarded"
                                    : " is forwarded" + (from == null ? "" : " from " + from.name) + " to " + names));
        }
        incoming = from;
        outgoing = to;
    }

    /** Records a message that changes the tree. Those that only repeat it are left out. */
    final void announce(String message, PimNeighbour to) {
        process.report(
                "tree", title() + " sends a " + message + " to " + new Ipv4Address(to.address) + " on " + to.link.name);
    }

    /** The branch of a link on which another router has won, or else null. */
    final PimState.@Nullable Branch lostBranch(PimInterface link) {
        PimNeighbour winner = asserts.lostTo(link);
        return winner == null
                ? null
                : new PimState.Branch(
                        link.name,
                        PimState.Reason.LOST_ASSERT,
                        asserts.remainingMillis(link),
                        new Ipv4Address(winner.address));
    }

    final PimState.Entry describe(
            int rp,
            @Nullable PimNeighbour upstream,
            List<PimState.Flag> flags,
            Function<PimInterface, PimState.@Nullable Branch> branch) {
        List<PimState.Branch> branches = new ArrayList<>();
        for (PimInterface link : linksWhere(each -> !each.equals(incoming))) {
            Optional.ofNullable(branch.apply(link)).ifPresent(branches::add);
        }
        return new PimState.Entry(
                source == 0 ? null : new Ipv4Address(source),
                new Ipv4Address(group),
                mode,
                rp == 0 ? null : new Ipv4Address(rp),
                incoming == null ? null : incoming.name,
                upstream == null ? null : new Ipv4Address(upstream.address),
                flags,
                branches,
                process.timers.now() - sinceMillis);
    }
}
