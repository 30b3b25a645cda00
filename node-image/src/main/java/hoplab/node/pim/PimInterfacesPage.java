package hoplab.node.pim;

import hoplab.node.api.Columns;
import hoplab.node.console.Page;
import hoplab.router.net.Ipv4Address;
import hoplab.router.pim.PimState;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code show ip pim interface}. */
record PimInterfacesPage(String router, List<Row> interfaces) implements Page {
    record Row(
            String name,
            Ipv4Address address,
            String mode,
            int neighbours,
            @Nullable Ipv4Address dr,
            @Nullable Integer igmpVersion,
            @Nullable Ipv4Address querier) {}

    static Page of(String router, PimState pim) {
        return new PimInterfacesPage(
                router,
                pim.interfaces().stream()
                        .map(link -> new Row(
                                link.name(),
                                link.address(),
                                PimValues.mode(link.mode()),
                                link.neighbours().size(),
                                link.mode() == null ? null : link.dr(),
                                link.igmp() == null ? null : link.igmp().version(),
                                link.igmp() == null ? null : link.igmp().querier()))
                        .toList());
    }

    @Override
    public String text() {
        Columns table = new Columns("interface", "address", "PIM", "neighbours", "DR", "IGMP", "querier");
        interfaces.forEach(row -> table.add(
                row.name,
                row.address,
                row.mode,
                row.neighbours,
                row.dr,
                Objects.toString(row.igmpVersion, PimValues.OFF),
                row.querier));
        return table.toString();
    }
}
