package hoplab.node.console;

import hoplab.node.api.Values;
import hoplab.node.config.ConfigEditor;
import hoplab.node.config.InterfaceOption;
import hoplab.node.config.RouterOption;
import hoplab.router.RouterState;
import hoplab.router.table.RouteSource;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The words that may come next on a command line. */
final class Completion {
    private Completion() {}

    /** Those that begin as the line's last word does. */
    static List<String> candidates(String line, RouterState router) {
        List<String> words = new ArrayList<>(List.of(line.stripLeading().split(" +", -1)));
        String begun = words.removeLast();
        return after(words, router)
                .distinct()
                .filter(word -> word.startsWith(begun))
                .toList();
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
        if (words.isEmpty()) {
            return Stream.concat(Commands.VERBS.stream(), Stream.of("quit"));
        }
        int position = words.size();
        Stream<String> interfaces =
                router.ports().stream().map(port -> port.config().name());
        return switch (Commands.verb(words.getFirst())) {
            case "show" -> Stream.of(View.values()).flatMap(view -> view.wordAfter(words).stream());
            case "get", "set" ->
                position == 1
                        ? Stream.of(
                                        interfaces,
                                        Stream.of(ConfigEditor.ALL),
                                        Values.words(RouterOption.values()).stream())
                                .flatMap(each -> each)
                        : option(words);
            case "interface" -> position == 1 ? interfaces : position == 2 ? Stream.of("down", "up") : Stream.empty();
            case "route" ->
                switch (position) {
                    case 1 -> Stream.of("add", "del");
                    case 2 ->
                        router.routes().stream()
                                .filter(route -> route.source() == RouteSource.STATIC)
                                .map(route -> route.prefix().toString());
                    case 3 -> Stream.of("via");
                    case 4 -> neighbours(router);
                    default -> Stream.of("metric", "tag");
                };
            case "ping", "traceroute" -> neighbours(router);
            case "clear" -> position == 1 ? Stream.of("routes", "arp", "counters") : Stream.empty();
            case "debug" -> position == 1 ? Stream.of("rip", "off") : Stream.empty();
            case "help" -> position == 1 ? Stream.of("set") : Stream.empty();
            default -> Stream.empty();
        };
    }

    private static Stream<String> option(List<String> words) {
        if (Values.words(RouterOption.values()).contains(words.get(1))) {
            return Values.choice(words.get(1), RouterOption.values()).choices().stream();
        }
        return words.size() == 2
                ? Values.words(InterfaceOption.values()).stream()
                : Stream.of(InterfaceOption.values())
                        .filter(option ->
                                words.size() == 3 && Values.word(option).equals(words.get(2)))
                        .flatMap(option -> option.choices().stream());
    }

    private static Stream<String> neighbours(RouterState router) {
        return router.rip().neighbours().stream()
                .map(neighbour -> neighbour.address().toString());
    }
}
