package hoplab.cli.option;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** For a command that asks the nodes, but does not wait for them to settle. {@link LabCommand} applies it. */
public final class AnswerTimeoutOption {
    @Option(names = "--timeout", paramLabel = "TIME", description = "The longest wait for a node to answer.")
    @Nullable
    String time;
}
