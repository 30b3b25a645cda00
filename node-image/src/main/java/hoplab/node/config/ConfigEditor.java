package hoplab.node.config;

import static java.util.Objects.requireNonNullElse;

import hoplab.node.api.Secrets;
import hoplab.node.api.Values;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.StaticRoute;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.rip.Key;
import hoplab.router.rip.Policy;
import hoplab.router.rip.RipSettings;
import hoplab.router.rip.SettingsDraft;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Applies {@code set} and {@code route} commands. Bad ones throw {@link IllegalArgumentException} for the user. */
public final class ConfigEditor {
    /** Stands for every interface. */
    public static final String ALL = "all";

    private static final Pattern ROUTE =
            Pattern.compile("(add|del) (\\S+)(?: via (\\S+))?(?: metric (\\S+))?(?: tag (\\S+))?");

    private final Map<Integer, String> secrets;

    /** The settings with which RIP last ran on each interface, for when it is turned on again. */
    private final Map<String, RipSettings> dormant = new HashMap<>();

    /** New keys are added to the secrets. */
    public ConfigEditor(Map<Integer, String> secrets) {
        this.secrets = secrets;
    }

    public static InterfaceConfig named(List<InterfaceConfig> interfaces, String name) {
        return interfaces.stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no interface '" + name + "'. There are "
                        + interfaces.stream().map(InterfaceConfig::name).collect(Collectors.joining(", ")) + "."));
    }

    /** {@code INTERFACE OPTION VALUE}, or {@code OPTION VALUE} for the whole router. */
    public RouterConfig set(RouterConfig config, List<String> words) {
        if (words.size() > 1 && Values.words(RouterOption.values()).contains(words.getFirst())) {
            RouterOption option = Values.choice(words.getFirst(), RouterOption.values());
            return config.withOptions(option.set(config.options(), rest(words, 1), config.infinity()));
        }
        if (words.size() < 3) {
            throw new IllegalArgumentException("write it as `set INTERFACE OPTION VALUE`; `get` lists the options");
        }
        InterfaceOption option = Values.choice(words.get(1), InterfaceOption.values());
        boolean all = words.getFirst().equals(ALL);
        RouterConfig changed = config;
        for (InterfaceConfig each : all ? config.interfaces() : List.of(named(config.interfaces(), words.getFirst()))) {
            if (!all || option.get(each) != null) {
                changed = changed.withInterface(set(each, option, rest(words, 2), config));
            }
        }
        return changed;
    }

    /** {@code add PREFIX via ADDRESS [metric N] [tag N]}, or {@code del PREFIX [via ADDRESS]}. */
    public RouterConfig route(RouterConfig config, List<String> words) {
        Matcher parts = ROUTE.matcher(rest(words, 0));
        if (!parts.matches() || (parts.group(1).equals("add") && parts.group(3) == null)) {
            throw new IllegalArgumentException(
                    "write it as `route add PREFIX via ADDRESS [metric N] [tag N]` or `route del PREFIX [via ADDRESS]`");
        }
        Prefix prefix = parts.group(2).equals("default") ? Prefix.DEFAULT : Prefix.parse(parts.group(2));
        Ipv4Address via = parts.group(3) == null ? null : Ipv4Address.parse(parts.group(3));
        List<StaticRoute> routes = new ArrayList<>(config.staticRoutes());
        if (via == null || parts.group(1).equals("del")) {
            if (!routes.removeIf(route ->
                    route.prefix().equals(prefix) && (via == null || route.via().equals(via)))) {
                throw new IllegalArgumentException(
                        "there is no static route to " + prefix + (via == null ? "" : " via " + via));
            }
            return config.withStaticRoutes(routes);
        }
        if (config.portTowards(via).isEmpty()) {
            throw new IllegalArgumentException(via + " is not a neighbour: it lies on none of this router's links");
        }
        if (!Ipv4Address.isUnicast(prefix.network())
                && !Ipv4Address.isUnicast(prefix.network() | ~Prefix.mask(prefix.length()))
                && prefix.length() > 1) {
            throw new IllegalArgumentException("nothing is forwarded to " + prefix);
        }
        int metric = Values.number(requireNonNullElse(parts.group(4), "1"), 1, StaticRoute.MAX_METRIC);
        routes.removeIf(route -> route.prefix().equals(prefix) && route.metric() == metric);
        routes.add(new StaticRoute(
                prefix, via, metric, Values.number(requireNonNullElse(parts.group(5), "0"), 0, Values.MAX_TAG)));
        return config.withStaticRoutes(routes);
    }

    private InterfaceConfig set(InterfaceConfig link, InterfaceOption option, String value, RouterConfig config) {
        int infinity = config.infinity();
        RipSettings rip = link.rip();
        if (option == InterfaceOption.COST) {
            return link.withCost(Values.number(value, 1, infinity - 1));
        }
        if (option == InterfaceOption.RIP) {
            if (rip != null) {
                dormant.put(link.name(), rip);
            }
            return link.withRip(Values.onOrOff(value) ? dormant.getOrDefault(link.name(), usual(config)) : null);
        }
        if (rip == null) {
            throw new IllegalArgumentException(
                    "RIP is off on " + link.name() + ": first `set " + link.name() + " rip on`");
        }
        return link.withRip(Values.consistent(rip.with(draft -> edit(draft, option, value, link, infinity))));
    }

    /** Those of the router's first interface with RIP, less what belongs to that link alone. */
    private static RipSettings usual(RouterConfig config) {
        return config.interfaces().stream()
                .flatMap(each -> Stream.ofNullable(each.rip()))
                .findFirst()
                .orElse(RipSettings.DEFAULTS)
                .with(draft -> {
                    draft.passive = false;
                    draft.neighbours = List.of();
                    draft.in = Policy.NONE;
                    draft.out = Policy.NONE;
                    draft.tag = 0;
                });
    }

    private void edit(SettingsDraft draft, InterfaceOption option, String value, InterfaceConfig link, int infinity) {
        switch (option) {
            case UPDATE -> draft.updateMillis = Values.timerMillis(value);
            case TIMEOUT -> draft.timeoutMillis = Values.timerMillis(value);
            case GARBAGE -> draft.garbageMillis = Values.timerMillis(value);
            case HOLD_DOWN -> draft.holdDownMillis = Values.millis(value);
            case SPLIT_HORIZON -> draft.splitHorizon = Values.choice(value, RipSettings.SplitHorizon.values());
            case TRIGGERED_UPDATES ->
                draft.triggeredUpdates = Values.choice(value, RipSettings.TriggeredUpdates.values());
            case PASSIVE -> draft.passive = Values.onOrOff(value);
            case VERSION -> Values.version(draft, value);
            case SEND -> draft.send = Values.choice(value, RipSettings.Send.values());
            case RECEIVE -> draft.receive = Values.choice(value, RipSettings.Receive.values());
            case AUTH -> draft.keys = Values.isOff(value) ? List.of() : List.of(key(value));
            case NEIGHBOURS -> draft.neighbours = items(value, "[ ,]+", text -> neighbour(text, link));
            case FILTER_IN -> draft.in = new Policy(items(value, ", *", Values::rule), draft.in.offset());
            case FILTER_OUT -> draft.out = new Policy(items(value, ", *", Values::rule), draft.out.offset());
            case OFFSET_IN -> draft.in = new Policy(draft.in.rules(), Values.number(value, 0, infinity));
            case OFFSET_OUT -> draft.out = new Policy(draft.out.rules(), Values.number(value, 0, infinity));
            case TAG -> draft.tag = Values.number(value, 0, Values.MAX_TAG);
            case COST, RIP -> throw new IllegalStateException(option + " is not one of RIP's settings");
        }
    }

    private Key key(String value) {
        if (!Values.words(Key.Type.values()).contains(value.split(" ", -1)[0])) {
            throw new IllegalArgumentException(
                    "`auth` takes off, or a type first: " + String.join(", ", Values.words(Key.Type.values())));
        }
        Key.Type type = Values.choice(value.split(" ", -1)[0], Key.Type.values());
        int count = type == Key.Type.PLAIN ? 2 : 3;
        String[] parts = value.split(" ", count);
        if (parts.length < count || (count == 3 && !parts[1].matches("\\d+"))) {
            throw new IllegalArgumentException("write it as `auth plain KEY`, `auth TYPE ID KEY` or `auth off`");
        }
        String text = Values.secret(parts[count - 1], type);
        // Routers that are given the same new text must give it the same number, which no command shows.
        int number = secrets.entrySet().stream()
                .filter(known -> known.getValue().equals(text))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(Integer.MIN_VALUE
                        | ByteBuffer.wrap(Secrets.digest(text)).getInt());
        secrets.put(number, text);
        return new Key(type, count == 2 ? 0 : Values.number(parts[1], 0, Values.MAX_KEY_ID), number, 0, Key.FOREVER);
    }

    private static Ipv4Address neighbour(String text, InterfaceConfig link) {
        Ipv4Address address = Ipv4Address.parse(text);
        if (link.loopback() || !link.address().isNeighbour(address.bits())) {
            throw new IllegalArgumentException(address + " cannot be a neighbour on " + link.name());
        }
        return address;
    }

    private static <T> List<T> items(String value, String separator, Function<String, T> parser) {
        return value.equals("none")
                ? List.of()
                : Stream.of(value.split(separator, -1)).map(parser).distinct().toList();
    }

    private static String rest(List<String> words, int from) {
        return String.join(" ", words.subList(from, words.size()));
    }
}
