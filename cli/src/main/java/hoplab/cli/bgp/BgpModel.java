package hoplab.cli.bgp;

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
import hoplab.node.bgp.BgpSetting;
import hoplab.router.RouterConfig;
import hoplab.router.bgp.Bgp;
import hoplab.router.protocol.ProtocolType;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** BGP as one of the CLI's protocols. */
public final class BgpModel implements ProtocolModel {
    @Override
    public ProtocolType type() {
        return Bgp.TYPE;
    }

    @Override
    public ProtocolReader reader() {
        return new BgpReader();
    }

    @Override
    public ComputedRoutes expect(FaultedPlan plan, OtherRoutes earlier) {
        return new BgpRoutes(plan, earlier);
    }

    @Override
    public Optional<StateCheckReader> checks() {
        return Optional.of(new BgpCheckReader());
    }

    @Override
    public RouteExplainer explainer(Snapshot lab, Why.Recollection events) {
        return new BgpExplainer(new BgpView(lab), events);
    }

    @Override
    public Optional<TableNotation> notation() {
        return Optional.of(new BgpNotation());
    }

    @Override
    public Optional<String> region(RouterConfig router) {
        return Optional.ofNullable(Bgp.options(router)).map(options -> "AS " + options.as());
    }

    @Override
    public long periodMillis(Plan plan) {
        return 1_000L
                * plan.routers().stream()
                        .flatMap(node -> Stream.ofNullable(Bgp.options(requireNonNull(node.router()))))
                        .flatMap(options -> options.neighbours().stream())
                        .mapToInt(each -> each.timers().keepalive())
                        .max()
                        .orElse(0);
    }

    @Override
    public List<SweepOption> sweepOptions(Plan plan) {
        return List.of(
                new SweepOption(BgpSetting.BGP_ADVERTISEMENT_INTERVAL.word(), List.of("0", "30"), true),
                new SweepOption(BgpSetting.BGP_HOLD.word(), List.of("9", "180"), true),
                new SweepOption(BgpSetting.BGP_MULTIPATH.word(), List.of("off", "on"), false));
    }

    @Override
    public List<MapView> views(Snapshot lab) {
        return List.of(new PeeringMap(new BgpView(lab)));
    }
}
