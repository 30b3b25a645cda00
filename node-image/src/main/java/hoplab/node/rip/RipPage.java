package hoplab.node.rip;

import com.google.gson.annotations.SerializedName;
import hoplab.node.api.Columns;
import hoplab.node.api.Values;
import hoplab.node.console.Page;
import hoplab.router.RouterState;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.rip.Rip;
import hoplab.router.rip.RipState;
import java.util.ArrayList;
import java.util.Arrays;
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
            @Nullable Double garbageSeconds,
            @Nullable Double holdDownSeconds) {}

    static RipPage of(String name, RouterState router) {
        List<Row> rows = new ArrayList<>();
        for (RipState.Entry route : Rip.state(router).routes()) {
            // The router's own routes have no neighbour's path, and equal paths get a row each.
            rows.add(row(router, route, route.port(), route.learnedFrom(), route.nextHop(), route.timerMillis()));
            route.equalPaths()
                    .forEach(path -> rows.add(
                            row(router, route, path.port(), path.learnedFrom(), path.nextHop(), path.timerMillis())));
        }
        return new RipPage(name, Rip.state(router).infinity(), rows);
    }

    private static Row row(
            RouterState router,
            RipState.Entry route,
            int port,
            @Nullable Ipv4Address from,
            @Nullable Ipv4Address nextHop,
            long timerMillis) {
        boolean dying = route.metric() >= Rip.state(router).infinity();
        Double timer = timerMillis == RipState.Entry.NO_TIMER ? null : Page.seconds(timerMillis);
        return new Row(
                route.prefix(),
                route.metric(),
                nextHop,
                from,
                router.interfaceName(port),
                route.tag(),
                dying ? "dying" : Values.word(route.origin()),
                dying ? null : timer,
                dying ? timer : null,
                route.holdDownMillis() > 0 ? Page.seconds(route.holdDownMillis()) : null);
    }

    @Override
    public String text() {
        boolean anyHeld = routes.stream().anyMatch(row -> row.holdDownSeconds != null);
        List<String> headings = List.of(
                "prefix", "metric", "next-hop", "from", "interface", "tag", "state", "timeout", "garbage", "hold-down");
        int shown = headings.size() - (anyHeld ? 0 : 1);
        Columns table = new Columns(headings.subList(0, shown).toArray(String[]::new));
        for (Row row : routes) {
            @Nullable
            Object[] cells = {
                row.prefix,
                row.metric,
                row.nextHop,
                row.learnedFrom,
                row.interfaceName,
                row.tag,
                row.state,
                Page.rounded(row.timeoutSeconds),
                Page.rounded(row.garbageSeconds),
                Page.rounded(row.holdDownSeconds)
            };
            table.add(Arrays.copyOf(cells, shown));
        }
        return table.toString();
    }
}
