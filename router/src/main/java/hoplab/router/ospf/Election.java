package hoplab.router.ospf;

import hoplab.router.net.Ipv4Address;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The election of the designated router and its backup (9.4). */
final class Election {
    private record Candidate(int address, int id, int priority, boolean claimsDr, boolean claimsBdr) {
        boolean beats(@Nullable Candidate other) {
            return other == null
                    || (priority == other.priority
                            ? Integer.compareUnsigned(id, other.id) > 0
                            : priority > other.priority);
        }
    }

    private Election() {}

    static void hold(OspfProcess process, OspfInterface link) {
        link.electionDue = false;
        int oldDr = link.dr;
        int oldBdr = link.bdr;
        InterfaceState oldState = link.state;
        int own = link.address();
        choose(link, process.routerId);
        // Step 4: without this, the router could be both.
        if ((oldDr == own) != (link.dr == own) || (oldBdr == own) != (link.bdr == own)) {
            choose(link, process.routerId);
        }
        link.state =
                link.dr == own ? InterfaceState.DR : link.bdr == own ? InterfaceState.BACKUP : InterfaceState.DR_OTHER;
        if (link.dr == oldDr && link.bdr == oldBdr && link.state == oldState) {
            return;
        }
        link.helloSoon(process.now);
        process.interfaceChanged(link);
        link.neighbours.forEach(process.exchange::reconsider);
        if (!link.neighbours.isEmpty() && (link.dr != link.bdr || link.dr == 0)) {
            process.announce(
                    "election",
                    "on " + link.name() + ", the DR is " + text(link, link.dr) + " and the BDR is "
                            + text(link, link.bdr));
        }
    }

    /** Steps 2 and 3. */
    private static void choose(OspfInterface link, int routerId) {
        List<Candidate> candidates = new ArrayList<>();
        candidates.add(new Candidate(
                link.address(),
                routerId,
                link.settings.priority(),
                link.dr == link.address(),
                link.bdr == link.address()));
        for (Neighbour each : link.neighbours) {
            if (each.state.isAtLeast(NeighbourState.TWO_WAY)) {
                candidates.add(new Candidate(
                        each.address(), each.id, each.priority, each.dr == each.address(), each.bdr == each.address()));
            }
        }
        candidates.removeIf(each -> each.priority == 0);
        Candidate dr = null;
        Candidate bdr = null;
        for (Candidate each : candidates) {
            if (each.claimsDr) {
                dr = each.beats(dr) ? each : dr;
            } else if (bdr == null || (each.claimsBdr == bdr.claimsBdr ? each.beats(bdr) : each.claimsBdr)) {
                bdr = each;
            }
        }
        link.bdr = bdr == null ? 0 : bdr.address;
        link.dr = dr == null ? link.bdr : dr.address;
    }

    private static String text(OspfInterface link, int address) {
        return address == 0
                ? "nobody"
                : address == link.address() ? "this router" : new Ipv4Address(address).toString();
    }
}
