package hoplab.cli.bgp;

import hoplab.node.api.TableRow;
import hoplab.node.bgp.OscillationReport;
import hoplab.router.net.Prefix;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds a stable state for one prefix. The routers take turns to choose and to tell their neighbours, until none changes. */
final class PrefixSearch {
    /** Both lists are by the routers' numbers. */
    record Result(List<@Nullable ModelRoute> best, List<@Nullable TableRow> rows) {}

    /** A router that changes its mind more often is taken to go on for ever. */
    private static final int MAX_CHANGES = 120;

    private static final int CHOICES_KEPT = 10;

    private final Prefix prefix;
    private final ModelTables tables;
    private final List<ModelRouter> routers;
    private final Map<Integer, ModelOrigins.Own> origins;
    private final @Nullable ModelRoute[] best;
    private final @Nullable ModelRoute[] held;
    private final int[] changes;
    private final Deque<ModelRouter> waiting = new ArrayDeque<>();
    private final BitSet isWaiting = new BitSet();
    private final Map<ModelRouter, List<String>> lateChoices =
            new TreeMap<>(Comparator.comparingInt(router -> router.number));
    private BiPredicate<ModelRouter, ModelRoute> allowed = (_, _) -> true;
    private boolean reversed;

    PrefixSearch(
            Prefix prefix,
            ModelTables tables,
            List<ModelRouter> routers,
            int routerCount,
            int sessionCount,
            Map<Integer, ModelOrigins.Own> origins) {
        this.prefix = prefix;
        this.tables = tables;
        this.routers = routers;
        this.origins = origins;
        best = new ModelRoute[routerCount];
        changes = new int[routerCount];
        held = new ModelRoute[sessionCount];
    }

    /** Starts from nothing, with the neighbours in their order or against it. Says whether it has settled. */
    boolean start(boolean backwards, BiPredicate<ModelRouter, ModelRoute> atFirst) {
        reversed = backwards;
        allowed = atFirst;
        for (ModelRouter router : backwards ? routers.reversed() : routers) {
            if (prefix.length() == 0) {
                tell(router);
            }
            if (origins.containsKey(router.number)) {
                wake(router);
            }
        }
        return settle();
    }

    /** Goes on with only these routes to choose from. Says whether it has settled. */
    boolean allowOnly(BiPredicate<ModelRouter, ModelRoute> routes) {
        allowed = routes;
        routers.forEach(this::wake);
        return settle();
    }

    /** Takes one route away from a router for a while, as the loss of a peering would. Says whether it has settled again. */
    boolean flap(ModelRouter router) {
        ModelRoute lost = best[router.number];
        if (lost == null) {
            return true;
        }
        allowed = (each, route) -> !each.equals(router) || route.sessionNumber() != lost.sessionNumber();
        wake(router);
        boolean settled = settle();
        allowed = (_, _) -> true;
        wake(router);
        return settled && settle();
    }

    boolean holds(ModelSession session) {
        return held[session.number()] != null;
    }

    Result result() {
        @Nullable TableRow[] rows = new TableRow[best.length];
        for (ModelRouter router : routers) {
            List<ModelRoute> used = best[router.number] == null ? List.of() : choice(router);
            rows[router.number] = used.isEmpty() ? null : new ModelDecision(router).row(prefix, used);
        }
        return new Result(Arrays.asList(best.clone()), Arrays.asList(rows));
    }

    /** How the present state differs from another, if it does. */
    Optional<String> difference(Result other) {
        Function<@Nullable ModelRoute, String> text = route -> route == null ? "no route" : route.describe();
        return routers.stream()
                .filter(router -> !ModelRoute.same(best[router.number], other.best.get(router.number)))
                .findFirst()
                .map(router -> "BGP has several stable states for " + prefix + ": " + router.spec.name()
                        + " can end with " + text.apply(other.best.get(router.number)) + ", or with "
                        + text.apply(best[router.number]));
    }

    /** For a search that has not settled. */
    OscillationReport oscillation() {
        Map<String, List<String>> cycles = new LinkedHashMap<>();
        lateChoices.forEach((router, choices) -> cycles.put(
                router.spec.name(),
                choices.subList(
                        choices.subList(0, choices.size() - 1).lastIndexOf(choices.getLast()) + 1, choices.size())));
        return new OscillationReport(prefix, cycles);
    }

    private boolean settle() {
        Arrays.fill(changes, 0);
        while (!waiting.isEmpty()) {
            ModelRouter router = waiting.remove();
            isWaiting.clear(router.number);
            List<ModelRoute> used = choice(router);
            ModelRoute chosen = used.isEmpty() ? null : used.getFirst();
            if (!ModelRoute.same(chosen, best[router.number])) {
                best[router.number] = chosen;
                if (++changes[router.number] > CHOICES_KEPT) {
                    lateChoices
                            .computeIfAbsent(router, _ -> new ArrayList<>())
                            .add(chosen == null ? OscillationReport.choice(null, "") : chosen.describe());
                }
                if (changes[router.number] > MAX_CHANGES) {
                    return false;
                }
                tell(router);
                // Its choice decides whether it still redistributes the prefix.
                if (origins.containsKey(router.number)) {
                    wake(router);
                }
            }
        }
        return true;
    }

    private void tell(ModelRouter router) {
        for (ModelSession session : reversed ? router.out.reversed() : router.out) {
            ModelRoute route = ModelRules.carried(session, prefix, best[router.number]);
            if (!ModelRoute.same(route, held[session.number()])) {
                if (route != null) {
                    route.way = tables.wayTo(session.receiver().number, route.nextHop);
                }
                held[session.number()] = route;
                wake(session.receiver());
            }
        }
    }

    private List<ModelRoute> choice(ModelRouter router) {

        List<ModelRoute> usable = new ArrayList<>(4);
        ModelOrigins.Own own = origins.get(router.number);
        ModelRoute now = best[router.number];
        if (own != null
                && allowed.test(router, own.route())
                && (own.source() == null
                        || now == null
                        || now.via == null
                        || !tables.displaces(router.number, ModelDecision.typeOf(now), own.source()))) {
            usable.add(own.route());
        }
        for (ModelSession session : router.in) {
            ModelRoute route = held[session.number()];

            if (route != null
                    && !route.way.neighbours().isEmpty()
                    && !route.way.through().contains(prefix)
                    && allowed.test(router, route)) {
                usable.add(route);
            }
        }
        return new ModelDecision(router).among(usable);
    }

    private void wake(ModelRouter router) {
        if (!isWaiting.get(router.number)) {
            isWaiting.set(router.number);
            waiting.add(router);
        }
    }
}
