package hoplab.cli.expect;

import static java.util.Objects.requireNonNull;

import hoplab.cli.protocol.ProtocolModels;
import hoplab.node.api.Faults;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.TableRow;
import hoplab.router.net.Prefix;
import hoplab.router.protocol.Protocols;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Follows routes from one protocol into another. The routers that redistribute take turns to look at their tables, until
 * none changes. Another order of turns, or the state from before a fault, may end in other tables, so those are tried too.
 */
final class RedistributionSearch {
    /** The routes, and why a run may end with others, if so. */
    record Result(RouteChoice routes, Optional<String> doubt) {}

    private static final int MAX_ROUNDS = 20;

    /** With up to this many routers that redistribute, each is also tried as the last to start. */
    private static final int MAX_REORDERED = 8;

    private final FaultedPlan plan;
    private final List<Integer> followers;

    RedistributionSearch(FaultedPlan plan) {
        this.plan = plan;
        List<NodeSpec> routers = plan.plan().routers();
        followers = IntStream.range(0, routers.size())
                .filter(router -> ProtocolModels.ALL.stream()
                        .anyMatch(protocol -> protocol.followsTable(
                                requireNonNull(routers.get(router).router()))))
                .boxed()
                .toList();
    }

    Result run() {
        if (followers.isEmpty()) {
            return new Result(new RouteChoice(plan), Optional.empty());
        }
        if (!plan.observed().isEmpty()) {
            return settle(
                    plan.with(followers.stream().collect(Collectors.toMap(router -> router, this::observedBy))),
                    followers);
        }
        Map<Integer, Map<Prefix, FaultedPlan.Learned>> nothing =
                followers.stream().collect(Collectors.toMap(router -> router, _ -> Map.of()));
        Result first = settle(plan.with(nothing), followers);
        List<Result> others = new ArrayList<>();
        if (followers.size() > 1) {
            others.add(settle(plan.with(nothing), followers.reversed()));
            for (int last :
                    followers.size() > 2 && followers.size() <= MAX_REORDERED ? followers : List.<Integer>of()) {
                others.add(settleAfter(
                        settle(
                                plan.with(nothing),
                                followers.stream()
                                        .filter(router -> router != last)
                                        .toList()),
                        followers));
            }
            for (List<Integer> order :
                    plan.faults().version() > 0 ? List.of(followers, followers.reversed()) : List.<List<Integer>>of()) {
                others.add(settleAfter(
                        settle(FaultedPlan.of(plan.plan(), Faults.NONE).with(nothing), order), order));
            }
        }
        return new Result(
                first.routes,
                first.doubt.or(() -> others.stream()
                        .flatMap(other -> other
                                .doubt
                                .or(() -> difference(
                                        first.routes.plan, other.routes.plan, "depends on the order of events"))
                                .stream())
                        .findFirst()));
    }

    /** A table does not show tags. */
    private Map<Prefix, FaultedPlan.Learned> observedBy(int router) {
        return plan.observed().getOrDefault(plan.routers().get(router).name(), List.of()).stream()
                .filter(row -> Protocols.ofSource(row.source()).isPresent())
                .collect(Collectors.toMap(TableRow::prefix, row -> new FaultedPlan.Learned(row, 0)));
    }

    private Result settleAfter(Result earlier, List<Integer> order) {
        return settle(plan.with(earlier.routes.plan.learned()), order);
    }

    private Result settle(FaultedPlan start, List<Integer> order) {
        RouteChoice routes = new RouteChoice(start);
        for (int round = 1; ; round++) {
            FaultedPlan before = routes.plan;
            for (int router : order) {
                routes.whyUnpredictable();
                Map<Integer, Map<Prefix, FaultedPlan.Learned>> learned = new HashMap<>(routes.plan.learned());
                learned.put(router, routes.learned(router));
                routes = learned.equals(routes.plan.learned()) ? routes : new RouteChoice(start.with(learned));
            }
            Optional<String> change = difference(before, routes.plan, "keeps changing");
            if (change.isEmpty() || round == MAX_ROUNDS) {
                return new Result(routes, change);
            }
        }
    }

    private Optional<String> difference(FaultedPlan first, FaultedPlan second, String what) {
        return followers.stream()
                .flatMap(router -> Stream.concat(
                                first.learnedBy(router).keySet().stream(), second.learnedBy(router).keySet().stream())
                        .filter(prefix -> !Objects.equals(
                                first.learnedBy(router).get(prefix),
                                second.learnedBy(router).get(prefix)))
                        .map(prefix -> plan.routers().get(router).name() + "'s route to " + prefix + " " + what
                                + ", because several routers redistribute it"))
                .findFirst();
    }
}
