package hoplab.node.pim;

import hoplab.node.api.Columns;
import hoplab.node.api.TableRow;
import hoplab.node.console.Page;
import hoplab.router.igmp.IgmpState;
import hoplab.router.net.Ipv4Address;
import hoplab.router.pim.PimState;
import java.util.ArrayList;
import java.util.List;

/** {@code show ip igmp groups}. */
record IgmpGroupsPage(String router, List<Row> groups) implements Page {
    /** The sources are those that the mode includes or excludes. */
    record Row(
            String interfaceName,
            Ipv4Address group,
            String mode,
            List<Ipv4Address> sources,
            int version,
            Ipv4Address lastReporter,
            double age,
            double expires) {}

    static Page of(String router, PimState pim) {
        List<Row> rows = new ArrayList<>();
        for (PimState.Link link : pim.interfaces()) {
            for (IgmpState.Group each : link.groups()) {
                rows.add(new Row(
                        link.name(),
                        each.group(),
                        each.anySource() ? "exclude" : "include",
                        each.sources(),
                        each.version(),
                        each.lastReporter(),
                        Page.seconds(each.ageMillis()),
                        Page.seconds(each.expiresMillis())));
            }
        }
        return new IgmpGroupsPage(router, rows);
    }

    @Override
    public String text() {
        Columns table = new Columns("interface", "group", "sources", "version", "last reporter", "age", "expires");
        for (Row row : groups) {
            String sources = row.mode.equals("include")
                    ? TableRow.joined(row.sources)
                    : "any" + (row.sources.isEmpty() ? "" : " except " + TableRow.joined(row.sources));
            table.add(
                    row.interfaceName,
                    row.group,
                    sources,
                    row.version,
                    row.lastReporter,
                    Page.rounded(row.age),
                    Page.rounded(row.expires));
        }
        return groups.isEmpty() ? "No group has a member on an interface of " + router + ".\n" : table.toString();
    }
}
