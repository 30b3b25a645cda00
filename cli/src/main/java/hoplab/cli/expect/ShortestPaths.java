package hoplab.cli.expect;

import hoplab.cli.io.Failure;
import hoplab.cli.plan.Plan;
import hoplab.cli.tables.Tables;
import hoplab.node.api.Faults;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.TableRow;
import hoplab.router.net.MappedList;
import hoplab.router.net.Prefix;
import hoplab.router.protocol.ProtocolType;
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
        String lab = faulted.plan().name();
        result().routes().whyUnpredictable().or(this::whyAmbiguous).ifPresent(reason -> {
            throw Failure.badInput("the tables of " + lab + " cannot be predicted: " + reason);
        });
        return anyTables();
    }

    /** Why the lab has several stable states or none, where one of its protocols allows that. */
    Optional<String> whyOnlyRunDecides() {
        return faulted.plan().protocols().stream().anyMatch(ProtocolType::isExterior)
                        && result().routes().whyUnpredictable().isEmpty()
                ? whyAmbiguous()
                : Optional.empty();
    }

    /** The search that starts from the tables of a run. If they are a stable state, it ends with them. */
    ShortestPaths startingFrom(Tables found) {
        ShortestPaths paths = new ShortestPaths(faulted.observing(found));
        paths.result().routes().whyUnpredictable();
        return paths;
    }

    private Optional<String> whyAmbiguous() {
        return result().routes().whyAmbiguous().or(result()::doubt);
    }

    /** One of the stable states. */
    Tables anyTables() {
        return new Tables(
                faulted.plan().name(),
                new MappedList<>(IntStream.range(0, names.size()).boxed().toList(), this::table));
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
