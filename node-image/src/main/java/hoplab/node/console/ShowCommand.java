package hoplab.node.console;

import hoplab.Internal;
import hoplab.node.api.Json;
import hoplab.node.api.NodeReport;
import hoplab.node.api.TableRow;
import hoplab.node.protocol.ProtocolSupports;
import hoplab.router.RouterState;
import hoplab.router.protocol.Protocols;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * One {@code show} command.
 *
 * @param words what follows {@code show}
 * @param suitsAnyRouter whether it also works for FRR and BIRD
 * @param detail how much of the router's state it needs
 * @param page makes the answer from the router's name and state
 */
@Internal
public record ShowCommand(
        String words,
        String summary,
        boolean suitsAnyRouter,
        NodeReport.Detail detail,
        BiFunction<String, RouterState, Page> page) {
    /** In the order of the help. */
    static List<ShowCommand> all() {
        List<ShowCommand> own = new ArrayList<>();
        ProtocolSupports.ALL.forEach(protocol -> own.addAll(protocol.console().showCommands()));
        List<ShowCommand> all = new ArrayList<>();
        all.add(new ShowCommand(
                "ip route",
                "the routes in use",
                true,
                NodeReport.Detail.ROUTES,
                (name, router) -> new RoutesPage(name, TableRow.of(router))));
        own.stream().filter(command -> command.words.startsWith("ip ")).forEach(all::add);
        all.add(new ShowCommand("arp", "the neighbours' MAC addresses", false, NodeReport.Detail.ROUTES, ArpPage::of));
        all.add(new ShowCommand(
                "interfaces",
                "addresses, state, cost and " + Protocols.titles("and") + " settings",
                true,
                NodeReport.Detail.ROUTES,
                InterfacesPage::new));
        own.stream().filter(command -> !command.words.startsWith("ip ")).forEach(all::add);
        all.add(new ShowCommand(
                "counters",
                "packets handled, and drops by reason",
                false,
                NodeReport.Detail.ROUTES,
                CountersPage::new));
        return all;
    }

    /** The command that the words name. As on other routers, each may be cut short: {@code sh ip ro}. */
    static Optional<ShowCommand> named(List<String> typed) {
        List<ShowCommand> matches =
                all().stream().filter(command -> command.matches(typed)).toList();
        return matches.size() == 1 ? Optional.of(matches.getFirst()) : Optional.empty();
    }

    String render(String name, RouterState router, boolean json) {
        Page answer = page.apply(name, router);
        return json ? Json.pretty(answer.json()) + "\n" : answer.text();
    }

    String command() {
        return "show " + words;
    }

    /** The word of its command that follows those typed. */
    Optional<String> wordAfter(List<String> typed) {
        return Optional.of(fullWords())
                .filter(full -> typed.size() < full.size() && begins(typed))
                .map(full -> full.get(typed.size()));
    }

    private boolean matches(List<String> typed) {
        return typed.size() == fullWords().size() && begins(typed);
    }

    private boolean begins(List<String> typed) {
        return IntStream.range(0, typed.size())
                .allMatch(
                        word -> fullWords().get(word).startsWith(typed.get(word).replace("neighbor", "neighbour")));
    }

    private List<String> fullWords() {
        return List.of(command().split(" ", -1));
    }
}
