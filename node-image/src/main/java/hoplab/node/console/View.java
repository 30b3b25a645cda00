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
            case COUNTERS -> CountersPage.of(name, router);
        };
        return json ? Json.pretty(page) + "\n" : page.text();
    }

    private boolean matches(List<String> typed) {
        List<String> full = List.of(command().split(" ", -1));
        return typed.size() == full.size()
                && IntStream.range(0, full.size())
                        .allMatch(word -> full.get(word).startsWith(typed.get(word)));
    }
}
