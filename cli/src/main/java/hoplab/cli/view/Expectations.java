package hoplab.cli.view;

import hoplab.cli.expect.Comparison;
import hoplab.cli.io.Failure;
import hoplab.cli.plan.Lab;
import hoplab.cli.tables.ExpectedRow;
import hoplab.node.api.Faults;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The right tables under some faults. A running lab is asked about the same ones again and again. */
final class Expectations {
    private final Lab lab;
    private final @Nullable Path folder;
    private @Nullable Faults cachedFor;
    private @Nullable Comparison cached;

    /** The folder holds the tables of the lab with no faults. */
    Expectations(Lab lab, @Nullable Path folder) {
        this.lab = lab;
        this.folder = folder;
    }

    /** Null where they are unknown or cannot be predicted. */
    @Nullable
    List<ExpectedRow> of(String router, @Nullable Faults faults) {
        if (faults != null && !faults.equals(cachedFor)) {
            cachedFor = faults;
            try {
                cached = new Comparison(lab.plan(), faults, faults.count() == 0 ? folder : null, _ -> {});
            } catch (Failure _) {
                // The page says that there are none, and `lab diff` says why.
                cached = null;
            }
        }
        return faults == null || cached == null ? null : cached.rowsOf(router).orElse(null);
    }
}
