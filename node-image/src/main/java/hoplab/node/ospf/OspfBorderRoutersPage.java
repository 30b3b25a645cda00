package hoplab.node.ospf;

import hoplab.node.api.Columns;
import hoplab.node.api.TableRow;
import hoplab.node.console.Page;
import hoplab.node.language.ParsedLine;
import hoplab.router.RouterState;
import hoplab.router.net.Ipv4Address;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfState;
import java.util.Comparator;
import java.util.List;

/** {@code show ip ospf border-routers}. */
record OspfBorderRoutersPage(String router, List<Row> borderRouters) implements Page {
    record Row(
            Ipv4Address routerId,
            boolean abr,
            boolean asbr,
            String area,
            boolean interArea,
            int cost,
            List<String> nextHops,
            List<String> interfaces) {}

    static OspfBorderRoutersPage of(String name, RouterState router, OspfState ospf, ParsedLine typed) {
        return new OspfBorderRoutersPage(
                name,
                ospf.borderRouters().stream()
                        .sorted(Comparator.comparing(OspfState.BorderRouter::routerId))
                        .map(each -> new Row(
                                each.routerId(),
                                each.abr(),
                                each.asbr(),
                                Ospf.areaName(each.area()),
                                each.interArea(),
                                each.cost(),
                                OspfRoutesPage.nextHops(each.hops()),
                                OspfRoutesPage.exits(router, each.hops())))
                        .toList());
    }

    @Override
    public String text() {
        Columns table = new Columns("router", "role", "area", "path", "cost", "next-hop", "interface");
        borderRouters.forEach(row -> table.add(
                row.routerId,
                row.abr && row.asbr ? "ABR, ASBR" : row.abr ? "ABR" : "ASBR",
                row.area,
                row.interArea ? "inter-area" : "intra-area",
                row.cost,
                TableRow.joined(row.nextHops),
                TableRow.joined(row.interfaces)));
        return table.toString();
    }
}
