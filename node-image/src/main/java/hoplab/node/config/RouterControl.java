package hoplab.node.config;

import hoplab.node.protocol.ProtocolSupports;
import hoplab.router.InterfaceConfig;
import hoplab.router.Router;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Carries out the commands that change a router. Bad ones throw {@link IllegalArgumentException} for the user. */
public final class RouterControl {
    public static final List<String> VERBS = List.of("set", "route", "interface", "clear");

    private final ConfigEditor editor;
    private final BiConsumer<InterfaceConfig, Boolean> setUp;

    /** New keys are added to the secrets. */
    public RouterControl(Map<Integer, String> secrets, BiConsumer<InterfaceConfig, Boolean> setUp) {
        this.editor = new ConfigEditor(secrets);
        this.setUp = setUp;
    }

    public void apply(Router router, List<String> words, long nowMillis) {
        List<String> rest = words.subList(1, words.size());
        switch (words.getFirst()) {
            case "set" -> router.reconfigure(editor.set(router.config(), rest), nowMillis);
            case "route" -> router.reconfigure(editor.route(router.config(), rest), nowMillis);
            case "interface" -> {
                if (rest.size() != 2 || !List.of("up", "down").contains(rest.get(1))) {
                    throw new IllegalArgumentException(
                            "write it as `interface NAME down` or `interface NAME up`. To configure an interface, first type `configure terminal`.");
                }
                setUp.accept(
                        ConfigEditor.named(router.config().interfaces(), rest.getFirst()),
                        rest.get(1).equals("up"));
            }
            default -> clear(router, String.join(" ", rest), nowMillis);
        }
    }

    private static void clear(Router router, String what, long nowMillis) {
        switch (what) {
            case "routes", "ip route", "ip route *" -> router.clearRoutes(nowMillis);
            case "arp", "ip arp", "arp-cache" -> router.clearArp();
            case "counters" -> router.clearCounters();
            default -> {
                List<String> words =
                        List.of(what.replaceAll("^ip | process$", "").split(" ", -1));
                router.clearRoutes(
                        ProtocolSupports.named(words.getFirst())
                                .orElseThrow(
                                        () -> new IllegalArgumentException(
                                                "write it as `clear routes`, `clear arp`, `clear counters` or `clear ip PROTOCOL`"))
                                .type(),
                        words.subList(1, words.size()),
                        nowMillis);
            }
        }
    }
}
