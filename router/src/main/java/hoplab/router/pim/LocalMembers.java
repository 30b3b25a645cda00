package hoplab.router.pim;

import hoplab.router.igmp.IgmpDrop;
import hoplab.router.igmp.IgmpMessage;
import hoplab.router.igmp.IgmpRouter;
import hoplab.router.igmp.IgmpState;
import hoplab.router.ip.Port;
import hoplab.router.net.Ipv4Address;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The members on one interface, as IGMP finds them. There are none while IGMP is off. */
final class LocalMembers implements IgmpRouter.Owner {
    private final PimProcess process;
    private final Port port;
    private final String name;
    private @Nullable IgmpRouter igmp;

    LocalMembers(PimProcess process, Port port, String name) {
        this.process = process;
        this.port = port;
        this.name = name;
    }

    void configure(PimSettings settings) {
        if (!settings.igmp()) {
            stop();
        } else if (igmp == null) {
            igmp = new IgmpRouter(port, this, process.timers, settings.igmpVersion(), settings.querySeconds());
        } else {
            igmp.configure(settings.igmpVersion(), settings.querySeconds());
        }
    }

    void stop() {
        if (igmp != null) {
            igmp.stop();
            igmp = null;
        }
    }

    @Nullable
    IgmpRouter igmp() {
        return igmp;
    }

    Set<Integer> groups() {
        return igmp == null ? Set.of() : igmp.groups();
    }

    boolean wantAnySource(int group) {
        return igmp != null && igmp.wantsAnySource(group);
    }

    boolean want(int source, int group) {
        return igmp != null && igmp.wants(source, group);
    }

    List<Integer> namedSources(int group) {
        return igmp == null ? List.of() : igmp.namedSources(group);
    }

    @Nullable
    IgmpState state() {
        return igmp == null ? null : igmp.state();
    }

    @Override
    public void send(IgmpMessage message) {
        process.output.igmp(port, message);
    }

    @Override
    public void membersChanged(int group) {
        String sources = namedSources(group).stream()
                .map(source -> new Ipv4Address(source).toString())
                .collect(Collectors.joining(", "));
        String members = wantAnySource(group)
                ? "members" + (sources.isEmpty() ? "" : " for all sources except " + sources)
                : sources.isEmpty() ? "no more members" : "members for the source " + sources;
        process.report("membership", new Ipv4Address(group) + " has " + members + " on " + name);
        process.review(group);
    }

    @Override
    public void querierChanged(int address) {
        process.report("election", "the IGMP querier on " + name + " is now " + new Ipv4Address(address));
    }

    @Override
    public void dropped(IgmpDrop cause) {
        process.host.drops().dropped(cause);
    }
}
