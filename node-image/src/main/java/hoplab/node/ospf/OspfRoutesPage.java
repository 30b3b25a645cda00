package hoplab.node.ospf;

import hoplab.node.api.Columns;
import hoplab.node.api.NextHops;
import hoplab.node.api.TableRow;
import hoplab.node.console.Page;
import hoplab.node.language.ParsedLine;
import hoplab.router.RouterState;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.ospf.Lsa;
import hoplab.router.ospf.LsaBody;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfState;
import hoplab.router.table.Route;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code show ip ospf route}. It also has the routes that the router does not use, such as those to its own networks. */
record OspfRoutesPage(String router, List<Row> routes) implements Page {
    /** Of a type 2 route, the cost is that inside the autonomous system, and the metric the external one. */
    record Row(
            Prefix prefix,
            String source,
            @Nullable String area,
            int cost,
            int metric,
            List<String> nextHops,
            List<String> interfaces,
            @Nullable Ipv4Address advertisingRouter,
            long tag) {}

    static OspfRoutesPage of(String name, RouterState router, OspfState ospf, ParsedLine typed) {
        return new OspfRoutesPage(
                name,
                ospf.routes().stream()
                        .map(path -> {
                            Optional<Lsa> origin =
                                    Optional.ofNullable(path.origin()).map(OspfState.Entry::lsa);
                            return new Row(
                                    path.prefix(),
                                    path.type().routeType().label(),
                                    path.type().isExternal() ? null : Ospf.areaName(path.area()),
                                    path.cost(),
                                    path.metric(),
                                    origin.isEmpty() ? List.of(NextHops.DISCARD) : nextHops(path.hops()),
                                    exits(router, path.hops()),
                                    origin.map(lsa -> new Ipv4Address(lsa.router()))
                                            .orElse(null),
                                    origin.filter(_ -> path.type().isExternal())
                                            .map(lsa -> Integer.toUnsignedLong(LsaBody.tag(lsa)))
                                            .orElse(0L));
                        })
                        .toList());
    }

    static List<String> nextHops(List<Route.Path> hops) {
        return hops.stream()
                .map(hop -> hop.nextHop().bits() == 0 ? "direct" : hop.nextHop().toString())
                .toList();
    }

    static List<String> exits(RouterState router, List<Route.Path> hops) {
        return hops.stream().map(hop -> router.interfaceName(hop.port())).toList();
    }

    @Override
    public String text() {
        Columns table = new Columns(
                "prefix", "source", "area", "cost", "type 2 metric", "next-hop", "interface", "advertised by", "tag");
        routes.forEach(row -> table.add(
                row.prefix,
                row.source,
                row.area,
                row.cost,
                row.source.endsWith("2") ? row.metric : null,
                TableRow.joined(row.nextHops),
                TableRow.joined(row.interfaces),
                row.advertisingRouter,
                row.tag == 0 ? null : row.tag));
        return table.toString();
    }
}
