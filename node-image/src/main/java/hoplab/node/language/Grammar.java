package hoplab.node.language;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** All configuration commands, by their modes. */
final class Grammar {
    /** In the order in which their lines are printed. */
    private static final List<ConfigCommand> ALL = Stream.of(
                    KeyChains.COMMANDS,
                    InterfaceCommands.COMMANDS,
                    StaticRoutes.COMMANDS,
                    ProtocolLanguage.all().stream()
                            .flatMap(protocol -> protocol.commands().stream())
                            .toList(),
                    RouteFilters.COMMANDS,
                    RouteMaps.COMMANDS,
                    IgnoredCommands.COMMANDS)
            .flatMap(List::stream)
            .toList();

    private static final List<String> HEADINGS = List.of("interface", "router", "route-map", "key", "line", "vrf");
    private static final Map<Mode, LineParser<ConfigCommand>> PARSERS = new ConcurrentHashMap<>();

    private Grammar() {}

    static LineParser<ConfigCommand> of(Mode mode) {
        return PARSERS.computeIfAbsent(
                mode,
                _ -> new LineParser<>(Stream.concat(
                                ALL.stream().filter(mode::has),
                                Stream.of(
                                        new ConfigCommand(mode, "exit", "leaves this mode")
                                                .does((_, session) -> session.exit())
                                                .withoutNo(),
                                        new ConfigCommand(mode, "quit", "")
                                                .does((_, session) -> session.exit())
                                                .withoutNo(),
                                        new ConfigCommand(mode, "end", "leaves configuration mode")
                                                .does((_, session) -> session.end())
                                                .withoutNo(),
                                        // The console runs it before it gets here, and in a file it has nothing to do.
                                        new ConfigCommand(mode, "do LINE", "runs a command such as show or ping")
                                                .does(Grammar::passOver)
                                                .withoutNo()))
                        .toList()));
    }

    private static void passOver(Statement line, ConfigSession session) {
        if (session.scope().origin() == Scope.Origin.CONSOLE) {
            throw line.phrase().error("do", "write `do` in full");
        }
    }

    /** The first words of the heading under which the line would be a command. */
    static Optional<String> headingFor(String line, Scope scope) {
        return ALL.stream()
                .filter(heading -> heading.opens != null
                        && !heading.help().isEmpty()
                        && of(heading.opens).matches(line, scope).stream().anyMatch(match -> !match.command().ignored))
                .map(ConfigCommand::keywords)
                .findFirst();
    }

    static int rank(ConfigCommand command) {
        return ALL.indexOf(command);
    }

    static boolean isHeading(String verb) {
        return HEADINGS.contains(verb);
    }
}
