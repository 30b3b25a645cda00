package hoplab.cli.ospf;

import static java.util.Objects.requireNonNull;

import hoplab.cli.explain.Snapshot;
import hoplab.node.api.NodeSpec;
import hoplab.node.ospf.LsaText;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.RouterState;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.ospf.Lsa;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfSettings;
import hoplab.router.ospf.OspfState;
import hoplab.router.ospf.PathType;
import hoplab.router.table.Route;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What OSPF has in a snapshot of a lab. Of FRR and BIRD, only the routes in use are known. */
record OspfView(Snapshot lab) {
    Optional<OspfState> state(String router) {
        return lab.state(router).map(Ospf::state);
    }

    RouterConfig config(String router) {
        return requireNonNull(lab.plan.node(router).router());
    }

    Optional<OspfState.Path> path(String router, Prefix prefix) {
        return lab.plan.node(router).isOurRouter()
                ? state(router).flatMap(ospf -> ospf.route(prefix))
                : lab.route(router, prefix)
                        .flatMap(route -> PathType.of(route.type())
                                .map(type -> new OspfState.Path(
                                        prefix,
                                        type,
                                        settings(router, route.port())
                                                .map(OspfSettings::area)
                                                .orElse(Ospf.BACKBONE),
                                        route.metric(),
                                        route.metric(),
                                        route.paths(),
                                        null)));
    }

    Optional<OspfSettings> settings(String router, int port) {
        return Optional.ofNullable(Ospf.settings(config(router).interfaces().get(port)));
    }

    /** With any cost that a fault has set. */
    int cost(String router, String interfaceName) {
        return state(router)
                .flatMap(ospf -> ospf.interfaceNamed(interfaceName))
                .map(OspfState.Interface::cost)
                .orElse(0);
    }

    /** The summaries and external routes for the network in a router's database. */
    List<OspfState.Entry> lsasFor(String router, Prefix prefix) {
        return state(router).stream()
                .flatMap(ospf -> ospf.database().stream())
                .filter(entry -> {
                    Lsa lsa = entry.lsa();
                    return lsa.type() != Lsa.NETWORK && !lsa.isMaxAge() && prefix.equals(LsaText.prefix(lsa));
                })
                .toList();
    }

    /** The interface whose network it is, if OSPF runs there and it is up. */
    Optional<InterfaceConfig> ownNetwork(String router, Prefix prefix) {
        return lab.state(router).stream()
                .flatMap(state -> state.ports().stream())
                .filter(port -> port.up() && Ospf.TYPE.runsOn(port.config()))
                .map(RouterState.PortState::config)
                .filter(link -> prefix.equals(
                        link.loopback()
                                ? Prefix.host(link.address().address())
                                : link.address().subnet()))
                .findFirst();
    }

    /** Its own LSAs for the network that it has from no other router. */
    Optional<Lsa> originated(String router, Prefix prefix) {
        boolean passesOn = path(router, prefix)
                .filter(path -> prefix.length() > 0
                        && (path.type().isNssa() || !path.type().isExternal()))
                .isPresent();
        int id = Ospf.routerId(config(router)).bits();
        return lsasFor(router, prefix).stream()
                .map(OspfState.Entry::lsa)
                .filter(lsa -> lsa.router() == id && !passesOn)
                .max(Comparator.comparingInt(Lsa::type));
    }

    /** Whether it has a path to the network, or offers one to others. */
    boolean has(String router, Prefix prefix) {
        return path(router, prefix).isPresent()
                || ownNetwork(router, prefix).isPresent()
                || originated(router, prefix).isPresent()
                || (!lab.plan.node(router).isOurRouter()
                        && lab.route(router, prefix)
                                .flatMap(route -> Ospf.options(config(router))
                                        .sourceOf(route.type().label()))
                                .isPresent());
    }

    /** Of several with one id, the first. */
    Map<Integer, NodeSpec> routersById() {
        Map<Integer, NodeSpec> routers = new HashMap<>();
        lab.plan
                .routers()
                .forEach(router -> routers.putIfAbsent(
                        Ospf.routerId(requireNonNull(router.router())).bits(), router));
        return routers;
    }

    Optional<String> routerWithId(int id) {
        return lab.plan.routers().stream()
                .filter(node -> Ospf.routerId(requireNonNull(node.router())).bits() == id)
                .map(NodeSpec::name)
                .findFirst();
    }

    String nameOf(int routerId) {
        return routerWithId(routerId).orElseGet(() -> new Ipv4Address(routerId).toString());
    }

    /** The pair by which a next hop's router reaches this one. */
    Optional<Snapshot.LinkPair> pairOf(String router, Route.Path hop) {
        String exit = config(router).interfaceName(hop.port());
        return lab.into(lab.plan.node(router)).stream()
                .filter(pair -> pair.to().link().name().equals(exit)
                        && pair.from().link().address().address().equals(hop.nextHop()))
                .findFirst();
    }
}
