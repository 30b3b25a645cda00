package hoplab.router.ospf;

import static java.util.Objects.requireNonNull;

import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.ip.Port;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Brings a process's areas and interfaces in line with the router's configuration. What has not changed keeps its neighbours. */
record Reconfiguration(OspfProcess process) {
    private static final String REASON = "a setting was changed";

    void apply(RouterConfig config) {
        OspfOptions options = Ospf.options(config);
        List<InterfaceConfig> wanted = Ospf.interfaces(config);
        Set<Integer> areaIds = new TreeSet<>(options.virtualLinks().isEmpty() ? Set.of() : Set.of(Ospf.BACKBONE));
        process.immediate = true;
        for (InterfaceConfig link : wanted) {
            OspfSettings settings = requireNonNull(Ospf.settings(link));
            areaIds.add(settings.area());
            process.immediate &= settings.pacing() == OspfSettings.Pacing.IMMEDIATE;
        }
        for (Area area : List.copyOf(process.areas.values())) {
            if (!areaIds.contains(area.id) || options.area(area.id).type() != area.options.type()) {
                leave(area);
            }
        }
        for (OspfInterface link : List.copyOf(process.interfaces)) {
            if (mustRestart(link, config)) {
                remove(link);
            }
        }
        process.options = options;
        for (int id : areaIds) {
            if (!process.areas.containsKey(id)) {
                process.add(new Area(options.area(id)));
            }
            requireNonNull(process.areas.get(id)).options = options.area(id);
        }
        for (InterfaceConfig each : wanted) {
            Port port = process.host.stack().ports().get(config.portNamed(each.name()));
            OspfSettings settings = requireNonNull(Ospf.settings(each));
            OspfInterface link = process.interfaceOn(port);
            configure(link == null ? add(settings.area(), port, each, settings, null) : link, each, settings);
        }
        for (OspfOptions.VirtualLink each : options.virtualLinks()) {
            OspfInterface link =
                    process.virtualLink(each.transitArea(), each.peer().bits());
            if (link == null) {
                // Until it is up, any port stands in for the one that it will use.
                link = add(
                        Ospf.BACKBONE,
                        process.host.stack().ports().getFirst(),
                        config.interfaces().getFirst(),
                        each.settings(),
                        new VirtualPath(each.transitArea(), each.peer().bits()));
            }
            configure(link, link.config, each.settings());
        }
    }

    /** A clean stop: the neighbours are told, and need not wait for any timer. */
    void stop() {
        process.originator.withdraw(process.externals);
        List.copyOf(process.areas.values()).forEach(this::leave);
    }

    private void configure(OspfInterface link, InterfaceConfig config, OspfSettings settings) {
        OspfSettings old = link.settings;
        link.config = config;
        link.settings = settings;
        process.interfaceChanged(link);
        if (link.virtual == null) {
            link.cost = Ospf.cost(config);
        }
        if (!link.isUp()) {
            if (link.virtual == null && link.port.isUp()) {
                process.hellos.up(link);
            }
        } else if (link.speaks() && !old.equals(settings)) {
            link.helloDueMillis = process.now;
            link.electionDue |= link.isBroadcast()
                    && old.priority() != settings.priority()
                    && (link.state != InterfaceState.WAITING || settings.priority() == 0);
        }
    }

    private static boolean mustRestart(OspfInterface link, RouterConfig config) {
        VirtualPath path = link.virtual;
        if (path != null) {
            return Ospf.options(config).virtualLinks().stream()
                    .noneMatch(each -> each.transitArea() == path.transitArea
                            && each.peer().bits() == path.peer);
        }
        InterfaceConfig next = config.interfaces().get(link.port.index());
        OspfSettings settings = Ospf.settings(next);
        return settings == null
                || !next.address().equals(link.config.address())
                || next.mtu() != link.config.mtu()
                || settings.area() != link.area.id
                || settings.network() != link.settings.network()
                || settings.passive() != link.settings.passive()
                || settings.mtuIgnore() != link.settings.mtuIgnore();
    }

    private OspfInterface add(
            int areaId, Port port, InterfaceConfig config, OspfSettings settings, @Nullable VirtualPath virtual) {
        OspfInterface link =
                new OspfInterface(requireNonNull(process.areas.get(areaId)), port, config, settings, virtual);
        process.interfaces.add(link);
        link.area.interfaces().add(link);
        if (link.carries(Lsa.EXTERNAL)) {
            process.externals.interfaces.add(link);
        }
        if (virtual == null) {
            port.join(Ospf.ALL_SPF_ROUTERS);
            port.join(Ospf.ALL_D_ROUTERS);
        }
        return link;
    }

    private void leave(Area area) {
        process.originator.withdraw(area.database);
        List.copyOf(area.interfaces()).forEach(this::remove);
        process.remove(area);
    }

    private void remove(OspfInterface link) {
        boolean canSend = link.isUp() && link.port.isUp();
        if (canSend) {
            process.flooding.sendQueued(link);
        }
        process.hellos.down(link, REASON, canSend);
        process.interfaces.remove(link);
        process.databases().forEach(database -> database.interfaces.remove(link));
        process.calculation.scheduleAtOnce();
    }
}
