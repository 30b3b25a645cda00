package hoplab.cli.labfile;

import hoplab.router.ip.Frame;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one entry under {@code hosts:}. */
final class HostReader {
    private static final String ADDRESS = "an address such as 10.0.1.100/24";

    private HostReader() {}

    static void read(NodeDraft host, Value value) {
        if (value.isMap() || value.isBlank()) {
            readFields(
                    host,
                    new Fields(
                            value,
                            "a host",
                            Stream.concat(
                                            Stream.of("address", "gateway", "segment", "mtu", "static"),
                                            SoftwareReader.KEYS.stream())
                                    .toList()));
        } else {
            addInterface(host, value, Frame.MTU, null);
        }
    }

    private static void readFields(NodeDraft host, Fields fields) {
        host.software = SoftwareReader.read(fields);
        String segment = fields.parse("segment", "a name", Scalars::segmentName);
        Value address = fields.get("address");
        Value cable = fields.get("segment");
        int mtu = fields.parse("mtu", "a number", Scalars::mtu, Frame.MTU);
        if (address != null) {
            addInterface(host, address, mtu, segment);
        } else if (cable != null) {
            host.addInterface(cable, "eth0", InterfaceAddress.NONE, 1, mtu, host.protocols, segment);
        }
        StaticRouteReader.read(host, fields);
        Value place = fields.get("gateway");
        String written = fields.parse("gateway", "a router's address, or none", text -> text);
        host.wantsGateway = !"none".equalsIgnoreCase(written);
        Ipv4Address gateway = written == null || !host.wantsGateway
                ? null
                : fields.parse("gateway", "a router's address", Ipv4Address::parse);
        if (place != null && gateway != null) {
            host.gateway = new NodeDraft.Gateway(place, gateway);
        }
    }

    private static void addInterface(NodeDraft host, Value place, int mtu, @Nullable String segment) {
        InterfaceAddress address = place.parse(ADDRESS, Scalars::interfaceAddress);
        if (address != null) {
            host.addInterface(place, "eth0", address, 1, mtu, host.protocols, segment);
        }
    }
}
