package hoplab.cli.labfile;

import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import java.util.List;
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
                            List.of("address", "gateway", "segment"),
                            List.of("image", "command", "env", "files")));
        } else {
            addInterface(host, value, null);
        }
    }

    private static void readFields(NodeDraft host, Fields fields) {
        String segment = fields.parse("segment", "a name", Scalars::segmentName);
        Value address = segment == null ? fields.get("address") : fields.require("address");
        if (address != null) {
            addInterface(host, address, segment);
        }
        Value place = fields.get("gateway");
        Ipv4Address gateway = fields.parse("gateway", "a router's address", Ipv4Address::parse);
        if (place != null && gateway != null) {
            host.gateway = new NodeDraft.Gateway(place, gateway);
        }
    }

    private static void addInterface(NodeDraft host, Value place, @Nullable String segment) {
        InterfaceAddress address = place.parse(ADDRESS, Scalars::interfaceAddress);
        if (address != null) {
            host.addInterface(place, "eth0", address, 1, host.rip, segment);
        }
    }
}
