package hoplab.node.api;

import hoplab.Internal;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.ip.Frame;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.MappedList;
import hoplab.router.protocol.Protocols;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that one node is told.
 *
 * @param links its interfaces on segments, which leaves out loopbacks
 * @param router null for a host
 * @param gateway a host's default gateway, if it has one
 */
public record NodeSpec(
        String name,
        List<Link> links,
        @Nullable RouterConfig router,
        @Nullable Ipv4Address gateway,
        Software software) {
    /** Set for a node whose interfaces must arrive under {@link #arrivalPrefix}. */
    @Internal
    public static final String BRIDGE_VARIABLE = "HOPLAB_BRIDGE_WIRING";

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
    }

    public NodeSpec(String name, List<Link> links, @Nullable RouterConfig router, @Nullable Ipv4Address gateway) {
        this(name, links, router, gateway, Software.HOPLAB);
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
                .map(InterfaceAddress::address)
                .toList();
    }

    public boolean hasKeys() {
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
