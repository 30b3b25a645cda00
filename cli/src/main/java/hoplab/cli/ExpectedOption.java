package hoplab.cli;

import hoplab.cli.expect.ShortestPaths;
import hoplab.cli.io.Failure;
import hoplab.cli.io.Terminal;
import hoplab.cli.plan.Lab;
import hoplab.cli.tables.ExpectedTables;
import hoplab.cli.tables.TableDiff;
import hoplab.cli.tables.Tables;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Software;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a command compares a lab's tables with. */
final class ExpectedOption {
    @Option(
            names = "--expected",
            paramLabel = "DIR",
            description = "The expected tables. Default: the lab's expected/ folder, else computed ones.")
    private @Nullable Path folder;

    boolean isGiven() {
        return folder != null;
    }

    /** Reads the expected tables now. The result prints a diff against them, and returns the exit code. */
    ToIntFunction<Tables> prepare(Lab lab, Terminal terminal) {
        ShortestPaths paths = new ShortestPaths(lab.plan());
        ExpectedTables expected = Optional.ofNullable(folder)
                .or(lab::expectedTables)
                .map(ExpectedTables::read)
                .orElseGet(() -> ExpectedTables.computed(lab.plan(), paths.tables()));
        for (NodeSpec router : lab.plan().routers()) {
            if (router.kind() == Software.Kind.OTHER && expected.leaveOut(router.name())) {
                terminal.notice(
                        "warning: " + router.name() + " runs a program of its own, so its table is not checked");
            }
        }
        return found -> {
            TableDiff diff = new TableDiff(found, expected, paths::learnedRoute);
            diff.print(terminal);
            return diff.matches() ? 0 : Failure.CHECK_FAILED;
        };
    }
}
