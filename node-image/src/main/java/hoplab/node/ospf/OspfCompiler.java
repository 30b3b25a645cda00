package hoplab.node.ospf;

import hoplab.node.api.KeyValues;
import hoplab.node.api.Values;
import hoplab.node.language.ConfigCommand;
import hoplab.node.language.InterfaceCommands;
import hoplab.node.language.KeyChains;
import hoplab.node.language.KeyTexts;
import hoplab.node.language.ParsedLine;
import hoplab.node.language.RouteMaps;
import hoplab.node.language.Section;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.auth.AuthKey;
import hoplab.router.auth.AuthType;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.ospf.AreaOptions;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfOptions;
import hoplab.router.ospf.OspfSettings;
import hoplab.router.policy.RouteMap;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out OSPF's settings from a configuration, with FRR's defaults. */
final class OspfCompiler {
    /** What Linux reports for a veth, in Mbit/s, and FRR's reference bandwidth. */
    private static final int LINK_SPEED = 10_000;

    private static final int REFERENCE_BANDWIDTH = 100_000;

    private final Section configuration;
    private final Section process;
    private final KeyTexts keys;

    OspfCompiler(Section configuration, KeyTexts keys) {
        this.configuration = configuration;
        this.process = configuration.under(OspfCommands.HEADING);
        this.keys = keys;
    }

    RouterConfig compile(RouterConfig router) {
        return new RouterConfig(
                router.interfaces().stream().map(this::compile).toList(),
                router.staticRoutes(),
                Ospf.withOptions(router.protocols(), options(router)));
    }

    /** Its cost must be that of its `cost` line, or 1. */
    private InterfaceConfig compile(InterfaceConfig link) {
        if (area(link).isEmpty()) {
            return link.with(Ospf.SETTINGS, null);
        }
        int cost = cost(link);
        OspfSettings settings = settings(link).with(draft -> draft.cost = cost);
        boolean keepsBoth = !link.loopback() && own(link).has(InterfaceCommands.COST) && cost != link.cost();
        return keepsBoth ? link.with(Ospf.SETTINGS, settings) : OspfValues.apply(link, settings);
    }

    /** Nothing where OSPF does not run. Of several `network` lines, the most specific holds. */
    Optional<Integer> area(InterfaceConfig link) {
        return own(link)
                .find(OspfCommands.OWN_AREA)
                .filter(_ -> configuration.has(OspfCommands.ROUTER) && !link.isVacant())
                .or(() -> process.all(OspfCommands.NETWORK).stream()
                        .filter(line -> covers(line, link))
                        .max(Comparator.comparingInt(
                                line -> Prefix.parse(line.value()).length())))
                .map(line -> OspfValues.area(line.lastWord()));
    }

    static boolean covers(ParsedLine network, InterfaceConfig link) {
        return link.address().isAssigned()
                && Prefix.parse(network.value()).contains(link.address().address());
    }

    /** As {@link Ospf#cost} would give it. */
    int cost(InterfaceConfig link) {
        int bandwidth = number(process.find(OspfCommands.BANDWIDTH), REFERENCE_BANDWIDTH);
        return number(
                own(link).find(OspfCommands.COST),
                link.loopback()
                        ? 0
                        : number(
                                own(link).find(InterfaceCommands.COST),
                                Math.max(1, (bandwidth + LINK_SPEED / 2) / LINK_SPEED)));
    }

    /** Those that the interface has, or would have if OSPF ran on it, without its cost. */
    OspfSettings settings(InterfaceConfig link) {
        Section own = own(link);
        int area = area(link).orElse(Ospf.BACKBONE);
        return withTimersAndKeys(
                        own.phrases().stream().filter(line -> line.has("ospf")).toList(), area)
                .with(draft -> {
                    draft.area = area;
                    own.find(OspfCommands.TYPE)
                            .ifPresent(line ->
                                    draft.network = Values.choice(line.lastWord(), OspfSettings.NetworkType.values()));
                    draft.priority = number(own.find(OspfCommands.PRIORITY), draft.priority);
                    draft.passive = own.find(OspfCommands.PASSIVE)
                            .map(line -> !line.isNegated())
                            .orElse(process.has(OspfCommands.PASSIVE_BY_DEFAULT));
                    draft.mtuIgnore = own.has(OspfCommands.MTU_IGNORE);
                    own.find(OspfCommands.OWN_PACING)
                            .or(() -> process.find(OspfCommands.PACING))
                            .ifPresent(line ->
                                    draft.pacing = Values.choice(line.lastWord(), OspfSettings.Pacing.values()));
                });
    }

    OspfOptions options(RouterConfig router) {
        return new OspfOptions(
                process.find(OspfCommands.ROUTER_ID)
                        .or(() -> configuration.find(OspfCommands.GLOBAL_ID))
                        .map(line -> Ipv4Address.parse(line.value()))
                        .orElse(null),
                Stream.of(AreaCommands.TYPE, AreaCommands.RANGE)
                        .flatMap(command -> process.all(command).stream())
                        .map(AreaCommands::areaOf)
                        .distinct()
                        .map(this::areaOptions)
                        .toList(),
                virtualLinks(),
                process.all(OspfCommands.REDISTRIBUTE).stream()
                        .filter(line -> !line.has("kernel"))
                        .map(line -> source(line, router))
                        .toList(),
                process.find(OspfCommands.DEFAULT_ROUTE)
                        .map(line -> new OspfOptions.DefaultRoute(
                                line.has("always"),
                                line.numberAfter("metric", OspfOptions.DefaultRoute.usualMetric(line.has("always"))),
                                line.numberAfter("metric-type", 2)))
                        .orElse(null),
                process.has(OspfCommands.RFC_1583));
    }

