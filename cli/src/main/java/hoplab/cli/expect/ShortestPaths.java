package hoplab.cli.expect;

import hoplab.cli.io.Failure;
import hoplab.cli.plan.Plan;
import hoplab.cli.tables.Tables;
import hoplab.node.api.Faults;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.TableRow;
import hoplab.router.net.MappedList;
import hoplab.router.net.Prefix;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The tables that a plan settles to under the faults in force, with every equal-cost next hop. Each protocol computes
 * its own routes, and the distances choose among them.
 */
public final class ShortestPaths {
    private final FaultedPlan faulted;
    private final List<String> names;
    private RedistributionSearch.@Nullable Result result;

    /** Searches for nothing until it is asked. */
    public ShortestPaths(Plan plan) {
        this(plan, Faults.NONE);
    }

    public ShortestPaths(Plan plan, Faults faults) {
        this(FaultedPlan.of(plan, faults));
    }

    private ShortestPaths(FaultedPlan faulted) {
        this.faulted = faulted;
        names = faulted.routers().stream().map(NodeSpec::name).toList();
    }

    /** Each table is put together when it is read. Fails for a lab that cannot be predicted. */
    public Tables tables() {
        requirePredictable();
        return oneStableState();
    }

    void requirePredictable() {
        refuse(result().routes().whyUnpredictable().or(this::whyAmbiguous));
    }

    /** Why the lab has several stable states or none, if so. */
    Optional<String> whyAmbiguous() {
        return result().routes().whyAmbiguous().or(result()::doubt);
    }

    /** The search that starts from the tables of a run. If they are a stable state, it ends with them. */
    ShortestPaths startingFrom(Tables found) {
        return new ShortestPaths(faulted.observing(found));
    }

    /** As {@link #tables}, but it does not look for further stable states. */
    Tables oneStableState() {
        refuse(result().routes().whyUnpredictable());
        return new Tables(
                faulted.plan().name(),
                new MappedList<>(IntStream.range(0, names.size()).boxed().toList(), this::table));
    }

    /** The best route that a protocol gives the router. */
    public Optional<TableRow> learnedRoute(String router, Prefix prefix) {
        int number = names.indexOf(router);
        return number < 0 ? Optional.empty() : result().routes().learnedRoute(number, prefix);
    }

    private void refuse(Optional<String> obstacle) {
        obstacle.ifPresent(reason -> {
            throw Failure.badInput("the tables of " + faulted.plan().name() + " cannot be predicted: " + reason);
        });
    }

    private RedistributionSearch.Result result() {
        if (result == null) {
            result = new RedistributionSearch(faulted).run();
        }
        return result;
    }

    private Tables.Table table(int router) {
        return new Tables.Table(
                names.get(router),
                !faulted.faults().stopped().contains(names.get(router)),
                result().routes().table(router));
    }
}
