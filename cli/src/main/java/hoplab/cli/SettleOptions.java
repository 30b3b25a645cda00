package hoplab.cli;

import hoplab.cli.io.Failure;
import hoplab.cli.plan.Plan;
import hoplab.node.api.Settling;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How long a command waits for a lab to settle. */
final class SettleOptions {
    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "The longest wait for the tables to settle. Default: from the lab's timers.")
    private @Nullable Integer seconds;

    Duration limit(Plan plan) {
        if (seconds != null && seconds < 1) {
            throw Failure.badInput("--timeout takes a number of seconds from 1 up, not " + seconds);
        }
        return seconds == null ? Settling.defaultLimit(plan.routers()) : Duration.ofSeconds(seconds);
    }
}
