package hoplab.node.pim;

import hoplab.node.api.PacketDecoder;
import hoplab.node.api.SettlingRule;
import hoplab.node.config.ProtocolSettings;
import hoplab.node.console.ProtocolConsole;
import hoplab.node.language.ProtocolLanguage;
import hoplab.node.protocol.ProtocolSupport;
import hoplab.router.RouterConfig;
import hoplab.router.pim.Pim;
import hoplab.router.protocol.ProtocolType;
import hoplab.router.table.Route;
import hoplab.router.table.RouteChange;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Multicast routing as one of the node's protocols. */
public final class PimSupport implements ProtocolSupport {
    @Override
    public ProtocolType type() {
        return Pim.TYPE;
    }

    @Override
    public ProtocolSettings settings() {
        return new ProtocolSettings(List.of(PimInterfaceSetting.values()), List.of(PimRouterSetting.values()));
    }

    @Override
    public Optional<ProtocolLanguage> language() {
        return Optional.of(new PimLanguage());
    }

    @Override
    public ProtocolConsole console() {
        return new PimConsole();
    }

    @Override
    public PacketDecoder decoder() {
        return new PimDecoder();
    }

    @Override
    public SettlingRule settling() {
        return new PimSettling();
    }

    /** It offers no routes. */
    @Override
    public @Nullable String reason(RouterConfig config, Route route, RouteChange.Cause cause) {
        return null;
    }
}
