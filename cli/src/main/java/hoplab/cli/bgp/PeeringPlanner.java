package hoplab.cli.bgp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import hoplab.cli.io.Spelling;
import hoplab.cli.labfile.NodeDraft;
import hoplab.cli.labfile.Value;
import hoplab.cli.plan.Names;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.bgp.Bgp;
import hoplab.router.bgp.BgpOptions;
import hoplab.router.bgp.BgpPolicy;
import hoplab.router.bgp.NeighbourSettings;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each router with an {@code as} its neighbours: those that follow from the cables, and those that it lists. */
final class PeeringPlanner {
    /** A router of an AS. Its AS may come from its {@code config}. */
    private record Member(
            NodeDraft node,
            long as,
            boolean speaks,
            boolean reflector,
            @Nullable Ipv4Address loopback) {}

    private record End(Member member, NodeDraft.Interface link) {
        Ipv4Address address() {
            return link.config().address().address();
        }

        boolean allowsPeering() {
            return member.speaks
                    && link.config().address().isAssigned()
                    && !((BgpLevel) member.node.settings(Bgp.TYPE, link)).switchedOff;
        }
    }

    /** A neighbour before its policies, with what the file says of it under some name. */
    private record Planned(@Nullable Member member, NeighbourSettings settings, String name, NeighbourKeys keys) {}

    private final Map<String, Member> byName = new LinkedHashMap<>();
    private final Map<Ipv4Address, Member> byAddress = new HashMap<>();
    private final Map<Long, List<Member>> byAs = new HashMap<>();
    private final Map<String, List<End>> segments = new HashMap<>();

    PeeringPlanner(List<NodeDraft> routers) {
        for (NodeDraft node : routers) {
            RouterConfig config = node.routerConfig();
            BgpOptions options = Bgp.options(config);
            List<InterfaceConfig> addressed = config.interfaces().stream()
                    .filter(link -> link.address().isAssigned())
                    .toList();
            Member member = new Member(
                    node,
                    options == null ? BgpLevel.of(node).as : options.as(),
                    options != null,
                    BgpLevel.of(node).reflector,
                    addressed.stream()
                            .filter(InterfaceConfig::loopback)
                            .findFirst()
                            .map(link -> link.address().address())
                            .orElse(null));
            byName.put(node.name, member);
            byAs.computeIfAbsent(member.as, _ -> new ArrayList<>()).add(member);
            addressed.forEach(link -> byAddress.put(link.address().address(), member));
            node.links()
                    .forEach(link -> segments.computeIfAbsent(link.segment(), _ -> new ArrayList<>())
                            .add(new End(member, link)));
        }
    }

    void complete(NodeDraft node) {
        Member own = requireNonNull(byName.get(node.name));
        BgpLevel level = BgpLevel.of(node);
        Map<Ipv4Address, Planned> planned = new LinkedHashMap<>();
        if (level.runs()) {
            (level.manual
                            ? Stream.<Planned>empty()
                            : automatic(own).filter(each -> !turnsOff(requireNonNull(each.member), own)))
                    .forEach(each -> planned.put(each.settings.address(), each));
            level.listed.forEach(entry -> addListed(own, entry.getKey(), entry.getValue(), planned));
            node.setSettings(level.with(level.options.with(draft -> draft.neighbours = planned.values().stream()
                    .filter(each -> !each.keys.off())
                    .map(each -> finish(own, level, each))
                    .toList())));
            level.options.networks().forEach(network -> node.discardAsLastResort(network.prefix()));
        }
        node.links().stream().filter(link -> joinsAses(own, link)).forEach(node::keepInteriorProtocolsOff);
    }

    /** `off` under a router's name holds for both ends. */
    private static boolean turnsOff(Member other, Member own) {
        return BgpLevel.of(other.node).listed.stream()
                .anyMatch(
                        entry -> entry.getValue().off() && entry.getKey().name().equals(own.node.name));
    }

    private Stream<Planned> automatic(Member own) {
        List<Member> fellows =
                requireNonNull(byAs.get(own.as)).stream().filter(Member::speaks).toList();
        boolean meshed = own.reflector || fellows.stream().noneMatch(Member::reflector);
        return Stream.concat(
                onSharedSegments(own, other -> other.as != own.as),
                fellows.stream()
                        .filter(other -> !other.equals(own) && (meshed || other.reflector))
                        .flatMap(other -> atDistance(own, other).stream()));
    }

    /** Where more routers share the segment, one of them would be named as the next hop without next-hop-self. */
    private Stream<Planned> onSharedSegments(Member own, Predicate<Member> wanted) {
        return own.node.links().stream()
                .filter(link -> new End(own, link).allowsPeering())
                .flatMap(link -> ends(link).stream()
                        .filter(end -> !end.member.equals(own) && wanted.test(end.member) && end.allowsPeering())
                        .map(end -> planned(
                                own, end.member, end.address(), null, ends(link).size() > 2)));
    }

    /** Between loopbacks, else over a segment that both are on, else between their first links inside their ASes. */
    private Optional<Planned> atDistance(Member own, Member other) {
        if (own.loopback != null && other.loopback != null) {
            return Optional.of(planned(own, other, other.loopback, own.loopback, false));
        }
        return onSharedSegments(own, other::equals)
                .min(Comparator.comparing(each -> each.settings.address()))
                .or(() -> firstAddress(other)
                        .map(address ->
                                planned(own, other, address, firstAddress(own).orElse(null), false)));
    }

    private Optional<Ipv4Address> firstAddress(Member member) {
        return member.node.links().stream()
                .filter(link -> link.config().address().isAssigned())
                .min(Comparator.comparing(link -> ends(link).size() == 1 || joinsAses(member, link)))
                .map(link -> link.config().address().address());
    }

