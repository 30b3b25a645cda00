package hoplab.node.console;

import hoplab.node.api.TableRow;
import java.util.List;

/** {@code show ip route}, whose text is that of a table file. */
record RoutesPage(String router, List<TableRow> routes) implements Page {
    @Override
    public String text() {
        return TableRow.format(routes);
    }
}
