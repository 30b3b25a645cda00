package hoplab.cli.ospf;

import hoplab.cli.explain.Explanation;
import hoplab.cli.explain.Snapshot;
import hoplab.cli.plan.Plan;
import hoplab.node.ospf.OspfEnd;
import hoplab.router.InterfaceConfig;
import hoplab.router.ospf.InterfaceState;
import hoplab.router.ospf.NeighbourState;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfState;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Why OSPF routes nothing from one interface on a segment to another, if so. */
record AdjacencyDiagnosis(OspfView view, Snapshot.LinkPair pair) {
    Optional<Explanation.Finding> finding() {
        Snapshot lab = view.lab();
        return lab.breach(pair.from(), pair.to())
                .or(() -> lab.breach(pair.to(), pair.from()))
                .map(text -> found("link-down", text))
                .or(() -> silence(pair.from()))
                .or(() -> silence(pair.to()))
                .or(this::betweenSpeakers);
    }

    private Optional<Explanation.Finding> silence(Plan.Member end) {
        InterfaceConfig link = end.node().interfaceOf(end.link());
        String place = end.node().name() + "'s " + link.name();
        return Ospf.speaks(link)
                ? Optional.empty()
                : Optional.of(
                        Ospf.TYPE.runsOn(link)
                                ? found("passive", place + " is passive, so it has no neighbours")
                                : found("ospf-off", "OSPF is off on " + place));
    }

    /** The two are named in the order of the lab file. */
    private Optional<Explanation.Finding> betweenSpeakers() {
        List<OspfEnd> ends = Stream.of(pair.from(), pair.to())
                .sorted(Comparator.comparingInt(end -> view.lab().plan.nodes().indexOf(end.node())))
                .flatMap(end -> OspfEnd.of(end.node(), end.link()).stream())
                .toList();
        OspfEnd first = ends.getFirst();
        OspfEnd second = ends.getLast();
        String both = first.router() + " and " + second.router();
        OspfState.Interface own = view.state(pair.listener())
                .flatMap(ospf -> ospf.interfaceNamed(pair.to().link().name()))
                .orElse(null);
        NeighbourState state = Optional.ofNullable(own)
                .flatMap(link -> link.neighbourAt(pair.from().link().address().address()))
                .map(OspfState.Peer::state)
                .orElse(NeighbourState.DOWN);
        return first.mismatch(second)
                .map(each -> found(
                        each.cause(),
                        both
                                + (state == NeighbourState.FULL
                                        ? " will stop being neighbours: "
                                        : " are not neighbours: ")
                                + each.text()))
                .or(() -> first.mtuMismatch(second)
                        .filter(_ -> state != NeighbourState.TWO_WAY && state != NeighbourState.FULL)
                        .map(each -> found(each.cause(), both + " are stuck in ExStart: " + each.text())))
                .or(() -> first.networkMismatch(second)
                        .map(each -> found(
                                each.cause(), "the LSAs of " + both + " do not agree on their link: " + each.text())))
                .or(() ->
                        own == null || state == NeighbourState.FULL ? Optional.empty() : unfinished(own, state, both));
    }

    /** Two routers that are neither DR nor BDR stay in 2-Way, and are joined through the DR. */
    private Optional<Explanation.Finding> unfinished(OspfState.Interface own, NeighbourState state, String both) {
        if (state != NeighbourState.TWO_WAY || own.state() == InterfaceState.WAITING) {
            return Optional.of(found(
                    "pending",
                    both + " are not adjacent yet: "
                            + (own.state() == InterfaceState.WAITING
                                    ? pair.listener() + " waits before it elects a DR"
                                    : "their state is " + state.title())));
        }
        if (own.dr().bits() == 0) {
            return Optional.of(
                    found("no-dr", both + " stay in 2-Way: their segment has no DR, since every priority there is 0"));
        }
        return Stream.of(pair.to(), pair.from())
                .filter(end -> view.state(end.node().name())
                        .flatMap(ospf -> ospf.interfaceNamed(end.link().name()))
                        .flatMap(link -> link.neighbourAt(own.dr()))
                        .filter(dr -> dr.state() != NeighbourState.FULL)
                        .isPresent())
                .findFirst()
                .map(end -> found(
                        "no-dr",
                        end.node().name() + " is not adjacent to their segment's DR, "
                                + view.lab().named(own.dr())));
    }

    private Explanation.Finding found(String cause, String text) {
        return new Explanation.Finding(pair.sender(), pair.listener(), cause, text);
    }
}
