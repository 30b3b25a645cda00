package hoplab.cli.tiny;

import static java.util.Objects.requireNonNullElse;

import hoplab.cli.expect.ComputedRoutes;
import hoplab.cli.expect.FaultedPlan;
import hoplab.cli.expect.OtherRoutes;
import hoplab.cli.explain.Explanation;
import hoplab.cli.explain.RouteExplainer;
import hoplab.cli.explain.Snapshot;
import hoplab.cli.explain.Why;
import hoplab.cli.labfile.ProtocolReader;
import hoplab.cli.labfile.Value;
import hoplab.cli.protocol.ProtocolModel;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.TableRow;
import hoplab.node.api.Values;
import hoplab.router.ProtocolValues;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Prefix;
import hoplab.router.protocol.ProtocolType;
import hoplab.router.tiny.Tiny;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The tiny protocol in the CLI. */
public final class TinyModel implements ProtocolModel {
    private record Switch(boolean runs) implements ProtocolReader.Settings {
        @Override
        public Switch overriddenBy(Value value, ProtocolReader.Level level) {
            return new Switch(requireNonNullElse(value.parse("on or off", Values::onOrOff), runs));
        }

        @Override
        public ProtocolValues addRouterValues(ProtocolValues values) {
            return values;
        }

        @Override
        public ProtocolValues addInterfaceValues(ProtocolValues values, InterfaceAddress address) {
            return values.with(Tiny.ENABLED, runs);
        }
    }

    private record Routes(FaultedPlan plan) implements ComputedRoutes {
        @Override
        public Optional<String> whyUnpredictable() {
            return Optional.empty();
        }

        @Override
        public List<TableRow> rows(int router) {
            NodeSpec node = plan.routers().get(router);
            Map<Prefix, TableRow> rows = new TreeMap<>();
            for (NodeSpec other : plan.routers()) {
                links(node)
                        .filter(_ -> !other.equals(node))
                        .forEach(link -> links(other)
                                .filter(far -> far.segment() == link.segment())
                                .forEach(far -> other.router().interfaces().stream()
                                        .map(each -> each.address().subnet())
                                        .forEach(prefix -> rows.putIfAbsent(
                                                prefix,
                                                new TableRow(
                                                        prefix,
                                                        50,
                                                        List.of(far.address().address()),
                                                        List.of(link.name()),
                                                        "tiny")))));
            }
            return List.copyOf(rows.values());
        }

        @Override
        public TableRow row(int router, Prefix prefix) {
            return rows(router).stream()
                    .filter(row -> row.prefix().equals(prefix))
                    .findFirst()
                    .orElse(null);
        }

        private static Stream<NodeSpec.Link> links(NodeSpec node) {
            return node.links().stream()
                    .filter(link -> Tiny.TYPE.runsOn(
                            node.router().interfaces().get(node.router().portNamed(link.name()))));
        }
    }

    private record Explainer(Snapshot lab) implements RouteExplainer {
        @Override
        public boolean knows(String router, Prefix prefix) {
            return !chain(router, prefix).isEmpty();
        }

        @Override
        public boolean hasLearned(String router, Prefix prefix) {
            return knows(router, prefix);
        }

        @Override
        public List<Explanation.Link> chain(String router, Prefix prefix) {
            return lab.state(router).stream()
                    .flatMap(state -> state.protocols().get(Tiny.STATE).heard().stream())
                    .filter(heard -> heard.networks().contains(prefix))
                    .map(heard -> new Explanation.Link(router, prefix, 50, null, "told by " + lab.named(heard.from())))
                    .toList();
        }

        @Override
        public List<Explanation.Finding> offers(String router, Prefix prefix) {
            return List.of();
        }

        @Override
        public List<Explanation.Finding> stops(String router, Prefix prefix) {
            return List.of();
        }
    }

    @Override
    public ProtocolType type() {
        return Tiny.TYPE;
    }

    @Override
    public ProtocolReader reader() {
        return _ -> new Switch(false);
    }

    @Override
    public ComputedRoutes expect(FaultedPlan plan, OtherRoutes earlier) {
        return new Routes(plan);
    }

    @Override
    public RouteExplainer explainer(Snapshot lab, Why.Recollection events) {
        return new Explainer(lab);
    }
}
