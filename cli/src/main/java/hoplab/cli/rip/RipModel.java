package hoplab.cli.rip;

import static java.util.Objects.requireNonNull;

import hoplab.cli.expect.ComputedRoutes;
import hoplab.cli.expect.FaultedPlan;
import hoplab.cli.expect.OtherRoutes;
import hoplab.cli.explain.RouteExplainer;
import hoplab.cli.explain.Snapshot;
import hoplab.cli.explain.Why;
import hoplab.cli.labfile.ProtocolReader;
import hoplab.cli.plan.Plan;
import hoplab.cli.policy.MappedRoute;
import hoplab.cli.protocol.ProtocolModel;
import hoplab.cli.sweep.SweepOption;
import hoplab.cli.tables.TableNotation;
import hoplab.cli.view.RouteTimer;
import hoplab.node.api.Values;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.RouterState;
import hoplab.router.net.Prefix;
import hoplab.router.policy.PrefixRule;
import hoplab.router.protocol.ProtocolType;
import hoplab.router.protocol.Protocols;
import hoplab.router.rip.Rip;
import hoplab.router.rip.RipSettings;
import hoplab.router.rip.RipState;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** RIP as one of the CLI's protocols. */
public final class RipModel implements ProtocolModel {
    /** The longest of some timer on any interface, or its default where none runs RIP. */
    public static long longest(Plan plan, ToLongFunction<RipSettings> timer) {
        return plan.routers().stream()
                .flatMap(node -> Rip.allSettings(requireNonNull(node.router())))
                .mapToLong(timer)
                .max()
                .orElse(timer.applyAsLong(RipSettings.DEFAULTS));
    }

    @Override
    public ProtocolType type() {
        return Rip.TYPE;
    }

    @Override
    public ProtocolReader reader() {
        return new RipReader();
    }

    @Override
    public ComputedRoutes expect(FaultedPlan plan, OtherRoutes earlier) {
        return new RipRoutes(plan);
    }

    @Override
    public boolean followsTable(RouterConfig router) {
        return Rip.TYPE.runsIn(router)
                && Protocols.UNICAST.stream()
                                .filter(protocol -> protocol.runsIn(router))
                                .count()
                        > 1
                && (!Rip.sources(router).learned().isEmpty()
                        || (Rip.options(router).redistributeStatic()
                                && router.staticRoutes().stream().anyMatch(route -> route.distance() > 1)));
    }

    @Override
    public RouteExplainer explainer(Snapshot lab, Why.Recollection events) {
        return new RipExplainer(lab, events);
    }

    @Override
    public Optional<TableNotation> notation() {
        return Optional.of(new RipNotation());
    }

    @Override
    public Optional<Boolean> denies(InterfaceConfig link, Prefix prefix, boolean inward) {
        return Optional.ofNullable(Rip.settings(link))
                .map(settings -> inward ? settings.in() : settings.out())
                .map(policy -> !MappedRoute.passes(policy.filter(), prefix)
                        || IntStream.range(1, RipSettings.STANDARD_INFINITY)
                                .allMatch(metric -> MappedRoute.of(policy.maps(), prefix, metric, 0) == null));
    }

    @Override
    public List<Prefix> filteredNetworks(InterfaceConfig link, boolean inward) {
        return Optional.ofNullable(Rip.settings(link)).stream()
                .map(settings -> inward ? settings.in() : settings.out())
                .flatMap(policy -> Stream.concat(
                        Stream.of(policy.filter()),
                        policy.maps().stream()
                                .flatMap(map -> map.clauses().stream())
                                .flatMap(clause -> clause.networks().stream())))
                .flatMap(list -> list.rules().stream())
                .map(PrefixRule::prefix)
                .toList();
    }

    @Override
    public List<RouteTimer> timers(RouterState router, long atMillis) {
        RipState rip = Rip.state(router);
        return rip.routes().stream()
                .filter(route -> route.timerMillis() != RipState.Entry.NO_TIMER)
                .map(route -> new RouteTimer(
                        route.prefix(),
                        Rip.ROUTE.label(),
                        route.metric() >= rip.infinity(),
                        atMillis + route.timerMillis(),
                        route.holdDownMillis() == 0 ? 0 : atMillis + route.holdDownMillis()))
                .toList();
    }

    @Override
    public long periodMillis(Plan plan) {
        return plan.relevantProtocols().contains(Rip.TYPE) ? longest(plan, RipSettings::updateMillis) : 0;
    }

    @Override
    public List<SweepOption> sweepOptions(Plan plan) {
        return List.of(
                new SweepOption("split-horizon", Values.words(RipSettings.SplitHorizon.values()), true),
                new SweepOption("triggered-updates", Values.words(RipSettings.TriggeredUpdates.values()), true),
                new SweepOption(
                        "hold-down", List.of("0", Values.seconds(longest(plan, RipSettings::timeoutMillis))), true),
                new SweepOption("ecmp", List.of("off", "on"), false));
    }
}
