package hoplab.router.ospf;

import hoplab.router.net.Prefix;
import hoplab.router.ospf.LsaBody.RouterLink;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The router's own router-LSAs and network-LSAs (12.4.1, 12.4.2). */
record TopologyLsas(OspfProcess process) {
    /** What an interface advertises. A loopback is a host route, whatever its mask. */
    static Prefix network(OspfInterface link) {
        return link.config.loopback()
                ? Prefix.host(link.config.address().address())
                : link.config.address().subnet();
    }

    void originate() {
        boolean border = process.isBorderRouter();
        // RFC 3101 2.4: the border router of an NSSA is a boundary router, since it may translate.
        boolean boundary = process.options.redistributes()
                || (border && process.areas.values().stream().anyMatch(area -> area.isNssa() && area.isAttached()));
        for (Area area : process.areas.values()) {
            List<RouterLink> links = new ArrayList<>();
            Map<Integer, Originator.Content> networks = new HashMap<>();
            for (OspfInterface link : area.interfaces()) {
                if (link.isUp()) {
                    describe(link, links);
                }
                if (link.state == InterfaceState.DR && link.hasFullNeighbour()) {
                    networks.put(
                            link.address(),
                            new Originator.Content(
                                    area.optionBits(),
                                    LsaBody.network(link.config.address().length(), attachedRouters(link))));
                }
            }
            int flags = (border ? LsaBody.BORDER_ROUTER : 0)
                    | (boundary && area.options.type() != AreaOptions.Type.STUB ? LsaBody.BOUNDARY_ROUTER : 0)
                    | (carriesVirtualLink(area) ? LsaBody.VIRTUAL_LINK_END : 0)
                    | (border && area.options.translate() == AreaOptions.Translation.ALWAYS
                            ? LsaBody.ALWAYS_TRANSLATES
                            : 0);
            process.originator.want(
                    area.database,
                    Lsa.ROUTER,
                    Map.of(process.routerId, new Originator.Content(area.optionBits(), LsaBody.router(flags, links))));
            process.originator.want(area.database, Lsa.NETWORK, networks);
        }
    }

    private static void describe(OspfInterface link, List<RouterLink> links) {
        boolean transit = false;
        for (Neighbour each : link.neighbours) {
            if (each.isFull() && !link.isBroadcast()) {
                links.add(new RouterLink(
                        link.virtual == null ? RouterLink.POINT_TO_POINT : RouterLink.VIRTUAL,
                        each.id,
                        link.address(),
                        link.cost));
            }
            transit |= each.isFull() && (link.state == InterfaceState.DR || each.address() == link.dr);
        }
        if (transit) {
            links.add(new RouterLink(RouterLink.TRANSIT, link.dr, link.address(), link.cost));
        } else if (link.virtual == null) {
            Prefix network = network(link);
            links.add(new RouterLink(RouterLink.STUB, network.network(), Prefix.mask(network.length()), link.cost));
        }
    }

    private int[] attachedRouters(OspfInterface link) {
        Set<Integer> ids = new TreeSet<>(Set.of(process.routerId));
        for (Neighbour each : link.neighbours) {
            if (each.isFull()) {
                ids.add(each.id);
            }
        }
        return ids.stream().mapToInt(Integer::intValue).toArray();
    }

    private boolean carriesVirtualLink(Area area) {
        for (OspfInterface link : process.interfaces) {
            if (link.virtual != null && link.virtual.transitArea == area.id && link.hasFullNeighbour()) {
                return true;
            }
        }
        return false;
    }
}
