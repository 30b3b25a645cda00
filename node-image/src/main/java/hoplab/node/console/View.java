package hoplab.node.console;

import hoplab.node.api.Json;
import hoplab.node.api.TableRow;
import hoplab.router.RouterState;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The {@code show} commands. */
enum View {
    ROUTES("ip route", "the routes in use"),
    RIP("ip rip", "all that RIP knows, with timers and dying routes"),
    ARP("arp", "the neighbours' MAC addresses"),
    INTERFACES("interfaces", "addresses, state, cost and RIP settings"),
    NEIGHBOURS("neighbours", "the routers heard, and why any is rejected"),
    COUNTERS("counters", "packets handled, and drops by reason");

    private final String words;
    private final String summary;

    View(String words, String summary) {
        this.words = words;
        this.summary = summary;
    }

    /** The view that the words name. As on other routers, each may be cut short: {@code sh ip ro}. */
    static Optional<View> named(List<String> typed) {
        List<View> matches =
                Stream.of(values()).filter(view -> view.matches(typed)).toList();
        return matches.size() == 1 ? Optional.of(matches.getFirst()) : Optional.empty();
    }

    String command() {
        return "show " + words;
    }

    String summary() {
        return summary;
    }

    String render(String name, RouterState router, boolean json) {
        Page page = switch (this) {
            case ROUTES -> new RoutesPage(name, TableRow.of(router));
            case RIP -> RipPage.of(name, router);
            case ARP -> ArpPage.of(name, router);
            case INTERFACES -> InterfacesPage.of(name, router);
            case NEIGHBOURS -> NeighboursPage.of(name, router);
            case COUNTERS -> CountersPage.of(name, router);
        };
        return json ? Json.pretty(page) + "\n" : page.text();
    }

    /** Whether it also works for FRR and BIRD. */
    boolean suitsAnyRouter() {
        return this == ROUTES || this == RIP || this == INTERFACES;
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
