package hoplab.node.rip;

import hoplab.node.api.Values;
import hoplab.node.language.ConfigCommand;
import hoplab.node.language.InterfaceCommands;
import hoplab.node.language.InterfaceNames;
import hoplab.node.language.KeyChains;
import hoplab.node.language.KeyTexts;
import hoplab.node.language.ParsedLine;
import hoplab.node.language.RouteFilters;
import hoplab.node.language.RouteMaps;
import hoplab.node.language.Section;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.policy.PrefixList;
import hoplab.router.policy.RouteMap;
import hoplab.router.protocol.Protocols;
import hoplab.router.rip.Key;
import hoplab.router.rip.Policy;
import hoplab.router.rip.Rip;
import hoplab.router.rip.RipOptions;
import hoplab.router.rip.RipSettings;
import hoplab.router.rip.RipSources;
import hoplab.router.rip.SettingsDraft;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Works out RIP's settings from a configuration, with FRR's defaults. */
final class RipCompiler {
    private final Section configuration;
    private final Section process;
    private final KeyTexts keys;

    RipCompiler(Section configuration, KeyTexts keys) {
        this.configuration = configuration;
        this.process = configuration.under(RipCommands.HEADING);
        this.keys = keys;
    }

    RouterConfig compile(RouterConfig router) {
        int infinity = process.number(RipCommands.INFINITY, Rip.infinity(router));
        RipOptions options = new RipOptions(
                process.has(RipCommands.ECMP),
                redistribution("connected").isPresent(),
                redistribution("static").isPresent(),
                process.find(RipCommands.DEFAULT_ROUTE)
                        .map(line -> Math.min(line.numberAfter("metric", 1), infinity - 1))
                        .orElse(0));

        return new RouterConfig(
                router.interfaces().stream()
                        .map(link -> link.with(Rip.SETTINGS, runsOn(link) ? settings(link) : null))
                        .toList(),
                router.staticRoutes(),
                router.protocols()
                        .with(Rip.OPTIONS, options)
                        .with(Rip.INFINITY, infinity)
                        .with(Rip.SOURCES, sources(router)));
    }

    boolean runsOn(InterfaceConfig link) {
        return process.all(RipCommands.NETWORK).stream().anyMatch(line -> covers(line, link));
    }

    static boolean covers(ParsedLine network, InterfaceConfig link) {
        return network.interfaceName()
                .map(InterfaceNames.withoutAlias(link.name())::equals)
                .orElseGet(() -> link.address().isAssigned()
                        && Prefix.parse(network.value()).contains(link.address().address()));
    }

    /** Those that the interface has, or would have if RIP ran on it. */
    RipSettings settings(InterfaceConfig link) {
        String name = InterfaceNames.withoutAlias(link.name());
        Section own = InterfaceCommands.of(configuration, name);
        return RipSettings.DEFAULTS.with(draft -> {
            own.find(RipCommands.OWN_TIMERS)
                    .or(() -> process.find(RipCommands.TIMERS))
                    .map(ParsedLine::values)
                    .ifPresent(times -> {
                        draft.updateMillis = Values.millis(times.get(0));
                        draft.timeoutMillis = Values.millis(times.get(1));
                        draft.garbageMillis = Values.millis(times.get(2));
                    });
            own.find(RipCommands.OWN_HOLD_DOWN)
                    .or(() -> process.find(RipCommands.HOLD_DOWN))
                    .ifPresent(line -> draft.holdDownMillis = Values.millis(line.value()));
            own.find(RipCommands.OWN_TRIGGERED)
                    .or(() -> process.find(RipCommands.TRIGGERED))
                    .ifPresent(line -> draft.triggeredUpdates =
                            Values.choice(line.lastWord(), RipSettings.TriggeredUpdates.values()));
            draft.splitHorizon = own.find(RipCommands.SPLIT_HORIZON)
                    .map(line ->
                            line.isNegated() ? RipSettings.SplitHorizon.OFF : RipSettings.SplitHorizon.POISONED_REVERSE)
                    .orElse(RipSettings.SplitHorizon.SIMPLE);
            draft.passive = process.has(RipCommands.PASSIVE_BY_DEFAULT)
                    != process.all(RipCommands.PASSIVE).stream()
                            .anyMatch(line -> line.value().equals(name));
            draft.neighbours = process.all(RipCommands.NEIGHBOUR).stream()
                    .map(line -> Ipv4Address.parse(line.value()))
                    .filter(address -> link.address().isNeighbour(address.bits()))
                    .toList();
            draft.tag = own.number(RipCommands.TAG, 0);
            draft.in = policy("in", name);
            draft.out = policy("out", name);
            setVersions(draft, own);
            setKeys(draft, own);
        });
    }

