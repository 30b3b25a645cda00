package hoplab.cli;

import java.util.List;

/** The subcommands. Each class is loaded only when it is named. */
final class Verbs {
    static final List<String> ALL = List.of(
            "run",
            "up",
            "tables",
            "diff",
            "down",
            "exec",
            "console",
            "view",
            "status",
            "ls",
            "cut",
            "restore",
            "stop",
            "start",
            "cost",
            "impair",
            "why",
            "trace",
            "events",
            "capture",
            "expect",
            "sweep",
            "steps",
            "conform",
            "grade",
            "graph",
            "validate",
            "compose");

    private Verbs() {}

    static Verb named(String name) {
        return switch (name) {
            case "run" -> new RunCommand();
            case "up" -> new UpCommand();
            case "tables" -> new TablesCommand();
            case "diff" -> new DiffCommand();
            case "down" -> new DownCommand();
            case "exec" -> new ExecCommand();
            case "console" -> new ConsoleCommand();
            case "status" -> new StatusCommand();
            case "ls" -> new LsCommand();
            case "cut" -> new FaultCommand.Cut();
            case "restore" -> new FaultCommand.Restore();
            case "stop" -> new FaultCommand.Stop();
            case "start" -> new FaultCommand.Start();
            case "cost" -> new FaultCommand.Cost();
            case "impair" -> new ImpairCommand();
            case "why" -> new WhyCommand();
            case "trace" -> new TraceCommand();
            case "events" -> new EventsCommand();
            case "capture" -> new CaptureCommand();
            case "expect" -> new ExpectCommand();
            case "sweep" -> new SweepCommand();
            case "steps" -> new StepsCommand();
            case "validate" -> new ValidateCommand();
            case "view" -> new ViewCommand();
            case "graph" -> new GraphCommand();
            case "conform" -> new ConformCommand();
            case "grade" -> new GradeCommand();
            case "compose" -> new ComposeCommand();
            default -> throw new IllegalArgumentException(name);
        };
    }
}
