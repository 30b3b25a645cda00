package hoplab.cli.ospf;

import static java.util.Objects.requireNonNull;

import hoplab.cli.expect.ComputedRoutes;
import hoplab.cli.expect.FaultedPlan;
import hoplab.cli.expect.OtherRoutes;
import hoplab.cli.explain.RouteExplainer;
import hoplab.cli.explain.Snapshot;
import hoplab.cli.explain.Why;
import hoplab.cli.labfile.ProtocolReader;
import hoplab.cli.labfile.StateCheckReader;
import hoplab.cli.overlay.MapView;
import hoplab.cli.plan.Plan;
import hoplab.cli.protocol.ProtocolModel;
import hoplab.cli.sweep.SweepOption;
import hoplab.cli.tables.TableNotation;
import hoplab.node.api.Values;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.net.Prefix;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfSettings;
import hoplab.router.protocol.ProtocolType;
import hoplab.router.protocol.Protocols;
import java.util.List;
import java.util.Optional;

/** OSPF as one of the CLI's protocols. */
public final class OspfModel implements ProtocolModel {
    @Override
    public ProtocolType type() {
        return Ospf.TYPE;
    }

    @Override
    public ProtocolReader reader() {
        return new OspfReader();
    }

    @Override
    public ComputedRoutes expect(FaultedPlan plan, OtherRoutes earlier) {
        return new OspfRoutes(plan);
    }

    /** A floating static route is redistributed only while it is in use. */
    @Override
    public boolean followsTable(RouterConfig router) {
        if (!Ospf.TYPE.runsIn(router) || !Ospf.options(router).redistributes()) {
            return false;
        }
        return Protocols.UNICAST.stream()
                                .filter(protocol -> protocol.runsIn(router))
                                .count()
                        > 1
                || router.staticRoutes().stream().anyMatch(route -> route.distance() >= Ospf.DISTANCE);
    }

    @Override
    public Optional<StateCheckReader> checks() {
        return Optional.of(new OspfCheckReader());
    }

    @Override
    public RouteExplainer explainer(Snapshot lab, Why.Recollection events) {
        return new OspfExplainer(new OspfView(lab), events);
    }

    @Override
    public Optional<TableNotation> notation() {
        return Optional.of(new OspfNotation());
    }

    /** OSPF has no filter on an interface. Only a passive one passes no routes. */
    @Override
    public Optional<Boolean> denies(InterfaceConfig link, Prefix prefix, boolean inward) {
        return Ospf.TYPE.runsOn(link) ? Optional.of(!Ospf.speaks(link)) : Optional.empty();
    }

    /** A border router goes with the area that it joins to the backbone. */
    @Override
    public Optional<String> region(RouterConfig router) {
        return Ospf.interfaces(router).stream()
                .map(link -> requireNonNull(Ospf.settings(link)).area())
                .max(Integer::compareUnsigned)
                .map(AreaRegions::title);
    }

    @Override
    public long periodMillis(Plan plan) {
        return 1_000
                * plan.routers().stream()
                        .flatMap(node -> Ospf.interfaces(requireNonNull(node.router())).stream())
                        .filter(Ospf::speaks)
                        .mapToLong(link -> requireNonNull(Ospf.settings(link)).hello())
                        .max()
                        .orElse(0);
    }

    @Override
    public List<SweepOption> sweepOptions(Plan plan) {
        return List.of(
                new SweepOption("ospf-pacing", Values.words(OspfSettings.Pacing.values()), true),
                new SweepOption("ospf-network", Values.words(OspfSettings.NetworkType.values()), true));
    }

    @Override
    public List<MapView> views(Snapshot lab) {
        OspfView view = new OspfView(lab);
        AreaRegions areas = new AreaRegions(view);
        return List.of(new AdjacencyMap(view, areas), new ShortestPathMap(view, areas));
    }
}
