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
        faulted = FaultedPlan.of(plan, faults);
        names = faulted.routers().stream().map(NodeSpec::name).toList();
    }

    /** Each table is put together when it is read. Fails for a lab that cannot be predicted. */
    public Tables tables() {
        String lab = faulted.plan().name();
        result().routes().whyUnpredictable().or(result()::doubt).ifPresent(reason -> {
            throw Failure.badInput("the tables of " + lab + " cannot be predicted: " + reason);
        });
        return new Tables(
                lab, new MappedList<>(IntStream.range(0, names.size()).boxed().toList(), this::table));
    }

    /** The best route that a protocol gives the router. */
    public Optional<TableRow> learnedRoute(String router, Prefix prefix) {
        int number = names.indexOf(router);
        return number < 0 ? Optional.empty() : result().routes().learnedRoute(number, prefix);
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
