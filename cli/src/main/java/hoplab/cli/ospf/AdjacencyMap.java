package hoplab.cli.ospf;

import hoplab.cli.overlay.MapView;
import hoplab.cli.overlay.Overlay;
import hoplab.cli.overlay.Overlay.Style;
import hoplab.cli.plan.Plan;
import hoplab.node.api.NodeSpec;
import hoplab.router.net.Ipv4Address;
import hoplab.router.ospf.InterfaceState;
import hoplab.router.ospf.NeighbourState;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The areas, the designated routers and the adjacencies; and of one router, its neighbours and its database. */
record AdjacencyMap(OspfView view, AreaRegions areas) implements MapView {

    /** An interface that is up and sends Hellos. */
    private record End(String router, Ipv4Address address, OspfState.Interface state) {
        boolean isDesignated() {
            return state.state() == InterfaceState.DR || state.state() == InterfaceState.BACKUP;
        }

        NeighbourState stateOf(End other) {
            return state.neighbourAt(other.address).map(OspfState.Peer::state).orElse(NeighbourState.DOWN);
        }
    }

    @Override
    public Title title() {
        return new Title("ospf", "OSPF");
    }

    @Override
    public List<Overlay> ofLab() {
        List<Overlay.Line> lines = new ArrayList<>();
        List<Overlay.Note> notes = new ArrayList<>();
        List<Overlay.Audience> audiences = new ArrayList<>();
        List<List<Plan.Member>> members = view.lab().plan.members();
        for (int segment = 0; segment < members.size(); segment++) {
            List<Plan.Member> attached = members.get(segment);
            List<End> ends =
                    attached.stream().flatMap(member -> end(member).stream()).toList();
            addSegment(segment, attached, ends, lines, notes);
            if (attached.size() > 2) {
                audiences.addAll(audiences(segment, ends));
            }
        }
        for (NodeSpec router : view.lab().plan.routers()) {
            String roles = areas.roles(router);
            if (!roles.isEmpty()) {
                notes.add(new Overlay.Note(router.name(), null, roles, true));
            }
            interfaces(router.name())
                    .forEach(link -> virtualLink(router.name(), link).ifPresent(lines::add));
        }
        return List.of(
                areas.overlay(),
                Overlay.ofAudiences(audiences),
                Overlay.of(
                        lines,
                        notes,
                        new Overlay.Key(Style.GOOD, "Full"),
                        new Overlay.Key(Style.THIN, "2-Way"),
                        new Overlay.Key(Style.PENDING, "not yet Full"),
                        new Overlay.Key(Style.BAD, "no neighbour")));
    }

    @Override
    public List<Overlay> ofNode(String node) {
        OspfState state = view.state(node).orElse(null);
        if (state == null) {
            return List.of();
        }
        List<Overlay> parts = new ArrayList<>(
                List.of(Overlay.of(onSharedSegments(node), List.of()), Overlay.of(neighbours(node, state))));
        parts.addAll(new DatabaseTables(view).of(state));
        return parts;
    }

    private static void addSegment(
            int segment,
            List<Plan.Member> members,
            List<End> ends,
            List<Overlay.Line> lines,
            List<Overlay.Note> notes) {
        boolean shared = members.size() > 2;
        // A router that is alone on a segment is its DR. That is worth a note only where other routers could be.
        if (ends.size() < 2
                && members.stream()
                                .filter(member -> member.node().router() != null)
                                .count()
                        < 3) {
            return;
        }
        for (End end : ends) {
            if (end.isDesignated()) {
                notes.add(new Overlay.Note(end.router, segment, roleOf(end.state.state()), shared));
            }
            if (shared) {
                lines.add(line(end.router, segment, null, summary(end, ends)));
            }
        }
        if (!shared) {
            End first = ends.getFirst();
            End second = ends.getLast();
            lines.add(line(
                    first.router,
                    segment,
                    second.router,
                    Collections.min(List.of(first.stateOf(second), second.stateOf(first)))));
        }
    }

    private static List<Overlay.Audience> audiences(int segment, List<End> ends) {
        return List.of(
                new Overlay.Audience(
                        segment,
                        new Ipv4Address(Ospf.ALL_SPF_ROUTERS),
                        ends.stream().map(End::router).toList()),
                new Overlay.Audience(
                        segment,
                        new Ipv4Address(Ospf.ALL_D_ROUTERS),
                        ends.stream().filter(End::isDesignated).map(End::router).toList()));
    }