    private static Planned planned(
            Member own, Member other, Ipv4Address address, @Nullable Ipv4Address source, boolean crowded) {
        boolean internal = own.as == other.as;
        return new Planned(
                other,
                NeighbourSettings.of(address, other.as).with(draft -> {
                    draft.source = source;
                    draft.multihop = internal || source == null ? 1 : NeighbourSettings.MAX_TTL;
                    draft.nextHopSelf = internal || crowded;
                    draft.client = internal && own.reflector && !other.reflector;
                }),
                "",
                NeighbourKeys.NONE);
    }

    private void addListed(Member own, Value.Entry entry, NeighbourKeys keys, Map<Ipv4Address, Planned> planned) {
        List<Planned> named = entry.key().parse("a router or an address", name -> meant(own, name, keys, planned));
        for (Planned each : Lists.orEmpty(named)) {
            planned.put(
                    each.settings.address(),
                    new Planned(
                            each.member,
                            each.settings,
                            Names.safe(entry.name())
                                    + (each.keys.equals(NeighbourKeys.NONE) ? "" : "-" + each.settings.address()),
                            keys.over(each.keys)));
        }
    }

    /** The peerings that a key under {@code neighbours} is about. They are made if they are not there. */
    private List<Planned> meant(Member own, String name, NeighbourKeys keys, Map<Ipv4Address, Planned> planned) {
        Ipv4Address address = byName.containsKey(name) || !name.matches("[\\d.]+") ? null : Ipv4Address.parse(name);
        Member other = address == null ? byName.get(name) : byAddress.get(address);
        if (other == null && address == null) {
            throw new IllegalArgumentException(
                    "there is no router named '" + name + "'." + Spelling.hint(name, byName.keySet()));
        }
        if (own.equals(other) || (address != null && !Ipv4Address.isUnicast(address.bits()))) {
            throw new IllegalArgumentException(name + " cannot be a neighbour of " + own.node.name);
        }
        if (keys.as() == null && (other == null || other.as == 0)) {
            throw new IllegalArgumentException(
                    (other == null ? "no router has the address " + name : other.node.name + " has no `as`")
                            + ", so this neighbour needs an `as` here");
        }
        if (address != null && planned.containsKey(address)) {
            return List.of(planned.get(address));
        }
        if (keys.multihop() && other != null && other.as != own.as) {
            planned.values().removeIf(each -> other.equals(each.member) && each.name.isEmpty());
        }
        List<Planned> present = planned.values().stream()
                .filter(each -> other != null && other.equals(each.member) && (address == null || each.name.isEmpty()))
                .toList();
        if (!present.isEmpty()) {
            return present;
        }
        Member known = other != null && other.as != 0
                ? other
                : new Member(
                        other == null ? own.node : other.node,
                        requireNonNull(keys.as()),
                        true,
                        false,
                        other == null ? null : other.loopback);
        if (address != null) {
            return List.of(planned(own, known, address, address.equals(known.loopback) ? own.loopback : null, false));
        }
        List<Planned> direct = known.as == own.as || keys.multihop()
                ? List.of()
                : onSharedSegments(own, known::equals).toList();
        return direct.isEmpty()
                ? List.of(atDistance(own, known)
                        .orElseThrow(() -> new IllegalArgumentException(
                                name + " has no address yet, so name this neighbour by its address")))
                : direct;
    }

    private static NeighbourSettings finish(Member own, BgpLevel level, Planned planned) {
        NeighbourKeys keys = planned.keys;
        return planned.settings.with(draft -> {
            keys.over(level.usual).changes().accept(draft);
            draft.remoteAs = requireNonNullElse(keys.as(), draft.remoteAs);
            draft.source = keys.source() == null
                    ? draft.source
                    : keys.source().parse("an address or an interface", text -> ownAddress(own.node, text));
            // The router's own `import` and `export` are for its external neighbours.
            NeighbourKeys rules = draft.remoteAs == own.as ? keys : keys.over(level.usual);
            Relationships.Kind kind = level.relationships.of(own.as, draft.remoteAs);
            Long preference = kind == null || kind.localPreference == BgpOptions.USUAL_LOCAL_PREFERENCE
                    ? null
                    : kind.localPreference;
            draft.in = rules.in() == null
                    ? level.relationships.plainImport(kind)
                    : new BgpPolicy(
                            null,
                            null,
                            null,
                            rules.in()
                                    .map(
                                            "from-" + (keys.in() == null ? "as" + draft.remoteAs : planned.name),
                                            draft.remoteAs,
                                            preference));
            draft.out = new BgpPolicy(
                    null,
                    null,
                    kind == null || kind == Relationships.Kind.CUSTOMER ? null : level.relationships.exportList(own.as),
                    rules.out() == null
                            ? null
                            : rules.out()
                                    .map("to-" + (keys.out() == null ? "other-ases" : planned.name), own.as, null));
        });
    }

    private static Ipv4Address ownAddress(NodeDraft node, String text) {
        return node.routerConfig().interfaces().stream()
                .filter(link -> link.address().isAssigned()
                        && (link.name().equals(text)
                                || link.address().address().toString().equals(text)))
                .findFirst()
                .map(link -> link.address().address())
                .orElseThrow(() -> new IllegalArgumentException("'" + text + "' is neither an address of " + node.name
                        + " nor one of its interfaces that has an address"));
    }

    private boolean joinsAses(Member own, NodeDraft.Interface link) {
        return ends(link).stream().anyMatch(end -> end.member.as != 0 && end.member.as != own.as);
    }

    private List<End> ends(NodeDraft.Interface link) {
        return requireNonNull(segments.get(link.segment()));
    }
}
