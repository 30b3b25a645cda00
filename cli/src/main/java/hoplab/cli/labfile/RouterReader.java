package hoplab.cli.labfile;

import hoplab.node.api.Values;
import hoplab.router.StaticRoute;
import hoplab.router.ip.Frame;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one entry under {@code routers:}. */
final class RouterReader {
    private static final List<String> INTERFACE_KEYS =
            ProtocolLevel.keys(List.of("address", "cost", "mtu", "segment"), List.of());
    private static final List<String> LISTED_INTERFACE_KEYS =
            ProtocolLevel.keys(List.of("name", "address", "cost", "mtu", "segment"), List.of());
    private static final String ADDRESS = "an address such as 10.0.1.1/24";

    private final NodeDraft router;

    private RouterReader(NodeDraft router) {
        this.router = router;
    }

    static void read(NodeDraft router, Value value) {
        new RouterReader(router).readRouter(value);
    }

    private void readRouter(Value value) {
        if (router.name.equalsIgnoreCase("hosts")
                && value.isMap()
                && value.entries("a map").stream()
                        .noneMatch(entry -> entry.keyword().equals("interfaces"))) {
            router.place.warning("this is read as a router named " + router.name + ": for hosts, remove its indent");
        }
        if (!value.isMap()) {
            readInterfaces(value);
            return;
        }
        Fields fields = new Fields(
                value,
                "a router",
                Stream.concat(
                                ProtocolLevel.keys(List.of("interfaces", "static"), List.of("kind")).stream(),
                                SoftwareReader.KEYS.stream())
                        .toList());
        router.software = SoftwareReader.read(fields);
        router.protocols = router.protocols.overriddenBy(fields, ProtocolReader.Level.ROUTER);
        Value interfaces = fields.get("interfaces");
        if (interfaces != null) {
            readInterfaces(interfaces);
        }
        router.protocols.checkAddresses(
                fields,
                router.interfaces.stream().map(each -> each.config().address()).toList());
        Value routes = fields.get("static");
        if (routes != null) {
            routes.items("a list of static routes").forEach(this::readStaticRoute);
        }
    }

    private void readInterfaces(Value value) {
        if (value.isMap()) {
            for (Value.Entry entry : value.entries("interfaces")) {
                readInterface(entry.key().parse("a name", Scalars::interfaceName), entry.value(), INTERFACE_KEYS);
            }
            return;
        }
        List<Value> items = value.items("a list of addresses such as [10.0.1.1/24]");
        for (int position = 0; position < items.size(); position++) {
            readInterface("eth" + position, items.get(position), LISTED_INTERFACE_KEYS);
        }
    }

    private void readInterface(@Nullable String name, Value value, List<String> keys) {
        if (!value.isMap()) {
            InterfaceAddress address = value.parse(ADDRESS, Scalars::interfaceAddress);
            if (name != null && address != null) {
                router.addInterface(value, name, address, 1, Frame.MTU, router.protocols, null);
            }
            return;
        }
        Fields fields = new Fields(value, "an interface", keys);
        String ownName = fields.parse("name", "a name", Scalars::interfaceName);
        String segment = fields.parse("segment", "a name", Scalars::segmentName);
        ProtocolLevel protocols = router.protocols.overriddenBy(fields, ProtocolReader.Level.INTERFACE);
        int cost = protocols.cost(fields);
        int mtu = fields.parse("mtu", "a number", Scalars::mtu, Frame.MTU);
        Value place = fields.require("address");
        InterfaceAddress address = fields.parse("address", ADDRESS, Scalars::interfaceAddress);
        if (name != null && place != null && address != null) {
            router.addInterface(place, ownName == null ? name : ownName, address, cost, mtu, protocols, segment);
            protocols.checkAddresses(fields, List.of(address));
        }
    }

    private void readStaticRoute(Value value) {
        Fields fields = new Fields(value, "a static route", List.of("prefix", "via", "metric", "tag"));
        fields.require("prefix");
        Value place = fields.require("via");
        Prefix prefix = fields.parse("prefix", "a network such as 10.0.2.0/24", Prefix::parse);
        Ipv4Address via = fields.parse("via", "a neighbour's address", Ipv4Address::parse);
        int metric = fields.parse("metric", "a number", text -> Values.number(text, 1, StaticRoute.MAX_METRIC), 1);
        int tag = fields.parse("tag", "a number", text -> Values.number(text, 0, Values.MAX_TAG), 0);
        if (place != null && prefix != null && via != null) {
            router.staticRoutes.add(new NodeDraft.Static(place, new StaticRoute(prefix, via, metric, tag)));
        }
    }
}
