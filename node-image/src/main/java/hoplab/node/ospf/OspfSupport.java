package hoplab.node.ospf;

import hoplab.node.api.PacketDecoder;
import hoplab.node.api.SettlingRule;
import hoplab.node.config.ProtocolSettings;
import hoplab.node.console.ProtocolConsole;
import hoplab.node.language.ProtocolLanguage;
import hoplab.node.peers.DaemonSupport;
import hoplab.node.protocol.ProtocolSupport;
import hoplab.router.RouterConfig;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfOptions;
import hoplab.router.ospf.OspfSettings;
import hoplab.router.ospf.PathType;
import hoplab.router.protocol.ProtocolType;
import hoplab.router.table.Route;
import hoplab.router.table.RouteChange;
import hoplab.router.table.RouteType;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** OSPF as one of the node's protocols. */
public final class OspfSupport implements ProtocolSupport {
    @Override
    public ProtocolType type() {
        return Ospf.TYPE;
    }

    @Override
    public ProtocolSettings settings() {
        return new ProtocolSettings(List.of(OspfInterfaceSetting.values()), List.of(OspfRouterSetting.values()));
    }

    @Override
    public Optional<ProtocolLanguage> language() {
        return Optional.of(new OspfLanguage());
    }

    @Override
    public ProtocolConsole console() {
        return new OspfConsole();
    }

    @Override
    public PacketDecoder decoder() {
        return new OspfDecoder();
    }

    @Override
    public SettlingRule settling() {
        return new OspfSettling();
    }

    @Override
    public @Nullable String reason(RouterConfig config, Route route, RouteChange.Cause cause) {
        if (route.discards()) {
            return "it is the discard route of an area's range";
        }
        return switch (cause) {
            case ADVERTISED ->
                "OSPF has found " + kind(PathType.of(route.type()).orElseThrow()) + " path";
            case REVISED -> "OSPF's best path has changed";
            case WITHDRAWN -> "OSPF's database no longer has a path to it";
            default -> null;
        };
    }

    @Override
    public Optional<DaemonSupport> daemons() {
        return Optional.of(new OspfDaemons());
    }

    @Override
    public RouterConfig forWarmup(RouterConfig router) {

        return new RouterConfig(
                router.interfaces().stream()
                        .map(link -> OspfValues.apply(link, OspfSettings.DEFAULTS))
                        .toList(),
                router.staticRoutes(),
                Ospf.withOptions(
                        router.protocols(),
                        OspfOptions.DEFAULTS.withSources(List.of(OspfValues.source(RouteType.STATIC.label())))));
    }

    /** As in "an inter-area". */
    public static String kind(PathType type) {
        return switch (type) {
            case INTRA_AREA -> "an intra-area";
            case INTER_AREA -> "an inter-area";
            case EXTERNAL_1, EXTERNAL_2 -> "a type " + (type.isType2() ? 2 : 1) + " external";
            case NSSA_1, NSSA_2 -> "a type " + (type.isType2() ? 2 : 1) + " NSSA";
        };
    }
}
