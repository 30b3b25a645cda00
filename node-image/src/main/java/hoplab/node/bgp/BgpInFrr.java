package hoplab.node.bgp;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonElement;
import hoplab.node.api.Json;
import hoplab.node.api.Secrets;
import hoplab.node.language.ConfigPrinter;
import hoplab.node.language.ConfigSession;
import hoplab.node.language.KeyTexts;
import hoplab.node.language.Section;
import hoplab.node.peers.DaemonSupport;
import hoplab.node.peers.Suite;
import hoplab.router.ProtocolValues;
import hoplab.router.RouterConfig;
import hoplab.router.bgp.Bgp;
import hoplab.router.bgp.BgpOptions;
import hoplab.router.bgp.BgpPath;
import hoplab.router.bgp.BgpState;
import hoplab.router.bgp.PathAttributes;
import hoplab.router.bgp.SessionState;
import hoplab.router.net.AsPath;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.table.Route;
import hoplab.router.table.RouteType;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** BGP in FRR's bgpd. The records name the fields of its JSON. */
final class BgpInFrr implements DaemonSupport.InFrr {
    private record Table(@Nullable Map<String, List<Listed>> routes) {}

    private record Listed(
            boolean valid,
            boolean bestpath,
            boolean multipath,
            @Nullable Long metric,
            @Nullable Long locPrf,
            int weight,
            String peerId,
            String path,
            String origin,
            List<Hop> nexthops) {}

    private record Hop(String ip) {}

    private record Peer(
            long remoteAs,
            Ipv4Address remoteRouterId,
            String bgpState,
            @Nullable String hostLocal,
            long bgpTimerHoldTimeMsecs,
            long bgpTimerUpMsec,
            boolean prefixesConfigExceedMax,
            @Nullable String lastNotificationReason,
            Messages messageStats,
            @Nullable Map<String, Family> addressFamilyInfo) {}

    private record Messages(long totalSent, long totalRecv) {}

    private record Family(int acceptedPrefixCounter, int sentPrefixCounter) {}

    @Override
    public String daemon() {
        return "bgpd";
    }

    @Override
    public List<Suite.Gap> gaps(RouterConfig config, Secrets secrets) {
        return List.of();
    }

    @Override
    public String configuration(RouterConfig config, Secrets secrets) {
        BgpOptions options = Bgp.options(config);
        if (options == null) {
            return "";
        }
        KeyTexts keys = KeyTexts.in(new HashMap<>(secrets.texts()));
        ConfigSession session = ConfigSession.stored(new Section(), keys);
        new BgpDescriber(config, options.with(draft -> draft.routerId = Bgp.routerId(config)), session).describe();
        return ConfigPrinter.body(session.root(), keys) + additions(config);
    }

    /** Left alone, FRR lets the order of arrival decide, and applies a changed route map after 5 s. */
    @Override
    public String additions(RouterConfig config) {
        BgpOptions options = Bgp.options(config);
        return options == null
                ? ""
                : "router bgp %d\n bgp deterministic-med\n bgp bestpath compare-routerid\nexit\nbgp route-map delay-timer 1\n"
                        .formatted(options.as());
    }

    @Override
    public ProtocolValues addLearned(ProtocolValues learned, RouterConfig config, DaemonSupport.Vty daemon)
            throws IOException {
        BgpOptions options = Bgp.options(config);
        if (options == null) {
            return learned;
        }
        List<BgpState.PeerState> peers =
                Json.readMap(json(daemon, "show ip bgp neighbors json"), JsonElement.class).entrySet().stream()
                        .filter(each -> NeighbourCommands.isAddress(each.getKey()))
                        .map(each -> peer(
                                config,
                                Ipv4Address.parse(each.getKey()),
                                Json.read(each.getValue().toString(), Peer.class)))
                        .sorted(Comparator.comparing(BgpState.PeerState::address))
                        .toList();
        List<BgpState.Entry> entries = requireNonNullElse(
                        Json.read(json(daemon, "show ip bgp json"), Table.class).routes, Map.<String, List<Listed>>of())
                .entrySet()
                .stream()
                .map(each -> new BgpState.Entry(
                        Prefix.parse(each.getKey()),
                        each.getValue().stream()
                                .sorted(Comparator.<Listed, Boolean>comparing(path -> !path.bestpath)
                                        .thenComparing(Listed::peerId))
                                .map(path -> held(options, peers, path))
                                .toList(),
                        List.of()))
                .sorted(Comparator.comparing(BgpState.Entry::prefix))
                .toList();
        return learned.with(BgpDaemons.LEARNED, new BgpDaemons.Learned(peers, entries));
    }

    @Override
    public @Nullable RouteType routeType(String zebraName, Prefix prefix, ProtocolValues learned) {
        return !zebraName.equals("bgp")
                ? null
                : best(prefix, learned).filter(BgpPath::isExternal).isPresent() ? Bgp.EXTERNAL : Bgp.INTERNAL;
    }

    @Override
    public Route complete(Route route, ProtocolValues learned) {
        return Bgp.ROUTE_TYPES.contains(route.type())
                ? route.withAsPath(best(route.prefix(), learned)
                        .map(path -> path.attributes().asPath())
                        .orElse(AsPath.EMPTY))
                : route;
    }

    private static Optional<BgpPath> best(Prefix prefix, ProtocolValues learned) {
        return Optional.ofNullable(learned.find(BgpDaemons.LEARNED)).flatMap(bgp -> bgp.best(prefix));
    }

    private static String json(DaemonSupport.Vty daemon, String command) throws IOException {
        String answer = daemon.show(command, "\\}");
        return answer.substring(0, answer.lastIndexOf('}') + 1);
    }

    private static BgpState.PeerState peer(RouterConfig config, Ipv4Address address, Peer peer) {
        SessionState state = SessionState.named(peer.bgpState).orElse(SessionState.IDLE);
        Family counts = requireNonNullElse(peer.addressFamilyInfo, Map.<String, Family>of())
                .getOrDefault("ipv4Unicast", new Family(0, 0));
        return new BgpState.PeerState(
                address,
                state,
                state != SessionState.ESTABLISHED || peer.hostLocal == null
                        ? null
                        : BgpDaemons.session(
                                config, address, peer.remoteAs, peer.remoteRouterId, Ipv4Address.parse(peer.hostLocal)),
                peer.bgpTimerUpMsec,
                (int) (peer.bgpTimerHoldTimeMsecs / 1_000),
                peer.prefixesConfigExceedMax,
                peer.lastNotificationReason,
                counts.acceptedPrefixCounter,
                counts.acceptedPrefixCounter,
                counts.sentPrefixCounter,
                peer.messageStats.totalRecv,
                peer.messageStats.totalSent);
    }

    /** The listing has no communities and no IGP costs. */
    private static BgpState.Held held(BgpOptions options, List<BgpState.PeerState> peers, Listed listed) {
        PathAttributes.Draft route = PathAttributes.OWN.draft();
        route.asPath = AsPath.parse(listed.path);
        route.origin = BgpDaemons.origin(listed.origin);
        route.nextHop = Ipv4Address.parse(listed.nexthops.getFirst().ip);
        route.med = requireNonNullElse(listed.metric, PathAttributes.NONE);
        route.localPreference = requireNonNullElse(listed.locPrf, options.localPreference());
        PathAttributes attributes = route.build();
        return new BgpState.Held(
                new BgpPath(
                        BgpDaemons.sessionOf(peers, listed.peerId).orElse(null),
                        attributes,
                        attributes,
                        listed.weight,
                        null),
                listed.valid ? 0 : null,
                listed.bestpath || listed.multipath);
    }
}
