package hoplab.cli.expect;

import hoplab.Internal;
import hoplab.node.api.TableRow;
import hoplab.router.net.Prefix;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The routes that one protocol settles to. Routers are numbered as in {@link FaultedPlan#routers}. */
@Internal
public interface ComputedRoutes {
    /** Why its routes cannot be known beforehand, if so. It is asked before {@link #rows}. */
    Optional<String> whyUnpredictable();

    /** Why a run may end with other routes than these, or with none that last, if so. */
    default Optional<String> whyAmbiguous() {
        return Optional.empty();
    }

    /** What it offers to a router's table, with every equal-cost next hop. */
    List<TableRow> rows(int router);

    /** One of those rows, or null. It should not need the work for all the others. */
    @Nullable
    TableRow row(int router, Prefix prefix);

    /** The tag of one of those rows, for a protocol that redistributes it. */
    default int tag(int router, Prefix prefix) {
        return 0;
    }
}
