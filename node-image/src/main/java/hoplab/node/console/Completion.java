package hoplab.node.console;

import hoplab.node.config.ConfigEditor;
import hoplab.node.config.ProtocolSettings;
import hoplab.node.config.Setting;
import hoplab.node.language.Hint;
import hoplab.node.language.KeyTexts;
import hoplab.node.language.Scope;
import hoplab.node.protocol.ProtocolSupports;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterState;
import hoplab.router.net.Ipv4Address;
import hoplab.router.protocol.ProtocolType;
import hoplab.router.protocol.Protocols;
import hoplab.router.table.RouteType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The words that may come next on a command line. */
final class Completion {
    private Completion() {}

    /** What may stand in the place of the line's last word, outside configuration mode. */
    static List<Hint> hints(String line, RouterState router) {
        List<String> words = new ArrayList<>(List.of(line.stripLeading().split(" +", -1)));
        String begun = words.removeLast();
        String verb = words.isEmpty() ? "" : Commands.verb(words.getFirst());
        if (Help.OWN_WORDS.containsKey(verb)) {
            return after(words, router)
                    .distinct()
                    .filter(word -> word.startsWith(begun))
                    .map(Hint::of)
                    .toList();
        }
        List<String> interfaces = router.ports().stream()
                .map(RouterState.PortState::config)
                .filter(link -> !link.isVacant())
                .map(InterfaceConfig::name)
                .toList();
        String typed = words.isEmpty()
                ? begun
                : verb + line.stripLeading().substring(words.getFirst().length());
        return ExecCommand.PARSER.hints(typed, new Scope(Scope.Origin.CONSOLE, interfaces, KeyTexts.in(Map.of())));
    }

    /** What all candidates add to the line. */
    static String sharedRest(String line, List<String> candidates) {
        String shared = candidates.isEmpty() ? "" : candidates.getFirst() + " ";
        for (String candidate : candidates) {
            while (!(candidate + " ").startsWith(shared)) {
                shared = shared.substring(0, shared.length() - 1);
            }
        }
        return shared.substring(Math.min(shared.length(), line.length() - line.lastIndexOf(' ') - 1));
    }

    private static Stream<String> after(List<String> words, RouterState router) {

        int position = words.size();
        Stream<String> interfaces =
                router.ports().stream().map(port -> port.config().name());
        return switch (Commands.verb(words.getFirst())) {
            case "get", "set" ->
                position == 1
                        ? Stream.of(
                                        interfaces,
                                        Stream.of(ConfigEditor.ALL),
                                        ProtocolSettings.ALL.ofRouter().stream().map(Setting::word))
                                .flatMap(each -> each)
                        : option(words);
            case "interface" -> position == 1 ? interfaces : position == 2 ? Stream.of("down", "up") : Stream.empty();
            case "route" ->
                switch (position) {
                    case 1 -> Stream.of("add", "del");
                    case 2 ->
                        router.routes().stream()
                                .filter(route -> route.type().is(RouteType.STATIC))
                                .map(route -> route.prefix().toString());
                    case 3 -> Stream.of("via");
                    case 4 -> neighbours(router);
                    default -> Stream.of("metric", "tag");
                };
            case "ping", "traceroute" -> neighbours(router);
            case "clear" -> position == 1 ? Stream.of("routes", "arp", "counters") : Stream.empty();
            case "debug" ->
                position == 1
                        ? Stream.concat(Protocols.ALL.stream().map(ProtocolType::name), Stream.of("off"))
                        : Stream.empty();
            case "help" -> position == 1 ? Stream.of("set") : Stream.empty();
            default -> Stream.empty();
        };
    }

    private static Stream<String> option(List<String> words) {
        Optional<Setting.OfRouter> whole = ProtocolSettings.ALL.ofRouter(words.get(1));
        if (whole.isPresent()) {
            return whole.get().choices().stream();
        }
        Stream<Setting.OfInterface> options = ProtocolSettings.ALL.ofInterface().stream();
        return words.size() == 2
                ? options.map(Setting::word)
                : options.filter(option -> words.size() == 3 && option.word().equals(words.get(2)))
                        .flatMap(option -> option.choices().stream());
    }

    private static Stream<String> neighbours(RouterState router) {
        return ProtocolSupports.ALL.stream()
                .flatMap(protocol -> protocol.console().neighbours(router).stream())
                .map(Ipv4Address::toString);
    }
}
