package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import hoplab.cli.io.TextFiles;
import hoplab.node.api.Json;
import hoplab.node.bgp.BgpText;
import hoplab.router.RouterState;
import hoplab.router.bgp.Bgp;
import hoplab.router.bgp.BgpOptions;
import hoplab.router.bgp.BgpState;
import hoplab.router.bgp.PathAttributes;
import hoplab.router.net.Prefix;
import hoplab.testing.Needs;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The best routes that Holo and FRR publish for three small networks. */
class BgpCasesTest {
    private static final Map<String, String> STEPS = Map.of(
            "as-path-longer", "as-path", "higher-router-id", "router-id", "ineligible-unresolvable", "unresolved");

    @ParameterizedTest
    @ValueSource(strings = {"holo-topo1-1", "holo-topo2-1", "frr-route-reflector"})
    void everyRouterChoosesThePublishedPathAndEachRivalLosesAtThePublishedStep(String name) {
        JsonObject published =
                Json.read(TextFiles.read(Needs.outsideFile("bgp-cases/" + name + ".json")), JsonObject.class);
        JsonObject routers = published.getAsJsonObject("routers");
        CheckedLab lab = new CheckedLab(routers.keySet().stream()
                .map(router -> "  %s: {config: %s}\n"
                        .formatted(router, Json.compact(configuration(routers.getAsJsonObject(router)))))
                .collect(Collectors.joining("", "routers:\n", "")));
        published
                .getAsJsonObject("expected")
                .asMap()
                .forEach((router, routes) -> routes.getAsJsonObject()
                        .asMap()
                        .forEach((prefix, route) -> check(lab, router, prefix, route.getAsJsonObject())));
    }

    private static void check(CheckedLab lab, String router, String prefix, JsonObject route) {
        RouterState state = lab.running.observe(router).orElseThrow().router();
        BgpState.Entry entry = Bgp.state(state).entry(Prefix.parse(prefix)).orElseThrow();
        PathAttributes best = entry.best().orElseThrow().attributes();
        assertThat(best.nextHop() + " " + best.asPath())
                .as(router + " " + prefix)
                .isEqualTo((route.get("next-hop").isJsonNull()
                                ? "0.0.0.0"
                                : route.get("next-hop").getAsString()) + " "
                        + words(route, "as-path").collect(Collectors.joining(" ")));
        Stream.of("forward-to", "multipath-next-hops")
                .filter(route::has)
                .forEach(key -> assertThat(lab.route(router, prefix))
                        .contains(words(route, key).collect(Collectors.joining("|", " ", " "))));
        Map<String, String> causes = BgpText.standings(
                        state.protocols().get(Bgp.OPTIONS).with(draft -> draft.multipath = BgpOptions.Multipath.OFF),
                        new BgpState.Entry(
                                entry.prefix(),
                                entry.paths().stream()
                                        .map(held -> new BgpState.Held(held.path(), held.igpCost(), false))
                                        .toList(),
                                List.of()))
                .stream()
                .collect(Collectors.toMap(each -> each.held().path().peer().toString(), BgpText.Standing::cause));
        objects(route, "rivals")
                .forEach(rival -> assertThat(causes)
                        .as(router + " " + prefix)
                        .containsEntry(
                                rival.get("from").getAsString(),
                                STEPS.get(rival.get("lost-by").getAsString())));
    }

    /** Static routes stand in for the IGP. */
    private static String configuration(JsonObject router) {
        StringBuilder text = new StringBuilder();
        objects(router, "interfaces")
                .forEach(link -> text.append("interface %s\n ip address %s\n"
                        .formatted(
                                link.get("link").getAsString().equals("loopback") ? "lo" : "e" + text.length(),
                                link.get("address").getAsString())));
        objects(router, "igp-routes")
                .map(route -> route.get("prefix").getAsString())
                .forEach(prefix -> text.append("ip route %s 172.16.1.%s\n".formatted(prefix, prefix.charAt(0))));
        text.append("route-map OWN permit 10\n set origin incomplete\nrouter bgp %s\n no bgp ebgp-requires-policy\n"
                        .formatted(router.get("as")))
                .append(router.has("multipath") ? " bgp bestpath as-path multipath-relax\n" : " maximum-paths 1\n");
        objects(router, "originate")
                .forEach(own -> text.append(" network %s route-map OWN\n"
                        .formatted(own.get("prefix").getAsString())));
        objects(router, "sessions")
                .forEach(session -> Stream.of(
                                "remote-as " + session.get("remote-as"),
                                session.has("local-address")
                                        ? "update-source "
                                                + session.get("local-address").getAsString()
                                        : "description " + session.get("router"),
                                session.has("reflector-client") ? "route-reflector-client" : "activate")
                        .forEach(line -> text.append(" neighbor %s %s\n"
                                .formatted(session.get("neighbor").getAsString(), line))));
        return text.toString();
    }

    private static Stream<JsonObject> objects(JsonObject owner, String key) {
        return owner.has(key)
                ? owner.getAsJsonArray(key).asList().stream().map(JsonElement::getAsJsonObject)
                : Stream.empty();
    }

    private static Stream<String> words(JsonObject owner, String key) {
        return owner.getAsJsonArray(key).asList().stream().map(JsonElement::getAsString);
    }
}
