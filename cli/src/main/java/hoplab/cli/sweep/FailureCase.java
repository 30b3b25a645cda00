package hoplab.cli.sweep;

import hoplab.Internal;
import hoplab.cli.plan.Fault;
import hoplab.cli.plan.Plan;
import java.util.List;

/**
 * One or more failures that strike together.
 *
 * @param announced whether the neighbours lose their carrier, and so notice at once
 * @param partitions whether it leaves running routers with no way to each other
 */
public record FailureCase(int number, String name, boolean announced, boolean partitions, List<Fault> faults) {
    /** Every link and every router, alone and, at depth 2, in pairs. Each is worked out when it is read. */
    public static List<FailureCase> all(Plan plan, int depth) {
        return new FailureCases(plan, depth);
    }

    /** The size of {@link #all}, which may be too large for a list. */
    @Internal
    public static long count(Plan plan, int depth) {
        return new FailureCases(plan, depth).count();
    }
}
