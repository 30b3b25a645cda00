package hoplab.node.rip;

import static java.util.Objects.requireNonNull;

import hoplab.node.api.Secrets;
import hoplab.node.api.Values;
import hoplab.node.language.ConfigPrinter;
import hoplab.node.language.ConfigSession;
import hoplab.node.language.KeyTexts;
import hoplab.node.language.Section;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.StaticRoute;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.policy.PrefixRule;
import hoplab.router.rip.Key;
import hoplab.router.rip.Policy;
import hoplab.router.rip.Rip;
import hoplab.router.rip.RipOptions;
import hoplab.router.rip.RipSettings;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a router's RIP settings in FRR's language. */
final class RipFrrConfig {
    private final RouterConfig config;
    private final Secrets secrets;
    private final StringBuilder lists = new StringBuilder("access-list all permit any\n");
    private final StringBuilder interfaces = new StringBuilder();
    private final StringBuilder process = new StringBuilder("router rip\n version 2\n");
    private final StringBuilder networks = new StringBuilder();
    private final StringBuilder ownRoutes = new StringBuilder();
    private int clauses;

    RipFrrConfig(RouterConfig config, Secrets secrets) {
        this.config = config;
        this.secrets = secrets;
    }

    String text() {
        List<InterfaceConfig> speakers = RipGaps.speakers(config);
        RipOptions options = Rip.options(config);
        for (InterfaceConfig each : config.interfaces()) {
            if (Rip.settings(each) != null) {
                networks.append(" network ")
                        .append(
                                each.address().isAssigned()
                                        ? Prefix.host(each.address().address())
                                        : each.name())
                        .append('\n');
            } else {
                adjustOwn(each.address().subnet(), null, each.cost(), 0);
            }
        }
        for (StaticRoute route : options.redistributeStatic() ? config.staticRoutes() : List.<StaticRoute>of()) {
            adjustOwn(route.prefix(), route.hasNextHop() ? route.via() : null, route.metric(), route.tag());
        }
        speakers.forEach(each -> addInterface(each, requireNonNull(Rip.settings(each))));
        speakers.stream()
                .findFirst()
                .map(Rip::settings)
                .ifPresent(rip -> setting("timers basic %d %d %d"
                        .formatted(
                                rip.updateMillis() / 1_000, rip.timeoutMillis() / 1_000, rip.garbageMillis() / 1_000)));
        settingIf(options.ecmp(), "allow-ecmp");
        String map = clauses == 0 ? "" : " route-map own";
        settingIf(options.redistributeConnected(), "redistribute connected" + map);
        settingIf(options.redistributeStatic(), "redistribute static" + map);
        KeyTexts keys = KeyTexts.in(Map.of());
        ConfigSession maps = ConfigSession.stored(new Section(), keys);
        Rip.sources(config)
                .learned()
                .forEach((source, rule) -> setting(RipDescriber.redistributeLine(source, rule, maps)));
        lists.append(ConfigPrinter.body(maps.root(), keys));
        settingIf(options.defaultMetric() > 0, "default-information originate");
        String last = clauses == 0 ? "" : "route-map own permit " + (clauses + 1) + "\nexit\n";
        // Each line takes effect at once, so RIP starts to speak only after all its settings.
        return lists + ownRoutes.toString() + last + interfaces + process + networks + "exit\n";
    }

    /** FRR holds redistributed routes at metric 1, and a route map raises them on the way out. */
    private void adjustOwn(Prefix prefix, @Nullable Ipv4Address via, int metric, int tag) {
        if (metric == 1 && tag == 0) {
            return;
        }
        clauses++;
        lists.append("ip prefix-list own%d permit %s\n".formatted(clauses, prefix));
        ownRoutes.append("route-map own permit %1$d\n match ip address prefix-list own%1$d\n".formatted(clauses));
        if (via != null) {
            lists.append("ip prefix-list via%d permit %s/32\n".formatted(clauses, via));
            ownRoutes.append(" match ip next-hop prefix-list via%d\n".formatted(clauses));
        }
        ownRoutes.append(" set metric %d\n%sexit\n"
                .formatted(Math.min(metric, Rip.infinity(config)), tag == 0 ? "" : " set tag " + tag + "\n"));
    }

    private void addInterface(InterfaceConfig link, RipSettings rip) {
        String name = link.name();
        interfaces.append("interface ").append(name).append('\n');
        interfaces.append(
                switch (rip.splitHorizon()) {
                    case POISONED_REVERSE -> " ip rip split-horizon poisoned-reverse\n";
                    case SIMPLE -> "";
                    case OFF -> " no ip rip split-horizon\n";
                });
        interfaces.append(
                switch (rip.send()) {
                    case V1 -> " ip rip send version 1\n";
                    case V2_BROADCAST -> " ip rip v2-broadcast\n";
                    case V2, NONE -> "";
                });
        interfaces
                .append(" ip rip receive version ")
                .append(Values.word(rip.receive()).replace("both", "1 2"))
                .append('\n');
        addKeys(name, rip.keys());
        interfaces.append("exit\n");
        settingIf(rip.passive() || rip.send() == RipSettings.Send.NONE, "passive-interface " + name);
        rip.neighbours().forEach(address -> settingIf(rip.send() != RipSettings.Send.NONE, "neighbor " + address));
        // An inward offset takes the place of the one hop that FRR would add.
        int price = Math.min(1 + rip.in().offset(), Rip.infinity(config));
        settingIf(price > 1, "offset-list all in " + price + " " + name);
        settingIf(rip.out().offset() > 0, "offset-list all out " + rip.out().offset() + " " + name);

        addFilter(rip.in(), "in", name);
        addFilter(rip.out(), "out", name);
    }

    private void addKeys(String name, List<Key> keys) {
        if (keys.isEmpty()) {
            return;
        }
        if (keys.getFirst().type() == Key.Type.PLAIN) {
            interfaces.append(" ip rip authentication mode text\n ip rip authentication string %s\n"
                    .formatted(RipGaps.secret(keys.getFirst(), secrets)));
            return;
        }
        interfaces.append(" ip rip authentication mode md5 auth-length rfc\n ip rip authentication key-chain %s\n"
                .formatted(name));
        lists.append("key chain ").append(name).append('\n');
        for (Key key : keys) {
            // FRR sends the lowest id that it may, so the others get a time for sending that has passed.
            String barred =
                    key.equals(keys.getFirst()) ? "" : "  send-lifetime 00:00:00 1 Jan 2000 00:00:01 1 Jan 2000\n";
            lists.append(
                    " key %d\n  key-string %s\n%s exit\n".formatted(key.id(), RipGaps.secret(key, secrets), barred));
        }
        lists.append("exit\n");
    }

    private void addFilter(Policy policy, String direction, String name) {
        for (PrefixRule rule : policy.filter().withoutWildcards().rules()) {
            lists.append("ip prefix-list %s-%s %s\n".formatted(name, direction, rule));
        }
        settingIf(
                !policy.filter().rules().isEmpty(),
                "distribute-list prefix %1$s-%2$s %2$s %1$s".formatted(name, direction));
    }

    private void settingIf(boolean wanted, String line) {
        if (wanted) {
            setting(line);
        }
    }

    private void setting(String line) {
        process.append(' ').append(line).append('\n');
    }
}