    private Section own(InterfaceConfig link) {
        return InterfaceCommands.of(configuration, link.name());
    }

    private List<ParsedLine> linesOf(ConfigCommand command, int area) {
        return process.all(command).stream()
                .filter(line -> AreaCommands.areaOf(line) == area)
                .toList();
    }

    private AreaOptions areaOptions(int id) {
        Optional<ParsedLine> type = linesOf(AreaCommands.TYPE, id).stream().findFirst();
        Predicate<String> says = word -> type.filter(line -> line.has(word)).isPresent();
        return new AreaOptions(
                id,
                says.test("stub")
                        ? AreaOptions.Type.STUB
                        : says.test("nssa") ? AreaOptions.Type.NSSA : AreaOptions.Type.NORMAL,
                !says.test("no-summary"),
                after(linesOf(AreaCommands.DEFAULT_COST, id), "default-cost", 1),
                ranges(id, false),
                ranges(id, true),
                says.test("translate-always")
                        ? AreaOptions.Translation.ALWAYS
                        : says.test("translate-never")
                                ? AreaOptions.Translation.NEVER
                                : AreaOptions.Translation.CANDIDATE);
    }

    private List<AreaOptions.Range> ranges(int area, boolean external) {
        return linesOf(AreaCommands.RANGE, area).stream()
                .filter(line -> line.has("nssa") == external)
                .map(line -> new AreaOptions.Range(
                        Prefix.parse(line.values().get(1)),
                        !line.has("not-advertise"),
                        line.after("cost").map(Integer::valueOf).orElse(null)))
                .toList();
    }

    private List<OspfOptions.VirtualLink> virtualLinks() {
        return process.all(AreaCommands.VIRTUAL_LINK).stream()
                .collect(Collectors.groupingBy(line -> AreaCommands.areaOf(line) + " " + AreaCommands.peerOf(line)))
                .values()
                .stream()
                .map(lines -> new OspfOptions.VirtualLink(
                        AreaCommands.areaOf(lines.getFirst()),
                        AreaCommands.peerOf(lines.getFirst()),
                        withTimersAndKeys(lines, Ospf.BACKBONE).forVirtualLink()))
                .toList();
    }

    /** IOS's `tag` is the tag of the routes for which the map sets none. */
    private OspfOptions.Source source(ParsedLine line, RouterConfig router) {
        RouteMap map = RouteMaps.ofRedistribution(configuration, line, router);
        return new OspfOptions.Source(
                line.words().get(1),
                line.numberAfter(
                        "metric", number(process.find(OspfCommands.DEFAULT_METRIC), OspfOptions.Source.USUAL_METRIC)),
                line.numberAfter("metric-type", 2),
                line.has("tag") ? RouteMap.tagging(map, line.numberAfter("tag", 0)) : map);
    }

    /** An interface and a virtual link have the same words for these. */
    private OspfSettings withTimersAndKeys(List<ParsedLine> lines, int area) {
        return OspfSettings.DEFAULTS.with(draft -> {
            draft.hello = after(lines, "hello-interval", draft.hello);
            draft.dead = after(lines, "dead-interval", draft.dead);
            draft.retransmit = after(lines, "retransmit-interval", draft.retransmit);
            draft.transmitDelay = after(lines, "transmit-delay", draft.transmitDelay);
            draft.keys = lines.stream()
                    .filter(line -> line.has("authentication"))
                    .findFirst()
                    .or(() -> linesOf(AreaCommands.AUTH, area).stream().findFirst())
                    .filter(mode -> !mode.has("null"))
                    .map(mode -> keysOf(mode, lines))
                    .orElse(List.of());
        });
    }

    /** As in FRR, authentication with no key uses an empty one. */
    private List<AuthKey> keysOf(ParsedLine mode, List<ParsedLine> lines) {
        boolean plain = !mode.has("key-chain") && !mode.has("message-digest");
        List<AuthKey> found = mode.has("key-chain")
                ? KeyChains.keys(configuration, mode.lastWord()).stream()
                        .map(key -> key(key.type(), key.id(), key.secret()))
                        .toList()
                : lines.reversed().stream()
                        .filter(line -> line.has(plain ? "authentication-key" : "message-digest-key"))
                        .map(line -> key(
                                plain ? AuthType.PLAIN : AuthType.MD5,
                                line.numberAfter("message-digest-key", 0),
                                Integer.parseInt(line.lastWord())))
                        .toList();
        return found.isEmpty()
                ? List.of(new AuthKey(plain ? AuthType.PLAIN : AuthType.MD5, 0, keys.numberOf("")))
                : found;
    }

    private AuthKey key(AuthType type, int id, int secret) {
        return new AuthKey(type, id, keys.shortened(secret, KeyValues.maxBytes(type, OspfSettings.PASSWORD_BYTES)));
    }

    private static int after(List<ParsedLine> lines, String keyword, int fallback) {
        return lines.stream()
                .flatMap(line -> line.after(keyword).stream())
                .findFirst()
                .map(Integer::parseInt)
                .orElse(fallback);
    }

    private static int number(Optional<ParsedLine> line, int fallback) {
        return line.map(each -> Integer.parseInt(each.value())).orElse(fallback);
    }
}
