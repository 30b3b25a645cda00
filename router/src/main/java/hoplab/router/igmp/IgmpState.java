package hoplab.router.igmp;

import hoplab.router.net.Ipv4Address;
import java.util.List;
import java.util.Optional;

/**
 * A snapshot of IGMP on one interface of a router.
 *
 * @param querier the router that asks on this link, which may be this one
 */
public record IgmpState(int version, Ipv4Address querier, List<Group> groups) {
    /**
     * One group that has members.
     *
     * @param anySource true in EXCLUDE mode
     * @param sources in EXCLUDE mode those that no member wants, and else those that some member wants
     * @param version the oldest among its members
     * @param leaving whether it, or a source, ends within the time that members have to answer a leave
     */
    public record Group(
            Ipv4Address group,
            boolean anySource,
            List<Ipv4Address> sources,
            int version,
            Ipv4Address lastReporter,
            long ageMillis,
            long expiresMillis,
            boolean leaving) {
        public boolean wants(Ipv4Address source) {
            return anySource != sources.contains(source);
        }
    }

    public Optional<Group> find(Ipv4Address group) {
        return groups.stream().filter(each -> each.group.equals(group)).findFirst();
    }
}
