package hoplab.cli.bgp;

import hoplab.cli.explain.Explanation;
import hoplab.cli.overlay.MapView;
import hoplab.cli.overlay.Overlay;
import hoplab.cli.overlay.Overlay.Style;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Values;
import hoplab.router.bgp.Bgp;
import hoplab.router.bgp.BgpPolicy;
import hoplab.router.bgp.BgpRole;
import hoplab.router.bgp.BgpState;
import hoplab.router.bgp.NeighbourSettings;
import hoplab.router.bgp.SessionState;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ASes and their peerings; for a prefix, each router's best path; and for both, the router's decision. */
record PeeringMap(BgpView view) implements MapView {
    /** A router with more iBGP peerings shows those that are up only while it is chosen. */
    private static final int MAX_INTERNAL_SHOWN = 7;

    @Override
    public Title title() {
        return new Title("bgp", "BGP", false, true);
    }

    @Override
    public List<Overlay> ofLab() {
        Map<Set<String>, Overlay.Line> lines = new LinkedHashMap<>();
        List<Overlay.Note> notes = new ArrayList<>();
        for (BgpView.Speaker router : speakers()) {
            for (NeighbourSettings neighbour : router.options().neighbours()) {
                Overlay.Line line = peering(router, neighbour).orElse(null);
                if (line == null || (line.style() == Style.THIN && hasLargeMesh(router))) {
                    continue;
                }
                // Both ends have it, each under the other's address.
                String own = mirror(router, neighbour)
                        .map(theirs -> theirs.address().toString())
                        .orElse(router.name());
                lines.putIfAbsent(Set.copyOf(List.of(own, neighbour.address().toString())), line);
                if (line.segment() != null && kindOf(router, neighbour) == Relationships.Kind.CUSTOMER) {
                    notes.add(new Overlay.Note(router.name(), line.segment(), "provider", false));
                    notes.add(new Overlay.Note(line.to(), line.segment(), "customer", false));
                }
            }
            if (router.options().neighbours().stream().anyMatch(NeighbourSettings::client)) {
                notes.add(new Overlay.Note(router.name(), null, "reflector", true));
            }
        }
        return List.of(
                new AsRegions(view.lab.plan).overlay(),
                Overlay.of(
                        List.copyOf(lines.values()),
                        notes.stream().distinct().toList(),
                        new Overlay.Key(Style.GOOD, "eBGP"),
                        new Overlay.Key(Style.OTHER, "eBGP between peers"),
                        new Overlay.Key(Style.THIN, "iBGP"),
                        new Overlay.Key(Style.BAD, "not established")));
    }

    @Override
    public List<Overlay> ofNode(String node) {
        BgpView.Speaker router = view.speaker(node).orElse(null);
        if (router == null) {
            return List.of();
        }
        List<Overlay.Row> rows = new ArrayList<>();
        for (NeighbourSettings neighbour : router.options().neighbours()) {
            Optional<BgpState.PeerState> peer = router.state().peer(neighbour.address());
            Optional<String> down = view.whyDown(router, neighbour).map(Explanation.Finding::text);
            Relationships.Kind kind = kindOf(router, neighbour);
            rows.add(new Overlay.Row(
                    down.isPresent() ? Style.BAD : Style.PLAIN,
                    down.orElse(""),
                    view.nameOf(neighbour.address()),
                    neighbour.remoteAs() == NeighbourSettings.ANY_OTHER_AS ? "any" : neighbour.remoteAs(),
                    kind != null
                            ? Values.word(kind)
                            : neighbour.client() ? "client" : router.options().isExternal(neighbour) ? "eBGP" : "iBGP",
                    peer.map(BgpState.PeerState::state)
                            .orElse(SessionState.IDLE)
                            .title(),
                    peer.map(BgpState.PeerState::accepted).orElse(0)));
        }
        List<Overlay.Line> internal = router.options().neighbours().stream()
                .flatMap(neighbour -> peering(router, neighbour).stream())
                .filter(line -> line.style() == Style.THIN && hasLargeMesh(router))
                .toList();
        return List.of(
                Overlay.of(internal, List.of()),
                Overlay.of(new Overlay.Table(
                        "Neighbours of " + router.title(),
                        rows.isEmpty() ? "It has none." : "",
                        List.of("Neighbour", "AS", "Type", "State", "Prefixes"),
                        rows)));
    }

    @Override
    public List<Overlay> ofPrefix(Prefix prefix) {
        List<Overlay.Line> lines = new ArrayList<>();
        List<Overlay.Note> notes = new ArrayList<>();
        for (BgpView.Speaker router : speakers()) {
            // BGP's best path may still lose to a route of another source.
            Optional<String> rival = view.lab
                    .route(router.name(), prefix)
                    .filter(route -> !Bgp.ROUTE_TYPES.contains(route.type()))
                    .map(route -> route.type().label());
            List<Overlay.Line> own = paths(router, prefix, true, rival.isPresent() ? Style.UNUSED : Style.PATH);
            lines.addAll(own);
            if (rival.isPresent() && !own.isEmpty()) {
                notes.add(new Overlay.Note(router.name(), null, "uses its " + rival.get() + " route", true));
                continue;
            }
            router.best(prefix)
                    .filter(best ->
                            best.from() == null || best.attributes().asPath().length() > 0)
                    .ifPresent(best -> notes.add(new Overlay.Note(
                            router.name(),
                            null,
                            best.from() == null
                                    ? "origin"
                                    : "path " + best.attributes().asPath(),
                            true)));
        }
        return notes.isEmpty() && lines.isEmpty()
                ? List.of()
                : List.of(Overlay.of(
                        lines,
                        notes,
                        new Overlay.Key(Style.PATH, "best path"),
                        new Overlay.Key(Style.UNUSED, "path that is not used")));
    }

