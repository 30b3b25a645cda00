package hoplab.cli.pim;

import hoplab.cli.io.Spelling;
import hoplab.cli.labfile.Fields;
import hoplab.cli.labfile.ProtocolReader;
import hoplab.cli.labfile.Value;
import hoplab.node.api.Values;
import hoplab.node.pim.PimValues;
import hoplab.router.InterfaceConfig;
import hoplab.router.ProtocolValues;
import hoplab.router.RouterConfig;
import hoplab.router.net.Groups;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.pim.Pim;
import hoplab.router.pim.PimMode;
import hoplab.router.pim.PimOptions;
import hoplab.router.pim.PimSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code multicast:} settings in force at one level: the lab, a router or an interface.
 *
 * @param rp as it is written, until the routers that it names are known
 */
record PimLevel(
        boolean runs,
        PimSettings settings,
        PimOptions options,
        @Nullable Value rp) implements ProtocolReader.Settings {
    private static final List<String> ROUTER_KEYS = List.of("rp", "spt-switchover", "state-refresh");
    private static final List<String> ROUTER_TIMERS = List.of("join", "keep-alive");
    private static final List<String> KEYS = Stream.concat(
                    Stream.of("mode", "igmp", "priority", "timers"), ROUTER_KEYS.stream())
            .toList();

    /** A mode, or a map of settings, also turns multicast on. */
    @Override
    public PimLevel overriddenBy(Value value, ProtocolReader.Level level) {
        if (!value.isMap()) {
            return Objects.requireNonNullElse(
                    value.isBlank()
                            ? withWord("on")
                            : value.parse("sparse, dense, off or a map of multicast settings", this::withWord),
                    this);
        }
        Fields fields = new Fields(value, "multicast", KEYS);
        Value timerMap = fields.get("timers");
        Fields timers = timerMap == null
                ? new Fields(value, List.of(), "timers", List.of())
                : new Fields(
                        timerMap,
                        "timers",
                        Stream.concat(Stream.of("hello", "query"), ROUTER_TIMERS.stream())
                                .toList());
        PimSettings chosen = fields.parse("igmp", "2, 3 or off", text -> PimValues.withIgmp(settings, text), settings);
        chosen = chosen.withMode(fields.choice("mode", PimMode.values(), Objects.requireNonNull(settings.mode())))
                .withIgmp(
                        chosen.igmp(),
                        chosen.igmpVersion(),
                        seconds(timers, "query", PimSettings.MAX_QUERY_SECONDS, chosen.querySeconds()))
                .withHello(
                        fields.parse("priority", "a number", Values::unsigned, chosen.priority()),
                        seconds(timers, "hello", PimSettings.MAX_PERIOD_SECONDS, chosen.helloSeconds()));
        if (level == ProtocolReader.Level.INTERFACE) {
            ROUTER_KEYS.forEach(key -> refuse(fields, key));
            ROUTER_TIMERS.forEach(key -> refuse(timers, key));
            return new PimLevel(true, chosen, options, rp);
        }
        if (chosen.mode() == PimMode.DENSE) {
            fields.ifPresent(
                    "rp", place -> place.warning("dense mode has no rendezvous point, so this has no effect there"));
        }
        return new PimLevel(
                true,
                chosen,
                options.withSwitches(
                                fields.parse("spt-switchover", "on or off", Values::onOrOff, options.sptSwitchover()),
                                fields.parse("state-refresh", "on or off", Values::onOrOff, options.stateRefresh()))
                        .withTimers(
                                seconds(timers, "join", PimOptions.MAX_JOIN_SECONDS, options.joinSeconds()),
                                seconds(
                                        timers,
                                        "keep-alive",
                                        PimSettings.MAX_PERIOD_SECONDS,
                                        options.keepAliveSeconds())),
                fields.get("rp") == null ? rp : fields.get("rp"));
    }

    @Override
    public ProtocolValues addRouterValues(ProtocolValues values) {
        return Pim.withOptions(values, options);
    }

    @Override
    public ProtocolValues addInterfaceValues(ProtocolValues values, InterfaceAddress address) {
        return values;
    }

    @Override
    public InterfaceConfig complete(InterfaceConfig link) {
        return runs ? Pim.with(link, settings) : link;
    }

    /** A router on none of whose interfaces multicast runs keeps no settings of it. */
    @Override
    public PimLevel resolved(String router, Map<String, Supplier<RouterConfig>> routers) {
        Supplier<RouterConfig> own = routers.get(router);
        if (own != null && !runs && !options.equals(PimOptions.DEFAULTS) && !Pim.TYPE.runsIn(own.get())) {
            return new PimLevel(false, settings, PimOptions.DEFAULTS, null);
        }
        if (rp == null || own == null || (!runs && !Pim.TYPE.runsIn(own.get()))) {
            return this;
        }
        List<PimOptions.Rendezvous> points = new ArrayList<>();
        if (rp.isMap()) {
            rp.entries("a map from ranges of groups to routers")
                    .forEach(entry -> add(
                            points, entry.key().parse("a range of groups", PimValues::groups), entry.value(), routers));
        } else if (rp.isList() || rp.isBlank() || !"none".equals(rp.text("a router")) || routers.containsKey("none")) {
            add(points, Groups.ALL, rp, routers);
        }
        return new PimLevel(runs, settings, options.withRendezvous(points), rp);
    }

    private PimLevel withWord(String word) {
        if (Values.isOn(word) || Values.isOff(word)) {
            return new PimLevel(Values.isOn(word), settings, options, rp);
        }
        Values.choice(word, List.of("sparse", "dense", "on", "off"), choice -> choice);
        return new PimLevel(true, settings.withMode(Values.choice(word, PimMode.values())), options, rp);
    }

    private static void add(
            List<PimOptions.Rendezvous> points,
            @Nullable Prefix groups,
            Value router,
            Map<String, Supplier<RouterConfig>> routers) {
        Ipv4Address address = router.parse("a router's name or address", name -> addressOf(name, routers));
        if (groups != null && address != null) {
            points.add(new PimOptions.Rendezvous(address, groups));
        }
    }

    /** A loopback outlasts any one link, so it comes first. */
    private static Ipv4Address addressOf(String name, Map<String, Supplier<RouterConfig>> routers) {
        Supplier<RouterConfig> router = routers.get(name);
        if (router == null && !name.matches("[\\d.]+")) {
            throw new IllegalArgumentException(
                    "there is no router named '" + name + "'." + Spelling.hint(name, routers.keySet()));
        }
        return router == null
                ? Ipv4Address.parse(name).requireUnicast()
                : router.get().interfaces().stream()
                        .filter(link -> link.address().isAssigned())
                        .min(Comparator.comparing(link -> !link.loopback()))
                        .orElseThrow(() -> new IllegalArgumentException(
                                name + " has no address yet: write the address of the rendezvous point"))
                        .address()
                        .address();
    }

    private static int seconds(Fields timers, String key, int most, int fallback) {
        return timers.parse(key, "a time", text -> PimValues.seconds(text, most), fallback);
    }

    private static void refuse(Fields fields, String key) {
        fields.ifPresent(
                key,
                place -> place.error(
                        "'" + key + "' cannot be set on an interface: set it under the router's `multicast:`"));
    }
}
