package hoplab.node.api;

import hoplab.Internal;
import hoplab.router.InterfaceConfig;
import hoplab.router.ProtocolValues;
import hoplab.router.RouterConfig;
import hoplab.router.StaticRoute;
import hoplab.router.ip.Frame;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.MappedList;
import hoplab.router.net.Prefix;
import hoplab.router.protocol.Protocols;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that one node is told.
 *
 * @param links its interfaces on segments, which leaves out loopbacks
 * @param router null for a host
 * @param gateway a host's default gateway, if it has one
 * @param hostRoutes a host's other routes
 * @param configText null unless the lab file has a {@code config} for it
 */
public record NodeSpec(
        String name,
        List<Link> links,
        @Nullable RouterConfig router,
        @Nullable Ipv4Address gateway,
        Software software,
        @Internal List<StaticRoute> hostRoutes,
        @Internal @Nullable ConfigText configText) {
    /** Set in the shell of one of Hoplab's own routers. */
    @Internal
    public static final String ROUTER_VARIABLE = "HOPLAB_ROUTER";

    /** Set for a node whose interfaces must arrive under {@link #arrivalPrefix}. */
    @Internal
    public static final String BRIDGE_VARIABLE = "HOPLAB_BRIDGE_WIRING";

    /** Set for a node on a swarm. */
    @Internal
    public static final String SWARM_VARIABLE = "HOPLAB_SWARM";

    private static final String VARIABLE = "HOPLAB_NODE_";
    /** Linux refuses a variable of more than 128 KiB, so a long spec takes several. */
    private static final int CHARS_PER_VARIABLE = 100_000;

    /**
     * An interface, and the number of its segment in the lab.
     *
     * @param bare whether the address is kept from the kernel, since a program does all the work
     */
    public record Link(String name, InterfaceAddress address, int segment, int mtu, boolean bare) {

        public Link(String name, InterfaceAddress address, int segment, int mtu) {
            this(name, address, segment, mtu, false);
        }

        public Link(String name, InterfaceAddress address, int segment) {
            this(name, address, segment, Frame.MTU);
        }

        /** Linux allows no slash in a name, so Gi0/1 is Gi0-1 there. */
        @Internal
        public String kernelName() {
            return kernelName(name);
        }

        @Internal
        public static String kernelName(String name) {
            return name.replace('/', '-');
        }

        /** The interface with no protocol on it. */
        @Internal
        public InterfaceConfig plainInterface() {
            return new InterfaceConfig(name, address, 1, false, mtu, ProtocolValues.NONE);
        }

        @Internal
        public Link withAddress(InterfaceAddress other) {
            return new Link(name, other, segment, mtu, bare);
        }
    }

    public NodeSpec(String name, List<Link> links, @Nullable RouterConfig router, @Nullable Ipv4Address gateway) {
        this(name, links, router, gateway, Software.HOPLAB);
    }

    public NodeSpec(
            String name,
            List<Link> links,
            @Nullable RouterConfig router,
            @Nullable Ipv4Address gateway,
            Software software) {
        this(name, links, router, gateway, software, List.of(), null);
    }

    /** The same router with other settings, which its links follow. */
    @Internal
    public NodeSpec withRouter(RouterConfig other, @Nullable ConfigText text) {
        List<Link> followed = new ArrayList<>();
        for (Link link : links) {
            InterfaceConfig config = other.interfaces().get(other.portNamed(link.name));
            followed.add(new Link(link.name, config.address(), link.segment, config.mtu(), link.bare));
        }
        return new NodeSpec(name, followed, other, null, software, List.of(), text);
    }

    /** The same host with another address and other routes. */
    @Internal
    public NodeSpec withHost(InterfaceAddress address, @Nullable Ipv4Address otherGateway, List<StaticRoute> routes) {
        return new NodeSpec(
                name, List.of(links.getFirst().withAddress(address)), null, otherGateway, software, routes, null);
    }

    /** The same, where the default route is among the routes. Of several of one rank to a prefix, the first is kept. */
    @Internal
    public NodeSpec withHost(InterfaceAddress address, List<StaticRoute> all) {
        Map<String, StaticRoute> distinct = new LinkedHashMap<>();
        all.forEach(route -> distinct.putIfAbsent(route.prefix() + " " + route.rank(), route));
        List<StaticRoute> routes = new ArrayList<>(distinct.values());
        Optional<StaticRoute> usual = routes.stream()
                .filter(route -> route.hasNextHop() && route.equals(new StaticRoute(Prefix.DEFAULT, route.via(), 1)))
                .findFirst();
        usual.ifPresent(routes::remove);
        return withHost(address, usual.map(StaticRoute::via).orElse(null), routes);
    }

    /** A host's default route, if it has one, and its other routes. */
    @Internal
    public List<StaticRoute> allHostRoutes() {
        return Stream.concat(
                        Stream.ofNullable(gateway).map(via -> new StaticRoute(Prefix.DEFAULT, via, 1)),
                        hostRoutes.stream())
                .toList();
    }

    /** What the MAC of a kernel's interface ends in. One that starts with no address gets a number from the node's name. */
    @Internal
    public Ipv4Address macEnding(Link link) {
        return link.address.isAssigned()
                ? link.address.address()
                : new Ipv4Address(ByteBuffer.wrap(Secrets.digest(name)).getInt() >>> 8);
    }

    /** A router's settings for one of its links. */
    @Internal
    public InterfaceConfig interfaceOf(Link link) {
        RouterConfig config = Objects.requireNonNull(router);
        return config.interfaces().get(config.portNamed(link.name));
    }

    public Software.Kind kind() {
        return software.kind();
    }

    /** The far end of the wires of {@code lab conform}. */
    public boolean isTester() {
        return kind() == Software.Kind.HOPLAB
                && !links.isEmpty()
                && links.getFirst().bare();
    }

    public boolean isOurRouter() {
        return router != null && kind() == Software.Kind.HOPLAB;
    }

    /** Loopbacks too. */
    public List<String> interfaceNames() {
        return router == null
                ? new MappedList<>(links, Link::name)
                : new MappedList<>(router.interfaces(), InterfaceConfig::name);
    }

    /** Those of its loopbacks come first, since they outlast any one link. */
    public List<Ipv4Address> addresses() {
        Stream<InterfaceAddress> loopbacks = router == null
                ? Stream.empty()
                : router.interfaces().stream().filter(InterfaceConfig::loopback).map(InterfaceConfig::address);
        return Stream.concat(loopbacks, links.stream().map(Link::address))
                .filter(InterfaceAddress::isAssigned)
                .map(InterfaceAddress::address)
                .toList();
    }

    public boolean hasKeys() {
        if (configText != null && (configText.hasKeys() || configText.textForFrr() != null)) {
            return true;
        }
        return router != null && Protocols.ALL.stream().anyMatch(protocol -> protocol.hasKeys(router));
    }

    /** How the name of a segment's interface begins when it arrives in a node, before the node renames it. */
    public static String arrivalPrefix(int segment) {
        return "seg" + segment + "_";
    }

    public Map<String, String> toEnvironment() {
        String json = Json.ascii(this);
        Map<String, String> variables = new LinkedHashMap<>();
        for (int at = 0; at < json.length(); at += CHARS_PER_VARIABLE) {
            variables.put(
                    VARIABLE + variables.size(), json.substring(at, Math.min(json.length(), at + CHARS_PER_VARIABLE)));
        }
        return variables;
    }

    public static NodeSpec fromEnvironment(Map<String, String> variables) {
        StringBuilder json = new StringBuilder();
        for (int part = 0; variables.containsKey(VARIABLE + part); part++) {
            json.append(variables.get(VARIABLE + part));
        }
        if (json.isEmpty()) {
            throw new IllegalArgumentException(VARIABLE + "0 is not set: start nodes with `lab up` or `lab compose`");
        }
        return Json.read(json.toString(), NodeSpec.class);
    }
}
