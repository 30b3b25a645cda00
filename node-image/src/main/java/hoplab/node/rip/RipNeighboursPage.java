package hoplab.node.rip;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.annotations.SerializedName;
import hoplab.node.api.Columns;
import hoplab.node.console.Page;
import hoplab.router.RouterState;
import hoplab.router.net.Ipv4Address;
import hoplab.router.rip.Rip;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code show neighbours}. */
record RipNeighboursPage(String router, List<Row> neighbours) implements Page {
    record Row(
            Ipv4Address address,
            @SerializedName("interface") String interfaceName,
            int version,
            double ageSeconds,
            long accepted,
            long rejected,
            @Nullable String fault) {}

    static RipNeighboursPage of(String name, RouterState router) {
        return new RipNeighboursPage(
                name,
                Rip.state(router).neighbours().stream()
                        .map(each -> new Row(
                                each.address(),
                                router.interfaceName(each.port()),
                                each.version(),
                                Page.seconds(each.ageMillis()),
                                each.accepted(),
                                each.rejected(),
                                each.fault()))
                        .toList());
    }

    @Override
    public String text() {
        Columns table = new Columns("address", "interface", "version", "heard", "accepted", "rejected", "last update");
        for (Row row : neighbours) {
            table.add(
                    row.address,
                    row.interfaceName,
                    row.version,
                    Page.rounded(row.ageSeconds) + " ago",
                    row.accepted,
                    row.rejected,
                    requireNonNullElse(row.fault, "accepted"));
        }
        return table.toString();
    }
}
