package hoplab.node.ospf;

import hoplab.node.api.Columns;
import hoplab.node.api.TableRow;
import hoplab.node.api.Values;
import hoplab.node.console.Page;
import hoplab.node.language.ParsedLine;
import hoplab.router.RouterState;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.ospf.AreaOptions;
import hoplab.router.ospf.NeighbourState;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfOptions;
import hoplab.router.ospf.OspfState;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code show ip ospf}. */
record OspfProcessPage(
        String router,
        Ipv4Address routerId,
        boolean abr,
        boolean asbr,
        long externalLsas,
        long calculations,
        List<Row> areas)
        implements Page {
    record Row(String area, String type, long interfaces, long fullNeighbours, long lsas, List<Prefix> ranges) {}

    static OspfProcessPage of(String name, RouterState router, OspfState ospf, ParsedLine typed) {
        OspfOptions options = Ospf.options(router.protocols());
        List<AreaOptions> areas = ospf.interfaces().stream()
                .map(OspfState.Interface::area)
                .distinct()
                .sorted(Integer::compareUnsigned)
                .map(options::area)
                .toList();
        return new OspfProcessPage(
                name,
                ospf.routerId(),
                ospf.borderRouter(),
                options.redistributes()
                        || (ospf.borderRouter()
                                && areas.stream().anyMatch(area -> area.type() == AreaOptions.Type.NSSA)),
                count(ospf, null),
                ospf.counters().calculations(),
                areas.stream().map(area -> row(ospf, area)).toList());
    }

    @Override
    public String text() {
        Columns table = new Columns("area", "type", "interfaces", "full neighbours", "LSAs", "ranges");
        areas.forEach(row -> table.add(
                row.area, row.type, row.interfaces, row.fullNeighbours, row.lsas, TableRow.joined(row.ranges)));
        return "Router ID: " + routerId + "\n" + (abr ? "This router is an area border router (ABR).\n" : "")
                + (asbr ? "This router is an AS boundary router (ASBR).\n" : "") + "AS-external-LSAs: " + externalLsas
                + "\n" + (calculations == 0 ? "" : "SPF calculations: " + calculations + "\n") + "\n" + table;
    }

    private static Row row(OspfState ospf, AreaOptions area) {
        List<OspfState.Interface> links = ospf.interfaces().stream()
                .filter(link -> link.area() == area.id())
                .toList();
        return new Row(
                Ospf.areaName(area.id()),
                area.id() == Ospf.BACKBONE
                        ? "backbone"
                        : Values.word(area.type()) + (area.summaries() ? "" : " no-summary"),
                links.size(),
                links.stream()
                        .flatMap(link -> link.neighbours().stream())
                        .filter(peer -> peer.state() == NeighbourState.FULL)
                        .count(),
                count(ospf, area.id()),
                area.ranges().stream().map(AreaOptions.Range::prefix).toList());
    }

    private static long count(OspfState ospf, @Nullable Integer area) {
        return ospf.database().stream()
                .filter(entry -> Objects.equals(entry.area(), area))
                .count();
    }
}
