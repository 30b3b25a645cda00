package hoplab.cli.view;

import static java.util.Objects.requireNonNull;

import hoplab.cli.expect.Comparison;
import hoplab.cli.io.Failure;
import hoplab.cli.plan.Plan;
import hoplab.cli.tables.Coverage;
import hoplab.cli.tables.ExpectedRow;
import hoplab.node.api.Faults;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The right tables at some moment. A running lab is asked about the same ones again and again. */
final class Expectations {
    private static final int MAX_PLANS = 200;

    private final @Nullable Path folder;

    /** The plan as it was configured from each moment on. */
    private final NavigableMap<Long, Plan> plans = new TreeMap<>();

    private List<Object> cachedFor = List.of();
    private @Nullable Comparison cached;

    /** The folder holds the tables of the lab with no faults. */
    Expectations(Plan plan, @Nullable Path folder) {
        this.folder = folder;
        plans.put(0L, plan);
    }

    /** Says whether the configuration has changed. */
    boolean note(Plan plan, long atMillis) {
        if (plan.equals(latest())) {
            return false;
        }
        plans.put(Math.max(atMillis, plans.lastKey()), plan);
        if (plans.size() > MAX_PLANS) {
            plans.remove(plans.higherKey(0L));
        }
        return true;
    }

    Plan latest() {
        return requireNonNull(plans.lastEntry()).getValue();
    }

    Plan planAt(long atMillis) {
        return requireNonNull(plans.floorEntry(Math.max(0, atMillis))).getValue();
    }

    Set<Long> moments() {
        return plans.keySet();
    }

    /** Null where they are unknown or cannot be predicted. */
    @Nullable
    List<ExpectedRow> of(String router, @Nullable Faults faults, long atMillis) {
        Plan plan = planAt(atMillis);
        if (faults != null && !cachedFor.equals(List.of(faults, plan))) {
            cachedFor = List.of(faults, plan);
            try {
                cached = new Comparison(plan, faults, faults.count() == 0 ? folder : null, _ -> {});
                cached = cached.isPredicted() ? cached : null;
            } catch (Failure _) {
                // The page says that there are none, and `lab diff` says why.
                cached = null;
            }
        }
        return faults == null || cached == null ? null : cached.rowsOf(router).orElse(null);
    }

    /** The sources whose routes the expected table lists. The router's other routes are not checked. */
    Set<String> sourcesOf(String router) {
        return (cached == null ? Coverage.WHOLE : cached.coverageOf(router)).sources();
    }
}