    /** Two routers that are neither DR nor BDR stay in 2-Way (10.4), so that state counts only where there is no other. */
    private static NeighbourState summary(End end, List<End> ends) {
        List<NeighbourState> states = ends.stream()
                .map(end::stateOf)
                .filter(state -> state != NeighbourState.DOWN)
                .toList();
        return states.stream()
                .filter(state -> state != NeighbourState.TWO_WAY)
                .min(Comparator.naturalOrder())
                .orElse(states.isEmpty() ? NeighbourState.DOWN : NeighbourState.TWO_WAY);
    }

    /** A line to each neighbour, where the segment's own lines cannot say who is adjacent to whom. */
    private List<Overlay.Line> onSharedSegments(String router) {
        List<Overlay.Line> lines = new ArrayList<>();
        for (OspfState.Interface link : interfaces(router)) {
            for (OspfState.Peer peer : link.neighbours().size() > 1 ? link.neighbours() : List.<OspfState.Peer>of()) {
                Optional.ofNullable(view.lab().owners.get(peer.address()))
                        .ifPresent(other -> lines.add(new Overlay.Line(
                                router,
                                null,
                                other,
                                styleOf(peer.state()),
                                false,
                                peer.state().title())));
            }
        }
        return lines;
    }

    private Optional<Overlay.Line> virtualLink(String router, OspfState.Interface link) {
        NeighbourState state = link.neighbours().stream()
                .findFirst()
                .map(OspfState.Peer::state)
                .orElse(NeighbourState.DOWN);
        return Optional.ofNullable(link.virtualPeer())
                .flatMap(id -> view.routerWithId(id.bits()))
                // Each end would draw it, but only one may have it if it is not Full.
                .filter(other -> state != NeighbourState.FULL || router.compareTo(other) < 0)
                .map(other -> new Overlay.Line(router, null, other, styleOf(state), false, "virtual link"));
    }

    private Overlay.Table neighbours(String router, OspfState state) {
        List<Overlay.Row> rows = new ArrayList<>();
        for (OspfState.Interface link : state.interfaces()) {
            link.neighbours()
                    .forEach(peer -> rows.add(new Overlay.Row(
                            peer.state() == NeighbourState.FULL || peer.state() == NeighbourState.TWO_WAY
                                    ? Style.PLAIN
                                    : Style.PENDING,
                            peer.refusedMtu() == 0
                                    ? ""
                                    : "Its MTU of " + peer.refusedMtu() + " is too large for this interface.",
                            view.lab().nameOf(peer.address()),
                            link.name(),
                            Ospf.areaName(link.area()),
                            peer.state().title(),
                            roleOf(peer.role()))));
            link.rejected()
                    .forEach(refused -> rows.add(new Overlay.Row(
                            Style.BAD,
                            "Its Hellos are dropped: " + refused.cause() + ".",
                            view.lab().nameOf(refused.address()),
                            link.name(),
                            Ospf.areaName(link.area()),
                            NeighbourState.DOWN.title(),
                            "")));
        }
        return new Overlay.Table(
                "Neighbours of " + router + " (router id " + state.routerId() + ")",
                rows.isEmpty() ? "It has none." : "",
                List.of("Neighbour", "Interface", "Area", "State", "Role"),
                rows);
    }

    private List<OspfState.Interface> interfaces(String router) {
        return view.state(router).map(OspfState::interfaces).orElse(List.of());
    }

    private Optional<End> end(Plan.Member member) {
        return view.state(member.node().name())
                .flatMap(state -> state.interfaceNamed(member.link().name()))
                .filter(link -> link.state().compareTo(InterfaceState.WAITING) >= 0)
                .map(link ->
                        new End(member.node().name(), member.link().address().address(), link));
    }

    private static Overlay.Line line(String from, int segment, @Nullable String to, NeighbourState state) {
        return new Overlay.Line(
                from, segment, to, styleOf(state), false, state == NeighbourState.FULL ? "" : state.title());
    }

    private static String roleOf(InterfaceState state) {
        return switch (state) {
            case DR, DR_OTHER -> state.title();
            case BACKUP -> "BDR";
            default -> "";
        };
    }

    private static Style styleOf(NeighbourState state) {
        return switch (state) {
            case FULL -> Style.GOOD;
            case TWO_WAY -> Style.THIN;
            case DOWN -> Style.BAD;
            default -> Style.PENDING;
        };
    }
}
