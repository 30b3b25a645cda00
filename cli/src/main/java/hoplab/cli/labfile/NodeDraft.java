package hoplab.cli.labfile;

import hoplab.Internal;
import hoplab.node.api.ConfigText;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Software;
import hoplab.node.language.InterfaceNames;
import hoplab.router.InterfaceConfig;
import hoplab.router.ProtocolKey;
import hoplab.router.ProtocolValues;
import hoplab.router.RouterConfig;
import hoplab.router.StaticRoute;
import hoplab.router.ip.Frame;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.protocol.ProtocolType;
import hoplab.router.protocol.Protocols;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A router or host as the file gives it, with the places that later checks point to. */
@Internal
public final class NodeDraft {
    /** An interface. It is {@code automatic} if an entry of `links:` has made it. */
    public record Interface(Value place, InterfaceConfig config, String segment, boolean automatic) {}

    /** A static route. */
    record Static(Value place, StaticRoute route) {}

    /** What its {@code config} makes of a router, and what the router is without it. */
    record Configured(RouterConfig router, ConfigText text, RouterConfig withoutConfig) {}

    /** A host's gateway. */
    record Gateway(Value place, Ipv4Address address) {}

    public final String name;
    public final Value place;
    final boolean isRouter;
    final List<Interface> interfaces = new ArrayList<>();
    final List<Static> staticRoutes = new ArrayList<>();
    private final Map<String, ProtocolLevel> interfaceLevels = new HashMap<>();
    ProtocolLevel protocols;
    Software software = Software.HOPLAB;

    @Nullable
    Gateway gateway;
    /** False after `gateway: none`. */
    boolean wantsGateway = true;
    /** Its {@code config}, until all its interfaces are known and that can be read. */
    @Nullable
    Value configSource;

    @Nullable
    Configured configured;

    /** Set where a part could not be read, so that its absence causes no second error. */
    boolean incomplete;

    NodeDraft(String name, Value place, boolean isRouter, ProtocolLevel protocols) {
        this.name = name;
        this.place = place;
        this.isRouter = isRouter;
        this.protocols = protocols;
    }

    /** With no {@code segment}, the subnet names it. */
    void addInterface(
            Value place,
            String name,
            InterfaceAddress address,
            int cost,
            int mtu,
            ProtocolLevel protocols,
            @Nullable String segment) {
        boolean loopback = InterfaceNames.isLoopback(name);
        if (loopback && segment != null) {
            place.error("the loopback " + name + " cannot be on a segment");
        }
        // Other programs know an interface only by the name that it has in Linux.
        InterfaceConfig config = new InterfaceConfig(
                software.kind() == Software.Kind.HOPLAB ? name : NodeSpec.Link.kernelName(name),
                address,
                cost,
                loopback,
                mtu,
                ProtocolValues.NONE);
        interfaceLevels.put(config.name(), protocols);
        interfaces.add(new Interface(
                place,
                isRouter ? protocols.addTo(config) : config,
                segment == null ? address.subnet().toString() : segment,
                false));
    }

    void addLinkEnd(Value place, String name, InterfaceAddress address, int cost) {
        addInterface(place, name, address, cost, Frame.MTU, protocols, null);
        Interface added = interfaces.removeLast();
        interfaces.add(new Interface(place, added.config, added.segment, true));
    }

    /** The interfaces that are on a segment. */
    public List<Interface> links() {
        return interfaces.stream().filter(each -> !each.config.loopback()).toList();
    }

    /** A protocol's settings for the whole router. */
    public ProtocolReader.Settings settings(ProtocolType protocol) {
        return protocols.of(protocol);
    }

    public ProtocolReader.Settings settings(ProtocolType protocol, Interface link) {
        return interfaceLevels.getOrDefault(link.config.name(), protocols).of(protocol);
    }

    public void setSettings(ProtocolReader.Settings settings) {
        protocols = protocols.map(old -> old.getClass() == settings.getClass() ? settings : old);
    }

    /** Turns off each interior protocol that the interface does not name itself. */
    public void keepInteriorProtocolsOff(Interface link) {
        InterfaceConfig config = link.config;
        for (ProtocolType protocol : Protocols.UNICAST) {
            for (ProtocolKey<?> key : protocol.isExterior()
                            || interfaceLevels
                                    .getOrDefault(config.name(), protocols)
                                    .names(protocol)
                    ? List.<ProtocolKey<?>>of()
                    : protocol.interfaceKeys()) {
                config = config.with(key, null);
            }
        }
        interfaces.set(interfaces.indexOf(link), new Interface(link.place, config, link.segment, link.automatic));
    }

    /** Adds a discard route that any other route replaces, unless the prefix has a static route. */
    public void discardAsLastResort(Prefix prefix) {
        if (staticRoutes.stream().noneMatch(each -> each.route.prefix().equals(prefix))) {
            staticRoutes.add(new Static(
                    place,
                    new StaticRoute(prefix, Ipv4Address.UNSPECIFIED, 1, 0, StaticRoute.LAST_RESORT, null, false)));
        }
    }

    public Software.Kind kind() {
        return software.kind();
    }

    public RouterConfig routerConfig() {
        if (configured != null) {
            return configured.router;
        }
        return new RouterConfig(
                interfaces.stream().map(Interface::config).toList(),
                staticRoutes.stream().map(Static::route).toList(),
                protocols.routerValues());
    }
}
