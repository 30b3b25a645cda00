package hoplab.cli.runtime;

import hoplab.cli.io.Failure;
import hoplab.cli.io.Words;
import hoplab.cli.plan.Plan;
import java.time.Duration;

/**
 * One reason why a lab has not settled.
 *
 * @param permanent whether waiting cannot help
 */
public record Unsettled(String reason, boolean permanent) {
    /** Fails if there is no point in waiting any longer. */
    public void failIfHopeless(Plan plan, long waitedMillis, Duration limit) {
        if (permanent) {
            throw Failure.checkFailed(plan.name() + " cannot settle: " + reason);
        }
        if (waitedMillis >= limit.toMillis()) {
            throw Failure.checkFailed(
                    plan.name() + " did not settle within " + Words.seconds(limit.toMillis()) + ": " + reason);
        }
    }
}
