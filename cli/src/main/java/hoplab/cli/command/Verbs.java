package hoplab.cli.command;

import static java.util.Objects.requireNonNull;

import hoplab.cli.command.breaking.FaultCommand;
import hoplab.cli.command.breaking.ImpairCommand;
import hoplab.cli.command.breaking.SweepCommand;
import hoplab.cli.command.checking.CheckCommand;
import hoplab.cli.command.checking.ConformCommand;
import hoplab.cli.command.checking.DoctorCommand;
import hoplab.cli.command.checking.GradeCommand;
import hoplab.cli.command.everyday.DiffCommand;
import hoplab.cli.command.everyday.DownCommand;
import hoplab.cli.command.everyday.ExecCommand;
import hoplab.cli.command.everyday.TablesCommand;
import hoplab.cli.command.everyday.UpCommand;
import hoplab.cli.command.making.ComposeCommand;
import hoplab.cli.command.making.ExamplesCommand;
import hoplab.cli.command.making.GenerateCommand;
import hoplab.cli.command.making.GraphCommand;
import hoplab.cli.command.making.ImageCommand;
import hoplab.cli.command.making.ImportCommand;
import hoplab.cli.command.making.NewCommand;
import hoplab.cli.command.making.ValidateCommand;
import hoplab.cli.command.multicast.MembershipCommand;
import hoplab.cli.command.multicast.SendCommand;
import hoplab.cli.command.running.ConsoleCommand;
import hoplab.cli.command.running.LsCommand;
import hoplab.cli.command.running.RunCommand;
import hoplab.cli.command.running.SaveCommand;
import hoplab.cli.command.running.StatusCommand;
import hoplab.cli.command.running.ViewCommand;
import hoplab.cli.command.understanding.CaptureCommand;
import hoplab.cli.command.understanding.EventsCommand;
import hoplab.cli.command.understanding.ExpectCommand;
import hoplab.cli.command.understanding.StepsCommand;
import hoplab.cli.command.understanding.TraceCommand;
import hoplab.cli.command.understanding.TreeCommand;
import hoplab.cli.command.understanding.WhyCommand;
import hoplab.cli.session.Verb;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

/** The subcommands. Each class is loaded only when it is named. */
public final class Verbs {
    /** A heading of {@code lab --help}, and its commands. */
    record Group(String heading, List<String> names) {}

    static final List<Group> GROUPS = List.of(
            new Group("Every day", List.of("up", "exec", "tables", "diff", "down")),
            new Group("Running labs", List.of("run", "ls", "status", "console", "save", "view")),
            new Group(
                    "Making labs",
                    List.of("examples", "new", "generate", "import", "validate", "graph", "compose", "image")),
            new Group("Breaking things", List.of("cut", "restore", "stop", "start", "cost", "impair", "sweep")),
            new Group("Understanding", List.of("why", "trace", "events", "capture", "expect", "steps")),
            new Group("Multicast", List.of("join", "leave", "send", "tree")),
            new Group("Checking", List.of("check", "grade", "conform", "doctor")));

    public static final List<String> ALL = all();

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
            case "save" -> new SaveCommand();
            case "check" -> new CheckCommand();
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
            case "join" -> new MembershipCommand.Join();
            case "leave" -> new MembershipCommand.Leave();
            case "send" -> new SendCommand();
            case "tree" -> new TreeCommand();
            case "validate" -> new ValidateCommand();
            case "view" -> new ViewCommand();
            case "graph" -> new GraphCommand();
            case "conform" -> new ConformCommand();
            case "grade" -> new GradeCommand();
            case "examples" -> new ExamplesCommand();
            case "new" -> new NewCommand();
            case "generate" -> new GenerateCommand();
            case "import" -> new ImportCommand();
            case "doctor" -> new DoctorCommand();
            case "compose" -> new ComposeCommand();
            case "image" -> new ImageCommand();
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** The list in {@code lab --help}. */
    static String overview(CommandLine.Help help) {
        StringBuilder text = new StringBuilder();
        for (Group group : GROUPS) {
            text.append('\n').append(group.heading).append(":\n");
            group.names.forEach(name -> text.append("  %-10s%s\n"
                    .formatted(
                            name,
                            requireNonNull(help.subcommands().get(name))
                                    .commandSpec()
                                    .usageMessage()
                                    .description()[0])));
        }
        return text.toString();
    }

    private static List<String> all() {
        List<String> names = new ArrayList<>();
        for (Group group : GROUPS) {
            names.addAll(group.names);
        }
        return List.copyOf(names);
    }
}