    /** The keys that the interface names, whether or not authentication is on. */
    List<Key> keysOf(Section own, boolean plain) {
        List<KeyChains.ChainKey> written = own.find(RipCommands.PASSWORD)
                .map(line ->
                        List.of(new KeyChains.ChainKey(1, Integer.parseInt(line.value()), null, 0, KeyChains.FOREVER)))
                .or(() -> own.find(RipCommands.KEY_CHAIN).map(line -> KeyChains.keys(configuration, line.value())))
                .orElse(List.of());
        return written.stream()
                .limit(plain ? 1 : written.size())
                .map(key -> {
                    Key.Type type =
                            plain ? Key.Type.PLAIN : Key.Type.valueOf(key.type().name());
                    return new Key(
                            type,
                            plain ? 0 : key.id(),
                            type == Key.Type.PLAIN || type == Key.Type.MD5
                                    ? keys.shortened(key.secret(), Key.MAX_SHORT_BYTES)
                                    : key.secret(),
                            key.fromMillis(),
                            key.untilMillis());
                })
                .toList();
    }

    private void setVersions(SettingsDraft draft, Section own) {
        draft.receive = RipSettings.Receive.BOTH;
        process.find(RipCommands.VERSION).ifPresent(line -> RipValues.version(draft, line.value()));
        own.find(RipCommands.SEND)
                .ifPresent(line -> draft.send = Values.choice(line.lastWord(), RipSettings.Send.values()));
        own.find(RipCommands.RECEIVE)
                .ifPresent(line -> draft.receive = line.has("1") && line.has("2")
                        ? RipSettings.Receive.BOTH
                        : Values.choice(line.lastWord(), RipSettings.Receive.values()));
        if (draft.send == RipSettings.Send.V2 && own.has(RipCommands.BROADCAST)) {
            draft.send = RipSettings.Send.V2_BROADCAST;
        }
    }

    /** As in FRR, an interface that has a mode and no key neither sends nor accepts anything. Version 1 has no authentication. */
    private void setKeys(SettingsDraft draft, Section own) {
        ParsedLine mode = own.find(RipCommands.AUTH_MODE).orElse(null);
        if (mode == null || draft.send == RipSettings.Send.V1 || draft.receive == RipSettings.Receive.V1) {
            return;
        }
        draft.keys = keysOf(own, mode.has("text"));
        if (draft.keys.stream().allMatch(key -> key.fromMillis() > 0)) {
            draft.keys = List.of();
            draft.send = RipSettings.Send.NONE;
            draft.receive = RipSettings.Receive.NONE;
        }
    }

    /** FRR passes over a list or a map that is not defined. */
    private Policy policy(String direction, String name) {
        PrefixList filter = PrefixList.EMPTY;
        for (ParsedLine line : linesFor(RipCommands.FILTER, direction, name)) {
            filter = filter.and(RouteFilters.list(configuration, line.has("prefix"), line.value())
                    .orElse(PrefixList.EMPTY));
        }
        List<RouteMap> maps = new ArrayList<>();
        for (ParsedLine line : linesFor(RipCommands.MAP, direction, name)) {
            RouteMaps.compile(
                            configuration,
                            line.value(),
                            matched -> matched.equals(name) ? PrefixList.EMPTY : RouteMaps.only(Stream.empty()))
                    .ifPresent(maps::add);
        }
        ParsedLine offset = linesFor(RipCommands.OFFSET, direction, name).stream()
                .max(Comparator.comparing(line -> line.interfaceName().isPresent()))
                .orElse(null);
        PrefixList raised = offset == null
                ? null
                : RouteFilters.list(configuration, false, offset.value()).orElse(null);
        if (offset == null || raised == null) {
            return new Policy(filter, 0, maps);
        }
        // An inward offset takes the place of the one hop that FRR would add.
        int added = Math.max(0, Integer.parseInt(offset.values().get(1)) - (direction.equals("in") ? 1 : 0));
        if (RouteFilters.permitsAll(raised)) {
            return new Policy(filter, added, maps);
        }
        maps.add(new RouteMap(List.of(
                new RouteMap.Clause(true, List.of(raised), null, null, added, true, null),
                RouteMap.Clause.PERMIT_ALL)));
        return new Policy(filter, 0, maps);
    }

    private List<ParsedLine> linesFor(ConfigCommand command, String direction, String name) {
        return process.all(command).stream()
                .filter(line -> line.has(direction)
                        && line.interfaceName().map(name::equals).orElse(true))
                .toList();
    }

    private RipSources sources(RouterConfig router) {
        int usualMetric = process.number(RipCommands.DEFAULT_METRIC, 0);
        Map<String, RipSources.Rule> learned = new TreeMap<>();
        for (String source : Protocols.namesBesides(Rip.TYPE)) {
            redistribution(source).ifPresent(_ -> learned.put(source, rule(source, usualMetric, router)));
        }
        return new RipSources(
                rule("connected", 0, router),
                rule("static", usualMetric, router),
                process.all(RipCommands.ROUTE).stream()
                        .map(line -> Prefix.parse(line.value()))
                        .toList(),
                learned);
    }

    private RipSources.Rule rule(String source, int usualMetric, RouterConfig router) {
        return redistribution(source)
                .map(line -> new RipSources.Rule(
                        line.numberAfter("metric", usualMetric),
                        RouteMaps.ofRedistribution(configuration, line, router)))
                .orElse(RipSources.Rule.PLAIN);
    }

    private Optional<ParsedLine> redistribution(String source) {
        return process.all(RipCommands.REDISTRIBUTE).stream()
                .filter(line -> line.has(source))
                .findFirst();
    }
}