    @Override
    public List<Overlay> ofRoute(String node, Prefix prefix) {
        return view.speaker(node)
                .flatMap(router -> router.state()
                        .entry(prefix)
                        .map(entry -> List.of(Overlay.joined(List.of(
                                Overlay.of(paths(router, prefix, false, Style.UNUSED), List.of()),
                                Overlay.of(new DecisionTable(view, router).of(entry)))))))
                .orElse(List.of());
    }

    /** An arrow to each neighbour from which it has such a path. */
    private List<Overlay.Line> paths(BgpView.Speaker router, Prefix prefix, boolean inUse, Style style) {
        return router.state().entry(prefix).stream()
                .flatMap(entry -> entry.paths().stream())
                .filter(held -> held.inUse() == inUse && held.path().from() != null)
                .flatMap(held -> line(router, held.path().peer(), style, true, "").stream())
                .toList();
    }

    private Optional<Overlay.Line> peering(BgpView.Speaker router, NeighbourSettings neighbour) {
        SessionState state = router.state()
                .peer(neighbour.address())
                .map(BgpState.PeerState::state)
                .orElse(SessionState.IDLE);
        Style style = state != SessionState.ESTABLISHED
                ? Style.BAD
                : !router.options().isExternal(neighbour)
                        ? Style.THIN
                        : kindOf(router, neighbour) == Relationships.Kind.PEER ? Style.OTHER : Style.GOOD;
        return line(router, neighbour.address(), style, false, style == Style.BAD ? state.title() : "");
    }

    /** It follows a cable only for an external neighbour on that cable. */
    private Optional<Overlay.Line> line(
            BgpView.Speaker router, Ipv4Address peer, Style style, boolean directed, String label) {
        NeighbourSettings neighbour = router.options().neighbour(peer);
        Integer segment = router.node().links().stream()
                .filter(link -> neighbour != null
                        && router.options().isExternal(neighbour)
                        && link.address().isNeighbour(peer.bits()))
                .findFirst()
                .map(NodeSpec.Link::segment)
                .orElse(null);
        return Optional.ofNullable(view.lab.owners.get(peer))
                .map(other -> new Overlay.Line(router.name(), segment, other, style, directed, label));
    }

    /** What the neighbour is to the router. A running lab has no {@code relationships}, so it follows from the roles or the filters. */
    private Relationships.@Nullable Kind kindOf(BgpView.Speaker router, NeighbourSettings neighbour) {
        BgpRole role = neighbour.role();
        if (role != null && router.options().isExternal(neighbour)) {
            return role.servesNeighbour()
                    ? Relationships.Kind.CUSTOMER
                    : role.isServed() ? Relationships.Kind.PROVIDER : Relationships.Kind.PEER;
        }
        boolean limited =
                mirror(router, neighbour).filter(PeeringMap::getsNoTransit).isPresent();
        if (getsNoTransit(neighbour)) {
            return limited ? Relationships.Kind.PEER : Relationships.Kind.PROVIDER;
        }
        return limited ? Relationships.Kind.CUSTOMER : null;
    }

    private static boolean getsNoTransit(NeighbourSettings neighbour) {
        BgpPolicy.AsPaths filter = neighbour.out().filterList();
        return filter != null && filter.name().equals(Relationships.EXPORT_LIST);
    }

    /** The far end's settings for the same peering. Of parallel peerings, it is the one on the same link. */
    private Optional<NeighbourSettings> mirror(BgpView.Speaker router, NeighbourSettings neighbour) {
        Stream<Ipv4Address> onLink = router.node().links().stream()
                .map(NodeSpec.Link::address)
                .filter(address -> address.isNeighbour(neighbour.address().bits()))
                .map(InterfaceAddress::address);
        return view.optionsAt(neighbour.address())
                .flatMap(theirs -> Stream.concat(onLink, router.node().addresses().stream())
                        .flatMap(address -> Stream.ofNullable(theirs.neighbour(address)))
                        .findFirst());
    }

    private static boolean hasLargeMesh(BgpView.Speaker router) {
        return router.options().neighbours().stream()
                        .filter(each -> !router.options().isExternal(each) && !each.client())
                        .count()
                > MAX_INTERNAL_SHOWN;
    }

    private List<BgpView.Speaker> speakers() {
        return view.lab.plan.routers().stream()
                .flatMap(router -> view.speaker(router.name()).stream())
                .toList();
    }
}
