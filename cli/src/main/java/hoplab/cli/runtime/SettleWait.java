package hoplab.cli.runtime;

import hoplab.cli.io.Failure;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.io.Words;
import hoplab.cli.plan.Lab;
import hoplab.node.api.Unsettled;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;

/** One wait for a lab to settle. */
public record SettleWait(Lab lab, Duration limit, Terminal terminal, Interruption interruption) {
    private static final long SHORTEST_PAUSE_MILLIS = 2;
    private static final long LONGEST_PAUSE_MILLIS = 500;

    /** Looks again and again, at growing intervals, until there is no reason to wait. */
    public void inRealTime(Supplier<Optional<Unsettled>> look) {
        long start = System.nanoTime();
        for (Optional<Unsettled> reason = look.get(); reason.isPresent(); reason = look.get()) {
            long waitedMillis = (System.nanoTime() - start) / 1_000_000;
            carryOn(reason.get(), waitedMillis);
            interruption.pause(Math.clamp(waitedMillis / 40, SHORTEST_PAUSE_MILLIS, LONGEST_PAUSE_MILLIS));
        }
    }

    /** Shows the reason, or fails if there is no point in waiting any longer. */
    public void carryOn(Unsettled unsettled, long waitedMillis) {
        interruption.check();
        if (unsettled.permanent()) {
            throw Failure.checkFailed(lab.name() + " cannot settle: " + unsettled.reason());
        }
        if (waitedMillis >= limit.toMillis()) {
            throw Failure.checkFailed(lab.name() + " did not settle within " + Words.seconds(limit.toMillis()) + ": "
                    + unsettled.reason());
        }
        terminal.progress(
                "Waiting for the tables to settle (" + Words.seconds(waitedMillis) + "): " + unsettled.reason());
    }
}
