package hoplab.node.console;

import com.google.gson.annotations.SerializedName;
import hoplab.node.api.Columns;
import hoplab.router.RouterState;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.rip.RipState;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code show ip rip}. */
record RipPage(String router, int infinity, List<Row> routes) implements Page {
    record Row(
            Prefix prefix,
            int metric,
            @Nullable Ipv4Address nextHop,
            @Nullable Ipv4Address learnedFrom,
            @SerializedName("interface") String interfaceName,
            int tag,
            String state,
            @Nullable Double timeoutSeconds,
            @Nullable Double garbageSeconds) {}

    static RipPage of(String name, RouterState router) {
        List<Row> rows = new ArrayList<>();
        for (RipState.Entry route : router.rip().routes()) {
            boolean dying = route.metric() >= router.rip().infinity();
            Double timer = route.timerMillis() == RipState.Entry.NO_TIMER ? null : Page.seconds(route.timerMillis());
            rows.add(new Row(
                    route.prefix(),
                    route.metric(),
                    route.nextHop(),
                    route.learnedFrom(),
                    router.interfaceName(route.port()),
                    route.tag(),
                    dying ? "dying" : route.learnedFrom() == null ? "connected" : "learned",
                    dying ? null : timer,
                    dying ? timer : null));
        }
        return new RipPage(name, router.rip().infinity(), rows);
    }

    @Override
    public String text() {
        Columns table =
                new Columns("prefix", "metric", "next-hop", "from", "interface", "tag", "state", "timeout", "garbage");
        for (Row row : routes) {
            table.add(
                    row.prefix,
                    row.metric,
                    row.nextHop,
                    row.learnedFrom,
                    row.interfaceName,
                    row.tag,
                    row.state,
                    Page.rounded(row.timeoutSeconds),
                    Page.rounded(row.garbageSeconds));
        }
        return table.toString();
    }
}
