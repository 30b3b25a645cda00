package hoplab.node.console;

import hoplab.node.api.Columns;
import hoplab.router.RouterState;
import hoplab.router.rip.RipState;
import java.util.List;
import java.util.Map;

/** {@code show counters}. */
record CountersPage(String router, List<Row> interfaces, long forwarded, RipState.Messages rip, Map<String, Long> drops)
        implements Page {
    record Row(String name, long framesIn, long framesOut) {}

    static CountersPage of(String name, RouterState router) {
        List<Row> rows = router.ports().stream()
                .map(port -> new Row(port.config().name(), port.framesIn(), port.framesOut()))
                .toList();
        return new CountersPage(
                name, rows, router.forwardedPackets(), router.rip().messages(), router.drops());
    }

    @Override
    public String text() {
        Columns table = new Columns("counter", "count");
        for (Row row : interfaces) {
            table.add(row.name + " frames in", row.framesIn);
            table.add(row.name + " frames out", row.framesOut);
        }
        table.add("packets forwarded", forwarded);
        table.add("rip requests in", rip.requestsIn());
        table.add("rip requests out", rip.requestsOut());
        table.add("rip responses in", rip.responsesIn());
        table.add("rip responses out", rip.responsesOut());
        drops.forEach((reason, count) -> table.add("dropped: " + reason, count));
        return table.toString();
    }
}
