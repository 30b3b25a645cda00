package hoplab.cli.command;

import hoplab.cli.command.everyday.ExecCommand;
import hoplab.cli.io.Failure;
import hoplab.cli.io.Spelling;
import hoplab.cli.io.Terminal;
import hoplab.cli.option.SettleOptions;
import hoplab.cli.session.Session;
import hoplab.cli.session.Verb;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The top command: its verbs, the options that they share, and how failures become exit codes. */
@Command(
        name = "lab",
        description = "Runs labs of routers from a YAML file, and checks their routing tables.",
        synopsisSubcommandLabel = "COMMAND",
        commandListHeading = "",
        footer = {
            "",
            "LAB is a file, a folder with lab.yaml, a bundled lab or a running lab's name.",
            "It may also be a Kathara folder or a containerlab file.",
            "It may be left out when just one lab is running.",
            "Exit codes: 0 fine, 1 a check failed, 2 bad input, 3 the environment failed.",
            "",
            "Example: lab run ten-routers"
        })
public final class LabCommand {
    private static final String REGISTRY = "--registry";

    /** Every command takes {@code --registry}, so that a script can give all the same options. Only these use it. */
    private static final List<String> PUSHING_VERBS = List.of("up", "run", "doctor", "image");

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            description = "Show the version.")
    boolean version;

    @Option(
            names = "--runtime",
            paramLabel = "docker|netns|sim|swarm",
            scope = CommandLine.ScopeType.INHERIT,
            description =
                    "Where the lab runs. Default: Docker if an engine answers, else namespaces, else virtual time.")
    @Nullable
    String runtime;

    @Option(
            names = "--seed",
            paramLabel = "N",
            scope = CommandLine.ScopeType.INHERIT,
            description = "Fixes every random choice in virtual time. Default: the lab's own, else 1.")
    @Nullable
    Long seed;

    @Option(names = REGISTRY, hidden = true)
    @Nullable
    String registry;

    /** As {@link #run}, for a whole process: it also reports what other threads throw. */
    public static int start(String[] arguments, Terminal terminal) {
        Thread.setDefaultUncaughtExceptionHandler((thread, error) -> {
            // docker-java's thread for an exec's input dies loudly when a node stops, which its session also notices.
            if (!thread.getName().startsWith("docker-java")) {
                terminal.notice("error: " + describeBug(error));
            }
        });
        try {
            return run(arguments, terminal);
        } catch (Failure failure) {
            terminal.notice("error: " + failure.getMessage());
            return failure.exitCode();
        }
    }

    public static int run(String[] arguments, Terminal terminal) {
        if (arguments.length > 0 && arguments[0].equals("help")) {
            return run(
                    Stream.concat(Stream.of(arguments).skip(1).limit(1), Stream.of("--help"))
                            .toArray(String[]::new),
                    terminal);
        }
        if (arguments.length == 1 && arguments[0].equals("--version")) {
            return printVersion(terminal);
        }
        LabCommand top = new LabCommand();

        // Reading a verb's annotations takes milliseconds, so only the one in use is read.
        CommandLine parser = parser(
                top, arguments.length > 0 && Verbs.ALL.contains(arguments[0]) ? List.of(arguments[0]) : Verbs.ALL);
        try {
            CommandLine chosen = parser.parseArgs(arguments).asCommandLineList().getLast();
            if (top.help || parser.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
                terminal.result(chosen.getUsageMessage(CommandLine.Help.Ansi.OFF));
                return 0;
            }
            if (top.version) {
                return printVersion(terminal);
            }
            if (chosen.getCommand() instanceof Verb verb) {
                Session session = new Session(terminal, top.runtime, top.seed);
                String timeout = chosen.getParseResult().matchedOptionValue("--timeout", "");
                String registry = chosen.getParseResult().matchedOptionValue(REGISTRY, top.registry);
                return verb.cleansUpWhenInterrupted()
                        ? session.interruption().guard(() -> execute(verb, session, timeout, registry))
                        : execute(verb, session, timeout, registry);
            }
            terminal.notice(parser.getUsageMessage(CommandLine.Help.Ansi.OFF).stripTrailing());
            return Failure.BAD_INPUT;
        } catch (CommandLine.ParameterException e) {
            terminal.notice("error: " + e.getMessage()
                    + (e instanceof CommandLine.UnmatchedArgumentException unknown ? hint(unknown) : ""));
            terminal.notice("See `" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
            return Failure.BAD_INPUT;
        }
    }

    public static CommandLine parser(LabCommand top, List<String> verbs) {
        CommandLine parser = new CommandLine(top);
        verbs.forEach(name -> {
            CommandLine verb = new CommandLine(Verbs.named(name));
            verb.getCommandSpec()
                    .addOption(CommandLine.Model.OptionSpec.builder(REGISTRY)
                            .type(String.class)
                            .paramLabel("NAME")
                            .description("On a swarm: the registry through which the machines get the node image.")
                            .hidden(!PUSHING_VERBS.contains(name))
                            .build());
            parser.addSubcommand(verb);
        });
        if (verbs.size() > 1) {
            parser.getHelpSectionMap()
                    .put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST, Verbs::overview);
        }
        return parser.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    }

    static String describeBug(Throwable error) {
        if (error instanceof OutOfMemoryError) {
            return "Java ran out of memory: give it more, as in JDK_JAVA_OPTIONS=-Xmx8g";
        }
        StackTraceElement[] trace = error.getStackTrace();
        return "a bug in Hoplab: " + error + (trace.length == 0 ? "" : " at " + trace[0]);
    }

    private static String hint(CommandLine.UnmatchedArgumentException e) {
        if (e.getCommandLine().getCommand() instanceof ExecCommand) {
            return ". Put -- before the command.";
        }
        CommandLine.Model.CommandSpec spec = e.getCommandLine().getCommandSpec();
        List<String> known = Stream.concat(spec.optionsMap().keySet().stream(), spec.subcommands().keySet().stream())
                .toList();
        return e.getUnmatched().stream()
                .findFirst()
                .map(word -> "." + Spelling.hint(word, known))
                .orElse("");
    }

    private static int printVersion(Terminal terminal) {
        terminal.result("Hoplab " + LabCommand.class.getPackage().getImplementationVersion() + "\n");
        return 0;
    }

    private static int execute(Verb verb, Session session, String timeout, @Nullable String registry) {
        Runnable endHeartbeat = verb.computesLong() ? session.terminal().startHeartbeat() : () -> {};
        try (session) {
            if (!timeout.isEmpty()) {
                session.interruption().setTimeout(SettleOptions.parse(timeout));
            }
            if (registry != null) {
                session.setRegistry(registry);
            }
            return verb.run(session);
        } catch (Failure failure) {
            session.terminal().notice("error: " + failure.getMessage());
            return failure.exitCode();
        } catch (InvalidPathException e) {
            session.terminal().notice("error: '" + e.getInput() + "' cannot be a file's name here: " + e.getReason());
            return Failure.BAD_INPUT;
        } catch (RuntimeException | OutOfMemoryError bug) {
            session.terminal().notice("error: " + describeBug(bug));
            return Failure.ENVIRONMENT_FAILED;
        } finally {
            endHeartbeat.run();
            session.terminal().endProgress();
        }
    }
}
