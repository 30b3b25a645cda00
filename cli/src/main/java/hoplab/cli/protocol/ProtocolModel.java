package hoplab.cli.protocol;

import hoplab.cli.expect.ComputedRoutes;
import hoplab.cli.expect.FaultedPlan;
import hoplab.cli.expect.OtherRoutes;
import hoplab.cli.explain.RouteExplainer;
import hoplab.cli.explain.Snapshot;
import hoplab.cli.explain.Why;
import hoplab.cli.labfile.ProtocolReader;
import hoplab.cli.labfile.StateCheckReader;
import hoplab.cli.multicast.TreeExplainer;
import hoplab.cli.overlay.MapView;
import hoplab.cli.plan.Plan;
import hoplab.cli.sweep.SweepOption;
import hoplab.cli.tables.TableNotation;
import hoplab.cli.view.RouteTimer;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.RouterState;
import hoplab.router.net.Prefix;
import hoplab.router.protocol.ProtocolType;
import java.util.List;
import java.util.Optional;

/**
 * One protocol in the CLI. Each part's interface lies in the package that uses it, and is loaded when it is first
 * needed.
 */
public interface ProtocolModel {
    ProtocolType type();

    /** Its keys in a lab file. */
    ProtocolReader reader();

    /** The routes that it settles to. They are worked out from the settings, with none of the protocol's own code. Only a unicast protocol is asked. */
    default ComputedRoutes expect(FaultedPlan plan, OtherRoutes earlier) {
        throw new UnsupportedOperationException(type().title() + " has no unicast routes");
    }

    /** Whether what it advertises in this router depends on the learned routes in use. {@link FaultedPlan#learned} then has them. */
    default boolean followsTable(RouterConfig router) {
        return false;
    }

    /** Reads the scenario's checks of its own state. */
    default Optional<StateCheckReader> checks() {
        return Optional.empty();
    }

    /** Its part of {@code lab why}. Only a unicast protocol is asked. */
    default RouteExplainer explainer(Snapshot lab, Why.Recollection events) {
        throw new UnsupportedOperationException(type().title() + " has no unicast routes");
    }

    /** For {@code lab tree} and {@code lab why}, if it builds multicast trees. */
    default Optional<TreeExplainer> trees(Snapshot lab) {
        return Optional.empty();
    }

    /** What it draws on the map of the page and of {@code lab graph}. Only a protocol that the lab runs is asked. */
    default List<MapView> views(Snapshot lab) {
        return List.of();
    }

    /** How other routers list its routes. With none, pasted tables cannot hold them. */
    default Optional<TableNotation> notation() {
        return Optional.empty();
    }

    /** Whether its filters or route maps on an interface stop a route, whatever its metric. Nothing where it does not run. */
    default Optional<Boolean> denies(InterfaceConfig link, Prefix prefix, boolean inward) {
        return Optional.empty();
    }

    /** The networks that the rules of those filters and route maps name. */
    default List<Prefix> filteredNetworks(InterfaceConfig link, boolean inward) {
        return List.of();
    }

    /** The part of its network that a router is in, if it has such parts. A swarm keeps each on one machine. */
    default Optional<String> region(RouterConfig router) {
        return Optional.empty();
    }

    /** The timers of a router's routes, for the page. */
    default List<RouteTimer> timers(RouterState router, long atMillis) {
        return List.of();
    }

    /**
     * The longest time between its periodic messages; 0 if it sends none. A sweep lets failures strike anywhere in it.
     */
    default long periodMillis(Plan plan) {
        return 0;
    }

    /** The settings that {@code lab sweep --compare} knows values for. */
    default List<SweepOption> sweepOptions(Plan plan) {
        return List.of();
    }
}
