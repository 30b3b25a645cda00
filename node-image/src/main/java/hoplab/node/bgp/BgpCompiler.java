package hoplab.node.bgp;

import static java.util.Objects.requireNonNull;

import hoplab.node.api.Values;
import hoplab.node.language.ConfigCommand;
import hoplab.node.language.ParsedLine;
import hoplab.node.language.RouteMaps;
import hoplab.node.language.Section;
import hoplab.router.RouterConfig;
import hoplab.router.bgp.BgpOptions;
import hoplab.router.bgp.BgpPolicy;
import hoplab.router.bgp.BgpRole;
import hoplab.router.bgp.NeighbourSettings;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out BGP's settings from a configuration, with FRR's defaults. */
final class BgpCompiler {
    private final Section configuration;
    private final Section process;
    private final RouterConfig router;
    private final PolicyCompiler policies;

    /** For each address and group, its lines of each command. */
    private final Map<String, Map<ConfigCommand, List<ParsedLine>>> peers = new LinkedHashMap<>();

    BgpCompiler(Section configuration, RouterConfig router) {
        this.configuration = configuration;
        this.router = router;
        process = configuration.under(BgpCommands.HEADING);
        policies = new PolicyCompiler(configuration);
        process.everyLine()
                .filter(line -> line.phrase().verb().equals("neighbor"))
                .forEach(line -> peers.computeIfAbsent(line.phrase().value(), _ -> new HashMap<>())
                        .computeIfAbsent(line.command(), _ -> new ArrayList<>())
                        .add(line.phrase()));
    }

    /** Null where BGP is off. */
    @Nullable
    BgpOptions options() {
        return configuration
                .find(BgpCommands.ROUTER)
                .map(heading -> BgpOptions.of(Long.parseLong(heading.value())).with(this::read))
                .orElse(null);
    }

    /** Its own lines, and then those of its group. */
    Stream<ParsedLine> linesOf(String peer, ConfigCommand command) {
        Function<String, Map<ConfigCommand, List<ParsedLine>>> own = name -> peers.getOrDefault(name, Map.of());
        return Stream.concat(
                        Stream.of(peer),
                        own.apply(peer).getOrDefault(NeighbourCommands.MEMBER, List.of()).stream()
                                .map(ParsedLine::lastWord))
                .flatMap(name -> own.apply(name).getOrDefault(command, List.of()).stream());
    }

    private void read(BgpOptions.Draft draft) {
        draft.routerId = process.find(BgpCommands.ROUTER_ID)
                .or(() -> configuration.phrases().stream()
                        .filter(line -> line.has("router-id"))
                        .findFirst())
                .map(line -> Ipv4Address.parse(line.value()))
                .orElse(null);
        draft.clusterId = process.find(BgpCommands.CLUSTER_ID)
                .map(line -> Ipv4Address.parse(line.value()))
                .orElse(null);
        draft.requiresPolicy = !process.has(BgpCommands.POLICY_OPTIONAL);
        draft.importCheck = !process.has(BgpCommands.NO_IMPORT_CHECK);
        draft.localPreference = process.find(BgpCommands.LOCAL_PREFERENCE)
                .map(line -> Long.valueOf(line.value()))
                .orElse(draft.localPreference);
        draft.alwaysCompareMed = process.has(BgpCommands.COMPARE_MED);
        draft.multipath = new BgpOptions.Multipath(
                number(process.find(BgpCommands.PATHS), BgpOptions.Multipath.MOST),
                number(process.find(BgpCommands.INTERNAL_PATHS), BgpOptions.Multipath.MOST),
                process.has(BgpCommands.RELAX));
        draft.networks = process.all(BgpCommands.NETWORK).stream()
                .map(line -> new BgpOptions.Network(
                        Prefix.parse(line.value()),
                        line.after("route-map").map(policies::map).orElse(null)))
                .toList();
        draft.aggregates = process.all(BgpCommands.AGGREGATE).stream()
                .map(line -> new BgpOptions.Aggregate(
                        Prefix.parse(line.value()), line.has("summary-only"), line.has("as-set")))
                .toList();
        draft.sources = process.all(BgpCommands.REDISTRIBUTE).stream()
                .filter(line -> !line.has("kernel"))
                .map(line -> new BgpOptions.Source(
                        line.words().get(1),
                        line.after("metric").map(Integer::valueOf).orElse(null),
                        line.after("route-map")
                                .map(name -> policies.map(
                                        name, requireNonNull(RouteMaps.ofRedistribution(configuration, line, router))))
                                .orElse(null)))
                .toList();
        boolean activeByDefault = !process.has(BgpCommands.INACTIVE_BY_DEFAULT);
        NeighbourSettings.Timers timers = process.find(BgpCommands.TIMERS)
                .map(line -> times(line, NeighbourSettings.Timers.DEFAULTS))
                .orElse(NeighbourSettings.Timers.DEFAULTS);
        draft.neighbours = peers.keySet().stream()
                .filter(NeighbourCommands::isAddress)
                .filter(peer -> find(peer, NeighbourCommands.ACTIVATE)
                        .map(line -> !line.isNegated())
                        .orElse(activeByDefault))
                .flatMap(peer -> find(peer, NeighbourCommands.REMOTE_AS).stream()
                        .map(line -> NeighbourSettings.of(
                                        Ipv4Address.parse(peer),
                                        line.has("external")
                                                ? NeighbourSettings.ANY_OTHER_AS
                                                : line.has("internal") ? draft.as : Long.parseLong(line.lastWord()))
                                .with(neighbour -> read(peer, neighbour, timers))))
                .toList();
    }

