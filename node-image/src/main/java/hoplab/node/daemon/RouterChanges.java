package hoplab.node.daemon;

import hoplab.node.config.ConfigEditor;
import hoplab.router.InterfaceConfig;
import hoplab.router.Router;
import java.util.List;

/** Carries out the console's commands that change a router. Bad ones throw {@link IllegalArgumentException}. */
record RouterChanges(RouterRole role, LinkKeeper links) {
    void apply(List<String> words) {
        Router router = role.router();
        List<String> rest = words.subList(1, words.size());
        switch (words.getFirst()) {
            case "set" -> role.reconfigure(role.editor().set(router.config(), rest));
            case "route" -> role.reconfigure(role.editor().route(router.config(), rest));
            case "interface" -> setUp(router, rest);
            default -> clear(router, String.join(" ", rest));
        }
    }

    private void setUp(Router router, List<String> words) {
        if (words.size() != 2 || !List.of("up", "down").contains(words.get(1))) {
            throw new IllegalArgumentException("write it as `interface NAME down` or `interface NAME up`");
        }
        InterfaceConfig link = ConfigEditor.named(router.config().interfaces(), words.getFirst());
        boolean up = words.get(1).equals("up");
        if (link.loopback()) {
            router.setLinkUp(router.config().portNamed(link.name()), up, Clock.nowMillis());
        } else {
            links.setUp(link.name(), up);
        }
    }

    private static void clear(Router router, String what) {
        switch (what) {
            case "routes", "ip route", "ip rip", "rip" -> router.clearRoutes(Clock.nowMillis());
            case "arp" -> router.clearArp();
            case "counters" -> router.clearCounters();
            default ->
                throw new IllegalArgumentException("write it as `clear routes`, `clear arp` or `clear counters`");
        }
    }
}