    private void read(String peer, NeighbourSettings.Draft draft, NeighbourSettings.Timers usual) {
        Predicate<ConfigCommand> has = command -> find(peer, command).isPresent();
        draft.source =
                find(peer, NeighbourCommands.SOURCE).flatMap(this::source).orElse(null);
        draft.multihop = find(peer, NeighbourCommands.MULTIHOP)
                .map(line -> line.numberAfter("ebgp-multihop", NeighbourSettings.MAX_TTL))
                .orElse(1);
        draft.nextHopSelf = has.test(NeighbourCommands.NEXT_HOP_SELF);
        draft.client = has.test(NeighbourCommands.CLIENT);
        draft.defaultOriginate = has.test(NeighbourCommands.DEFAULT_ROUTE);
        draft.shutdown = has.test(NeighbourCommands.SHUTDOWN);
        draft.passive = has.test(NeighbourCommands.PASSIVE);
        draft.sendCommunities = !has.test(NeighbourCommands.NO_COMMUNITIES);
        draft.weight = number(find(peer, NeighbourCommands.WEIGHT), 0);
        draft.maxPrefixes = number(find(peer, NeighbourCommands.MAX_PREFIXES), 0);
        NeighbourSettings.Timers timers = new NeighbourSettings.Timers(
                usual.keepalive(),
                usual.hold(),
                number(find(peer, NeighbourCommands.CONNECT), usual.connect()),
                number(find(peer, NeighbourCommands.INTERVAL), usual.advertisement()));
        draft.timers = find(peer, NeighbourCommands.TIMERS)
                .map(line -> times(line, timers))
                .orElse(timers);
        draft.role = find(peer, NeighbourCommands.ROLE)
                .map(line -> Values.choice(line.lastWord(), BgpRole.values()))
                .orElse(null);
        draft.in = policy(peer, "in");
        draft.out = policy(peer, "out");
    }

    private BgpPolicy policy(String peer, String direction) {
        Function<ConfigCommand, Optional<String>> name = command -> linesOf(peer, command)
                .filter(line -> line.lastWord().equals(direction))
                .findFirst()
                .map(line -> line.values().getLast());
        return new BgpPolicy(
                name.apply(NeighbourCommands.ACCESS_LIST)
                        .map(list -> policies.prefixes(false, list))
                        .orElse(null),
                name.apply(NeighbourCommands.PREFIX_LIST)
                        .map(list -> policies.prefixes(true, list))
                        .orElse(null),
                name.apply(NeighbourCommands.FILTER_LIST)
                        .map(list -> new BgpPolicy.AsPaths(list, policies.paths(list)))
                        .orElse(null),
                name.apply(NeighbourCommands.MAP).map(policies::map).orElse(null));
    }

    /** An interface that has no address yet gives none. */
    private Optional<Ipv4Address> source(ParsedLine line) {
        return line.interfaceName().isEmpty()
                ? Optional.of(Ipv4Address.parse(line.lastWord()))
                : router.interfaces().stream()
                        .filter(link -> link.name().equals(line.lastWord())
                                && link.address().isAssigned())
                        .findFirst()
                        .map(link -> link.address().address());
    }

    private Optional<ParsedLine> find(String peer, ConfigCommand command) {
        return linesOf(peer, command).findFirst();
    }

    private static NeighbourSettings.Timers times(ParsedLine line, NeighbourSettings.Timers old) {
        return new NeighbourSettings.Timers(
                Integer.parseInt(line.words().get(line.words().size() - 2)),
                Integer.parseInt(line.lastWord()),
                old.connect(),
                old.advertisement());
    }

    private static int number(Optional<ParsedLine> line, int fallback) {
        return line.map(each -> Integer.parseInt(each.lastWord())).orElse(fallback);
    }
}
